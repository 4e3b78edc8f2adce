using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

/// <summary>The readings that docs/calculation.md states, where the standard prints no number.</summary>
public class ConversionTests : DatabaseTest
{
    [Fact]
    public async Task The_operating_temperature_is_the_worst_that_is_stated()
    {
        await PreferTextbook();
        var result = await Predict(
            Csv(
                "component_type=resistor.metal-film theta_op_c=99 self_heating_k=7 "
                    + "power_w=0.1 rth_k_per_w=200 power_ratio=0.2 max_temp_c=155",
                "component_type=resistor.metal-film self_heating_k=7 "
                    + "power_w=0.1 rth_k_per_w=200 power_ratio=0.2 max_temp_c=155",
                "component_type=resistor.metal-film power_w=0.1 rth_k_per_w=200 power_ratio=0.2 max_temp_c=155",
                "component_type=resistor.metal-film power_ratio=0.2 max_temp_c=155",
                "component_type=resistor.metal-film power_w=0.05 rated_power_w=0.25",
                "component_type=resistor.metal-film"
            ),
            "--ambient",
            "60"
        );

        // The fifth heats by 15 K × 0.2 / 0.5, but the row's own 15 K are assumed, and so earn it no discount.
        double[] expected = [99, 60 + (0.1 * 200), 80, 60 + (115 * 0.2), 75, 75];
        Assert.All(expected.Zip(result.Lines), pair => Near(2 * Resistor(65, pair.First), pair.Second.FitEach));
        Assert.Contains("no temperature given: reference self-heating assumed", result.Lines[5].Notes);
    }

    [Theory]
    [InlineData("ic.logic.ttl", "theta_op_c=-20", "theta_op_c=25")]
    [InlineData("capacitor.ceramic", "theta_op_c=-20", "theta_op_c=20")]
    [InlineData("relay.general-purpose.plastic", "ambient_c=0", "ambient_c=40")]
    [InlineData("ic.logic.cmos-b", "voltage_v=1.8", "voltage_v=3")]
    [InlineData("ic.opamp.bipolar", "voltage_ratio=0.1", "voltage_ratio=0.3")]
    [InlineData("transistor.jfet", "voltage_ratio=0.1", "voltage_ratio=0.5")]
    [InlineData("opto.led", "current_ratio=0", "current_ratio=0.5")]
    public async Task A_first_column_is_a_floor(string type, string below, string floor)
    {
        await AddRates($"part_number=X component_type={type} failure_rate=10");

        Near(
            (await PredictLine($"part_number=X {floor}")).Fit.Value,
            (await PredictLine($"part_number=X {below}")).Fit
        );
    }

    [Theory]
    [InlineData("theta_op_c=125.1 max_temp_c=125", "above the maximum of 125")]
    [InlineData("voltage_ratio=1.01", "voltage ratio 1.01")]
    [InlineData("voltage_v=1e9 rated_voltage_v=0.001", "voltage ratio")]
    [InlineData("current_a=2 rated_current_a=1", "current ratio 2")]
    [InlineData("power_ratio=1.5", "power ratio 1.5")]
    [InlineData("environment=NS", "from E1 to NS")]
    public async Task Beyond_its_limits_a_line_has_no_number(string stress, string why)
    {
        await PreferTextbook();
        var result = await Predict(
            Csv($"component_type=capacitor.tantalum.solid {stress}", "component_type=passive.fuse")
        );

        Assert.Equal(
            ("out-of-limits", null, null),
            (result.Lines[0].Status, result.Lines[0].Fit, result.Lines[0].FitEach)
        );
        Assert.Contains(why, result.Lines[0].Notes[0]);
        Assert.Equal((false, 10), (result.Complete, result.TotalFit));
    }

    [Fact]
    public async Task At_its_limits_a_line_is_rated_and_beyond_the_table_it_is_noted()
    {
        Assert.Equal(
            "rated",
            (
                await PredictLine(
                    "component_type=capacitor.ceramic theta_op_c=125 max_temp_c=125 voltage_v=50 rated_voltage_v=50"
                )
            ).Status
        );
        Assert.Contains((await PredictLine("component_type=capacitor.ceramic theta_op_c=140")).Notes, note =>
            note.Contains("extrapolated")
        );
    }

    [Fact]
    public async Task Environments_convert_as_target_over_stated()
    {
        await AddRates("part_number=X component_type=passive.fuse failure_rate=10 environment=e2");

        Near(5, (await PredictLine("part_number=X")).Fit);
        Near(20, (await PredictLine("part_number=X", "--environment", "E3")).Fit);
        Near(20, (await PredictLine("part_number=X environment=GM")).Fit);
    }

    [Fact]
    public async Task A_rate_with_its_own_activation_energy_uses_equation_5()
    {
        await AddRates(
            "part_number=X component_type=ic.logic.ttl failure_rate=10 stated_at_c=55 activation_energy_ev=0.7",
            "part_number=Y component_type=other failure_rate=10 stated_at_c=25 activation_energy_ev=0.65"
        );

        Near(10 * Arrhenius(0.7, 55, 100), (await PredictLine("part_number=X theta_op_c=100")).Fit);
        Near(10 * Arrhenius(0.65, 25, 40), (await PredictLine("part_number=Y")).Fit);
    }

    [Theory]
    [InlineData(0.1, 0.5, 2)]
    [InlineData(0.1, 0.51, 1)]
    [InlineData(0.11, 13, 2)]
    [InlineData(0.11, 13.1, 8)]
    public async Task Current_and_voltage_give_the_stress_region(double currentA, double voltageV, double factor)
    {
        await AddRates("part_number=K component_type=relay.low-current.plastic failure_rate=1");

        Near(factor, (await PredictLine($"part_number=K current_a={currentA} voltage_v={voltageV}")).Fit);
        // Region 2 has the factor 1, so it is never the worse statement. Region 4 always is.
        var cells = $"part_number=K current_a={currentA} voltage_v={voltageV}";
        Near(factor, (await PredictLine($"{cells} stress_region=2")).Fit);
        Near(8, (await PredictLine($"{cells} stress_region=4")).Fit);
    }

    [Fact]
    public async Task Switching_rate_and_duty()
    {
        await PreferTextbook();
        await AddRates(
            "part_number=K component_type=relay.low-current.plastic failure_rate=4",
            "part_number=C component_type=relay.low-current.plastic failure_rate=2e-9 unit=per~cycle"
        );

        Near(4, (await PredictLine("part_number=K cycles_per_hour=0.5")).Fit);
        Near(4 * 30, (await PredictLine("part_number=K cycles_per_hour=30")).Fit);
        Near(4 * (0.25 + (0.1 * 0.75)), (await PredictLine("part_number=K duty=25%")).Fit);
        Near(2 * 30, (await PredictLine("part_number=C cycles_per_hour=30")).Fit);
        Assert.Equal("mil-hdbk-217f", (await PredictLine("part_number=C cycles_per_hour=0")).Source);
    }

    [Theory]
    [InlineData("Cycles per hour", 48)]
    [InlineData("Cycles per day", 2)]
    public async Task The_word_after_per_in_a_header_divides(string header, double cyclesPerHour)
    {
        await AddRates("part_number=K component_type=relay.low-current.plastic failure_rate=1");

        Near(
            cyclesPerHour,
            (await Predict($"part_number,{header}\nK,48\n", "--map", $"cycles_per_hour={header}")).TotalFit
        );
    }

    [Fact]
    public async Task A_parts_count_is_at_reference_conditions()
    {
        await AddRates(
            "part_number=C component_type=capacitor.foil.polypropylene failure_rate=3.5 stated_at_c=50 environment=E2"
        );

        var line = await PredictLine(
            "part_number=C ambient_c=90 voltage_ratio=1.2 environment=E3",
            "--method",
            "count",
            "--ambient",
            "70"
        );

        Near(3.5 / 2 * TwoEnergies(0.999, 0.5, 1.59, 50, 40), line.Fit);
    }

    [Theory]
    [InlineData(5000, 50)]
    [InlineData(5001, 60)]
    [InlineData(500000, 80)]
    [InlineData(500001, 90)]
    public async Task Size_picks_the_reference_temperature(long transistors, double thetaRefC)
    {
        await AddRates("part_number=U component_type=ic.processor.cmos failure_rate=10");

        Near(
            10 * Ic(thetaRefC, 100),
            (await PredictLine($"part_number=U transistors={transistors} theta_op_c=100")).Fit
        );
    }

    [Fact]
    public async Task A_stress_that_cannot_be_used_is_named()
    {
        var line = await PredictLine("component_type=transistor.mos.power voltage_v=48 power_w=3");

        Assert.Contains(line.Notes, note =>
            note.StartsWith("voltage_v is not used without rated_voltage_v", StringComparison.Ordinal)
        );
        Assert.Contains(line.Notes, note =>
            note.StartsWith("power_w is not used without rth_k_per_w", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_reference_temperature_below_40_does_not_cool_the_part()
    {
        await AddRates("part_number=U component_type=ic.logic.ttl failure_rate=10 theta_ref_c=25");

        Near(10 * Ic(25, 40), (await PredictLine("part_number=U")).Fit);
    }
}
