using System.Globalization;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Settles whether a multi-level list counts for one parent or for the whole, and leaves it counting for one parent.
/// </summary>
internal sealed class TreeQuantities(Table table, RowColumns at)
{
    public const string PerParent = "per-parent";
    public const string RolledUp = "rolled-up";

    private static readonly string[] RolledUpWords = ["total", "ext", "roll", "cum", "gesamt"];
    private static readonly string[] PerParentEnds = ["per", "perparent", "perassembly", "perassy"];

    /// <summary>Each row with a count, under a parent that has more than one copy.</summary>
    private readonly List<(PartRow Row, long Quantity, long OfParent)> counts = [];

    private HashSet<PartRow> waiting = [];

    /// <param name="top">The rows at the top.</param>
    /// <param name="counted">The rows that are no materials.</param>
    public void Settle(List<PartRow> top, HashSet<PartRow> counted)
    {
        waiting = counted;
        Gather(top, 1);
        if (counts.Count == 0 || (table.Options.Quantities ?? Evident()) == PerParent)
        {
            return;
        }

        foreach (var (row, quantity, ofParent) in counts)
        {
            row.Set(
                at.Quantity,
                quantity % ofParent == 0
                    ? (quantity / ofParent).ToString(CultureInfo.InvariantCulture)
                    : throw Refusal(
                        $"a rolled-up quantity of {quantity} does not divide among {ofParent} copies of its parent. "
                            + $"Correct it, or give --quantities {PerParent}.",
                        row
                    )
            );
        }

        table.Warn(
            $"{table.Name}: the quantities are rolled up, and so were not multiplied by those of their parents."
        );
    }

    private long? CountOf(PartRow row) =>
        NumberText.Parse(Fitting.Strip(row[at.Quantity]).Text) is { Unit: "", IsAmbiguous: false } number
        && (number.WithPoint ?? number.WithComma) is >= 1 and <= 1e9 and var count
        && double.IsInteger(count)
            ? (long)count
            : null;

    private void Gather(List<PartRow> rows, long ofParent)
    {
        foreach (var row in rows.Where(waiting.Remove))
        {
            var quantity = CountOf(row);
            if (ofParent > 1 && quantity is not null)
            {
                counts.Add((row, quantity.Value, ofParent));
            }

            // A row without a quantity has one copy, or one for each designator, in each of its parents.
            if (row.Children is not null)
            {
                Gather(row.Children, quantity ?? Math.Min(ofParent * Math.Max(at.Named(row.Row), 1), int.MaxValue));
            }
        }
    }

    private string Evident()
    {
        var (isPerParent, isRolledUp) = (false, false);
        foreach (var (row, quantity, ofParent) in counts)
        {
            var named = at.Named(row.Row);
            isPerParent |= quantity % ofParent != 0 || quantity == named;
            isRolledUp |= named > 0 && quantity == named * ofParent;
        }

        var header = CellText.Key(table.Headers[at.Quantity]);
        if (isPerParent == isRolledUp)
        {
            isRolledUp = Array.Exists(RolledUpWords, word => header.Contains(word, StringComparison.Ordinal));
            isPerParent =
                !isRolledUp && Array.Exists(PerParentEnds, end => header.EndsWith(end, StringComparison.Ordinal));
        }

        var (first, count, copies) = counts[0];
        return isPerParent != isRolledUp
            ? (isPerParent ? PerParent : RolledUp)
            : throw Refusal(
                $"the quantity {count} may be for each of the {copies} copies of its parent, or for all together, and "
                    + $"the other rows do not settle it. Give --quantities {PerParent} or --quantities {RolledUp}, "
                    + "or call the column \"Qty per\" or \"Total qty\".",
                first
            );
    }

    private RefusedException Refusal(string message, PartRow row) =>
        new(new Problem(message, table.Name, row.Row.Number, table.Headers[at.Quantity]));
}
