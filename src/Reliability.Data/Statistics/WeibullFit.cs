using MathNet.Numerics.Distributions;

namespace Reliability.Data.Statistics;

/// <summary>One Weibull distribution, by ln H(t) = <paramref name="LogHazardAtOneHour"/> + β ln t.</summary>
internal readonly record struct WeibullCurve(double Beta, double LogHazardAtOneHour)
{
    /// <summary>The cumulative hazard, (t / η)^β.</summary>
    public double HazardAt(double hours) => Math.Exp(LogHazardAt(hours));

    public double LogHazardAt(double hours) => LogHazardAtOneHour + (Beta * Math.Log(hours));

    /// <summary>The logarithm of the age, in hours, by which this share of the units has failed.</summary>
    public double LogAgeAt(double share) => (Math.Log(-Math.Log(1 - share)) - LogHazardAtOneHour) / Beta;
}

/// <summary>
/// A two-parameter Weibull distribution by maximum likelihood (B.4.2), with two-sided likelihood-ratio bounds.
/// It takes exact, right-, left- and interval-censored ages and late entry, all under one set of conditions.
/// </summary>
internal sealed class WeibullFit
{
    public const int FewestFailures = 5;
    public const double UsualConfidence = 0.9;

    private const double LeastBeta = 0.02;
    private const double GreatestBeta = 100;
    private const int ContourSteps = 32;

    private readonly WeibullLikelihood _likelihood;
    private readonly double _cut;
    private WeibullCurve[]? _contour;

    private WeibullFit(IReadOnlyList<AgeGroup> groups, WeibullLikelihood likelihood, double logBeta, double confidence)
    {
        var best = likelihood.At(Math.Exp(logBeta));
        (_likelihood, Groups, Confidence, LogLikelihood) = (likelihood, groups, confidence, best.Peak);
        Curve = CurveOf(Math.Exp(logBeta), best.BestLevel);

        // Wilks: twice the fall of the log-likelihood is chi-square with one degree of freedom.
        _cut = best.Peak - (Math.Pow(Normal.InvCDF(0, 1, (1 + confidence) / 2), 2) / 2);
        (BetaLower, BetaUpper) = (BoundTowards(LeastBeta), BoundTowards(GreatestBeta));

        double? BoundTowards(double limit) =>
            likelihood.At(limit).Peak >= _cut
                ? null
                : Math.Exp(
                    WeibullLikelihood.Root(
                        log => likelihood.At(Math.Exp(log)).Peak - _cut,
                        Math.Min(logBeta, Math.Log(limit)),
                        Math.Max(logBeta, Math.Log(limit))
                    )
                );
    }

    /// <summary>The ages as they were fitted: see <see cref="Of"/>.</summary>
    public IReadOnlyList<AgeGroup> Groups { get; }

    public double Confidence { get; }

    public WeibullCurve Curve { get; }

    public double Beta => Curve.Beta;

    public double EtaHours => Math.Exp(-Curve.LogHazardAtOneHour / Beta);

    /// <summary>With the ages in hours.</summary>
    public double LogLikelihood { get; }

    /// <summary>Null where the ages do not rule out any β down to 0.02.</summary>
    public double? BetaLower { get; }

    /// <summary>Null where they do not rule out any up to 100.</summary>
    public double? BetaUpper { get; }

    /// <summary>Whether the bounds of β lie above 1: the rate rises with age.</summary>
    public bool ShowsWearOut => BetaLower > 1;

    /// <summary>Whether they lie below 1: the rate falls with age.</summary>
    public bool ShowsEarlyFailures => BetaUpper < 1;

    /// <summary>
    /// Null with under <see cref="FewestFailures"/>, and where the ages do not settle a β, as one read-out does not.
    /// A failure at the age 0 counts as one before the least age above 0.
    /// </summary>
    public static WeibullFit? Of(IReadOnlyList<AgeGroup> groups, double confidence = UsualConfidence)
    {
        if (groups.Sum(group => group.Failures) < FewestFailures || groups.All(group => group.ToHours == 0))
        {
            return null;
        }

        groups = WithoutFailuresAtZero(groups);
        var likelihood = new WeibullLikelihood(groups);
        var (least, greatest) = (Math.Log(LeastBeta), Math.Log(GreatestBeta));
        const double Flat = 1e-7;
        return likelihood.OldestWorkingHours > 0 && Slope(least) > Flat && Slope(greatest) < -Flat
            ? new WeibullFit(groups, likelihood, WeibullLikelihood.Root(Slope, least, greatest), confidence)
            : null;

        // Of the profile likelihood against ln β, for each failure.
        double Slope(double logBeta)
        {
            const double Step = 1e-3;
            var rise = likelihood.At(Math.Exp(logBeta + Step)).Peak - likelihood.At(Math.Exp(logBeta - Step)).Peak;
            return rise / (2 * Step * likelihood.Failures);
        }
    }

    /// <summary>
    /// The likelihood-ratio bounds of any smooth function of the distribution: its least and greatest value on the
    /// contour at which the likelihood has fallen as far as the confidence allows.
    /// </summary>
    public (double Lower, double Upper) Bounds(Func<WeibullCurve, double> function)
    {
        var values = Array.ConvertAll(_contour ??= Contour(), curve => function(curve));
        return (
            Refined(values, Array.IndexOf(values, values.Min())),
            Refined(values, Array.IndexOf(values, values.Max()))
        );
    }

    private static IReadOnlyList<AgeGroup> WithoutFailuresAtZero(IReadOnlyList<AgeGroup> groups)
    {
        if (!groups.Any(IsAtZero))
        {
            return groups;
        }

        var leastHours = groups.Where(group => group.ToHours > 0).Min(group => group.ToHours);
        return [.. groups.Select(group => IsAtZero(group) ? new AgeGroup(0, leastHours, 0, group.Failures, 0) : group)];

        static bool IsAtZero(AgeGroup group) => group is { ToHours: 0, Failures: > 0 };
    }

    /// <summary>The vertex of the parabola through an extreme of a closed curve and its two neighbours.</summary>
    private static double Refined(double[] values, int at)
    {
        var (before, after) = (values[(at + values.Length - 1) % values.Length], values[(at + 1) % values.Length]);
        var shift = (after - before) * (after - before) / (8 * (before + after - (2 * values[at])));
        return double.IsFinite(shift) ? values[at] - shift : values[at];
    }

    // Once around, at even steps of the angle that the contour would have as an ellipse.
    private WeibullCurve[] Contour()
    {
        var (least, greatest) = (Math.Log(BetaLower ?? LeastBeta), Math.Log(BetaUpper ?? GreatestBeta));
        List<WeibullCurve> below = [];
        List<WeibullCurve> above = [];
        for (var step = 0; step <= ContourSteps; step++)
        {
            var beta = Math.Exp(least + ((greatest - least) * (1 - Math.Cos(Math.PI * step / ContourSteps)) / 2));
            var slice = _likelihood.At(beta);
            below.Add(CurveOf(beta, slice.LevelAt(_cut, -1)));
            var closes = (step == 0 && BetaLower is not null) || (step == ContourSteps && BetaUpper is not null);
            if (!closes)
            {
                above.Insert(0, CurveOf(beta, slice.LevelAt(_cut, +1)));
            }
        }

        return [.. below, .. above];
    }

    private WeibullCurve CurveOf(double beta, double level) => new(beta, level + (beta * _likelihood.LogAge(1)));
}
