using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reliability.Data.Prediction;

/// <summary>
/// One line of a prediction: a row of <c>rel.predict</c>, whose column comments describe each property.
/// </summary>
public sealed record PredictionLine
{
    public IReadOnlyList<string> Designators { get; init; } = [];

    public long Quantity { get; init; }

    public string? PartNumber { get; init; }

    public string? ComponentType { get; init; }

    public string Status { get; init; } = "";

    public string? SourceClass { get; init; }

    public string? Source { get; init; }

    public IReadOnlyDictionary<string, double> Factors { get; init; } = new Dictionary<string, double>();

    public double? FitEach { get; init; }

    public double? Fit { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public string? Assembly { get; init; }

    public string? Location { get; init; }

    public IReadOnlyList<int> Path { get; init; } = [];

    public long Copies { get; init; }

    public string? Manufacturer { get; init; }

    public long? PartId { get; init; }

    public string? Value { get; init; }

    public string? Description { get; init; }

    public string? TypeBasis { get; init; }

    public long? RateId { get; init; }

    public double? BaseFit { get; init; }

    public double? AddedFit { get; init; }

    public double? Conversion { get; init; }

    public double AmbientC { get; init; }

    public string Environment { get; init; } = "";

    public double? ThetaOpC { get; init; }

    public double? VoltageRatio { get; init; }

    public double? CurrentRatio { get; init; }

    public double? PowerRatio { get; init; }

    public double? SoftErrorFit { get; init; }

    public string? PinnedBecause { get; init; }

    public string? RiskAcceptedBecause { get; init; }

    public IReadOnlyList<RedundantGroup>? Redundancy { get; init; }

    public IReadOnlyList<ConversionStep>? Steps { get; init; }

    public IReadOnlyList<PhaseRate>? Phases { get; init; }

    public IReadOnlyList<LineInput>? Inputs { get; init; }

    public IReadOnlyDictionary<string, double>? Split { get; init; }

    public IReadOnlyList<UnusedInput> Unused { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The line's rate with all its guesses at the low end of what is plausible.</summary>
    public double? LowFit { get; init; }

    /// <summary>The same at the high end.</summary>
    public double? HighFit { get; init; }

    /// <summary>The path as one text, such as 3.1.</summary>
    internal string Address => string.Join('.', Path);

    /// <summary>Whether the line is a fitted electrical part that has no number.</summary>
    [JsonIgnore]
    public bool IsGap => Status is "no-data" or "unclassified" or "out-of-limits";

    /// <summary>Whether the parts are fitted and electrical.</summary>
    internal bool CanFail => Status is not ("not-fitted" or "non-electrical");

    /// <summary>What to call the line: its designators within their sub-assembly, or else its part.</summary>
    [JsonIgnore]
    public string Label =>
        (Location is null ? "" : Location + ": ")
        + (
            Designators.Count > 0
                ? string.Join(' ', Designators)
                : PartNumber ?? Description ?? Value ?? $"line {Path[^1]}"
        );

    /// <summary>The causes that some of these lines split their rate into, in the order that they are shown.</summary>
    internal static List<string> Causes(IEnumerable<PredictionLine> lines) =>
        [
            .. lines
                .SelectMany(line => line.Split?.Keys ?? [])
                .Distinct()
                .OrderBy(cause => Array.IndexOf(["heat", "cycling", "humidity", "vibration", "chemical"], cause)),
        ];

    internal double? ShareOf(string cause) => Split is null ? null : Split.GetValueOrDefault(cause);

    /// <summary>For rated lines. Unlike a sort by a key of a value type, it is compiled before the run.</summary>
    internal static IComparer<PredictionLine> ByFit { get; } =
        Comparer<PredictionLine>.Create((one, other) => one.Fit!.Value.CompareTo(other.Fit!.Value));

    internal static long CountParts(IEnumerable<PredictionLine> lines) => lines.Sum(line => line.Quantity);
}

/// <summary>One factor of a conversion, with the clause that defines it.</summary>
public sealed record ConversionStep(string Factor, double Value, string? Clause, string? Conditions);

/// <summary>A value that a line has, or that its method asked for.</summary>
/// <param name="Input">Its column.</param>
/// <param name="Value">A number, word or truth value. Null where a reference value was assumed.</param>
/// <param name="Origin">stated, stored, text, inherited, derived or assumed.</param>
/// <param name="Used">Whether the line's rate depends on it.</param>
public sealed record LineInput(string Input, JsonElement? Value, string Origin, bool Used)
{
    [JsonIgnore]
    public string ValueInWords =>
        Value?.ValueKind switch
        {
            JsonValueKind.Number => Figures.Number(Value.Value.GetDouble()),
            JsonValueKind.String => Value.Value.GetString()!,
            JsonValueKind.True => "yes",
            JsonValueKind.False => "no",
            _ => "reference",
        };
}

/// <summary>Something that a user has stated, and that a line's number does not depend on.</summary>
[PlainRecord]
public sealed record UnusedInput
{
    /// <summary>Its column.</summary>
    public string Input { get; init; } = "";

    public JsonElement? Value { get; init; }

    public string Why { get; init; } = "";

    /// <summary><c>line</c>, or <c>rate</c> for a condition of the line's rate.</summary>
    public string StatedOn { get; init; } = "";
}

/// <summary>A part's rate while a phase of a mission profile lasts.</summary>
public sealed record PhaseRate(string Phase, double Share, bool Idle, double FitEach);

/// <summary>Copies that back each other up, made by the line at <paramref name="Path"/>.</summary>
public sealed record RedundantGroup(IReadOnlyList<int> Path, string Kind, int Copies, int Required, long Occurrences);
