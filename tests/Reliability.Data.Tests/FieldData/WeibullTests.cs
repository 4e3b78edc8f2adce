using Reliability.Data.Statistics;
using Xunit.Abstractions;

namespace Reliability.Data.Tests.FieldData;

/// <summary>The statistics of a Weibull fit, on synthetic ages.</summary>
public class WeibullTests(ITestOutputHelper output)
{
    private static readonly AgeGroup[] Mixed =
    [
        new(0, 700, 0, 1),
        new(500, 900, 0, 2),
        new(1000, 1800, 0, 1),
        new(0, 300, 0, 1, 0),
        new(0, 1000, 20, 3, 300),
        new(500, 1500, 15, 4, 500),
        new(1000, 2000, 10, 3, 1500),
    ];

    // The expected values are from a separate program, which searches the likelihood of densities and survival
    // functions directly, and profiles it once over β and once over B10.
    [Fact]
    public void Every_kind_of_censoring_and_late_entry_give_the_fit_and_bounds_of_a_direct_search()
    {
        var fit = WeibullFit.Of(Mixed);
        var (logLower, logUpper) = fit.Bounds(curve => curve.LogAgeAt(0.1));

        double[] expected = [1.482366, 2863.979, -65.36463, 0.853349, 2.372421, 627.583, 259.0006, 984.1152];
        double[] actual =
        [
            fit.Beta,
            fit.EtaHours,
            fit.LogLikelihood,
            fit.BetaLower.Value,
            fit.BetaUpper.Value,
            Math.Exp(fit.Curve.LogAgeAt(0.1)),
            Math.Exp(logLower),
            Math.Exp(logUpper),
        ];
        Assert.All(expected.Zip(actual), pair => Assert.Equal(1, pair.Second / pair.First, 1e-4));
    }

    [Fact]
    public void Watching_a_unit_in_many_short_spells_changes_nothing()
    {
        AgeGroup[] whole = [.. Draw(new Random(1), 200, 2, 1000, 800)];
        var daily = whole.SelectMany(unit =>
            Enumerable
                .Range(0, (int)(unit.ToHours / 24))
                .Select(day => new AgeGroup(24 * day, 24 * (day + 1), 1, 0))
                .Append(unit with { FromHours = 24 * (int)(unit.ToHours / 24) })
        );

        Assert.Equal(WeibullFit.Of(whole).Beta, WeibullFit.Of([.. daily]).Beta, 1e-6);
    }

    [Fact]
    public void Ages_that_do_not_settle_a_shape_give_no_fit()
    {
        AgeGroup[][] samples =
        [
            [new(0, 100, 50, 2), new(0, 200, 50, 2)],
            [new(0, 1000, 70, 30, 0)],
            [new(0, 1000, 70, 30)],
            [new(0, 500, 0, 10, 0), new(0, 1000, 0, 10, 0)],
            [new(0, 1000, 70, 30, 500)],
            [new(0, 0, 10, 10)],
        ];

        Assert.All(samples, sample => Assert.Null(WeibullFit.Of(sample)));
    }

    [Fact]
    public void A_failure_at_no_age_counts_as_one_before_the_least_age() =>
        Assert.Equal(
            WeibullFit.Of([.. Mixed, new(0, 300, 0, 2, 0)]).Beta,
            WeibullFit.Of([.. Mixed, new(0, 0, 0, 2)]).Beta,
            1e-9
        );

    [Fact]
    public void A_million_ages_give_their_true_parameters()
    {
        var fit = WeibullFit.Of([.. Draw(new Random(2), 1_000_000, 1.7, 50_000, 60_000)], confidence: 0.999);

        Assert.InRange(1.7, fit.BetaLower.Value, fit.BetaUpper.Value);
        Assert.InRange(fit.BetaUpper.Value - fit.BetaLower.Value, 0.005, 0.03);
        Assert.Equal(1, fit.EtaHours / 50_000, 0.005);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1)]
    [InlineData(2.5)]
    public void The_bounds_and_the_forecast_cover_as_often_as_they_claim(double beta)
    {
        const int Samples = 1000;
        var random = new Random(61709);
        var b10Hours = 10_000 * Math.Pow(-Math.Log(0.9), 1 / beta);
        var (ofBeta, ofB10, ofCount) = (0, 0, 0);
        for (var sample = 0; sample < Samples; sample++)
        {
            AgeGroup[] units = [.. Draw(random, 300, beta, 10_000, 2 * b10Hours)];
            var fit = WeibullFit.Of(units);
            var running = units.Select(unit => new RunningGroup(unit.ToHours, b10Hours, unit.Survivors)).ToList();
            var forecast = WeibullForecast.Of(fit, running, areRepaired: false);
            var count = running.Count(unit =>
                unit.Units > 0
                && -Math.Log(random.NextDouble())
                    < Math.Pow((unit.AgeHours + b10Hours) / 10_000, beta) - Math.Pow(unit.AgeHours / 10_000, beta)
            );
            var (logLower, logUpper) = fit.Bounds(curve => curve.LogAgeAt(0.1));
            ofBeta += fit.BetaLower < beta && beta < fit.BetaUpper ? 1 : 0;
            ofB10 += logLower < Math.Log(b10Hours) && Math.Log(b10Hours) < logUpper ? 1 : 0;
            ofCount += forecast.Lower <= count && count <= forecast.Upper ? 1 : 0;
        }

        output.WriteLine($"beta {beta}: of {Samples}, β {ofBeta}, B10 {ofB10}, count {ofCount}");
        Assert.All([ofBeta, ofB10, ofCount], covered => Assert.InRange(covered, 0.87 * Samples, 0.94 * Samples));
    }

    [Fact]
    public void Known_ages_are_plotted_in_the_middle_of_the_steps_of_kaplan_and_meier()
    {
        var fit = WeibullFit.Of([new(0, 100, 0, 2), new(0, 150, 4, 0), new(0, 200, 0, 1), new(0, 300, 1, 2)]);

        // Of 10, 4 and 3 at risk, 2, 1 and 2 fail: 0.8, 0.6 and 0.2 still work.
        Assert.Equal([0.9, 0.7, 0.4], WeibullPositions.Of(fit).Select(point => Math.Round(Math.Exp(-point.Hazard), 9)));
    }

    [Fact]
    public void Single_inspections_are_plotted_as_their_rising_shares()
    {
        var fit = WeibullFit.Of([new(0, 100, 7, 3, 0), new(0, 200, 9, 1, 0), new(0, 300, 4, 6, 0)]);

        // The shares 0.3 and 0.1 do not rise, so Turnbull's estimate pools them.
        Assert.Equal([0.8, 0.8, 0.4], WeibullPositions.Of(fit).Select(point => Math.Round(Math.Exp(-point.Hazard), 4)));
    }

    /// <summary>Units that are each watched from new for a random time up to the longest.</summary>
    private static IEnumerable<AgeGroup> Draw(Random random, int units, double beta, double etaHours, double longest)
    {
        for (var unit = 0; unit < units; unit++)
        {
            var life = etaHours * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / beta);
            var watched = longest * random.NextDouble();
            yield return life < watched ? new AgeGroup(0, life, 0, 1) : new AgeGroup(0, watched, 1, 0);
        }
    }
}
