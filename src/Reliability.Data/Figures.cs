using System.Globalization;

namespace Reliability.Data;

/// <summary>Numbers and text for people to read. Files and JSON carry every digit.</summary>
public static class Figures
{
    internal const double HoursInYear = 8760;

    /// <summary>
    /// Four significant digits, or all whole ones, with thousands separators. A small number never shows as 0.
    /// </summary>
    public static string Number(double value)
    {
        var size = Math.Abs(value);
        return size is > 0 and < 1e-4 or >= 1e15
            ? value.ToString("0.###e0", CultureInfo.InvariantCulture)
            : value.ToString(
                "#,0." + new string('#', size == 0 ? 0 : Math.Max(0, 3 - (int)Math.Floor(Math.Log10(size)))),
                CultureInfo.InvariantCulture
            );
    }

    public static string Percent(double share) =>
        share is > 0 and < 0.0005 ? "<0.1 %" : (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + " %";

    /// <summary>A probability near 1 with enough digits to show its distance from 1.</summary>
    public static string Probability(double value) =>
        value is > 0.9 and < 1
            ? value.ToString(
                "F" + Math.Min(15, 2 - (int)Math.Floor(Math.Log10(1 - value))),
                CultureInfo.InvariantCulture
            )
            : Number(value);

    public static string HoursWithYears(double hours) => $"{Number(hours)} h ({Number(hours / HoursInYear)} years)";

    /// <summary>A moment as <c>--as-of</c> takes it, to the microsecond.</summary>
    public static string Moment(DateTimeOffset moment) =>
        moment.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFZ", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Shorten(string text, int longest) =>
        text.Length <= longest ? text : text[..(longest - (char.IsHighSurrogate(text[longest - 2]) ? 2 : 1))] + "…";
}
