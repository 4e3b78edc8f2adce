using MathNet.Numerics.Distributions;

namespace Reliability.Data.Statistics;

/// <summary>
/// Gives <see cref="WeibullFit.ShowsWearOut"/> for many parts that share their hours, without a fit for each. For r
/// failures at the ages t, the profile log-likelihood of β exceeds that of β = 1 by
/// <code>r [ln β - ln (S(β) / S(1))] + (β - 1) Σ ln t,   with S(β) = Σ units (to^β - from^β)</code>
/// and the lower bound of β lies above 1 where that passes Wilks's limit at some β above 1 (B.4.2).
/// </summary>
internal sealed class WearOutTest
{
    private static readonly double Limit = Math.Pow(Normal.InvCDF(0, 1, (1 + WeibullFit.UsualConfidence) / 2), 2) / 2;

    /// <summary>From 1.002 to 90. Between two of them, the excess is missed by at most 1 %.</summary>
    private static readonly double[] Betas =
    [
        .. Enumerable.Range(0, 43).Select(step => Math.Exp(4.5 / Math.Pow(1.2, step))),
    ];

    private readonly double _oldestHours;
    private readonly double[] _excessForEachFailure;

    /// <param name="spells">At least one of them has hours.</param>
    public WearOutTest(IReadOnlyList<Spell> spells)
    {
        var watched = spells.Where(spell => spell.UnitHours > 0).ToList();
        _oldestHours = watched.Max(spell => spell.ToHours);
        var sum = new WeibullPowerSum();
        foreach (var spell in watched)
        {
            sum.Add(spell.ToHours / _oldestHours, spell.Units);
            sum.Add(spell.FromHours / _oldestHours, -spell.Units);
        }

        var atOne = sum.At(1);
        _excessForEachFailure = Array.ConvertAll(Betas, beta => Math.Log(beta * atOne / sum.At(beta)));
    }

    /// <summary>What a failure adds to the sum of ln t. One at the age 0 counts as one after an hour.</summary>
    public double LogAge(double hours) => Math.Log((hours > 0 ? hours : 1) / _oldestHours);

    public bool ShowsWearOut(long failures, double logAgeSum)
    {
        for (var i = 0; i < Betas.Length && failures >= WeibullFit.FewestFailures; i++)
        {
            if ((failures * _excessForEachFailure[i]) + ((Betas[i] - 1) * logAgeSum) > Limit)
            {
                return true;
            }
        }

        return false;
    }
}
