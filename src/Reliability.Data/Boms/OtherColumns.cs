using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Looks in the columns whose headers say nothing for what is evident from their cells.</summary>
internal sealed class OtherColumns
{
    private const int SampleRows = 200;

    private readonly int[] numberColumns;

    public OtherColumns(Table table, List<PartRow> rows)
    {
        int[] evidence = [table.Find("remarks")?.Index ?? -1, table.Find("category")?.Index ?? -1];
        numberColumns =
        [
            .. evidence.Where(index => index >= 0),
            .. Unread(table).Where(index => !MayNameOtherPart(CellText.Key(table.Headers[index]))),
        ];
        var designatorsAt = table.Find("designators")?.Index ?? -1;
        numberColumns = Array.FindAll(numberColumns, index => !NamesGroups(rows, index, designatorsAt));
    }

    /// <summary>The columns that a line has taken something from.</summary>
    public HashSet<int> Used { get; } = [];

    /// <summary>The header of a column that holds designators under a name that we do not know, or null.</summary>
    public static string? FindDesignators(Table table)
    {
        var rows = table.Layout.Body.Take(SampleRows).Where(row => row.Filled > 1).ToList();
        return Unread(table)
            .Append(table.Find("symbol")?.Index ?? -1)
            .Where(index => index >= 0 && AreDesignators([.. rows.Select(row => row[index])]))
            .Select(index => table.Headers[index])
            .FirstOrDefault();
    }

    /// <summary>A cell that is, as a whole, the number of a series that the shipped rules know.</summary>
    public string? FindPartNumber(GridRow row, string prefix)
    {
        foreach (var index in numberColumns)
        {
            if (PartNumbers.InValue(row[index]) is { } number && Classifier.KnowsNumber(number, prefix))
            {
                Used.Add(index);
                return number;
            }
        }

        return null;
    }

    // A sheet or a block may be called after its main part, whose number then stands beside parts of every kind.
    private static bool NamesGroups(List<PartRow> rows, int index, int designatorsAt)
    {
        Dictionary<string, string> prefixByCell = [];
        foreach (var row in rows.Take(SampleRows * 10).Where(row => row[index].Length > 3))
        {
            var prefix = Designators.Prefix(row[designatorsAt]);
            if (
                !prefixByCell.TryAdd(row[index], prefix)
                && prefixByCell[row[index]] != prefix
                && PartNumbers.InValue(row[index]) is { } number
                && Classifier.KnowsNumber(number, "U")
            )
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<int> Unread(Table table) =>
        Enumerable
            .Range(0, table.Headers.Count)
            .Where(index =>
                table.UnmappedHeaders.Contains(table.Headers[index])
                && !table.Options.Map.Any(pair => pair.Value.Length == 0 && IsHeaderOf(table, index, pair.Key))
            );

    // --map COLUMN= leaves a column unread.
    private static bool IsHeaderOf(Table table, int index, string column) =>
        table.Matcher.Match(table.Headers[index]).Exists(match => match.Column.Name == column);

    private static bool MayNameOtherPart(string key) =>
        Array.Exists(
            ["mating", "mates", "replace", "old", "previous", "usedin", "usedon", "block", "function", "net", "sheet"],
            word => key.Contains(word, StringComparison.Ordinal)
        );

    // LCSC's numbers look like capacitors, but all have the one letter.
    private static bool AreDesignators(List<string> cells)
    {
        var usual = cells.FindAll(Designators.LooksUsual);
        return usual.Count >= 0.6 * cells.Count
            && usual.Distinct().Count() >= 0.8 * usual.Count
            && usual.Select(Designators.Prefix).Distinct().Count(prefix => prefix is "R" or "C" or "U" or "D" or "J")
                > 1;
    }
}
