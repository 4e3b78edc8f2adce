using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Nests the rows of a list in which each names its parent.</summary>
internal sealed class ParentColumn(Table table, RowColumns at, List<PartRow> rows)
{
    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    /// <summary>The rows at the top. Null where no row is the parent of another.</summary>
    public List<PartRow>? Nest()
    {
        HashSet<string> parents = new(rows.Select(ParentOf).Where(name => name.Length > 0), Names);
        var (nameAt, found) = Enumerable
            .Range(0, table.Headers.Count)
            .Where(index => index != at.Parent && index != at.Quantity && index != at.Level)
            .Select(index => (index, Found: Listed(index).Count(parents.Contains)))
            .OrderByDescending(column => column.Found)
            .ThenByDescending(column => column.index == at.PartNumber)
            .FirstOrDefault();
        HashSet<string> listed = found > 0 ? Listed(nameAt) : [];
        var roots = parents.Where(name => !listed.Contains(name)).ToList();
        if (roots.Count > 1)
        {
            table.Warn(
                $"{table.Name}: no row says how many there are of the parents "
                    + $"{string.Join(", ", roots.Take(10).Select(CellText.Quote))}. "
                    + "The parts of each were counted once."
            );
        }

        if (found == 0)
        {
            return null;
        }

        var top = rows.FindAll(row => !listed.Contains(ParentOf(row)) || Names.Equals(ParentOf(row), row[nameAt]));
        var under = rows.Except(top).ToList();
        if (!NestInOrder([.. top], nameAt))
        {
            NestByName(under, nameAt);
        }

        CheckReached(top);
        return top;
    }

    private string ParentOf(PartRow row) => CellText.IsPlaceholder(row[at.Parent]) ? "" : row[at.Parent];

    private HashSet<string> Listed(int index) =>
        new(rows.Select(row => row[index]).Where(name => name.Length > 0), Names);

    /// <summary>For a list that spells an assembly out under each of its uses, whose parts must not add up.</summary>
    private bool NestInOrder(HashSet<PartRow> top, int nameAt)
    {
        Stack<PartRow> open = [];
        List<(PartRow Parent, PartRow Child)> links = [];
        foreach (var row in rows)
        {
            while (open.TryPeek(out var above) && (top.Contains(row) || !Names.Equals(above[nameAt], ParentOf(row))))
            {
                open.Pop();
            }

            if (open.TryPeek(out var parent))
            {
                links.Add((parent, row));
            }
            else if (!top.Contains(row))
            {
                return false;
            }

            open.Push(row);
        }

        links.ForEach(link => (link.Parent.Children ??= []).Add(link.Child));
        var spelt = links
            .DistinctBy(link => link.Parent[nameAt], Names)
            .ToDictionary(link => link.Parent[nameAt], link => link.Parent.Children, Names);
        rows.ForEach(row => row.Children ??= spelt.GetValueOrDefault(row[nameAt]));
        return true;
    }

    private void NestByName(List<PartRow> under, int nameAt)
    {
        var children = under.GroupBy(ParentOf, Names).ToDictionary(group => group.Key, group => group.ToList(), Names);
        rows.ForEach(row => row.Children = children.GetValueOrDefault(row[nameAt]));
    }

    // Rows that are each other's parents hang from nothing, and would vanish.
    private void CheckReached(List<PartRow> top)
    {
        HashSet<PartRow> reached = [.. top];
        HashSet<List<PartRow>> opened = [];
        for (Queue<PartRow> waiting = new(top); waiting.TryDequeue(out var row); )
        {
            if (row.Children is { } children && opened.Add(children))
            {
                children.FindAll(reached.Add).ForEach(waiting.Enqueue);
            }
        }

        if (rows.Find(row => !reached.Contains(row)) is { } lost)
        {
            throw new RefusedException(
                new Problem(
                    $"the parent {CellText.Quote(ParentOf(lost))} is part of an assembly that contains itself. "
                        + "Correct it.",
                    table.Name,
                    lost.Row.Number,
                    table.Headers[at.Parent]
                )
            );
        }
    }
}
