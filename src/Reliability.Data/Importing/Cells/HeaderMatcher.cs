namespace Reliability.Data.Importing;

/// <summary>A column that a header may stand for.</summary>
/// <param name="Column">The column.</param>
/// <param name="Rank">0 for the column's own name, then its aliases in order.</param>
/// <param name="Unit">The unit that the header gives.</param>
/// <param name="Scale">The factor that it gives, such as 1,000 for "Hours (K)".</param>
/// <param name="Conditions">The conditions that it states. Null: none.</param>
internal sealed record HeaderMatch(
    Column Column,
    int Rank,
    string? Unit = null,
    double Scale = 1,
    HeaderConditions? Conditions = null
);

/// <summary>Tells which columns a header may stand for.</summary>
internal sealed class HeaderMatcher
{
    private const int LongestHeader = 200;

    private readonly Dictionary<string, List<HeaderMatch>> matchesByKey = [];
    private readonly HashSet<string> mappedKeys;

    /// <summary>
    /// A column for each way of reading a scale. Empty for a table without times or figures, such as a bill of
    /// materials, whose headers are not searched for scales and conditions.
    /// </summary>
    private readonly Column[] scalable;

    public HeaderMatcher(IReadOnlyList<Column> columns, IEnumerable<string> mappedHeaders)
    {
        mappedKeys = [.. mappedHeaders.Select(CellText.Key).Where(key => key.Length > 0)];
        scalable = columns.Any(column => column.Unit is "h" or "d" || column.HeaderMayState != HeaderStates.Nothing)
            ? [.. columns.Where(column => column.IsNumeric).DistinctBy(column => column.Unit)]
            : [];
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
        header = Footnotes.Strip(header);
        var matches = MatchPlain(header);
        if (scalable.Length == 0)
        {
            return matches;
        }

        // A reading that accounts for the scale and the conditions replaces one that takes them for a unit.
        var (conditions, rest) = HeaderConditions.Split(header);
        var names = scalable.Select(column => HeaderScale.Split(rest, column).Name).Distinct();
        foreach (var name in names.Where(name => name != header))
        {
            foreach (var match in MatchPlain(name))
            {
                var (scale, unscaled) = HeaderScale.Split(rest, match.Column);
                if (unscaled == name && match.Column.HeaderMayState.HasFlag(conditions.Stated))
                {
                    matches.RemoveAll(other => other.Column == match.Column);
                    matches.Add(match with { Scale = scale, Conditions = conditions });
                }
            }
        }

        return matches;
    }

    /// <summary>
    /// All that a header carries for a column which it is said to hold.
    /// What looks like a unit or a scale and cannot be applied is given as the unit, which then does not fit.
    /// </summary>
    public static HeaderMatch Read(string header, Column column)
    {
        if (!column.IsNumeric || header == column.Name)
        {
            return new HeaderMatch(column, 0);
        }

        var (conditions, rest) = HeaderConditions.Split(Footnotes.Strip(header));
        var (scale, name) = HeaderScale.Split(rest, column);
        var unit = UnitOf(name, column);
        if (column.Unit != Column.AnyUnit)
        {
            var words = HeaderUnits.InWords(name, column);
            var isBracketed = Bracketed(name) is var (_, remark) && !IsFiller(remark);
            unit = isBracketed || words.Count == 0 ? unit : string.Join(" and ", words);
            unit = HeaderScale.Find(name, column) is { } factor && (!isBracketed || Fits(unit, column)) ? factor : unit;
        }

        return new HeaderMatch(column, 0, unit, scale, conditions);
    }

    /// <summary>Whether a header's brackets hold something that is said of any column, and is no unit.</summary>
    public static bool IsFiller(string remark) => remark.ToLowerInvariant() is "-" or "optional" or "required";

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

    private static bool Fits(string? unit, Column column) => Units.Conversion(unit ?? "", column.Unit) is not null;

    private List<HeaderMatch> MatchPlain(string header)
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
