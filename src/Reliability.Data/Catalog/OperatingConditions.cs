using Microsoft.EntityFrameworkCore;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

/// <summary>The stresses on a component in use, beside its ratings. Null means not stated, never zero.</summary>
public record OperatingConditions : Ratings
{
    [Celsius, Unit("°C"), Comment("Ambient temperature at the component in °C, in place of the inherited one.")]
    public double? AmbientC { get; set; }

    [Within(0, 1000), Unit("K"), Comment("Rise of the local ambient over the inherited one, in K.")]
    public double? TemperatureRiseK { get; set; }

    [Text(50), Comment("Environment at the component, in place of the inherited one.")]
    public string? Environment { get; set; }

    [Celsius, Unit("°C"), Comment("Junction, element or winding temperature in operation, in °C.")]
    public double? ThetaOpC { get; set; }

    [Within(0, 1000), Unit("K"), Comment("Self-heating in K.")]
    public double? SelfHeatingK { get; set; }

    [Within(0, 1e9), Unit("W"), Comment("Dissipated power in W.")]
    public double? PowerW { get; set; }

    [Within(0, 1e6), Unit("%"), Comment("Dissipated over rated power.")]
    public double? PowerRatio { get; set; }

    [Within(0, 1e9), Unit("V"), Comment("Operating voltage in V.")]
    public double? VoltageV { get; set; }

    [Within(0, 1e6), Unit("%"), Comment("Operating over rated voltage.")]
    public double? VoltageRatio { get; set; }

    [Within(0, 1e9), Unit("A"), Comment("Operating current in A.")]
    public double? CurrentA { get; set; }

    [Within(0, 1e6), Unit("%"), Comment("Operating over rated current.")]
    public double? CurrentRatio { get; set; }

    [Within(0, 1e9), Unit("1/h"), Comment("Switching cycles per hour.")]
    public double? CyclesPerHour { get; set; }

    [OneOf("resistive", "capacitive", "lamp", "inductive"), Comment("Kind of load on the contacts.")]
    public string? Load { get; set; }

    [OneOf("ac", "dc"), Comment("Kind of current through the contacts.")]
    public string? Supply { get; set; }

    [
        Within(1, 4),
        Comment("Stress region of the contacts (Figures 1 and 2), in place of the one that voltage and current give.")
    ]
    public int? StressRegion { get; set; }

    [Within(0, 1), Unit("%"), Comment("Share of the equipment's operating time under stress: W of equation (B.4).")]
    public double? Duty { get; set; }

    [Celsius, Unit("°C"), Comment("Component temperature in the pauses, in °C (SN 29500-2, 4.4).")]
    public double? WaitTempC { get; set; }

    [Comment("Whether the circuit is sensitive to drift (SN 29500-2, 4.3).")]
    public bool? DriftSensitive { get; set; }

    [Text(100), Comment("Kind of use in the circuit, for a team's factor tables.")]
    public string? Application { get; set; }
}
