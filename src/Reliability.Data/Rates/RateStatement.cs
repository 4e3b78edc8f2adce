using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Rates;

/// <summary>What an originator states of a failure rate. Once stored, none of it changes.</summary>
public record RateStatement
{
    [
        Required,
        OneOf("user", "manufacturer", "handbook"),
        Aliases("class"),
        Comment("Class of the data, in the order of preference of D.2.")
    ]
    public string SourceClass { get; set; } = "";

    [Required, Text(200), Aliases("quelle"), Comment("Name of the source.")]
    public string Source { get; set; } = "";

    [OneOf("field", "test", "expert", "handbook"), Comment("What the figure rests on.")]
    public string Basis { get; set; } = "";

    [
        OneOf("design", "logistics"),
        Comment("For a rate from field returns: which failures it counts (C.3). Null serves both purposes.")
    ]
    public string? Purpose { get; set; }

    [
        Positive,
        Aliases("lambda", "ausfallrate", "taux de défaillance"),
        Comment("The figure as stated, in the unit of the next column.")
    ]
    public double FailureRate { get; set; }

    [Text(50), SqlDefault("'FIT'"), Aliases("einheit", "unité"), Comment("Unit of the figure as stated.")]
    public string Unit { get; set; } = "FIT";

    [
        OneOf("part", "pin", "element"),
        SqlDefault("'part'"),
        Comment("What the figure is for: the whole part, each pin, or each element of a network.")
    ]
    public string Per { get; set; } = "part";

    [Celsius, Unit("°C"), Comment("Component temperature at 40 °C ambient, in °C. Null: the type's.")]
    public double? ThetaRefC { get; set; }

    [
        Celsius,
        Unit("°C"),
        Comment("Component temperature at which the figure holds, in °C. Null: the reference temperature.")
    ]
    public double? StatedAtC { get; set; }

    [
        Celsius,
        Unit("°C"),
        Comment(
            "Ambient temperature at which the figure holds, in °C, for a source that states no component temperature."
        )
    ]
    public double? StatedAmbientC { get; set; }

    [Within(0, 1000), Unit("K"), Comment("Self-heating at which the figure holds, in K (6.1.1). Null: the reference.")]
    public double? SelfHeatingK { get; set; }

    [
        Within(0, 1e9),
        Unit("W"),
        Comment("Dissipated power at which the figure holds, in W (6.1.1). It goes with the part's rth_k_per_w.")
    ]
    public double? PowerW { get; set; }

    [Within(0, 1), Unit("%"), Comment("Dissipated over rated power at which the figure holds. Null: the reference.")]
    public double? PowerRatio { get; set; }

    [Within(0, 1e9), Unit("A"), Comment("Current at which the figure holds, in A. Null: the reference.")]
    public double? CurrentA { get; set; }

    [Within(0, 1.3), Unit("%"), Comment("Operating over rated voltage at which the figure holds. Null: the reference.")]
    public double? VoltageRatio { get; set; }

    [
        Within(0, 1000),
        Unit("V"),
        Comment("Supply voltage at which the figure holds, in V, for CMOS logic. Null: the reference.")
    ]
    public double? VoltageV { get; set; }

    [Within(0, 1), Unit("%"), Comment("Operating over rated current at which the figure holds. Null: the reference.")]
    public double? CurrentRatio { get; set; }

    [Within(0, 1e9), Unit("1/h"), Comment("Switching cycles per hour at which the figure holds. Null: the reference.")]
    public double? CyclesPerHour { get; set; }

    [Within(1, 4), Comment("Stress region in which the figure holds. Null: the reference.")]
    public int? StressRegion { get; set; }

    [
        OneOf("resistive", "capacitive", "lamp", "inductive"),
        Comment("Load under which the figure holds. Null: resistive.")
    ]
    public string? Load { get; set; }

    [OneOf("ac", "dc"), Comment("Kind of current under which the figure holds. Null: AC.")]
    public string? Supply { get; set; }

    [Text(50), SqlDefault("'E1'"), Comment("Environment in which the figure holds.")]
    public string Environment { get; set; } = "E1";

    [Text(100), SqlDefault("'iec-61709'"), Comment("The model that converts the figure to other conditions.")]
    public string StressModel { get; set; } = "iec-61709";

    [
        Within(0, 3),
        Unit("eV"),
        Aliases("ea", "ea_ev"),
        Comment("The rate's own activation energy in eV, for equation (5). Null: the type's constants.")
    ]
    public double? ActivationEnergyEv { get; set; }

    [Within(0, 1e15), Comment("The rate is for sizes above this one, in the type's measure.")]
    public long? SizeAbove { get; set; }

    [Within(1, 1e15), Comment("The rate is for sizes up to this one, in the type's measure.")]
    public long? SizeUpTo { get; set; }

    [
        OneOf(
            "X7R",
            "C0G",
            "Y5V",
            "long life",
            "general purpose",
            "up to 100 kohm",
            "above 100 kohm",
            "up to 3 A",
            "above 3 A",
            "above 25 kHz",
            "up to 25 kHz",
            "PTC",
            "NTC",
            "SAW filter",
            "SAW oscillator",
            "VCO",
            "uncompensated",
            "compensated"
        ),
        Comment("Where a source splits a type: the side that the rate is for, such as C0G.")
    ]
    public string? Variant { get; set; }

    [
        Text(500),
        Comment(
            "For a rate of a series: the part numbers that it covers, such as LM358*. Alternatives are parted by |."
        )
    ]
    public string? PartSeries { get; set; }

    [Text(500), Comment("Who makes that series.")]
    public string? SeriesManufacturer { get; set; }

    [
        Text,
        Comment("Failure-mode shares that go with this rate, such as open=0.7; short=0.3. Null: the part's or type's.")
    ]
    public string? ModeShares { get; set; }

    [Text, Comment("What counts as a failure.")]
    public string? FailureCriterion { get; set; }

    [NotNegative, Unit("h"), Comment("Start of the interval of operating time in which the rate holds, in hours.")]
    public double? IntervalFromHours { get; set; }

    [Positive, Unit("h"), Comment("End of the interval of operating time in which the rate holds, in hours.")]
    public double? IntervalToHours { get; set; }

    [Comment("Whether the figure includes the solder joints (B.3.1). Null: not stated.")]
    public bool? IncludesAttachment { get; set; }

    [Text(500), Comment("Function or purpose of the component where the data was gathered.")]
    public string? Function { get; set; }

    [Text, Comment("The environmental conditions there, in words.")]
    public string? UsageEnvironment { get; set; }

    [Comment("For a field rate: the environments in which it was observed. Null: the one in which it holds.")]
    public string[]? ObservedIn { get; set; }

    [
        Positive,
        Unit("h"),
        Aliases("device hours"),
        Comment("Component hours behind the figure, at the stated conditions.")
    ]
    public double? ComponentHours { get; set; }

    [Within(0, 1e9), Comment("Failures behind the figure.")]
    public int? Failures { get; set; }

    [SqlDefault("false"), Comment("Whether the test ended at a failure, not at a set time.")]
    public bool FailureTerminated { get; set; }

    [Comment("First day of the data.")]
    public DateOnly? DataFrom { get; set; }

    [Comment("Last day of the data. The age of the data counts from here, or else from the date of issue.")]
    public DateOnly? DataUntil { get; set; }

    [Text, Comment("Reference to the detailed calculation.")]
    public string? CalculationReference { get; set; }

    [
        Within(0, 1, ExcludeLowest = true, ExcludeHighest = true),
        Unit("%"),
        Aliases("confidence"),
        Comment("Level at which the figure is an upper bound, such as 0.6.")
    ]
    public double? ConfidenceLevel { get; set; }

    [NotNegative, Comment("Lower confidence limit in FIT.")]
    public double? LowerLimitFit { get; set; }

    [Positive, Comment("Upper confidence limit in FIT.")]
    public double? UpperLimitFit { get; set; }

    [
        Within(0, 1, ExcludeLowest = true, ExcludeHighest = true),
        Unit("%"),
        Comment("Two-sided level of the two limits.")
    ]
    public double? IntervalLevel { get; set; }

    [SqlDefault("false"), Comment("Whether the source marks the figure as resting on little experience.")]
    public bool Provisional { get; set; }

    [Text, Comment("Shown on every line that uses the rate.")]
    public string? Note { get; set; }

    [Required, Text(500), Comment("Who calculated or published the figure.")]
    public string Originator { get; set; } = "";

    [Aliases("issued", "date of issue", "issue date"), Comment("Date of issue. Only a handbook may be undated.")]
    public DateOnly? IssuedOn { get; set; }

    [Comment("Last day on which the rate may be used.")]
    public DateOnly? ValidUntil { get; set; }
}
