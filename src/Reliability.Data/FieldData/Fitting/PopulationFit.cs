using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>Fits one population, and puts the outcome into figures and words.</summary>
internal static class PopulationFit
{
    private const double B10Share = 0.1;
    private const int BandAges = 25;

    public static AgeFit Of(Population population, double confidence, bool withPlot)
    {
        var (groups, running) = population.ReadAges();
        var subject = population.Subject with
        {
            Confidence = confidence,
            OldestHours = groups.Count == 0 ? null : groups.Max(group => group.ToHours),
        };
        running = subject.Basis == "field" ? running.FindAll(group => group is { Units: > 0, FurtherHours: > 0 }) : [];
        if (WeibullFit.Of(groups, confidence) is not { } fit)
        {
            return WithoutFit(subject, groups, running, population.AreRepaired);
        }

        var isClosed = fit is { BetaLower: not null, BetaUpper: not null };
        var (logLower, logUpper) = fit.Bounds(curve => curve.LogAgeAt(B10Share));
        var fitted = subject with
        {
            Verdict =
                fit.ShowsWearOut ? AgeFit.WearOut
                : fit.ShowsEarlyFailures ? AgeFit.EarlyFailures
                : AgeFit.Constant,
            Reason =
                fit.ShowsWearOut ? "the rate rises with age, so a constant rate holds only for the ages observed"
                : fit.ShowsEarlyFailures ? "the rate falls with age"
                : "the bounds of β include 1, so the ages do not contradict a constant rate",
            Beta = fit.Beta,
            BetaLower = fit.BetaLower,
            BetaUpper = fit.BetaUpper,
            EtaHours = Finite(fit.EtaHours),
            LogLikelihood = fit.LogLikelihood,
            B10Hours = Finite(Math.Exp(fit.Curve.LogAgeAt(B10Share))),
            B10LowerHours = isClosed ? Finite(Math.Exp(logLower)) : null,
            B10UpperHours = isClosed ? Finite(Math.Exp(logUpper)) : null,
            Forecast = running.Count == 0 ? null : Counted(WeibullForecast.Of(fit, running, population.AreRepaired)),
            Plot = withPlot ? PlotOf(fit, subject.OldestHours!.Value) : null,
        };
        return fitted with { Warnings = [.. fitted.Warnings, .. Doubts(fitted, groups, running)] };
    }

    /// <summary>Null where the count is beyond any number.</summary>
    public static ReturnsForecast? Counted(WeibullForecast forecast) =>
        double.IsFinite(forecast.Expected + forecast.Lower + forecast.Upper)
            ? new((long)Math.Round(forecast.Units), forecast.Expected, forecast.Lower, forecast.Upper)
            : null;

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static AgeFit WithoutFit(
        AgeFit subject,
        List<AgeGroup> groups,
        List<RunningGroup> running,
        bool areRepaired
    )
    {
        var unitHours = groups.Sum(group =>
            (group.Survivors * (group.ToHours - group.FromHours))
            + (group.Failures * ((((group.FailedAfterHours ?? group.ToHours) + group.ToHours) / 2) - group.FromHours))
        );
        var forecast =
            running.Count > 0 && unitHours > 0 && (areRepaired || subject.Failures > 0)
                ? Counted(
                    WeibullForecast.AtConstantRate(
                        subject.Failures,
                        unitHours,
                        running,
                        areRepaired,
                        subject.Confidence
                    )
                )
                : null;
        return subject with
        {
            Reason =
                groups.Count == 0 ? "the evidence has no ages: totals have none. Import lifetimes, a chart or returns"
                : subject.Failures < WeibullFit.FewestFailures
                    ? $"too few failures: a fit takes at least {WeibullFit.FewestFailures}"
                : "the ages do not settle a β, as when all failures lie at one age or read-out",
            Forecast = forecast,
            Warnings = forecast is null
                ? subject.Warnings
                : [.. subject.Warnings, "without a fit, the forecast assumes a constant rate"],
        };
    }

    private static IEnumerable<string> Doubts(AgeFit fit, List<AgeGroup> groups, List<RunningGroup> running)
    {
        if (groups.Sum(group => group.ToHours == 0 ? group.Failures : 0) is > 0 and var atOnce)
        {
            yield return $"{Figures.Count((long)atOnce, "failure")} at the age 0: taken as before the least other age";
        }

        if (fit.BetaLower is null || fit.BetaUpper is null)
        {
            yield return "the ages bound β on one side at most, so B10 has no bounds";
        }

        if (!(fit.B10Hours <= fit.OldestHours))
        {
            yield return "B10 and η lie beyond the oldest age observed: they are extrapolated";
        }
        else if (!(fit.EtaHours <= fit.OldestHours))
        {
            yield return "η lies beyond the oldest age observed: it is extrapolated";
        }

        if (running.Count > 0 && fit.Forecast is null)
        {
            yield return "the fit gives no finite forecast";
        }
        else if (running.Exists(group => group.AgeHours + group.FurtherHours > fit.OldestHours))
        {
            yield return "the forecast reaches beyond the oldest age observed, and takes the fit to hold there";
        }
    }

    private static ProbabilityPlot PlotOf(WeibullFit fit, double oldestHours)
    {
        var firstHours = fit.Groups.Where(group => group.Failures > 0).Min(group => group.ToHours);
        var youngestHours = Math.Min(firstHours, oldestHours / 2);
        var band = Enumerable
            .Range(0, BandAges)
            .Select(index => youngestHours * Math.Pow(oldestHours / youngestHours, index / (BandAges - 1.0)))
            .Select(hours =>
            {
                var (logLower, logUpper) = fit.Bounds(curve => curve.LogHazardAt(hours));
                var upper = Math.Min(Math.Exp(logUpper), double.MaxValue);
                return new BandPoint(hours, fit.Curve.HazardAt(hours), Math.Exp(logLower), upper);
            });
        return new([.. WeibullPositions.Of(fit).Select(point => new PlotPoint(point.Hours, point.Hazard))], [.. band]);
    }
}
