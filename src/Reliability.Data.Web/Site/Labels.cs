namespace Reliability.Data.Web.Site;

/// <summary>Column names for people: rated_voltage_v is "Rated voltage, V".</summary>
internal static class Labels
{
    private static readonly Dictionary<string, string> Special = new()
    {
        ["theta_op_c"] = "Part temperature, °C",
        ["theta_ref_c"] = "Reference temperature, °C",
        ["type_theta_ref_c"] = "Type's reference, °C",
        ["max_temp_c"] = "Highest temperature, °C",
        ["wait_temp_c"] = "Temperature in pauses, °C",
        ["rth_k_per_w"] = "Thermal resistance, K/W",
        ["self_heating_k"] = "Self-heating, K",
        ["iec_class"] = "IEC 61360 class",
        ["data_sheet_url"] = "Data sheet",
        ["in_house_number"] = "In-house number",
        ["component_hours"] = "Component hours",
        ["mil_style"] = "MIL-HDBK-217F style",
        ["mil_inputs"] = "MIL-HDBK-217F inputs",
        ["fides_style"] = "FIDES row",
        ["placement"] = "FIDES Π placement",
        ["stated_fit"] = "In FIT",
    };

    private static readonly (string Suffix, string Unit)[] Units =
    [
        ("_c", "°C"),
        ("_k", "K"),
        ("_v", "V"),
        ("_a", "A"),
        ("_w", "W"),
        ("_ev", "eV"),
        ("_mm", "mm"),
        ("_fit", "FIT"),
        ("_hours", "h"),
        ("_years", "years"),
        ("_ohm", "Ω"),
        ("_f", "F"),
        ("_hz", "Hz"),
    ];

    public static string Of(string column)
    {
        var (suffix, unit) = Array.Find(Units, pair => column.EndsWith(pair.Suffix, StringComparison.Ordinal));
        var words = (suffix is null ? column : $"{column[..^suffix.Length]}, {unit}").Replace('_', ' ');
        return Special.GetValueOrDefault(column) ?? char.ToUpperInvariant(words[0]) + words[1..];
    }
}
