using Reliability.Data.Catalog;
using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Finds which rows of a multi-level list stand under which.</summary>
internal sealed class BomTree(Table table, RowColumns at)
{
    public const int MostLevels = 30;

    /// <summary>The rows at the top. Null for a list of one level.</summary>
    public List<PartRow>? Build(List<PartRow> rows)
    {
        var levels = new Levels(table, at);
        var top =
            levels.Stated(rows) is { } stated ? Nest(rows, stated)
            : at.Parent >= 0 ? new ParentColumn(table, at, rows).Nest()
            : levels.Indented(rows) is { } indented ? Nest(rows, indented)
            : null;
        if (top is null)
        {
            return null;
        }

        top = WithoutFalseParents(top, [], 0);
        ShareChildren(rows);
        return top.Exists(row => row.Children is not null) ? top : null;
    }

    /// <summary>What an assembly is called: its number, or else its description.</summary>
    public string NameOf(PartRow row) =>
        Array.Find(
            [row[at.PartNumber], row[at.SupplierNumber], row[at.Description], row[at.Value], row[at.Designators]],
            text => PartNumbers.Given(text) is not null
        ) ?? $"row {row.Row.Number}";

    public RefusedException TooDeep(PartRow row) =>
        new(
            new Problem(
                $"{CellText.Quote(NameOf(row))} contains itself, or stands more than {MostLevels} levels deep. "
                    + "Correct its level or its parent.",
                table.Name,
                row.Row.Number
            )
        );

    private static List<PartRow> Nest(List<PartRow> rows, int[] depths)
    {
        List<PartRow> top = [];
        Stack<int> open = [];
        for (var i = 0; i < rows.Count; i++)
        {
            while (open.TryPeek(out var above) && depths[above] >= depths[i])
            {
                open.Pop();
            }

            (open.TryPeek(out var parent) ? rows[parent].Children ??= [] : top).Add(rows[i]);
            open.Push(i);
        }

        return top;
    }

    private static bool IsElectrical(string? type) => type is not (null or BomLine.NonElectrical);

    /// <summary>
    /// A part may have rows under it, such as its firmware or a late addition numbered 7.1.
    /// It must not vanish as their assembly, so they become its neighbours.
    /// </summary>
    private List<PartRow> WithoutFalseParents(List<PartRow> rows, HashSet<PartRow> seen, int depth)
    {
        List<PartRow> kept = [];
        foreach (var row in rows)
        {
            kept.Add(row);
            if (row.Children is null || !seen.Add(row))
            {
                continue;
            }

            row.Children = depth < MostLevels ? WithoutFalseParents(row.Children, seen, depth + 1) : throw TooDeep(row);
            if (IsPart(row, row.Children))
            {
                table.Warn(
                    $"{table.Name}, row {row.Row.Number}: {CellText.Quote(NameOf(row))} has rows under it, but is a "
                        + "part and no assembly. It and they were each counted as they stand."
                );
                kept.AddRange(row.Children);
                row.Children = null;
            }
        }

        return kept;
    }

    private bool IsPart(PartRow row, List<PartRow> children)
    {
        var holdsNoPart = !children.Exists(child => child.Children is not null || IsElectrical(at.TypeOf(child.Row)));
        var byPrefix = Designators.LooksUsual(row[at.Designators])
            ? Classifier.Shipped.Classify(new() { Prefix = Designators.Prefix(row[at.Designators]) })?.ComponentType
            : null;
        if (IsElectrical(byPrefix) && !ComponentType.IsWithin(byPrefix!, "other"))
        {
            // A module U5 may have parts of its own. A resistor has none.
            var mayHoldParts = byPrefix is "ic" or "connector" && Classified(row) is null or "other.module";
            return holdsNoPart || (!mayHoldParts && children.Exists(child => child[at.Designators].Length > 0));
        }

        return holdsNoPart
            && IsElectrical(at.TypeOf(row.Row))
            && (Classified(row) is not null || children.TrueForAll(child => at.TypeOf(child.Row) is not null));
    }

    private string? Classified(PartRow row) =>
        Classifier.Shipped.Classify(new() { PartNumber = row[at.PartNumber], Value = row[at.Value] })?.ComponentType;

    // Many systems spell an assembly out only where it first occurs.
    private void ShareChildren(List<PartRow> rows)
    {
        var numberAt = at.PartNumber >= 0 ? at.PartNumber : at.SupplierNumber;
        Dictionary<string, PartRow> assemblies = [];
        foreach (var row in rows.Where(row => row.Children is not null && PartNumbers.Given(row[numberAt]) is not null))
        {
            assemblies.TryAdd(row[numberAt], row);
        }

        foreach (var row in rows.Where(row => row.Children is null))
        {
            // A parent's first child may bear its number, as the bare board does.
            if (assemblies.GetValueOrDefault(row[numberAt]) is { } spelt && !spelt.Children!.Contains(row))
            {
                row.Children = spelt.Children;
                table.Warn(
                    $"{table.Name}, row {row.Row.Number}: {CellText.Quote(row[numberAt])} has the parts "
                        + $"that stand under it in row {spelt.Row.Number}."
                );
            }
        }
    }
}
