using System.Runtime.InteropServices;
using Reliability.Data.Prediction;
using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>A line as the engine converts it, and with the rate that the evidence is weighed against.</summary>
/// <param name="Converted">Its conversion is from the type's reference conditions.</param>
/// <param name="Rated">Its rate.</param>
/// <param name="CountThetaC">Its temperature in a parts count, where a derivation needs it.</param>
internal sealed record EvaluatedLine(PredictionLine Converted, LineRate Rated, double? CountThetaC = null);

/// <summary>The rate of one part of a line. All null where it has none.</summary>
internal readonly record struct LineRate(long? RateId, double? FitEach, string? Source = null)
{
    public static LineRate Of(PredictionLine line) => new(line.RateId, line.FitEach, line.Source);
}

/// <summary>What one job gives to an exposure.</summary>
internal readonly record struct JobShare(long JobId, double Hours, long Failures);

/// <summary>The hours and failures of like parts under one set of conditions.</summary>
internal sealed class Exposure(EvaluatedLine line, string kind, string basis)
{
    /// <summary>By job. A derivation holds very many exposures, and most have two.</summary>
    private readonly List<JobShare> _jobs = new(2);

    /// <summary>Its <see cref="PredictionLine.Conversion"/> is from the type's reference conditions.</summary>
    public PredictionLine Line => line.Converted;

    public LineRate Rated => line.Rated;

    /// <summary>
    /// The component temperature in a parts count, which shows the reference temperature of a size band.
    /// </summary>
    public double CountThetaC => line.CountThetaC ?? 0;

    /// <summary><c>totals</c>, <c>lifetimes</c>, <c>chart</c> or <c>units</c>.</summary>
    public string Kind => kind;

    public string Basis => basis;

    public double Hours { get; private set; }

    public long Failures { get; private set; }

    public Removals Removals { get; set; }

    public TrendTest Trend { get; set; }

    /// <summary>The least and the greatest age that were observed. Null for totals, which have none.</summary>
    public (double FromHours, double ToHours)? Ages { get; set; }

    /// <summary>Whether a Weibull fit of the part's ages under these conditions shows wear-out (B.4.2).</summary>
    public bool ShowsWearOut { get; set; }

    public DateOnly? From { get; init; }

    public DateOnly? Until { get; init; }

    public IEnumerable<JobShare> Jobs => _jobs;

    /// <summary>What was assumed for lack of a statement.</summary>
    public IReadOnlyList<string> Defaults { get; init; } = [];

    /// <summary>Why the count may mislead.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>Why a rate from it must not be approved without a second thought.</summary>
    public string? Objection { get; init; }

    public void Add(long jobId, double hours, long failures)
    {
        (Hours, Failures) = (Hours + hours, Failures + failures);
        var place = CollectionsMarshal.AsSpan(_jobs).BinarySearch(new JobNumber(jobId));
        if (place < 0)
        {
            _jobs.Insert(~place, new JobShare(jobId, hours, failures));
        }
        else
        {
            _jobs[place] = new JobShare(jobId, _jobs[place].Hours + hours, _jobs[place].Failures + failures);
        }
    }

    private readonly struct JobNumber(long jobId) : IComparable<JobShare>
    {
        public int CompareTo(JobShare other) => jobId.CompareTo(other.JobId);
    }
}

/// <summary>Removed parts by their finding, whether they count or not.</summary>
internal readonly record struct Removals(long All, long NoFaultFound, long Pending)
{
    /// <summary>Above this share of the diagnosed removals, the diagnosis is in doubt (C.3).</summary>
    private const double MostNoFaultFound = 0.2;

    public Removals Plus(string? finding, long count) =>
        finding is null
            ? this
            : Plus(
                new Removals(
                    count,
                    finding == Findings.NoFaultFound ? count : 0,
                    finding == Findings.Pending ? count : 0
                )
            );

    public Removals Plus(Removals other) =>
        new(All + other.All, NoFaultFound + other.NoFaultFound, Pending + other.Pending);

    public string? NoFaultWarning(string whose) =>
        NoFaultFound <= MostNoFaultFound * (All - Pending)
            ? null
            : $"no fault was found in {Figures.Percent((double)NoFaultFound / (All - Pending))} of {whose} "
                + $"({NoFaultFound} of {All - Pending}), above the 20 % of C.3: the diagnosis may miss real failures";
}
