using Reliability.Data.Classification;

namespace Reliability.Data.Rates;

/// <summary>
/// The pattern of a <see cref="RateStatement.PartSeries"/>, which is written as in a classification rule.
/// </summary>
internal static class SeriesPattern
{
    /// <summary>Every number that begins with the name.</summary>
    public static string OfSeries(string name) => HasWildcard(name) ? name : $"{name}*";

    /// <summary>A base number with its ordering codes: LM35 covers LM35DZ and LM35-1, but not LM358.</summary>
    public static string OfBaseNumber(string name) =>
        HasWildcard(name) || !char.IsAsciiDigit(name[^1]) ? OfSeries(name) : $"{name}|{name}@*|{name}[-/#+,._ ]*";

    public static bool HasWildcard(string pattern) => pattern.Any(sign => sign == '|' || Glob.IsWildcard(sign));

    /// <summary>What is wrong with a pattern, to follow it in a sentence, or null.</summary>
    public static string? Fault(string pattern) =>
        pattern
            .Split('|', StringSplitOptions.TrimEntries)
            .Select(Glob.Fault)
            .FirstOrDefault(fault => fault is not null);
}
