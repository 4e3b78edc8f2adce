using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Deals with parts that a file lists more than once.</summary>
internal static class Repetitions
{
    /// <summary>
    /// Drops a table whose parts all stand in a later one: KiCad lists them singly, then again in groups.
    /// </summary>
    public static void DropTablesListedAgain(List<BomDraft> drafts, Table table)
    {
        if (drafts.Count == 0 || drafts[0].Section == drafts[^1].Section)
        {
            return;
        }

        HashSet<(string, string?, string?)> later = [];
        HashSet<int> dropped = [];
        foreach (var section in drafts.GroupBy(draft => draft.Section).Reverse())
        {
            var parts = section
                .SelectMany(draft =>
                    draft.Line.Designators.Select(name => (name, draft.Line.Value, draft.Line.Footprint))
                )
                .ToList();
            if (section.All(draft => draft.Line.Designators.Length > 0) && parts.TrueForAll(later.Contains))
            {
                dropped.Add(section.Key);
                table.Tally.Move(RowKind.Repetition, section.DistinctBy(draft => draft.Line.SourceRow).Count());
                var (first, last) = (section.First().Line.SourceRow, section.Last().Line.SourceRow);
                table.Warn(
                    $"{table.Name}: the {parts.Count} part(s) of rows {first} to {last} "
                        + "are listed again under a second header, and were counted once."
                );
            }

            later.UnionWith(parts);
        }

        drafts.RemoveAll(draft => dropped.Contains(draft.Section));
    }

    /// <summary>
    /// Any other repetition is counted each time: it may be a second board, or a holder and what it holds.
    /// </summary>
    public static void WarnOfRepeatedDesignators(List<BomDraft> drafts, Table table)
    {
        // Each assembly of a multi-level list has designators of its own.
        var lines = drafts.ConvertAll(draft => draft.Line).FindAll(line => line.Fitted);
        if (!lines.Exists(line => line.Branch is not null))
        {
            WarnOfRepeatedDesignators(lines, table);
            return;
        }

        foreach (var assembly in lines.GroupBy(line => line.Branch))
        {
            WarnOfRepeatedDesignators([.. assembly], table);
        }
    }

    private static void WarnOfRepeatedDesignators(List<BomLine> lines, Table table)
    {
        Dictionary<string, int?> firstRows = new(lines.Count, StringComparer.OrdinalIgnoreCase);
        List<string> repeated = [];
        foreach (var line in lines)
        {
            repeated.Clear();
            foreach (var name in line.Designators)
            {
                // R? and REF** are not yet annotated.
                if (name[^1] is not ('?' or '*') && !firstRows.TryAdd(name, line.SourceRow))
                {
                    repeated.Add(name);
                }
            }

            if (repeated.Count > 0)
            {
                var more = repeated.Count > 1 ? $", and so are {repeated.Count - 1} more" : "";
                table.Warn(
                    $"{table.Name}, row {line.SourceRow}: the designator {repeated[0]} is repeated from row "
                        + $"{firstRows[repeated[0]]}{more}. Each was counted; remove one if they are the same part."
                );
            }
        }
    }
}
