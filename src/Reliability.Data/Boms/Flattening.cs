using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Unfolds a tree of rows into the lines of the whole product. No parent is a line.</summary>
internal sealed class Flattening(Table table, BomTree tree, ILookup<int?, BomDraft> draftsByRow)
{
    private const int MostParts = 1_000_000_000;
    private const string StoreApart = "Import that assembly by itself, and name it in a column sub_assembly.";

    private static readonly string[] HandedDown = ["ambient_c", "temperature_rise_k", "environment", "duty"];

    private readonly List<BomDraft> lines = [];
    private readonly Dictionary<List<PartRow>, long> rowsByList = [];

    public List<BomDraft> Unfold(List<PartRow> top)
    {
        CountRows(top, 0);

        // A lone parent of which there is one is the product itself.
        var isProduct = top is [{ Children: not null } only] && draftsByRow[only.Row.Number].Sum(Count) <= 1;
        foreach (var row in top)
        {
            Add(row, null, new BomLine(), 0, isProduct);
        }

        return lines;
    }

    private static int Count(BomDraft draft) => draft.Line.Quantity;

    // As a sub-assembly's line does in the engine.
    private static BomLine Within(BomLine outer, BomLine line) =>
        line with
        {
            Fitted = line.Fitted && outer.Fitted,
            AmbientC = line.AmbientC ?? outer.AmbientC,
            TemperatureRiseK =
                line.AmbientC is null && outer.TemperatureRiseK is { } rise
                    ? rise + (line.TemperatureRiseK ?? 0)
                    : line.TemperatureRiseK,
            Environment = line.Environment ?? outer.Environment,
            Duty = (line.Duty * outer.Duty) ?? line.Duty ?? outer.Duty,
        };

    /// <summary>Refuses a tree that is too large without unfolding it: each assembly is counted once.</summary>
    private long CountRows(List<PartRow> rows, int depth)
    {
        if (rowsByList.TryGetValue(rows, out var count))
        {
            return count;
        }

        foreach (var row in rows)
        {
            var uses = draftsByRow[row.Row.Number].Count();
            var inside =
                row.Children is null || uses == 0 ? 0
                : depth < BomTree.MostLevels ? CountRows(row.Children, depth + 1)
                : throw tree.TooDeep(row.Children[0]);
            count += Math.Max(uses, 1) * (1 + inside);
            if (count > BomRows.MostRows)
            {
                throw Refusal(
                    $"the levels unfold to more than {BomRows.MostRows} rows. "
                        + "Give the copies of an assembly as one row with a quantity, or split the list.",
                    row
                );
            }
        }

        return rowsByList[rows] = count;
    }

    private void Add(PartRow row, BomBranch? branch, BomLine outer, int depth, bool isProduct = false)
    {
        if (depth > BomTree.MostLevels)
        {
            throw tree.TooDeep(row);
        }

        foreach (var draft in draftsByRow[row.Row.Number])
        {
            var line = Within(outer, draft.Line);
            if (row.Children is null)
            {
                lines.Add(draft with { Line = Multiplied(row, line, branch, outer.Fitted) });
                continue;
            }

            CheckParent(row, draft.Line);
            if (!isProduct)
            {
                // The parent is no line, so what was assumed about its quantity would be lost with it.
                foreach (
                    var note in draft.Line.Notes.Where(note => note.StartsWith("no quantity", StringComparison.Ordinal))
                )
                {
                    table.Warn($"{table.Name}, row {row.Row.Number}: this assembly has {note}.");
                }
            }

            // Some systems give the product itself a quantity of 0.
            line.Fitted |= isProduct && row[table.Find("quantity")?.Index ?? -1] == "0";
            var inner = isProduct ? null : new BomBranch(branch, tree.NameOf(row), line);
            row.Children.ForEach(child => Add(child, inner, line, depth + 1));
        }
    }

    private BomLine Multiplied(PartRow row, BomLine line, BomBranch? branch, bool isOuterFitted)
    {
        var copies = branch?.Copies ?? 1;
        if (copies > 1 && line.Redundancy is not null)
        {
            throw Refusal($"a redundant group cannot be multiplied by its parents. {StoreApart}", row);
        }

        line.Quantity = line.Quantity * copies is <= MostParts and var quantity
            ? (int)quantity
            : throw Refusal($"with its parents, the quantity is more than {MostParts}. Correct it.", row);
        line.Notes = branch is null ? line.Notes : [.. line.Notes, branch.Note];
        line.Notes = isOuterFitted ? line.Notes : [.. line.Notes, "not fitted: its assembly is not"];
        line.Branch = branch;
        return line;
    }

    private void CheckParent(PartRow row, BomLine line)
    {
        if (line.Redundancy is not null || line.SubAssembly is not null)
        {
            throw Refusal($"a row with rows under it can have no redundancy or sub_assembly. {StoreApart}", row);
        }

        var unused = RowBinder<OperatingConditions>
            .Properties.Where(property => property.Get(line) is not null)
            .Select(property => property.Column.Name)
            .Concat(line.ComponentType is null ? [] : ["component_type"])
            .Except(HandedDown)
            .ToList();
        if (unused.Count > 0)
        {
            table.Warn(
                $"{table.Name}, row {row.Row.Number}: {string.Join(", ", unused)} of an assembly was not used. "
                    + $"Only {string.Join(", ", HandedDown)} reach its parts."
            );
        }
    }

    private RefusedException Refusal(string message, PartRow row) =>
        new(new Problem(message, table.Name, row.Row.Number));
}
