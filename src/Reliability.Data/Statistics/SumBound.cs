namespace Reliability.Data.Statistics;

/// <summary>What one rate adds to a total, and the evidence behind it.</summary>
/// <param name="Shape">Its failures plus one, or without the one where the test ended at a failure (B.2.6.3).</param>
/// <param name="FitPerFailure">What one failure more would add to the total, over all lines that use the rate.</param>
internal sealed record EvidenceTerm(double Shape, double FitPerFailure);

/// <summary>A one-sided upper confidence bound of a sum of independent rates.</summary>
internal static class SumBound
{
    /// <summary>
    /// The bound of one rate is a quantile of a gamma distribution (B.2.6.3). That of the sum is the same quantile of
    /// the gamma distribution with the sum's mean and variance (Satterthwaite), and so is exact for one rate.
    /// </summary>
    public static double UpperFit(IReadOnlyCollection<EvidenceTerm> terms, double level)
    {
        var meanFit = terms.Sum(term => term.Shape * term.FitPerFailure);
        var variance = terms.Sum(term => term.Shape * term.FitPerFailure * term.FitPerFailure);
        if (variance == 0)
        {
            return 0;
        }

        var scaleFit = variance / meanFit;
        return scaleFit * ConfidenceBounds.GammaQuantile(meanFit / scaleFit, level);
    }
}
