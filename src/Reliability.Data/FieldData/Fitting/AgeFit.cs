using System.Text.Json.Nodes;

namespace Reliability.Data.FieldData;

/// <summary>Which evidence to fit, and how. Every condition that is set must hold.</summary>
public sealed record FitOptions
{
    public string? PartNumber { get; init; }

    public string? Manufacturer { get; init; }

    /// <summary>A type, with the types under it.</summary>
    public string? ComponentType { get; init; }

    /// <summary>Only the fleet of this assembly, and its parts.</summary>
    public string? Assembly { get; init; }

    /// <summary>
    /// <c>design</c> (the default) counts a part's confirmed failures, <c>logistics</c> every removal.
    /// </summary>
    public string? Purpose { get; init; }

    /// <summary>Two-sided, from 0.5 to 0.999. Null: 0.9.</summary>
    public double? Confidence { get; init; }

    /// <summary>For the forecast from lifetimes, which do not say how much a unit runs. Null: 8,760.</summary>
    public double? HoursPerYear { get; init; }

    /// <summary>How many fits get a <see cref="AgeFit.Plot"/>: those with the most failures.</summary>
    public int Plots { get; init; }
}

/// <summary>The Weibull fit (B.4.2) of one part, or of one fleet's returns, under one set of conditions.</summary>
public sealed record AgeFit
{
    public const string EarlyFailures = "early-failures";
    public const string Constant = "constant";
    public const string WearOut = "wear-out";
    public const string NoFit = "no-fit";

    public string? PartNumber { get; init; }

    public string? Manufacturer { get; init; }

    /// <summary>Null for all the returns of a fleet.</summary>
    public string? ComponentType { get; init; }

    /// <summary>For evidence from units and their returns: the fleet.</summary>
    public string? Assembly { get; init; }

    /// <summary>For a part of a fleet: its positions that have these stresses.</summary>
    public IReadOnlyList<string> Designators { get; init; } = [];

    /// <summary><c>field</c> or <c>test</c>.</summary>
    public string Basis { get; init; } = "field";

    /// <summary>As the evidence states them, under the names of the columns of a bill of materials.</summary>
    public JsonObject Conditions { get; init; } = [];

    /// <summary>The units or parts that were watched. Totals do not count theirs.</summary>
    public long Units { get; init; }

    public long Failures { get; init; }

    /// <summary>The greatest age that was observed. Beyond it, every figure is an extrapolation.</summary>
    public double? OldestHours { get; init; }

    /// <summary>One of this type's four constants.</summary>
    public string Verdict { get; init; } = NoFit;

    /// <summary>What the verdict means, or why there is no fit.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The two-sided level of every bound here.</summary>
    public double Confidence { get; init; }

    public double? Beta { get; init; }

    /// <summary>Null also where the ages rule out no β down to 0.02.</summary>
    public double? BetaLower { get; init; }

    /// <summary>Null also where they rule out none up to 100.</summary>
    public double? BetaUpper { get; init; }

    public double? EtaHours { get; init; }

    /// <summary>With the ages in hours.</summary>
    public double? LogLikelihood { get; init; }

    /// <summary>The age by which a tenth have failed.</summary>
    public double? B10Hours { get; init; }

    public double? B10LowerHours { get; init; }

    public double? B10UpperHours { get; init; }

    /// <summary>Null for a test, and where nothing runs on.</summary>
    public ReturnsForecast? Forecast { get; init; }

    /// <summary>For all the returns of a fleet: the sum of its forecasts under all its sets of conditions.</summary>
    public ReturnsForecast? FleetForecast { get; init; }

    /// <summary>The jobs that state the evidence.</summary>
    public IReadOnlyList<long> JobIds { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public ProbabilityPlot? Plot { get; init; }
}

/// <summary>The failures or returns in the year after the evidence ends.</summary>
/// <param name="Units">Those that run on, within their warranty if one is stated.</param>
/// <param name="Expected">The expected count.</param>
/// <param name="Lower">The lower end of the prediction interval for the count itself.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record ReturnsForecast(long Units, double Expected, double Lower, double Upper);

/// <summary>
/// An age, and the cumulative hazard there: -ln(1 - share failed), or a fleet's returns for each unit.
/// </summary>
public readonly record struct PlotPoint(double Hours, double Hazard);

/// <summary>The fitted cumulative hazard at an age, with its likelihood bounds at that age.</summary>
public readonly record struct BandPoint(double Hours, double Hazard, double LowerHazard, double UpperHazard);

/// <summary>The evidence without any assumed distribution, and the fit with its band.</summary>
public sealed record ProbabilityPlot(IReadOnlyList<PlotPoint> Points, IReadOnlyList<BandPoint> Band);
