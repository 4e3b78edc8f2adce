using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>
/// Settles a rate's unit, its figure where it gives only hours and failures, and its restating at 50 %.
/// </summary>
internal static class RateFigure
{
    public static void Settle(Rate rate, Place place, List<Problem> problems)
    {
        var unit = RateUnits.Recognise(rate.Unit);
        if (unit is null)
        {
            problems.Add(
                place.Problem($"Unknown unit \"{rate.Unit}\". Use one of {string.Join(", ", RateUnits.Names)}.", "unit")
            );
        }

        rate.Unit = unit ?? "FIT";
        var canBound = rate.Failures is > 0 || (rate.Failures == 0 && !rate.FailureTerminated);
        if (rate is { FailureRate: 0, ComponentHours: { } hours, Failures: { } failures } && canBound)
        {
            (rate.Unit, rate.ConfidenceLevel) = ("FIT", rate.ConfidenceLevel ?? 0.5);
            rate.FailureRate = ConfidenceBounds.UpperFit(
                failures,
                hours,
                rate.ConfidenceLevel.Value,
                rate.FailureTerminated
            );
        }
        else if (rate.FailureRate == 0)
        {
            problems.Add(
                place.Problem(
                    "there is no figure. Give a failure_rate above 0, or component_hours and failures.",
                    "failure_rate"
                )
            );
        }

        rate.ConfidenceFactor = null;
        if (rate is { ConfidenceLevel: { } level and not 0.5, Failures: { } count } && canBound)
        {
            rate.ConfidenceFactor = ConfidenceBounds.FactorToMedian(count, level, rate.FailureTerminated);
        }
    }
}
