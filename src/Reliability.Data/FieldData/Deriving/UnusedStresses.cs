using Reliability.Data.Prediction;

namespace Reliability.Data.FieldData;

/// <summary>Words the stresses of evidence that its conversion does not depend on.</summary>
internal static class UnusedStresses
{
    /// <summary>
    /// A temperature without a model has a doubt of its own, and an unused rating changes no hours.
    /// InputListTests holds it to the engine.
    /// </summary>
    internal static readonly string[] Stresses =
    [
        "voltage_v",
        "voltage_ratio",
        "current_a",
        "current_ratio",
        "power_w",
        "power_ratio",
        "cycles_per_hour",
        "load",
        "supply",
        "stress_region",
        "duty",
        "wait_temp_c",
        "drift_sensitive",
        "application",
    ];

    public static IEnumerable<string> Of(PredictionLine line) =>
        from unused in line.Unused
        where Stresses.Contains(unused.Input)
        select $"the evidence's {unused.Input} is not used, and its hours count without it: {unused.Why}";
}
