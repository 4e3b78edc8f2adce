using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace Reliability.Data.Statistics;

/// <summary>Units that work at one age, and are to run on for some hours.</summary>
internal readonly record struct RunningGroup(double AgeHours, double FurtherHours, double Units);

/// <summary>A count of failures to come, with a two-sided prediction interval for the count itself.</summary>
internal sealed record WeibullForecast(double Units, double Expected, double Lower, double Upper)
{
    /// <summary>
    /// Each unit fails with the chance 1 - exp(H(age) - H(later age)). One that is repaired and runs on fails
    /// H(later age) - H(age) times.
    /// </summary>
    public static WeibullForecast Of(WeibullFit fit, IEnumerable<RunningGroup> running, bool areRepaired)
    {
        var groups = Gathered(running);
        var (logLower, logUpper) = fit.Bounds(curve => Math.Log(ExpectedBy(curve)));
        return Around(
            groups,
            ExpectedBy(fit.Curve),
            Math.Exp(logLower),
            Math.Exp(logUpper),
            fit.Confidence,
            areRepaired
        );

        double ExpectedBy(WeibullCurve curve) =>
            Count(groups, areRepaired, group =>
                curve.HazardAt(group.AgeHours + group.FurtherHours) - curve.HazardAt(group.AgeHours)
            );
    }

    /// <summary>Where there is no fit: at the constant rate of the failures so far, and its bounds (B.2.6.3).</summary>
    public static WeibullForecast AtConstantRate(
        long failures,
        double unitHours,
        IEnumerable<RunningGroup> running,
        bool areRepaired,
        double confidence
    )
    {
        var groups = Gathered(running);
        var oneSided = (1 + confidence) / 2;
        return Around(
            groups,
            ExpectedAt(ConfidenceBounds.UpperFit(failures, unitHours, RateEstimate.Level)),
            ExpectedAt(ConfidenceBounds.LowerFit(failures, unitHours, oneSided)),
            ExpectedAt(ConfidenceBounds.UpperFit(failures, unitHours, oneSided)),
            confidence,
            areRepaired
        );

        double ExpectedAt(double fit) =>
            Count(groups, areRepaired, group => group.FurtherHours * fit / ConfidenceBounds.FitPerFailureAnHour);
    }

    /// <summary>Of independent populations together. Their distances to each end add in quadrature.</summary>
    public static WeibullForecast Sum(IReadOnlyList<WeibullForecast> parts)
    {
        var expected = parts.Sum(part => part.Expected);
        var below = Math.Sqrt(parts.Sum(part => Math.Pow(part.Expected - part.Lower, 2)));
        var above = Math.Sqrt(parts.Sum(part => Math.Pow(part.Upper - part.Expected, 2)));
        return new(parts.Sum(part => part.Units), expected, Math.Round(expected - below), Math.Round(expected + above));
    }

    // The doubt about the expected count and the Poisson scatter around it add in quadrature, on each side by itself.
    // The scatter's quantiles are those of Cornish and Fisher: mean ± z √mean + (z² - 1) / 6.
    private static WeibullForecast Around(
        List<RunningGroup> groups,
        double expected,
        double leastExpected,
        double greatestExpected,
        double confidence,
        bool areRepaired
    )
    {
        var z = Normal.InvCDF(0, 1, (1 + confidence) / 2);
        var (spread, skew) = (z * Math.Sqrt(expected), ((z * z) - 1) / 6);
        var lower = expected - double.Hypot(expected - leastExpected, Math.Max(spread - skew, 0));
        var upper = expected + double.Hypot(greatestExpected - expected, spread + skew);
        var units = groups.Sum(group => group.Units);
        return new WeibullForecast(
            units,
            expected,
            Math.Max(Math.Min(Math.Round(lower), Math.Floor(expected)), 0),
            Math.Min(Math.Max(Math.Round(upper), Math.Ceiling(expected)), areRepaired ? double.MaxValue : units)
        );
    }

    private static double Count(List<RunningGroup> groups, bool areRepaired, Func<RunningGroup, double> hazardOf) =>
        groups.Sum(group =>
        {
            var hazard = hazardOf(group);
            return group.Units * (areRepaired || hazard < 1e-9 ? hazard : 1 - Math.Exp(-hazard));
        });

    /// <summary>Units whose ages and further hours agree within 1 % count as one group, at their means.</summary>
    private static List<RunningGroup> Gathered(IEnumerable<RunningGroup> running)
    {
        Dictionary<(int Age, int Further), RunningGroup> sums = [];
        foreach (var (age, further, units) in running.Where(group => group is { Units: > 0, FurtherHours: > 0 }))
        {
            var key = ((int)(100 * Math.Log(1 + age)), (int)(100 * Math.Log(1 + further)));
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _);
            sum = new RunningGroup(
                sum.AgeHours + (units * age),
                sum.FurtherHours + (units * further),
                sum.Units + units
            );
        }

        return
        [
            .. sums.Values.Select(sum => new RunningGroup(
                sum.AgeHours / sum.Units,
                sum.FurtherHours / sum.Units,
                sum.Units
            )),
        ];
    }
}
