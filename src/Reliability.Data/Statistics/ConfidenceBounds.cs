using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Reliability.Data.Statistics;

/// <summary>Confidence bounds of a constant failure rate (B.2.6.3).</summary>
public static class ConfidenceBounds
{
    public const double FitPerFailureAnHour = 1e9;

    private const int MostRemembered = 10_000;

    // A derivation asks for the same few counts of failures many thousands of times.
    private static readonly ConcurrentDictionary<(double Shape, double Probability), double> Quantiles = new();

    /// <summary>χ²(C, 2r + 2) / 2T, or with 2r degrees of freedom where the test ended at a failure.</summary>
    public static double UpperFit(
        long failures,
        double componentHours,
        double confidence,
        bool failureTerminated = false
    ) => GammaQuantile(failureTerminated ? failures : failures + 1, confidence) / componentHours * FitPerFailureAnHour;

    /// <summary>χ²(1 - C, 2r) / 2T, which is 0 without failures.</summary>
    public static double LowerFit(long failures, double componentHours, double confidence) =>
        failures == 0 ? 0 : GammaQuantile(failures, 1 - confidence) / componentHours * FitPerFailureAnHour;

    /// <summary>What restates an upper bound at <paramref name="confidence"/> as one at 50 %.</summary>
    public static double FactorToMedian(long failures, double confidence, bool failureTerminated) =>
        UpperFit(failures, 1, 0.5, failureTerminated) / UpperFit(failures, 1, confidence, failureTerminated);

    /// <summary>χ²(p, 2 shape) / 2: the quantile of the gamma distribution with scale 1.</summary>
    public static double GammaQuantile(double shape, double probability) =>
        Quantiles.Count < MostRemembered
            ? Quantiles.GetOrAdd((shape, probability), key => FindGammaQuantile(key.Shape, key.Probability))
            : FindGammaQuantile(shape, probability);

    private static double FindGammaQuantile(double shape, double probability)
    {
        // MathNet's own inverse gives up after a fixed number of steps, so the root is bracketed, on a log scale.
        var logRoot = Brent.FindRoot(
            logX => SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(logX)) - probability,
            shape > 100 ? Math.Log(shape - (9 * Math.Sqrt(shape))) : -700,
            Math.Log(shape + (10 * Math.Sqrt(shape)) + 50),
            accuracy: 1e-11,
            maxIterations: 500
        );
        return Math.Exp(logRoot);
    }
}
