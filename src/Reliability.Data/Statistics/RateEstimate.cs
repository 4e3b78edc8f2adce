namespace Reliability.Data.Statistics;

/// <summary>A constant failure rate at 50 % confidence, with its two-sided 90 % interval (B.2.6.3).</summary>
public sealed record RateEstimate(double Fit, double LowerFit, double UpperFit)
{
    public const double Level = 0.5;
    public const double IntervalLevel = 0.9;

    private const double OneSided = 0.95;

    /// <summary>From time-terminated evidence alone.</summary>
    public static RateEstimate Of(long failures, double componentHours) =>
        new(
            ConfidenceBounds.UpperFit(failures, componentHours, Level),
            ConfidenceBounds.LowerFit(failures, componentHours, OneSided),
            ConfidenceBounds.UpperFit(failures, componentHours, OneSided)
        );

    /// <summary>
    /// Gamma-Poisson: the prior has the shape <paramref name="weightFailures"/> and the median
    /// <paramref name="priorFit"/>, so that no evidence gives the prior back.
    /// The result is the median and the 5 % and 95 % points of the posterior.
    /// </summary>
    public static RateEstimate Blend(long failures, double componentHours, double priorFit, double weightFailures)
    {
        var priorHours =
            ConfidenceBounds.GammaQuantile(weightFailures, Level) / priorFit * ConfidenceBounds.FitPerFailureAnHour;
        return new RateEstimate(At(Level), At(1 - OneSided), At(OneSided));

        double At(double probability) =>
            ConfidenceBounds.GammaQuantile(weightFailures + failures, probability)
            / (priorHours + componentHours)
            * ConfidenceBounds.FitPerFailureAnHour;
    }
}
