namespace Reliability.Data.FieldData;

/// <summary>Which rates to derive, and how.</summary>
public sealed record DeriveOptions
{
    /// <summary><c>design</c> (default) counts confirmed component failures; <c>logistics</c>, every removal.</summary>
    public string? Purpose { get; init; }

    /// <summary>
    /// A rate for each type, from all its parts. Otherwise one for each part, and for each type that has evidence
    /// without a part.
    /// </summary>
    public bool PoolByType { get; init; }

    public string? PartNumber { get; init; }

    /// <summary>Decides among parts that share a number.</summary>
    public string? Manufacturer { get; init; }

    /// <summary>Only this type and those under it.</summary>
    public string? ComponentType { get; init; }

    /// <summary>Leaves out the failures and the hours up to this operating age.</summary>
    public double? EarlyLifeHours { get; init; }

    /// <summary>
    /// For types without a temperature model; and in place of the model where a part or type is named.
    /// </summary>
    public double? ActivationEnergyEv { get; init; }

    /// <summary>Blends with the rate now in use, which weighs as much as this many failures. Null: no blend.</summary>
    public double? PriorWeightFailures { get; init; }

    public bool DryRun { get; init; }
}

/// <summary>The rates that the evidence gives.</summary>
/// <param name="Rates">One for each part or type, and each basis of its evidence.</param>
/// <param name="DraftsStored">How many of them are new.</param>
/// <param name="Warnings">What concerns no single rate.</param>
public sealed record Derivation(IReadOnlyList<DerivedRate> Rates, int DraftsStored, IReadOnlyList<string> Warnings);

/// <summary>
/// The rate of one part or type. Figures in FIT hold at the reference conditions, and are null where no hours are
/// usable.
/// </summary>
public sealed record DerivedRate
{
    /// <summary>Null for a pooled type.</summary>
    public string? PartNumber { get; init; }

    public string? Manufacturer { get; init; }

    public string ComponentType { get; init; } = "";

    public string Purpose { get; init; } = "";

    /// <summary><c>field</c> or <c>test</c>. Evidence of the two is never pooled, so that D.2 can order it.</summary>
    public string Basis { get; init; } = "";

    public long Failures { get; init; }

    /// <summary>As observed.</summary>
    public double ComponentHours { get; init; }

    /// <summary>The hours at reference conditions that give the same expected failures.</summary>
    public double EquivalentHours { get; init; }

    /// <summary>Failures over equivalent hours.</summary>
    public double? PointFit { get; init; }

    /// <summary>The rate: the bound at 50 %, or the median of the blend with the prior.</summary>
    public double? Fit { get; init; }

    /// <summary>The lower end of the two-sided 90 % interval.</summary>
    public double? LowerFit { get; init; }

    public double? UpperFit { get; init; }

    /// <summary>Failures per 100 years of observed hours, without any conversion.</summary>
    public double? AfrPct { get; init; }

    /// <summary>
    /// The component temperature at which the figures hold. Null where several were pooled without a model.
    /// </summary>
    public double? StatedAtC { get; init; }

    public double? ActivationEnergyEv { get; init; }

    /// <summary>What the rates now in use, other than derived ones, amount to at the same conditions.</summary>
    public double? InUseFit { get; init; }

    /// <summary>The one of them that weighs most.</summary>
    public long? InUseRateId { get; init; }

    public double? PriorWeightFailures { get; init; }

    /// <summary>
    /// The trend test's statistic: negative where the rate falls with age. Null where too few ages are known.
    /// </summary>
    public double? TrendZ { get; init; }

    /// <summary>The age from which the rate holds, where the early life is left out or was not observed.</summary>
    public double? IntervalFromHours { get; init; }

    /// <summary>Where the evidence shows wear-out: the greatest age observed. Else null.</summary>
    public double? IntervalToHours { get; init; }

    /// <summary>The stored rate that says this. Null in a dry run, unless it is stored already.</summary>
    public long? RateId { get; init; }

    public string? Status { get; init; }

    /// <summary>Why approving it takes an override.</summary>
    public string? Objection { get; init; }

    public IReadOnlyList<long> JobIds { get; init; } = [];

    /// <summary>What the engine assumed in converting the hours.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
