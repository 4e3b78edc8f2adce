using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>
/// The unit that the header of a failure rate gives: "FIT", "Failure rate (%/1000 h)", "Rate per 10^6 h".
/// </summary>
internal static class FigureHeader
{
    private static readonly Column PlainNumber = new("", ColumnKind.Number);

    /// <summary>Words that belong to some unit, so that a header with one of them is not taken to be in FIT.</summary>
    private static readonly string[] UnitWords = ["per", "ppm", "dppm", "ppb", "percent", "pct"];

    public static bool NamesMtbf(string header) =>
        Words(header).Any(word => word.ToLowerInvariant() is "mtbf" or "mttf");

    /// <summary>
    /// The unit as it is stored; or what looks like one and is unknown; or null where the header gives none.
    /// </summary>
    public static string? UnitOf(string header)
    {
        var name = HeaderConditions.Split(Footnotes.Strip(header)).Name;
        var words = Words(name);
        for (var first = 0; first < words.Length; first++)
        {
            if (RateUnits.Recognise(string.Join(' ', words[first..])) is { } unit)
            {
                // "FIT (per 10^6 h)" contradicts itself, and "Thousand FIT" scales the unit.
                var before = words[..first];
                var agrees = before.All(word => (RateUnits.Recognise(word) ?? unit) == unit);
                return agrees && !HasUnitSigns(string.Join(' ', before)) ? unit : name;
            }
        }

        if (
            HasUnitSigns(name)
            || HeaderMatcher.UnitOf(name, PlainNumber) is { } remark && !HeaderMatcher.IsFiller(remark)
        )
        {
            return name;
        }

        return words.Select(RateUnits.Recognise).FirstOrDefault(unit => unit is not null);
    }

    private static bool HasUnitSigns(string text) =>
        text.AsSpan().ContainsAny('%', '/')
        || HeaderScale.Find(text, PlainNumber) is not null
        || Words(text).Any(word => UnitWords.Contains(word, StringComparer.OrdinalIgnoreCase));

    private static string[] Words(string text) =>
        text.Split([' ', '_', '(', ')', '[', ']', ',', ':', '@'], StringSplitOptions.RemoveEmptyEntries);
}
