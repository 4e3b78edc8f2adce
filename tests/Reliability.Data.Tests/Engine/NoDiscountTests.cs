using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

/// <summary>No assumption lowers a rate, and no better rate is passed over in silence.</summary>
public class NoDiscountTests : DatabaseTest
{
    private const string Relay = "component_type=relay.general-purpose.plastic";
    private const string Button = "component_type=switch.low-current.push-button";

    [Fact]
    public async Task An_assumed_self_heating_does_not_lower_a_rate()
    {
        await AddRates(
            "part_number=U component_type=ic.processor.cmos failure_rate=10 "
                + "stated_ambient_c=55 activation_energy_ev=0.7"
        );
        Task<Prediction.PredictionLine> At55(string cells, params string[] options) =>
            PredictLine($"part_number=U ambient_c=55 {cells}", options);

        var cool = await At55("self_heating_k=5");

        Near(10, cool.Fit);
        Assert.Equal("self_heating_k", Assert.Single(cool.Unused).Input);
        Assert.Contains(cool.Notes, note => note.Contains("taken to hold with 50 K of self-heating, at 105 °C"));
        Near(10, (await At55("")).Fit);
        Near(10, (await At55("", "--load", "0.2")).Fit);
        Near(10 * Arrhenius(0.7, 105, 125), (await At55("self_heating_k=70")).Fit);
    }

    [Fact]
    public async Task A_family_is_not_rated_below_its_cooler_member_by_the_same_row()
    {
        await PreferTextbook();
        const string Cool = "ambient_c=50 self_heating_k=15";

        Near(50, (await PredictLine($"component_type=transistor.mos {Cool}")).Fit);
        Near(50, (await PredictLine($"component_type=transistor.mos.small-signal {Cool}")).Fit);
    }

    [Theory]
    [InlineData(Relay, true)]
    [InlineData(Relay, false)]
    [InlineData(Button, true)]
    [InlineData(Button, false)]
    public async Task Rare_switching_never_takes_a_line_below_its_rate_without_cycles(string type, bool byTextbook)
    {
        await (byTextbook ? PreferTextbook() : Task.CompletedTask);

        var rare = await PredictLine($"{type} cycles_per_hour=0.000114");

        Near((await PredictLine(type)).Fit.Value, rare.Fit);
        Assert.Contains(rare.Notes, note => note.Contains("5.2.5.2"));
    }

    [Fact]
    public async Task The_higher_of_wear_and_the_rate_in_time_holds_in_totals_and_explanations_alike()
    {
        await PreferTextbook();
        await StoreAssembly(
            "board",
            Csv($"designators=S1 {Button} cycles_per_hour=0.01", $"designators=S2 {Button} cycles_per_hour=0.5")
        );

        var explained = await Query("SELECT chosen, reason, source FROM rel.line_candidates('board', '{1}')");

        // The textbook's push-button lasts 100,000 cycles. Section 14.1 gives 0.1 per 10^6 h, times 2 for its quality.
        Assert.Equal([200, 5000], (await PredictNamed("board")).Lines.Select(line => Math.Round(line.Fit.Value, 6)));
        Near(5200, await Scalar<double>("SELECT total_fit FROM rel.assembly_totals('{board}')"));
        Assert.Equal("mil-hdbk-217f", (string)explained.Single(rate => (bool)rate["chosen"])["source"]);
        Assert.Contains(explained, rate =>
            ((string)rate["reason"]).StartsWith("covers wear only", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_rate_per_cycle_without_one_in_time_is_called_a_lower_bound()
    {
        var line = await PredictLine($"{Button} cycles_per_hour=0.001", "--source", "textbook");

        Assert.Contains("lower bound", Assert.Single(line.Warnings));
    }

    [Theory]
    [InlineData("textbook")]
    [InlineData("mil-hdbk-217f-n2")]
    public async Task Duty_does_not_discount_stated_cycles(string source)
    {
        var always = await PredictLine($"{Relay} cycles_per_hour=1", "--source", source);

        var seldom = await PredictLine($"{Relay} cycles_per_hour=1 duty=0.01", "--source", source);

        Near(always.Fit.Value, seldom.Fit);
        Assert.Equal("duty", Assert.Single(seldom.Unused).Input);
    }

    [Fact]
    public async Task More_load_never_lowers_the_total_of_a_profile()
    {
        string[] Phases(double peak) =>
            [
                $"profile=p{peak} phase=peak share=0.01 ambient_c=25 environment=E1 load={peak}",
                $"profile=p{peak} phase=run share=0.09 ambient_c=85 environment=E3 load=0.99",
                $"profile=p{peak} phase=off share=0.9 idle=yes",
            ];
        (await Run("profiles", "import", Write(Csv([.. Phases(0.99), .. Phases(1)])))).Expect();
        await AddRates("component_type=passive.fuse failure_rate=100");
        await StoreAssembly("board", Csv("designators=F1 component_type=passive.fuse"));

        // Table 4 gives 4 for E3, and idle time counts at a tenth of the worst phase.
        const double Expected = 100 * (0.01 + (0.09 * 4) + (0.9 * 0.1 * 4));
        foreach (var profile in new[] { "p0.99", "p1" })
        {
            Near(Expected, (await PredictNamed("board", "--profile", profile)).TotalFit);
            Near(
                Expected,
                await Scalar<double>(
                    "SELECT total_fit FROM rel.assembly_totals(options => jsonb_build_object('profile', @profile))",
                    new { profile }
                )
            );
        }
    }

    [Theory]
    [InlineData("component_type=ic.logic.cmos theta_op_c=190 max_temp_c=200", "sn-29500-2")]
    [InlineData("component_type=capacitor.ceramic theta_op_c=140", "fides-2022")]
    [InlineData("component_type=capacitor.ceramic theta_op_c=140", "mil-hdbk-217f-n2")]
    [InlineData("component_type=ic.logic.cmos-b voltage_v=18", "sn-29500-2")]
    public async Task An_extrapolation_has_its_note(string cells, string source) =>
        Assert.Contains((await PredictLine(cells, "--source", source)).Notes, note => note.Contains("extrapolated"));

    [Fact]
    public async Task A_difference_between_operating_and_calendar_hours_is_warned_of()
    {
        var shift = Csv(
            "profile=shift phase=on share=0.25 ambient_c=60",
            "profile=shift phase=off share=0.75 idle=yes"
        );
        (await Run("profiles", "import", Write(shift))).Expect();
        await StoreAssembly("board", Csv("designators=C1 component_type=capacitor.tantalum.solid"));
        (await Run("predict", "board", "--save", "a")).Expect();
        (await Run("predict", "board", "--profile", "shift", "--save", "b")).Expect();

        Assert.Contains("a is per operating hour and b per calendar hour", (await Run("diff", "a", "b")).Error);
        Assert.Empty((await Run("diff", "a", "a", "--format", "json")).Json["warnings"].AsArray());
    }

    [Fact]
    public async Task An_own_rate_that_is_passed_over_is_said_on_the_line_in_the_summary_and_in_the_report()
    {
        await AddRates(
            "part_number=PIN component_type=connector.rectangular failure_rate=500 per=pin",
            $"part_number=CYC {Relay} failure_rate=1e-4 unit=per~cycle",
            "part_number=EXP component_type=capacitor.tantalum.solid failure_rate=5000 valid_until=2021-06-30",
            "part_number=EXP source_class=manufacturer failure_rate=3",
            "component_type=passive.fuse failure_rate=70 valid_until=2021-06-30"
        );
        var bom = Write(
            Csv(
                "designators=J1 part_number=PIN",
                "designators=K1 part_number=CYC",
                "designators=C1 part_number=EXP",
                "designators=F1 component_type=passive.fuse"
            )
        );
        var report = Path.Combine(Folder, "report.html");
        string[] said =
        [
            "(500 FIT per pin, from lab) is passed over: it needs pins. Stating that on the line brings it back",
            "(0.0001 per cycle, from lab) is passed over: it needs cycles_per_hour",
            "(5000 FIT, from lab) is passed over: it expired on 2021-06-30. A revision",
            "(70 FIT, from lab) is passed over: it expired",
        ];

        var result = await PredictNamed(bom);
        var text = (await Run("predict", bom, "--report", report)).Expect().Out;

        Assert.All(said, (words, index) =>
        {
            Assert.Contains(result.Lines[index].Notes, note => note.Contains(words));
            Assert.Contains(words, result.Warnings[index]);
            Assert.Contains(words, text);
            Assert.Contains(words, File.ReadAllText(report));
        });
    }

    [Fact]
    public async Task A_rate_that_would_not_have_won_is_not_said_to_be_passed_over()
    {
        await AddRates(
            "part_number=X component_type=passive.fuse failure_rate=9 valid_until=2021-06-30",
            "part_number=X failure_rate=8 issued_on=2022-01-01",
            "part_number=X source_class=manufacturer failure_rate=3 per=pin valid_until=2021-06-30"
        );

        Assert.Empty((await PredictLine("part_number=X")).Warnings);
        Assert.Empty((await PredictLine("part_number=X", "--source", "textbook")).Warnings);
    }
}
