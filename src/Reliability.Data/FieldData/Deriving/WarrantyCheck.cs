using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>Looks for a warranty that is not stated: an age after which units run on, and none comes back.</summary>
internal static class WarrantyCheck
{
    private const double Significance = 0.05;
    private const int FewestReturns = 3;

    /// <summary>With more of the hours before the last return, the rest cannot lower the rate by much.</summary>
    private const double LargestShare = 0.9;

    /// <summary>
    /// At a constant rate, n returns all fall into the first share s of the time on test with the probability s^n.
    /// </summary>
    public static IEnumerable<string> Doubts(TimeOnTest timeOnTest, long returns, double oldestHours, string whose)
    {
        var share = timeOnTest.Score(oldestHours, 1) is { Failures: 1 } score ? score.ShareSum : 1;
        if (returns >= FewestReturns && share is > 0 and <= LargestShare && Math.Pow(share, returns) < Significance)
        {
            yield return $"the returns of {whose} end at the age of {Figures.Number(oldestHours)} h, though "
                + $"{Figures.Percent(1 - share)} of its hours lie beyond: if a warranty ends there, the rate is up to "
                + $"{Figures.Number(Math.Round(1 / share, 1))} times too low; import with --warranty-months";
        }
    }
}
