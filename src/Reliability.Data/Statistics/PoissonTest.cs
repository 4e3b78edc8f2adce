using MathNet.Numerics;

namespace Reliability.Data.Statistics;

/// <summary>The exact test of a count against its expected value.</summary>
public static class PoissonTest
{
    /// <summary>Twice the smaller tail of the Poisson distribution, and at most 1.</summary>
    public static double PValue(long observed, double expected)
    {
        var atLeast = observed == 0 ? 1 : SpecialFunctions.GammaLowerRegularized(observed, expected);
        var atMost = SpecialFunctions.GammaUpperRegularized(observed + 1, expected);
        return Math.Min(1, 2 * Math.Min(atLeast, atMost));
    }
}
