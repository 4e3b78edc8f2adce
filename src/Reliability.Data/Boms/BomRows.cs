using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>A row that lists parts.</summary>
/// <param name="Row">The row, with the designators of the rows that continue it.</param>
/// <param name="Section">How many times the header was repeated above it.</param>
/// <param name="OmittedBy">The title above it, if that says "not fitted".</param>
internal sealed record PartRow(GridRow Row, int Section, string? OmittedBy);

/// <summary>Tells the rows that list parts from titles, totals and footers.</summary>
internal sealed class BomRows(Table table)
{
    public const int MostRows = 250_000;

    private static readonly string[] Identifying =
    [
        "designators",
        "part_number",
        "component_type",
        "sub_assembly",
        "value",
        "description",
        "footprint",
        "supplier_part_number",
        "symbol",
        "category",
        "guessed_type",
    ];

    private readonly int[] identifying =
    [
        .. Identifying.Select(table.Find).OfType<MappedColumn>().Select(column => column.Index),
    ];
    private readonly int designatorsAt = table.Find("designators")?.Index ?? -1;
    private readonly int quantityAt = table.Find("quantity")?.Index ?? -1;
    private readonly int lineNumberAt = table.Find("line_number")?.Index ?? -1;
    private double quantityAbove;

    public List<PartRow> Read()
    {
        if (identifying.Length == 0)
        {
            var headers = string.Join(", ", table.Headers.Take(40).Select(CellText.Quote));
            throw Refusal(
                "no column tells what the parts are. Name one with --map, "
                    + $"as in --map part_number=HEADER or --map designators=HEADER. The headers are {headers}."
            );
        }

        var (parts, others) = Sort();
        if (others.Count > 0)
        {
            WarnOfPassedOver(others);
        }

        return parts.Count > 0
            ? parts
            : throw Refusal("there is a header, but no parts under it. Check the export, or choose another --sheet.");
    }

    private (List<PartRow> Parts, List<GridRow> Others) Sort()
    {
        List<PartRow> parts = [];
        List<GridRow> others = [];
        var (section, omittedBy, previous) = (0, (string?)null, table.Layout.HeaderRows[^1].Number);
        foreach (var row in table.Layout.Body)
        {
            if (table.RepeatsHeader(row))
            {
                (section, omittedBy) = (
                    section + 1,
                    others.Count > 0 && others[^1].Number == previous ? omittedBy : null
                );
            }
            else if (parts.Count > 0 && row.Number == previous + 1 && Continues(parts[^1].Row, row))
            {
                parts[^1].Row.Cells[designatorsAt] += row[designatorsAt];
            }
            else if (ListsParts(row, afterGap: parts.Count > 0 && row.Number > previous + 1))
            {
                // A title's reach ends at a blank row, so that it cannot take fitted parts with it.
                omittedBy =
                    row.Number > previous + 1 && parts.Count > 0 && parts[^1].Row.Number == previous ? null : omittedBy;
                parts.Add(new PartRow(row with { Cells = [.. row.Cells] }, section, omittedBy));
                quantityAbove += Quantity(row) ?? 0;
            }
            else
            {
                others.Add(row);
                omittedBy = row.Filled == 1 && Text(row) is var title && Fitting.IsOmittedSection(title) ? title : null;
            }

            previous = row.Number;
            if (parts.Count + others.Count > MostRows)
            {
                throw Refusal($"there are more than the limit of {MostRows} rows. Split the list into sub-assemblies.");
            }
        }

        return (parts, others);
    }

    private void WarnOfPassedOver(List<GridRow> others)
    {
        var shown = others
            .Take(20)
            .Select(
                (row, i) => i < 4 || others.Count < 7 ? $"{row.Number} {CellText.Quote(Text(row))}" : $"{row.Number}"
            );
        var list = string.Join(", ", shown) + (others.Count > 20 ? " and more" : "");
        table.Warn($"{table.Name}: passed over {others.Count} row(s) as titles, totals or remarks: {list}.");
    }

    private static string Text(GridRow row) => string.Join(" ", row.Cells.Where(cell => cell.Length > 0));

    private RefusedException Refusal(string message) => new(new Problem(message, table.Name));

    private double? Quantity(GridRow row) =>
        NumberText.Parse(row[quantityAt]) is { Unit: "" } number ? number.WithPoint ?? number.WithComma : null;

    // OrCAD wraps a long list of designators on to rows that hold nothing else.
    private bool Continues(GridRow above, GridRow row) =>
        row.Filled == 1
        && above.Filled > 1
        && above[designatorsAt].EndsWith(',')
        && above[designatorsAt].Length < TableLimits.CellCharacters
        && Designators.LooksUsual(row[designatorsAt]);

    private bool ListsParts(GridRow row, bool afterGap)
    {
        var first = Array.Find(row.Cells, cell => cell.Length > 0)!;
        if (
            Designators.LooksUsual(row[designatorsAt])
            || (row.Filled > 2 && NumberText.Parse(row[lineNumberAt]).WithPoint is not null)
        )
        {
            return true;
        }

        if (Footers.IsTotal(row) || Footers.IsComment(row) || (first.EndsWith(':') && row.Filled <= 3))
        {
            return false;
        }

        // A quantity of something unnamed stays, as an unclassified line, unless it is the sum of those above.
        if (!identifying.Any(index => row[index].Length > 0))
        {
            return Quantity(row) is { } quantity && quantity != quantityAbove;
        }

        if (row.Filled > 1)
        {
            return true;
        }

        // A lone cell is a part where it is a number or a type, or where the file has nothing else to say about parts.
        var isSentence =
            first.Contains(": ", StringComparison.Ordinal)
            || (
                first.AsSpan().Count(' ') >= 2
                && row[0].Length > 0
                && (afterGap || (table.Layout.Grid.Sheet is null && row.Cells.Length == 1))
            );
        var names =
            row[table.Find("component_type")?.Index ?? -1]
            + row[table.Find("part_number")?.Index ?? -1]
            + row[table.Find("sub_assembly")?.Index ?? -1];
        return table.Headers.Count == 1
            || (
                !isSentence
                && row[designatorsAt].Length == 0
                && (names.Length > 0 || (designatorsAt < 0 && quantityAt < 0) || IsUnderOwnName(row))
            );
    }

    private bool IsUnderOwnName(GridRow row) =>
        table.Mapping.Any(pair => pair.Key == pair.Value && row[table.Find(pair.Key)!.Index].Length > 0);
}
