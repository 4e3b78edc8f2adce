using System.Globalization;
using System.Text.RegularExpressions;

namespace Reliability.Data.Importing;

/// <summary>The factor in a header, as in "Hours (K)", "K device hours" or "MTBF (×10^6 h)".</summary>
internal static partial class HeaderScale
{
    private const RegexOptions Plainly = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>
    /// The factor, and the header without it. A header whose factor may mean something else for this column comes
    /// back whole, with 1.
    /// </summary>
    public static (double Scale, string Name) Split(string header, Column column)
    {
        if (
            !column.IsNumeric
            || column.Unit == Column.AnyUnit
            || Factor().Matches(header) is not [var found]
            || found.Groups["per"].Success
            || ScaleOf(found, header, column) is not { } scale
        )
        {
            return (1, header);
        }

        return (scale, HeaderConditions.Tidy(header.Remove(found.Index, found.Length)));
    }

    /// <summary>What looks like a factor in a header, or null. For a column of temperatures, K is none.</summary>
    public static string? Find(string header, Column column) =>
        Factor()
            .Matches(header)
            .FirstOrDefault(found => !found.Groups["letter"].Success || IsCountOrTime(column))
            ?.Value.Trim();

    private static bool IsCountOrTime(Column column) => column.Unit is null or "h" or "d";

    private static double? ScaleOf(Match found, string header, Column column)
    {
        if (found.Groups["word"] is { Success: true, Value: var word })
        {
            return char.ToLowerInvariant(word[0]) switch
            {
                'm' => 1e6,
                'b' => 1e9,
                _ => 1e3,
            };
        }

        // A lone M may be metres, minutes or months, unless the header has its unit of time besides.
        if (found.Groups["letter"] is { Success: true, Value: var letter })
        {
            return !IsCountOrTime(column) ? null
                : letter is "k" or "K" ? 1e3
                : letter == "M" && column.Unit is not null && HeaderUnits.InWords(header, column).Count == 1 ? 1e6
                : null;
        }

        // "Quantity x1000" is as often the quantity for a thousand boards.
        return column.Unit is null ? null
            : found.Groups["zeros"] is { Success: true, Value: var zeros } ? Math.Pow(10, zeros.Count('0'))
            : PowerOfTen(found.Groups["power"].Value);
    }

    private static double PowerOfTen(string power)
    {
        var plain = power.Select(sign =>
            sign is '⁻' or '−' ? '-'
            : Raised.IndexOf(sign, StringComparison.Ordinal) is >= 0 and var digit ? (char)('0' + digit)
            : sign
        );
        return double.Parse($"1e{string.Concat(plain)}", CultureInfo.InvariantCulture);
    }

    // A bare 1000 counts only in brackets or after "per".
    [GeneratedRegex(
        @"(?<per>(/|(?<![a-z])per)[\s_]*)?(?<![\p{L}\d'’°.,^-])(in[\s_])?("
            + @"(?<word>thousands?|tsd\.?|tausend|millions?|millionen|mio\.?|billions?|['’]?000['’]?s?|1,?000['’]?s)"
            + @"|([x×*]\s*)?(?<letter>[km])"
            + @"|([x×*]\s*)?(10\^(?<power>[-−+]?\d\d?)|1e(?<power>[-+]?\d\d?)|10(?<power>⁻?[⁰¹²³⁴-⁹]{1,2}))"
            + @"|([x×*]\s*|(?<=[(\[/]\s*|per[\s_]*))1(?<zeros>([, ]?000){1,3})"
            + @")(?![\p{L}\d/-])([\s_]of(?![a-z]))?",
        Plainly
    )]
    private static partial Regex Factor();
}
