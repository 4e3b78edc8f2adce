using System.Globalization;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Turns the quantities of stock systems into counts, and sets aside wire by the metre and glue as required.
/// </summary>
internal sealed class CountedQuantities(Table table, RowColumns at)
{
    private const string Pieces =
        "|ea|each|pc|pcs|pce|piece|pieces|x|st|stk|stck|stuck|u|un|und|ud|uds|unit|units|nr|no|nos|pz|pza|pzas|pezzi"
        + "|个|只|件|颗|片|個|本|枚|台|";

    private const string Measures =
        "|m|mm|cm|dm|km|mt|mtr|lm|lfm|meter|meters|metre|metres|metro|metri|ft|feet|foot|in|inch|inches|yd|m2|cm2|mm2"
        + "|m3|sqft|sqin|g|gr|gram|grams|mg|kg|lb|lbs|oz|floz|l|lt|ltr|liter|litre|ml|cc|ccm|gal|米|克|";

    private const string AsRequired =
        "|ar|asreq|asreqd|asrequired|asneeded|ref|bulk|nb|nachbedarf|selonbesoin|qb|segunnecesidad|适量|若干|適量|";

    /// <summary>Rewrites "2 pcs" and the "2,000" of a stock system as 2.</summary>
    public void Simplify(List<PartRow> rows)
    {
        List<(PartRow Row, NumberText Number)> ambiguous = [];
        foreach (var row in rows.Where(row => !IsPlain(row[at.Quantity])))
        {
            var cell = row[at.Quantity];
            if (NumberText.Parse(cell) is { Unit.Length: > 0 } counted && IsAmong(Pieces, counted.Unit))
            {
                row.Set(
                    at.Quantity,
                    cell[..Math.Max(0, cell.LastIndexOf(counted.Unit, StringComparison.Ordinal))].Trim()
                );
            }

            if (
                NumberText.Parse(row[at.Quantity]) is { IsAmbiguous: true, Unit: "" } number
                && !row.Row.IsTyped(at.Quantity)
            )
            {
                ambiguous.Add((row, number));
            }
        }

        if (ambiguous.Count > 0 && table.Options.DecimalMark is null && HaveThreeDecimals(ambiguous, rows))
        {
            foreach (var (row, _) in ambiguous.Where(pair => double.IsInteger(at.QuantityOf(pair.Row.Row)!.Value)))
            {
                row.Set(at.Quantity, at.QuantityOf(row.Row)!.Value.ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    /// <summary>
    /// Whether a row is a material, which is then named in a warning.
    /// A part that can fail is never one: it is counted by its designators, or once.
    /// </summary>
    public bool SetsAside(PartRow row)
    {
        var (cell, unit) = (row[at.Quantity], row[at.Unit]);
        if (IsPlain(cell) && (unit.Length == 0 || !IsUncounted(unit)))
        {
            return false;
        }

        var number = NumberText.Parse(cell);
        var isMeasured = IsUncounted(cell) || IsUncounted(unit) || IsUncounted(number.Unit);
        if (!isMeasured && !IsFraction(row))
        {
            return false;
        }

        var amount = CellText.Quote($"{cell} {unit}".Trim());
        var type = row.Children is null ? at.TypeOf(row.Row) : "other.module";
        var named = at.Named(row.Row);
        if (
            type is null ? named == 0 : type == BomLine.NonElectrical || ComponentType.IsWithin(type, "connection.wire")
        )
        {
            var name = CellText.Quote(
                Array.Find([row[at.Description], row[at.Value]], text => text.Length > 0) ?? row.Row.Text()
            );
            table.Warn(
                $"{table.Name}, row {row.Row.Number}: {name} was passed over as a material: {amount} is no count."
            );
            return true;
        }

        // 2.5 resistors are a mistake, and are refused. A quarter of a strip of pins is one connector.
        if (isMeasured || at.QuantityOf(row.Row) < 1)
        {
            row.Set(at.Quantity, Math.Max(named, 1).ToString(CultureInfo.InvariantCulture));
            row.Note = $"the quantity {amount} is no count, so {row[at.Quantity]} was counted";
            table.Warn($"{table.Name}, row {row.Row.Number}: {row.Note}.");
        }

        return false;
    }

    private static bool IsPlain(string cell) => !cell.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static bool IsAmong(string list, string word) =>
        word.Length is > 0 and < 20 && list.Contains($"|{CellText.Key(word)}|", StringComparison.Ordinal);

    private static bool IsUncounted(string word) => IsAmong(Measures, word) || IsAmong(AsRequired, word);

    // Under our own name, a quantity is a count or it is refused.
    private bool IsFraction(PartRow row) =>
        table.Mapping.GetValueOrDefault("quantity") != "quantity"
        && at.QuantityOf(row.Row) is > 0 and var quantity
        && !double.IsInteger(quantity)
        && (quantity < 1 || row.Row.IsTyped(at.Quantity) || !NumberText.Parse(row[at.Quantity]).IsAmbiguous);

    /// <summary>Whether "2,000" is two: by its designators, or because no quantity is written in another way.</summary>
    private bool HaveThreeDecimals(List<(PartRow Row, NumberText Number)> ambiguous, List<PartRow> rows)
    {
        var named = ambiguous.ConvertAll(pair => (Count: at.Named(pair.Row.Row), Small: at.QuantityOf(pair.Row.Row)));
        if (named.Exists(pair => pair.Count > 0))
        {
            return named.Exists(pair => pair.Count == pair.Small) && !named.Exists(pair => pair.Count >= 1000);
        }

        var isUniform = at.Unit >= 0 && ambiguous.Count > 1 && !rows.Exists(row => IsWholeNumber(row[at.Quantity]));
        if (isUniform)
        {
            table.Warn(
                $"{table.Name}: quantities such as {CellText.Quote(ambiguous[0].Row[at.Quantity])} were read with "
                    + "three decimals, as stock systems write them. --decimal settles it otherwise."
            );
        }

        return isUniform;
    }

    private static bool IsWholeNumber(string cell) => cell.Length > 0 && IsPlain(cell);
}
