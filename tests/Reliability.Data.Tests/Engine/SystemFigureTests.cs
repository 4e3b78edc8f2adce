using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

public class SystemFigureTests : DatabaseTest
{
    // One unit fails at 1e-4 per hour, so 5,000 h is half its mean life.
    private static readonly double R = Math.Exp(-0.5);

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        await AddRates(
            "part_number=P component_type=other failure_rate=50000",
            "part_number=D component_type=diode.universal failure_rate=100000"
        );
        await StoreAssembly("unit", "part_number,quantity\nP,2\n");
    }

    [Fact]
    public async Task A_series_system_has_the_exponential_figures()
    {
        var system = (
            await PredictNamed(
                "unit",
                "--mission-hours",
                "5000",
                "--repair-hours",
                "8",
                "--fleet",
                "10",
                "--hours-per-year",
                "2000",
                "--spares-years",
                "5",
                "--confidence",
                "0.95"
            )
        ).System;

        Assert.True(system.ConstantRate);
        Near(R, system.Reliability);
        Near(1 - R, system.Unreliability);
        Near(10000 / 10008.0, system.Availability);
        Near(2, system.FailuresPerYear);

        // Poisson with mean 10: P(X <= 14) = 0.9165 and P(X <= 15) = 0.9513.
        Assert.Equal(15, system.Spares);
    }

    // From tables of the Poisson distribution; the last by the normal approximation with its skewness term.
    [Theory]
    [InlineData(0.01, 0.99, 0)]
    [InlineData(0.5, 0.99, 3)]
    [InlineData(2, 0.9, 4)]
    [InlineData(100, 0.95, 117)]
    [InlineData(1e6, 0.5, 1000000)]
    public async Task Spares(double expected, double confidence, long spares) =>
        Assert.Equal(
            spares,
            await Scalar<long>("SELECT rel.poisson_spares(@expected, @confidence)", new { expected, confidence })
        );

    public static TheoryData<string, double, double> Groups =>
        new()
        {
            { "quantity=2 redundancy=active", (2 * R) - (R * R), 15000 },
            {
                "quantity=3 redundancy=active required=2",
                (3 * R * R) - (2 * R * R * R),
                10000 * ((1 / 2.0) + (1 / 3.0))
            },
            { "quantity=3 redundancy=active required=3", R * R * R, 10000 / 3.0 },
            { "quantity=2 redundancy=standby", R * 1.5, 20000 },
            { "quantity=4 redundancy=standby required=2", R * R * 2.5, 15000 },
            { "quantity=100 redundancy=standby", 1, 1000000 },
            { "quantity=100 redundancy=active", 1, 10000 * Enumerable.Range(1, 100).Sum(i => 1.0 / i) },
        };

    [Theory]
    [MemberData(nameof(Groups))]
    public async Task A_redundant_group_has_its_closed_form(string group, double reliability, double mttfHours)
    {
        var system = (await Predict(Csv($"sub_assembly=unit {group}"), "--mission-hours", "5000")).System;

        Near(reliability, system.Reliability);
        Near(mttfHours, system.MttfHours);
    }

    [Fact]
    public async Task Groups_nest_and_repeat_and_a_tiny_unreliability_keeps_its_digits()
    {
        await StoreAssembly("pair", Csv("sub_assembly=unit quantity=2 redundancy=active"));
        await StoreAssembly("chain", Csv("sub_assembly=pair quantity=2", "part_number=P quantity=2"));
        var chain = Math.Pow((2 * R) - (R * R), 2) * R;

        Near(
            1 - Math.Pow(1 - chain, 2),
            (await Predict(Csv("sub_assembly=chain quantity=2 redundancy=active"), "--mission-hours", "5000"))
                .System
                .Reliability
        );
        Near(1e-20, (await PredictNamed("pair", "--mission-hours", "1e-6")).System.Unreliability, 1e-6);
        (await Run("predict", Write(Csv("sub_assembly=pair quantity=2 redundancy=standby")))).Refused("standby group");
    }

    [Theory]
    [InlineData("quad")]
    [InlineData("quad-bridged")]
    public async Task A_quad_agrees_with_counting_its_81_states(string kind)
    {
        // Each diode works (0), is short (1) or is open (2). The quad must be neither short nor open.
        double[] chance = [R, 0.85 * (1 - R), 0.15 * (1 - R)];
        bool Path(int[] s, Func<int, bool> passes) =>
            kind == "quad"
                ? (passes(s[0]) && passes(s[1])) || (passes(s[2]) && passes(s[3]))
                : (passes(s[0]) || passes(s[1])) && (passes(s[2]) || passes(s[3]));
        var expected = Enumerable
            .Range(0, 81)
            .Select(n => new[] { n % 3, n / 3 % 3, n / 9 % 3, n / 27 })
            .Where(s => Path(s, state => state != 2) && !Path(s, state => state == 1))
            .Sum(s => s.Aggregate(1.0, (p, state) => p * chance[state]));

        Near(
            expected,
            (await Predict(Csv($"part_number=D quantity=4 redundancy={kind}"), "--mission-hours", "5000"))
                .System
                .Reliability
        );
    }

    [Fact]
    public async Task A_redundant_system_is_never_shown_as_constant()
    {
        var text = (await Run("predict", Write(Csv("sub_assembly=unit quantity=2 redundancy=active")))).Expect().Out;

        Assert.All(["any part, not the system", "System MTTF", "15,000 h", "not constant"], part =>
            Assert.Contains(part, text)
        );
        (await Run("predict", Write(Csv("part_number=P quantity=4 redundancy=quad")))).Refused(
            "no shares for short and open"
        );
        (await Run("predict", Write(Csv("part_number=P quantity=2 redundancy=active required=3")))).Refused(
            "row 2",
            "required"
        );
    }
}
