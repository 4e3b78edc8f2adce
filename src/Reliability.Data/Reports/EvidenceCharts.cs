using Reliability.Data.Browsing;
using Reliability.Data.FieldData;
using Reliability.Data.Statistics;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>The charts that set figures against their uncertainty. Each is null where it would have no row.</summary>
public static class EvidenceCharts
{
    private const int MostRows = 12;

    /// <summary>
    /// What each candidate would give the line. One that cannot be converted has no place on this axis.
    /// </summary>
    public static Markup? Candidates(IEnumerable<BoundedCandidate> candidates, Func<long, string?> linkOf) =>
        Draw(
            "Candidate rates with their intervals",
            "FIT of one part at these conditions, logarithmic",
            candidates
                .Where(candidate => candidate.Rate.FitEach is not null)
                .Select(candidate => new Interval(
                    $"{candidate.Rate.Source} · rate {candidate.Rate.RateId}",
                    candidate.Rate.FitEach!.Value,
                    candidate.LowerFit,
                    candidate.UpperFit,
                    candidate.Rate.Chosen,
                    $"{(candidate.Rate.Chosen ? "chosen: " : "")}{Number(candidate.Rate.FitEach.Value)} FIT",
                    linkOf(candidate.Rate.RateId)
                ))
        );

    /// <summary>
    /// Each part's failures with their two-sided 90 % interval, beside the number that was predicted.
    /// </summary>
    public static Markup? ObservedAgainstPredicted(FieldComparison comparison) =>
        Draw(
            "Observed against predicted failures",
            "Failures, logarithmic",
            from part in comparison.Parts
            where part.Predicted > 0
            let count = RateEstimate.Of(part.Observed, ConfidenceBounds.FitPerFailureAnHour)
            select new Interval(
                part.PartNumber ?? part.Label,
                part.Observed,
                count.LowerFit,
                count.UpperFit,
                part.Verdict != "consistent",
                $"{Number(part.Observed)} against {Number(part.Predicted!.Value)}"
            )
            {
                Expected = part.Predicted,
            }
        );

    private static Markup? Draw(string title, string axisTitle, IEnumerable<Interval> intervals) =>
        intervals.Take(MostRows + 1).ToList() switch
        {
            [] => null,
            { Count: > MostRows } many => Markup.Of(
                $"{IntervalChart.Draw(title, many[..MostRows], axisTitle)}"
                    + $"<small>The chart shows the first {MostRows}.</small>"
            ),
            var all => IntervalChart.Draw(title, all, axisTitle),
        };
}
