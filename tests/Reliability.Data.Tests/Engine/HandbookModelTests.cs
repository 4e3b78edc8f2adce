using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

public class HandbookModelTests : DatabaseTest
{
    [Fact]
    public async Task Sn_29500_equations_4_1_to_4_4()
    {
        const string Stress = "transistors=100 theta_op_c=80 voltage_v=12 voltage_ratio=0.9 drift_sensitive=true";
        var opAmpPiU = Math.Exp(1.4 * (Math.Pow(0.9, 4.4) - Math.Pow(0.7, 4.4)));

        Near(6 * opAmpPiU * Ic(55, 80) * 2, (await PredictLine($"component_type=ic.opamp.bipolar {Stress}")).Fit);
        Near(4 * opAmpPiU * Ic(45, 80) * 2, (await PredictLine($"component_type=ic.opamp.cmos {Stress}")).Fit);
        Near(10 * Ic(55, 80) * 2, (await PredictLine($"component_type=ic.regulator.switching {Stress}")).Fit);
        Near(3 * Math.Exp(0.1 * 7) * Ic(45, 80), (await PredictLine($"component_type=ic.logic.cmos-b {Stress}")).Fit);
        Near(3 * Ic(45, 80), (await PredictLine($"component_type=ic.logic.cmos {Stress}")).Fit);
    }

    [Fact]
    public async Task Sn_29500_intermittent_operation_takes_pi_w_in_place_of_pi_op()
    {
        const string Line =
            "component_type=ic.opamp.bipolar transistors=100 theta_op_c=85 duty=0.3 drift_sensitive=true";
        var operating = 6 * Ic(55, 85) * 2;

        var atAmbient = await PredictLine(Line, "--ambient", "50");

        Near((0.3 * operating) + (0.08 * 0.7 * 6 * Ic(55, 50)), atAmbient.Fit);
        Near((0.3 * operating) + (0.08 * 0.7 * 6 * Ic(55, 30)), (await PredictLine($"{Line} wait_temp_c=30")).Fit);
        Assert.Equal((true, false), (atAmbient.Factors.ContainsKey("pi_w"), atAmbient.Factors.ContainsKey("pi_op")));
    }

    [Theory]
    [InlineData("component_type=ic.processor.cmos gates=1000", 25, null)]
    [InlineData("component_type=ic.processor.cmos gates=1001", 30, null)]
    [InlineData("component_type=ic.processor.cmos gates=1000 bare_chip=true", 50, null)]
    [InlineData("component_type=ic.processor.cmos", 80, "no size given")]
    [InlineData("component_type=ic.processor.cmos transistors=1e9", 150, "nearest band")]
    [InlineData("component_type=ic.processor.cmos transistors=1e8", 150, "provisional")]
    [InlineData("component_type=ic.memory.flash memory_bits=4096", 30, "nearest band")]
    [InlineData("component_type=ic.memory.eeprom memory_bits=256", 3, null)]
    public async Task Sn_29500_size_bands(string line, double fit, string? note)
    {
        var result = await PredictLine(line);

        Near(fit, result.Fit);
        Assert.True(note is null || result.Notes.Any(text => text.Contains(note)));
    }

    [Fact]
    public async Task Soft_errors_stand_outside_the_total_and_early_life_raises_only_the_ics()
    {
        await PreferTextbook();
        var result = await Predict(
            Csv(
                "quantity=2 component_type=ic.memory.sram.slow memory_bits=4194304",
                "quantity=1 component_type=passive.fuse"
            ),
            "--early-hours",
            "2000"
        );

        Near(50, result.TotalFit);
        Near(8000, result.SoftErrorFit);
        Near(((40 * ((100 * 2.9) + (900 * 2.2) + (1000 * 1.3))) + (10 * 2000)) / 1e9, result.System.EarlyFailures);
    }

    [Theory]
    [InlineData("resistor.metal-film", 3.7, 0.08, 0.71, 1.1)]
    [InlineData("resistor.power-film", 3.7, 0, 0.71, 1.1)]
    [InlineData("resistor.wire-wound-precision", 2.4, 0.08, 0.71, 1.1)]
    [InlineData("resistor.wire-wound", 2.4, 0.08, 0.54, 2.04)]
    [InlineData("resistor.network", 1.9, 0.2, 1, 0)]
    public async Task Annex_r_in_every_environment_and_quality(
        string type,
        double baseFit,
        double eaEv,
        double scale,
        double exponent
    )
    {
        (string, double)[] environments =
        [
            ("GB", 1),
            ("GF", 4),
            ("GM", 16),
            ("NS", 12),
            ("NU", 42),
            ("AIC", 18),
            ("AIF", 23),
            ("AUC", 31),
            ("AUF", 43),
            ("ARW", 63),
            ("SF", 0.5),
            ("MF", 37),
            ("ML", 87),
            ("CL", 1728),
            ("E1", 1),
            ("E2", 4),
            ("E3", 16),
        ];
        (string, double)[] qualities = [("none", 10), ("E0", 3), ("E5", 1), ("E6", 0.3), ("e7", 0.1), ("E8", 0.03)];
        var cases = environments
            .SelectMany(environment => qualities.Select(quality => (environment, quality)))
            .ToList();
        var common =
            baseFit
            * Math.Exp(-eaEv / 8.617e-5 * ((1 / 343.0) - (1 / 298.0)))
            * Math.Pow(0.5, 0.39)
            * scale
            * Math.Exp(exponent * 0.3);

        var lines = (
            await Predict(
                Csv([
                    .. cases.Select(item =>
                        $"component_type={type} rated_power_w=0.5 power_w=0.15 "
                        + $"environment={item.environment.Item1} quality={item.quality.Item1}"
                    ),
                ]),
                "--ambient",
                "70"
            )
        ).Lines;

        Assert.Equal(cases.Count, lines.Count);
        Assert.All(cases.Zip(lines), pair =>
            Near(common * pair.First.environment.Item2 * pair.First.quality.Item2, pair.Second.Fit)
        );
    }

    [Fact]
    public async Task Annex_r_above_the_critical_resistance_and_with_an_unknown_quality()
    {
        const string Line =
            "component_type=resistor.metal-film quality=E5 "
            + "rated_power_w=0.25 rated_voltage_v=200 resistance_ohm=1000000";

        Near(0.71 * Math.Exp(1.1 * 0.02 / 0.04), (await PredictLine($"{Line} power_w=0.02")).Factors["pi_s"]);
        Assert.Equal("out-of-limits", (await PredictLine($"{Line} power_w=0.05")).Status);
        Assert.Contains("no pi_q for quality E9", (await PredictLine($"{Line} quality=E9")).Notes[0]);
    }

    [Fact]
    public async Task The_textbook_holds_at_50_degrees_and_half_load_and_takes_5_for_vehicles()
    {
        await PreferTextbook();
        Near(
            500 * Math.Exp(1.36 * 0.3) * TwoEnergies(0.87, 0.5, 0.95, 50, 40),
            (await PredictLine("component_type=capacitor.aluminium.non-solid")).Fit
        );
        Near(
            5 * 6,
            (await PredictLine("component_type=capacitor.ceramic", "--ambient", "50", "--environment", "E3")).Fit
        );
        Near(1e-4 * 1e9, (await PredictLine("component_type=relay.low-current.plastic cycles_per_hour=1000")).Fit);
    }

    [Fact]
    public async Task Mil_hdbk_217f_has_its_own_environments_and_no_other_stress_factor()
    {
        await PreferTextbook();
        Near(
            320 * 2.1,
            (await PredictLine("component_type=passive.crystal", "--environment", "E3", "--ambient", "90")).Fit
        );
        Near(
            120 * 2.9,
            (
                await PredictLine(
                    "component_type=relay.general-purpose.plastic stress_region=4 load=inductive",
                    "--environment",
                    "E2",
                    "--ambient",
                    "90"
                )
            ).Fit
        );
        Near(13000, (await PredictLine("component_type=lamp.incandescent supply=dc", "--source", "mil-hdbk-217f")).Fit);
        Near(3900, (await PredictLine("component_type=lamp.incandescent supply=ac", "--source", "mil-hdbk-217f")).Fit);
    }
}
