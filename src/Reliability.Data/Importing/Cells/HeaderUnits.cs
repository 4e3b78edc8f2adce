namespace Reliability.Data.Importing;

/// <summary>Finds a unit anywhere among the words of a header, as in "Days in service" or "Temp °F max".</summary>
internal static class HeaderUnits
{
    private static readonly char[] Gaps = [' ', '_', '-', '(', ')', '[', ']', ',', ':', '/', '\n'];

    /// <summary>Measures of use that are no time, and that no factor turns into one.</summary>
    private static readonly string[] OtherAges = ["cycles", "km", "kilometres", "kilometers", "miles", "mileage"];

    /// <summary>The words that name different units of the column's quantity.</summary>
    public static List<string> InWords(string header, Column column) =>
        [
            .. header
                .Split(Gaps, StringSplitOptions.RemoveEmptyEntries)
                .Where(word => IsUnit(word, column))
                .DistinctBy(word => Units.Conversion(word, column.Unit)),
        ];

    // Short symbols are also words and initials, so they count only as a header's last word or in its brackets.
    private static bool IsUnit(string word, Column column)
    {
        return column.Unit switch
        {
            "h" or "d" => OtherAges.Contains(word, StringComparer.OrdinalIgnoreCase)
                || (word.ToLowerInvariant() is not ("min" or "std" or "ans" or "sec" or "s" or "d" or "y") && Fits()),
            "°C" => (word.Length > 3 || word[0] is '°' or 'º' or '℉') && Fits(),
            "V" or "A" or "W" => word is [not ('n' or 'p'), 'V' or 'A' or 'W'] && Fits(),
            _ => false,
        };

        bool Fits() => Units.Conversion(word, column.Unit) is not null;
    }
}
