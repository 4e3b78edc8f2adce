using System.Globalization;
using Reliability.Data.Cli;
using Reliability.Data.Statistics;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

public sealed class StatisticsTests
{
    [Theory]
    [InlineData(0, 0.6)]
    [InlineData(0, 1e-6)]
    [InlineData(1, 0.5)]
    [InlineData(3, 0.999999)]
    [InlineData(99, 0.05)]
    [InlineData(100, 0.999)]
    [InlineData(684, 0.95)]
    [InlineData(100_000, 0.05)]
    [InlineData(10_000_000, 0.95)]
    [InlineData(1_000_000_000, 0.5)]
    public void A_bound_is_the_mean_at_which_so_few_failures_have_the_remaining_probability(
        long failures,
        double confidence
    )
    {
        var tolerance = failures > 1e6 ? 1e-4 : 1e-5;
        Assert.Equal(
            1,
            AtMost(failures, ConfidenceBounds.UpperFit(failures, 1e9, confidence)) / (1 - confidence),
            tolerance
        );
        Assert.Equal(
            1,
            AtMost(failures, ConfidenceBounds.LowerFit(failures + 1, 1e9, confidence)) / confidence,
            tolerance
        );
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(10, 4)]
    [InlineData(5, 5)]
    [InlineData(1100, 1000)]
    public void The_poisson_test_doubles_the_smaller_tail(long observed, double expected) =>
        Assert.Equal(
            Math.Min(1, 2 * Math.Min(AtMost(observed, expected), 1 - AtMost(observed - 1, expected))),
            PoissonTest.PValue(observed, expected),
            1e-9
        );

    [Fact]
    public void A_blend_is_the_median_of_the_gamma_posterior()
    {
        // A prior of weight 1 is exponential: its median is ln 2 over its hours.
        var hours = 3e8 + (Math.Log(2) / 5e-9);
        var blend = RateEstimate.Blend(7, 3e8, priorFit: 5, weightFailures: 1);
        Assert.Equal(0.5, AtMost(7, blend.Fit * 1e-9 * hours), 1e-9);
        Assert.Equal(0.95, AtMost(7, blend.LowerFit * 1e-9 * hours), 1e-9);
        Assert.Equal(0.05, AtMost(7, blend.UpperFit * 1e-9 * hours), 1e-9);
        Assert.Equal(5, RateEstimate.Blend(0, 1e-6, priorFit: 5, weightFailures: 2.5).Fit, 1e-9);
    }

    [Fact]
    public void The_trend_test_measures_age_in_total_time_on_test()
    {
        // Ten units to 100 h and ten to 300 h: 4,000 h, of which 1,000 lie below 50 h and 3,000 below 200 h.
        var curve = new TimeOnTest([new Spell(10, 0, 100), new Spell(10, 0, 300)]);
        var trend = curve.Score(50, 3).Plus(curve.Score(200, 1)).Plus(curve.Score(300, 1));
        Assert.Equal(new TrendTest(4, 1.5), trend);
        Assert.Equal(-0.5 / Math.Sqrt(4 / 12.0), trend.Z.Value, 1e-12);
    }

    [Fact]
    public void The_trend_test_alarms_on_about_one_in_twenty_constant_rates()
    {
        var random = new Random(1);
        var alarms = Enumerable
            .Range(0, 2000)
            .Count(_ =>
            {
                var units = Enumerable
                    .Range(0, 60)
                    .Select(_ =>
                        (Life: -2000 * Math.Log(1 - random.NextDouble()), End: 100 + (1900 * random.NextDouble()))
                    )
                    .ToList();
                var curve = new TimeOnTest(units.Select(unit => new Spell(1, 0, Math.Min(unit.Life, unit.End))));
                return units
                        .Where(unit => unit.Life < unit.End)
                        .Aggregate(default(TrendTest), (sum, unit) => sum.Plus(curve.Score(unit.Life, 1)))
                        .PValue < 0.05;
            });
        Assert.InRange(alarms, 60, 140);
    }

    [Fact]
    public async Task Published_life_tests_are_reproduced_within_two_percent_without_a_database()
    {
        var rows = File.ReadLines(Repository.PathOf("tests/Reliability.Data.Tests/Data/life-tests.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        Assert.Equal(12, rows.Count);
        foreach (var row in rows)
        {
            var result = (
                await Estimate(
                    $"--hours {row[1]} --failures {row[2]} --test-temp {row[3]} --use-temp {row[4]} --ea {row[5]} "
                        + $"--confidence {row[6]} --format json"
                )
            )
                .Expect()
                .Json;
            Assert.Equal(1, (double)result["upper_fit"] / double.Parse(row[7], CultureInfo.InvariantCulture), 0.02);
            Assert.Equal(0, (double)result["point_fit"]);
        }
    }

    [Fact]
    public async Task A_test_that_ends_at_a_failure_has_two_degrees_of_freedom_fewer()
    {
        var result = (await Estimate("--hours 1e6 --failures 1 --confidence 90% --failure-terminated --format json"))
            .Expect()
            .Json;
        Assert.Equal(1000 * Math.Log(10), (double)result["upper_fit"], 1e-6);
        Assert.Equal(1000, (double)result["point_fit"], 1e-9);
    }

    [Fact]
    public async Task The_hours_for_a_target_follow_from_the_bound_and_the_acceleration()
    {
        var result = (
            await Estimate("--target-fit 10 --confidence 0.9 --test-temp 125 --use-temp 55 --ea 0.7 --format json")
        )
            .Expect()
            .Json;
        Assert.Equal(Math.Log(10) / 1e-8 / Equations.Arrhenius(0.7, 55, 125), (double)result["required_hours"], 1e-2);
        Assert.Null(result["upper_fit"]);
    }

    [Theory]
    [InlineData(0, 0.105)]
    [InlineData(1, 0.53)]
    [InlineData(2, 1.1)]
    public void Resistor_levels_are_maintained_as_table_r2_prints(int failures, double millionHoursForE6)
    {
        var levels = ResistorLevel.For(failures);
        Assert.Equal(
            [("E5", 12), ("E6", 24), ("E7", 48), ("E8", 96)],
            levels.Select(level => (level.Level, level.PeriodMonths))
        );
        Assert.All(levels.Index(), level =>
            Assert.Equal(1, level.Item.MaintainHours / (millionHoursForE6 * 1e5 * Math.Pow(10, level.Index)), 0.005)
        );
    }

    // -ln 0.4 = 0.91629.
    [Theory]
    [InlineData(91_600, "none")]
    [InlineData(916_200, "E5")]
    [InlineData(916_300, "E6")]
    [InlineData(1e8, "E8")]
    public void A_resistor_level_is_earned_at_sixty_percent_by_unaccelerated_hours(double hours, string level) =>
        Assert.Equal(
            level,
            new LifeTest
            {
                ComponentHours = hours,
                Confidence = 0.9,
                TestTempC = 125,
                UseTempC = 40,
                ActivationEnergyEv = 0.7,
            }
                .Evaluate()
                .ResistorLevel
                ?? "none"
        );

    [Theory]
    [InlineData("--hours 0 --failures 0", "--hours")]
    [InlineData("--hours NaN --failures 0", "--hours")]
    [InlineData("--hours 10 --failures -1", "--failures")]
    [InlineData("--hours 10 --failures 0 --confidence 1", "--confidence")]
    [InlineData("--hours 10 --failures 0 --failure-terminated", "at least one")]
    [InlineData("--hours 10 --failures 0 --test-temp 125 --use-temp 55", "--ea")]
    public async Task A_bad_life_test_is_refused(string arguments, string words) =>
        (await Estimate(arguments)).Refused(words);

    private static async Task<CliResult> Estimate(string arguments)
    {
        using StringWriter output = new(),
            errors = new();
        var terminal = new Terminal(output, errors, name => name == "RELDB_DB" ? "not a database" : null, false);
        return new CliResult(
            await App.RunAsync(["estimate", .. arguments.Split(' ')], terminal),
            output.ToString(),
            errors.ToString()
        );
    }

    // The Poisson distribution, summed term by term outwards from its mode: no gamma function is involved.
    private static double AtMost(long count, double mean)
    {
        var mode = (long)mean;
        double below = mode <= count ? 1 : 0,
            all = 1;
        foreach (var step in new[] { 1, -1 })
        {
            var term = 1.0;
            for (var k = mode + step; k >= 0 && term > 1e-30; k += step)
            {
                term *= step > 0 ? mean / k : (k + 1) / mean;
                (all, below) = (all + term, below + (k <= count ? term : 0));
            }
        }

        return below / all;
    }
}
