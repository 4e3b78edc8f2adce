using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.Prediction;

/// <summary>
/// Bounds a total by the rates that have hours and failures. Lines that share a rate move together.
/// Any other rate is an expected value without an interval (C.4), and counts as it is.
/// </summary>
internal static class UpperBound
{
    public static void Check(double? level)
    {
        if (level is not (null or (>= 0.5 and <= 0.999999)))
        {
            throw new RefusedException(
                "The level of the upper bound must be from 50 % to 99.9999 %, such as 90% or 0.9."
            );
        }
    }

    public static async Task<PredictionResult> AddAsync(Session session, PredictionResult result, double level)
    {
        var evidence = await session.QueryAsync<Evidence>(
            """
            SELECT rate_id, stated_fit, confidence_factor, component_hours, failures, failure_terminated
            FROM rel.failure_rate_catalog
            WHERE rate_id = ANY (@ids) AND component_hours + failures IS NOT NULL AND unit <> 'per cycle'
            """,
            new { ids = result.Lines.Select(line => line.RateId).OfType<long>().Distinct().ToArray() }
        );
        var linesOf = result.Lines.Where(line => line.Fit is not null).ToLookup(line => line.RateId);
        var bounded = evidence.ConvertAll(rate => (rate, fit: linesOf[rate.RateId].Sum(rate.FitIn)));
        var withIntervalFit = bounded.Sum(part => part.fit);
        var withoutIntervalFit = Math.Max(result.TotalFit - withIntervalFit, 0);
        var upperFit = SumBound.UpperFit(bounded.ConvertAll(part => part.rate.AsTerm(part.fit)), level);
        return result with
        {
            BoundLevel = level,
            UpperFit = result.MtbfHours is null ? null : Math.Max(upperFit + withoutIntervalFit, result.TotalFit),
            FitWithoutInterval = withoutIntervalFit > 1e-12 * result.TotalFit ? withoutIntervalFit : 0,
        };
    }

    private sealed record Evidence(
        long RateId,
        double StatedFit,
        double? ConfidenceFactor,
        double ComponentHours,
        long Failures,
        bool FailureTerminated
    )
    {
        /// <summary>What a line owes to the rate: not what its model adds, or works out itself.</summary>
        public double FitIn(PredictionLine line) =>
            line.BaseFit == StatedFit ? line.Fit!.Value - ((line.AddedFit ?? 0) * line.Quantity) : 0;

        /// <summary>A figure above what its evidence gives, as after a prior, counts as its median.</summary>
        public EvidenceTerm AsTerm(double fitInTotal)
        {
            var shape = FailureTerminated ? Failures : Failures + 1;
            var figureInFailures =
                StatedFit * (ConfidenceFactor ?? 1) * ComponentHours / ConfidenceBounds.FitPerFailureAnHour;
            var medianInFailures = ConfidenceBounds.GammaQuantile(shape, 0.5);
            return new EvidenceTerm(shape, fitInTotal / Math.Min(figureInFailures, medianInFailures));
        }
    }
}
