using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

/// <summary>A stress is used, named as unused or refused, in whichever form a line or a rate states it.</summary>
public class StatedStressTests : DatabaseTest
{
    private const string Resistor = "component_type=resistor.metal-film";
    private const string Tantalum = "component_type=capacitor.tantalum.solid";
    private const string Processor = "component_type=ic.processor.cmos activation_energy_ev=0.7";

    [Theory]
    [InlineData("component_type=transistor.mos.power power_ratio=1", "power_ratio", "rated_power_w and rth_k_per_w")]
    [InlineData("component_type=inductor.transformer power_w=2", "power_w", "it needs rth_k_per_w")]
    [InlineData(
        "component_type=ic.logic.cmos voltage_v=48",
        "voltage_v",
        "no limit is checked without rated_voltage_v"
    )]
    [InlineData($"{Resistor} theta_op_c=200 quality=E6 rated_power_w=0.125", "theta_op_c", "iec-60115-1 has no factor")]
    [InlineData($"{Resistor} voltage_v=5 rated_power_w=1", "voltage_v", "it needs resistance_ohm")]
    [InlineData($"{Tantalum} voltage_v=12", "voltage_v", "it needs rated_voltage_v")]
    [InlineData($"{Tantalum} theta_op_c=70 ambient_c=50", "ambient_c", "theta_op_c is stated")]
    [InlineData($"{Tantalum} max_temp_c=85", "max_temp_c", "only checked as a limit")]
    public async Task An_input_that_is_not_in_the_number_is_named_with_why(string cells, string input, string why)
    {
        var line = await PredictLine(cells);

        Assert.Contains(why, Assert.Single(line.Unused, unused => unused.Input == input).Why);
        Assert.Contains(line.Notes, note => note.StartsWith("stated, but not used", StringComparison.Ordinal));
    }

    [Fact]
    public async Task What_is_used_or_was_only_read_from_a_text_is_not_named_and_a_parts_count_names_every_stress()
    {
        const string Cells = $"{Tantalum} voltage_v=8 rated_voltage_v=16 self_heating_k=5";

        var counted = await PredictLine(Cells, "--method", "count");

        Assert.Empty((await PredictLine(Cells)).Unused);
        Assert.Empty((await PredictLine($"{Tantalum} value=10uF~16V")).Unused);
        Assert.Equal(["self_heating_k", "voltage_v", "rated_voltage_v"], counted.Unused.Select(unused => unused.Input));
        Assert.Equal(8, counted.Unused[1].Value.Value.GetDouble());
        var outdoors = await PredictLine($"{Tantalum} environment=E3", "--method", "count");
        Assert.Equal("environment", Assert.Single(outdoors.Unused).Input);
    }

    [Theory]
    [InlineData("voltage_v=24 resistance_ohm=100 rated_power_w=0.125", "power ratio 46.08")]
    [InlineData("current_a=0.1 resistance_ohm=100 rated_power_w=0.125", "power ratio 8")]
    [InlineData("voltage_v=5 current_a=0.1 rated_power_w=0.125", "power ratio 4")]
    [InlineData("power_w=0.1 resistance_ohm=1000000 rated_voltage_v=75", "more than the rated 75 V")]
    [InlineData("power_ratio=0.5 power_w=1 rated_power_w=0.25", "power ratio 4")]
    [InlineData("power_ratio=1 rated_power_w=1 rth_k_per_w=200 max_temp_c=155", "240 °C is above")]
    public async Task A_limit_is_checked_on_all_that_can_be_worked_out_under_every_method(string cells, string why)
    {
        foreach (var source in new[] { "sn-29500-quoted", "fides-2022", "mil-hdbk-217f-n2", "textbook" })
        {
            var line = await PredictLine($"{Resistor} {cells}", "--source", source);

            Assert.Equal("out-of-limits", line.Status);
            Assert.Contains(why, line.Notes[0]);
        }
    }

    [Fact]
    public async Task A_resistors_volts_and_ohms_give_the_rate_of_their_watts()
    {
        await AddRates($"{Resistor} failure_rate=1");

        var line = await PredictLine($"{Resistor} voltage_v=10 resistance_ohm=1000 rated_power_w=0.125 max_temp_c=155");

        // 0.1 W is 0.8 of the rating, and equation (27) gives 40 + 115 x 0.8 °C.
        Near(Equations.Resistor(55, 132), line.Fit);
        Assert.Empty(line.Unused);
    }

    [Theory]
    [InlineData("rated_voltage_v=16 voltage_v=12", "voltage_ratio=0.5")]
    [InlineData("rated_voltage_v=16 voltage_ratio=0.9", "voltage_v=4")]
    [InlineData("self_heating_k=30", "theta_op_c=50")]
    [InlineData("power_w=1 rth_k_per_w=40", "self_heating_k=10")]
    public async Task Of_two_statements_that_contradict_each_other_the_worse_counts(string worse, string other)
    {
        var alone = await PredictLine($"{Tantalum} {worse}");

        var both = await Predict(Csv($"designators=C1 {Tantalum} {worse} {other}"));

        var column = other.Split('=')[0];
        Near(alone.Fit.Value, both.TotalFit);
        Assert.Equal(column, Assert.Single(both.Lines[0].Unused).Input);
        Assert.StartsWith($"C1: {column} is contradicted", Assert.Single(both.Warnings));
    }

    [Fact]
    public async Task Statements_that_agree_raise_no_warning()
    {
        var line = await PredictLine($"{Tantalum} rated_voltage_v=16 voltage_v=12 voltage_ratio=0.75");

        Assert.Empty(line.Warnings);
        Assert.Empty(line.Unused);
    }

    [Theory]
    [InlineData($"{Tantalum} rated_voltage_v=16 voltage_v=12", "voltage_ratio=0.75")]
    [InlineData("component_type=ic.logic.cmos rated_voltage_v=18 voltage_ratio=0.5", "voltage_v=9")]
    [InlineData("component_type=opto.led rated_current_a=0.02 current_a=0.018", "current_ratio=0.9")]
    [InlineData($"{Processor} power_w=0.5 rth_k_per_w=20 stated_ambient_c=55", "theta_op_c=65")]
    [InlineData($"{Processor} self_heating_k=80", "theta_op_c=120")]
    [InlineData($"{Resistor} power_w=0.2 rated_power_w=0.25 max_temp_c=155", "power_ratio=0.8")]
    [InlineData("component_type=relay.general-purpose.plastic voltage_v=12 current_a=2", "stress_region=3")]
    public async Task A_rate_holds_at_the_stress_that_it_states_in_any_form(string rate, string sameOnLine)
    {
        await AddRates($"part_number=X1 failure_rate=10 {rate}");
        await StoreAssembly("board", Csv($"designators=X1 part_number=X1 {sameOnLine}"));

        var line = Assert.Single((await PredictNamed("board")).Lines);

        Near(10, line.Fit);
        Assert.Empty(line.Unused);
        Near(10, await Scalar<double>("SELECT total_fit FROM rel.assembly_totals('{board}')"));
    }

    [Fact]
    public async Task A_rates_reference_power_is_the_self_heating_of_a_line_that_states_none()
    {
        await AddRates($"part_number=X1 failure_rate=10 {Processor} power_w=2 rth_k_per_w=40");

        Near(10 * Arrhenius(0.7, 120, 135), (await PredictLine("part_number=X1", "--ambient", "55")).Fit);
        Near(10 * Arrhenius(0.7, 120, 60), (await PredictLine("part_number=X1 power_w=2 rth_k_per_w=10")).Fit);
    }

    [Fact]
    public async Task A_condition_of_a_stored_rate_that_cannot_be_used_is_named()
    {
        await Execute(
            """
            INSERT INTO data.source (name) VALUES ('lab');
            INSERT INTO data.rate (component_type, source_class, source, basis, failure_rate, originator, issued_on,
                status, voltage_v, cycles_per_hour)
            VALUES ('capacitor.ceramic', 'user', 'lab', 'expert', 10, 'lab', '2020-01-01', 'approved', 12, 5)
            """
        );

        var line = await PredictLine("component_type=capacitor.ceramic");

        Assert.Equal(["voltage_v", "cycles_per_hour"], line.Unused.Select(unused => unused.Input));
        Assert.All(line.Unused, unused => Assert.Equal("rate", unused.StatedOn));
        Assert.Contains("needs the part's rated_voltage_v", line.Unused[0].Why);
        Near(10, (await PredictLine("component_type=capacitor.ceramic voltage_v=12 rated_voltage_v=16")).Fit);
    }

    [Fact]
    public async Task Derate_fails_every_line_that_is_out_of_limits()
    {
        var bom = Write(
            Csv(
                "designators=U1 component_type=ic.logic.cmos max_temp_c=85 self_heating_k=25 ambient_c=70",
                "designators=F1 component_type=passive.fuse current_a=3 rated_current_a=1",
                "designators=K1 component_type=relay.general-purpose.plastic voltage_v=230 rated_voltage_v=30",
                "designators=F2 component_type=passive.fuse"
            )
        );

        var checks = (await Run("derate", bom, "--format", "json")).Expect(4).Json["checks"].AsArray();

        var failed = checks.Where(check => (string)check["verdict"] == "exceeded").ToList();
        Assert.Equal(["U1", "F1", "K1"], failed.Select(check => (string)check["designators"][0]).Distinct());
        Assert.Contains("the current ratio 3 is above 1", (await Run("derate", bom)).Out);
    }
}
