namespace Reliability.Data.Importing;

/// <summary>A column that a header may stand for.</summary>
/// <param name="Column">The column.</param>
/// <param name="Rank">0 for the column's own name, then its aliases in order.</param>
/// <param name="Unit">The unit that the header gives.</param>
internal sealed record HeaderMatch(Column Column, int Rank, string? Unit = null);

/// <summary>Tells which columns a header may stand for.</summary>
internal sealed class HeaderMatcher
{
    private const int LongestHeader = 200;

    private readonly Dictionary<string, List<HeaderMatch>> matchesByKey = [];
    private readonly HashSet<string> mappedKeys;

    public HeaderMatcher(IReadOnlyList<Column> columns, IEnumerable<string> mappedHeaders)
    {
        mappedKeys = [.. mappedHeaders.Select(CellText.Key).Where(key => key.Length > 0)];
        foreach (var column in columns)
        {
            string[] spellings = [column.Name, .. column.Aliases, Units.WithoutSuffix(column.Name, column.Unit)];
            for (var rank = 0; rank < spellings.Length; rank++)
            {
                var key = CellText.Key(spellings[rank]);
                var matches = matchesByKey.TryGetValue(key, out var known) ? known : matchesByKey[key] = [];
                if (key.Length > 0 && !matches.Exists(match => match.Column.Name == column.Name))
                {
                    matches.Add(new HeaderMatch(column, rank));
                }
            }
        }
    }

    /// <summary>How many different known headers a row holds.</summary>
    public int Score(string[] cells) =>
        cells
            .Where(cell => cell.Length is > 0 and <= LongestHeader)
            .Select(cell => mappedKeys.Contains(CellText.Key(cell)) ? cell : Match(cell).FirstOrDefault()?.Column.Name)
            .OfType<string>()
            .Distinct()
            .Count();

    public List<HeaderMatch> Match(string header)
    {
        // Punctuation does not count in a name, but the % of "Failures (%)" or "Failures %" does.
        var matches = Find(header)
            .ConvertAll(match =>
                match with
                {
                    Unit =
                        match.Column.Unit is not null || header.Contains('%', StringComparison.Ordinal)
                            ? UnitOf(header, match.Column)
                            : null,
                }
            );
        if (Bracketed(header) is var (name, remark))
        {
            matches.AddRange(
                Find(name).ConvertAll(match => match with { Unit = match.Column.IsNumeric ? remark : null })
            );
        }
        else if (matches.Count == 0 && Suffixed(header) is var (stem, suffix))
        {
            matches.AddRange(
                Find(stem)
                    .FindAll(match => match.Column.Unit is { } unit && Units.Conversion(suffix, unit) is not null)
                    .ConvertAll(match => match with { Unit = suffix })
            );
        }

        return matches;
    }

    /// <summary>The unit that a header gives for a column which it is known to hold.</summary>
    public static string? UnitOf(string header, Column column) =>
        !column.IsNumeric ? null
        : Bracketed(header) is var (_, remark) ? remark
        : header.Contains('%', StringComparison.Ordinal) ? "%"
        : Suffixed(header) is var (_, suffix)
        && column.Unit is not null
        && header != column.Name
        && Units.Conversion(suffix, column.Unit) is not null
            ? suffix
        : null;

    private List<HeaderMatch> Find(string text) => matchesByKey.GetValueOrDefault(CellText.Key(text)) ?? [];

    private static (string Name, string Remark)? Bracketed(string header) =>
        header is [.., ')' or ']' or '）'] && header.AsSpan().IndexOfAny("([（") is > 0 and var open
            ? (header[..open], header[(open + 1)..^1].Trim())
            : null;

    // "power_mw", "Ambient °C", "Leistung in mW", "P / mW", "duty%".
    private static (string Stem, string Suffix)? Suffixed(string header)
    {
        var cut = header.EndsWith('%') ? header.Length - 2 : header.AsSpan().LastIndexOfAny(" _\n");
        cut = cut < 0 ? header.LastIndexOf('/') : cut;
        if (cut <= 0)
        {
            return null;
        }

        // In "Hours per day" the unit is not the day.
        var stem = header[..(cut + 1)].TrimEnd();
        if (
            stem.TrimEnd('_').Split(' ', '_') is [_, .., var last]
            && last.Equals("per", StringComparison.OrdinalIgnoreCase)
        )
        {
            return (stem.TrimEnd('_')[..^4], $"per {header[(cut + 1)..]}");
        }

        return (
            stem.EndsWith(" in", StringComparison.OrdinalIgnoreCase)
            || stem.EndsWith(" en", StringComparison.OrdinalIgnoreCase)
                ? stem[..^3]
                : stem,
            header[(cut + 1)..]
        );
    }
}
