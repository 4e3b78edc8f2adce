using System.Globalization;

namespace Reliability.Data.Importing;

/// <summary>
/// value × <paramref name="Times"/> / <paramref name="Over"/> + <paramref name="Plus"/>.
/// Rounding keeps 100 n equal to 0.1 µ.
/// </summary>
internal readonly record struct UnitConversion(double Times, double Over = 1, double Plus = 0)
{
    public double Apply(double value) =>
        Plus != 0 ? Math.Round((value * Times / Over) + Plus, 10)
        : Times == Over ? value
        : double.Parse(
            (value * Times / Over).ToString("G15", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
}

/// <summary>Converts the units that people write into those that columns have.</summary>
internal static class Units
{
    private static readonly UnitConversion Same = new(1);
    private static readonly string[] Symbols =
    [
        "°C",
        "K",
        "V",
        "A",
        "W",
        "K/W",
        "ohm",
        "F",
        "h",
        "1/h",
        "eV",
        "mm",
        "bit",
        "%",
    ];

    public static bool IsUnit(string text) =>
        text is "FIT" or "pcs"
        || (
            text.Length is > 0 and < 8
            && text is not ("R" or "k" or "M" or "m" or "u" or "n" or "p")
            && Symbols.Any(symbol => Conversion(text, symbol) is not null)
        );

    /// <summary>"power_w" without its unit.</summary>
    public static string WithoutSuffix(string name, string? unit)
    {
        var suffix = unit switch
        {
            null => null,
            "K/W" => "_k_per_w",
            _ => "_" + CellText.Key(unit),
        };
        return suffix is not null && name.EndsWith(suffix, StringComparison.Ordinal) ? name[..^suffix.Length] : name;
    }

    /// <summary>
    /// Null where <paramref name="written"/> is no unit of the quantity that <paramref name="unit"/> measures.
    /// </summary>
    public static UnitConversion? Conversion(string written, string? unit)
    {
        var text = written.Replace(" ", "", StringComparison.Ordinal).Replace('º', '°').Replace('˚', '°');
        var lower = text.ToLowerInvariant();
        if (text.Length == 0)
        {
            return Same;
        }

        return unit switch
        {
            null or Column.AnyUnit => IsCount(lower) ? Same : null,
            "°C" => text == "k" ? null : Temperature(lower),
            "K" => TemperatureRise(lower),
            "K/W" => ThermalResistance(lower),
            "%" => Share(lower),
            "h" when text == "Mh" => new(1e6),
            "h" => Hours(lower) is { } hours ? new(hours.Times, hours.Over) : null,
            "d" => Hours(lower) is { } time ? new(time.Times, time.Over * 24) : null,
            "1/h" => PerHour(lower),
            "mm" => Length(lower),
            "bit" => Bits(text),
            "V" => Prefixed(text, "volts", "volt", "vdc", "vac", "v"),
            "A" => Prefixed(text, "amps", "amp", "a"),
            "W" => Prefixed(text, "watts", "watt", "w"),
            "F" => Prefixed(
                text is [var prefix and ('U' or 'N' or 'P'), 'F'] ? $"{char.ToLowerInvariant(prefix)}F" : text,
                "f",
                ""
            ),
            "Hz" => Frequency(lower),
            "eV" => Prefixed(text, "ev"),
            "ohm" => text is ['M', ..]
                ? (Prefixed(text[1..], "ohms", "ohm", "ω", "\u2126", "") == Same ? new(1e6) : null)
                : Prefixed(text, "ohms", "ohm", "ω", "\u2126", "r", ""),
            _ => text.Equals(unit, StringComparison.OrdinalIgnoreCase) ? Same : null,
        };
    }

    // No part works at millihertz, so the prefix's case does not count.
    private static UnitConversion? Frequency(string unit) =>
        unit switch
        {
            "hz" => Same,
            "khz" => new(1e3),
            "mhz" => new(1e6),
            "ghz" => new(1e9),
            _ => null,
        };

    private static bool IsCount(string unit) =>
        unit
            is "pcs"
                or "pcs."
                or "pc"
                or "x"
                or "ea"
                or "each"
                or "n"
                or "#"
                or "count"
                or "qty"
                or "units"
                or "stk"
                or "stk."
                or "st."
                or "stück"
                or "个"
                or "只";

    private static UnitConversion? Temperature(string unit) =>
        unit switch
        {
            "°c" or "c" or "℃" or "degc" or "celsius" or "°" or "gradc" => Same,
            "°f" or "f" or "℉" or "degf" or "fahrenheit" => new(5, 9, -160.0 / 9),
            "k" or "kelvin" => new(1, 1, -273.15),
            _ => null,
        };

    private static UnitConversion? TemperatureRise(string unit) =>
        unit switch
        {
            "k" or "kelvin" or "°c" or "c" or "℃" or "degc" or "°k" => Same,
            "°f" or "℉" => new(5, 9),
            _ => null,
        };

    private static UnitConversion? ThermalResistance(string unit) =>
        unit switch
        {
            "k/w" or "°c/w" or "c/w" or "℃/w" or "degc/w" => Same,
            "k/mw" or "°c/mw" => new(1000),
            _ => null,
        };

    private static UnitConversion? Share(string unit) =>
        unit switch
        {
            "%" or "％" or "percent" or "pct" or "prozent" => new(1, 100),
            "ratio" or "0..1" or "0-1" or "0to1" => Same,
            _ => null,
        };

    private static UnitConversion? Length(string unit) =>
        unit switch
        {
            "mm" => Same,
            "cm" => new(10),
            "m" => new(1000),
            "in" or "inch" or "\"" => new(25.4),
            "mil" => new(0.0254),
            _ => null,
        };

    private static UnitConversion? PerHour(string unit) =>
        unit.Split(["/", "per"], StringSplitOptions.None) is ["" or "1" or "cycles", var per]
        && Hours(per) is { } period
            ? new(period.Over, period.Times)
            : null;

    private static UnitConversion? Hours(string unit) =>
        unit.TrimEnd('.') switch
        {
            "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunden" or "heures" or "小时" => Same,
            "kh" or "khr" or "khrs" or "khours" => new(1000),
            "mhr" or "mhrs" or "mhours" => new(1e6),
            "s" or "sec" or "secs" or "seconds" => new(1, 3600),
            "min" or "minutes" => new(1, 60),
            "d" or "day" or "days" or "tage" or "jours" or "天" => new(24),
            "week" or "weeks" => new(168),
            "month" or "months" or "monate" or "mois" => new(Figures.HoursInYear, 12),
            "y" or "yr" or "yrs" or "year" or "years" or "jahre" or "ans" => new(Figures.HoursInYear),
            _ => null,
        };

    // Memory sizes count in powers of two.
    private static UnitConversion? Bits(string text)
    {
        var power = "KMGT".IndexOf(char.ToUpperInvariant(text[0]), StringComparison.Ordinal) + 1;
        var rest = power > 0 ? text[1..].TrimStart('i') : text;
        var bits =
            rest == "B"
                ? 8
                : rest.ToLowerInvariant() switch
                {
                    "b" or "bit" or "bits" => 1,
                    "byte" or "bytes" => 8,
                    _ => 0,
                };
        return bits == 0 ? null : new(Math.Pow(1024, power) * bits);
    }

    // No 'M': distributors write 625MW for milliwatts, and no component is rated in megawatts.
    private static UnitConversion? Prefixed(string text, params string[] names) =>
        Array.Find(names, name => text.EndsWith(name, StringComparison.OrdinalIgnoreCase)) is not { } name
            ? null
            : text[..^name.Length] switch
            {
                "" => Same,
                "k" or "K" => new(1e3),
                "m" => new(1, 1e3),
                "u" or "µ" or "μ" => new(1, 1e6),
                "n" => new(1, 1e9),
                "p" => new(1, 1e12),
                _ => null,
            };
}
