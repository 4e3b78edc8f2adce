namespace Reliability.Data.FieldData;

/// <summary>On test, a part is at the oven's temperature: it gains no self-heating that is only assumed.</summary>
internal static class Ovens
{
    /// <summary>
    /// Whether <c>conditions</c> state an ambient, and nothing from which the engine can work out the self-heating of
    /// the part <c>p</c> of type <c>t</c>.
    /// </summary>
    public const string IsUnheated = """
        (conditions ? 'ambient_c' AND NOT conditions ?| ARRAY['theta_op_c', 'self_heating_k']
            AND NOT (conditions ? 'power_w' AND (conditions ? 'rth_k_per_w' OR p.rth_k_per_w IS NOT NULL))
            AND NOT (t.heats_with_power AND (conditions ? 'power_ratio'
                OR conditions ? 'power_w' AND (conditions ? 'rated_power_w' OR p.rated_power_w IS NOT NULL))))
        """;
}
