using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;
using static System.Math;

namespace Reliability.Data.Tests.Fides;

/// <summary>The models against the equations of the guide, worked out here, in the reference profile of E1.</summary>
public class FidesModelTests : DatabaseTest
{
    // 365 cycles a year of 5 K up to 42.5 °C, and 0.01 g rms.
    private static readonly double Cycles = 12 * 365 / 8760.0 * Exp(1414 * (1 / 313.0 - 1 / 315.5));
    private static readonly double Solder = Cycles * Pow(5 / 20.0, 1.9);
    private static readonly double Case = Cycles * Pow(5 / 20.0, 4);
    private static readonly double Vibration = Pow(0.01 / 0.5, 1.5);

    [Fact]
    public async Task An_electrolytic_has_its_rate_and_its_split()
    {
        var line = await Rate("component_type=capacitor.aluminium.non-solid voltage_ratio=0.6");

        var (heat, cycling, vibration) = (0.85 * Pow(0.6 / 0.5, 3) * Af(0.4, 40), 0.14 * Solder, 0.01 * Vibration);
        var sum = heat + cycling + vibration;
        Near(0.21 * sum * Induced(6.7) * 1.6 * 4, line.FitEach);
        Near(heat / sum, line.Split["heat"]);
        Near(cycling / sum, line.Split["cycling"]);
        Near(vibration / sum, line.Split["vibration"]);
        Assert.Equal(0, line.Split["humidity"]);
        Assert.Equal(4, line.Split.Count);
        Assert.Contains(line.Notes, note => note.Contains("reference profile \"stationary\" for E1"));
        Assert.Contains(line.Notes, note => note.StartsWith("provisional", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_film_capacitor_and_a_fuse_take_humidity_while_powered()
    {
        var film = await Rate("component_type=capacitor.film.polypropylene voltage_ratio=0.4");
        var fuse = await Rate("component_type=passive.fuse current_ratio=0.6 fides_style=ul_248_14 placement=2");

        var filmSum = 0.18 * Pow(0.4 / 0.3, 6) * Af(0.65, 40) + 0.14 * Solder + 0.02 * Vibration + 0.66 * Humidity(0.9);
        Near(0.02 * filmSum * Induced(6.475) * 1.6 * 4, film.FitEach);
        var fuseSum = 0.13 * Af(0.15, 40) + 0.51 * Solder + 0.06 * Vibration + 0.24 * Humidity(0.8) + 0.06;
        Near(0.5 * fuseSum * Induced(5.9, 2) * 1.6 * 4, fuse.FitEach);
        Near(0.06 / fuseSum, fuse.Split["chemical"]);
    }

    [Fact]
    public async Task An_ic_takes_its_package_and_pins_from_the_footprint_and_its_heat_from_the_power()
    {
        var line = await Rate(
            "component_type=ic.processor.cmos footprint=LQFP-144_20x20mm power_w=0.5 fides_style=underfill"
        );

        var junctionC = 40 + 0.5 * 480 * Pow(144, -0.58) * 1.15;
        var sum =
            0.075 * Af(0.7, junctionC)
            + Exp(-13.05) * Pow(144, 1.3) * Case
            + (Exp(-7.2) * Solder + Exp(-11.8) * Vibration) * Pow(144, 0.92) / 3;
        Near(sum * Induced(7.75) * 1.7 * 4, line.FitEach);
        Near(junctionC, line.ThetaOpC);
    }

    [Fact]
    public async Task A_pause_is_unpowered()
    {
        var line = await Rate("component_type=resistor.metal-film power_ratio=0.3 duty=0.25");

        var sum = 0.25 * 0.01 * Af(0.15, 40 + 70 * 0.3) + 0.97 * Solder + 0.01 * Vibration + 0.0075 * Humidity(0.9);
        Near(0.01 * sum * Induced(3.825) * 1.6 * 4, line.FitEach);
    }

    [Fact]
    public async Task A_connector_counts_its_matings_and_a_hot_board_its_temperature()
    {
        var connector = await Rate("component_type=connector.coaxial pins=4 fides_style=smd;matings=16");
        var board = await Rate("component_type=other.printed-board pins=600 fides_style=layers=9 theta_op_c=120");

        var sum = 0.58 * Af(0.1, 40) + 0.04 * Solder + 0.05 * Vibration + 0.13 * Humidity(0.8) + 0.2;
        Near(0.07 * 10 * 2 * 0.2 * 2 * sum * Induced(3.125) * 1.6 * 4, connector.FitEach);
        var boardSum = 0.6 * Solder + 0.2 * Vibration + 0.18 * Humidity(0.8) + 0.02;
        Near(0.0005 * 3 * 300 * 4 * 0.25 * Exp(2) * boardSum * Induced(5.55) * 1.6 * 4, board.FitEach);
    }

    [Fact]
    public async Task The_values_of_a_line_pick_its_row()
    {
        (string Cells, string Row)[] cases =
        [
            ("resistor.metal-film package=0603", "resistor/thick"),
            ("resistor.metal-film package=2512", "resistor/thick_power"),
            ("resistor.metal-film package=MELF", "resistor/melf"),
            ("resistor.metal-film technology=thin~film resistance_ohm=100000", "resistor/thin_smd_hi"),
            ("resistor.metal-film package=AXIAL resistance_ohm=9999", "resistor/thin_tht_lo"),
            ("resistor.wire-wound rated_power_w=0.5", "resistor/ww"),
            ("capacitor.ceramic technology=C0G capacitance_f=1e-9 rated_voltage_v=50", "capacitor/type1_1"),
            ("capacitor.ceramic technology=X7R capacitance_f=1e-7 rated_voltage_v=50", "capacitor/type2_1"),
            ("capacitor.ceramic capacitance_f=1e-5 rated_voltage_v=10", "capacitor/type2_2"),
            ("capacitor.ceramic capacitance_f=1e-5 rated_voltage_v=16", "capacitor/type2_3"),
            ("capacitor.ceramic capacitance_f=1e-4", "capacitor/type2_2"),
            ("diode.rectifier rated_current_a=3", "discrete/rectifier"),
            ("diode.rectifier rated_current_a=4", "discrete/rectifier_power"),
            ("diode.zener rated_power_w=3", "discrete/zener_power"),
            ("transistor.mos.power package=SOT-23", "discrete/mos"),
            ("transistor.mos.small-signal rated_power_w=20", "power/mos"),
            ("transistor.mos.power fides_style=discrete/mos", "discrete/mos"),
            ("passive.oscillator package=THT", "piezo/osc_tht"),
            ("capacitor.ceramic fides_style=PPS", "film/pps"),
            ("opto.led fides_style=phototransistor", "opto/phototransistor"),
        ];

        var bom = Csv([.. cases.Select(one => $"quantity=1 component_type={one.Cells}")]);
        var lines = (await Predict(bom, "--handbook", "fides-2022")).Lines;

        Assert.Equal(
            cases.Select(one => one.Row),
            lines
                .Select(line => line.Notes.Single(note => note.StartsWith("FIDES row", StringComparison.Ordinal)))
                .Select(note => note.Split(' ')[2])
        );
    }

    [Fact]
    public async Task Every_served_type_gets_a_number_from_its_type_alone_and_with_every_row()
    {
        var lines = await Query(
            """
            SELECT p.* FROM rel.predict(NULL, options => jsonb_build_object('handbook', 'fides-2022', 'steps', true,
                'lines', (SELECT jsonb_agg(line) FROM (
                    SELECT jsonb_build_object('component_type', component_type)
                    FROM data.rate WHERE source = 'fides-2022'
                    UNION ALL
                    SELECT jsonb_build_object('component_type', type, 'fides_style', model || '/' || name)
                    FROM data.fides_row, unnest('{opto.led, resistor.metal-film}'::text[]) type) given (line)))) p
            """
        );

        Assert.True(lines.Count > 250);
        Assert.All(lines, line => Assert.True((double?)line["fit_each"] > 0, line.ToString()));
        Assert.All(lines, line => Near(1, line["split"].AsObject().Sum(cause => (double)cause.Value)));
    }

    [Fact]
    public async Task What_is_beyond_a_limit_or_in_an_environment_without_a_reference_has_no_number()
    {
        var overloaded = await Rate("component_type=capacitor.ceramic voltage_v=20 rated_voltage_v=16");
        var airborne = await Rate("component_type=capacitor.ceramic environment=AIC");

        Assert.Equal(("out-of-limits", "out-of-limits"), (overloaded.Status, airborne.Status));
        Assert.Contains("no reference profile for AIC", airborne.Notes[0]);
    }

    [Fact]
    public async Task A_parts_count_takes_the_reference_profile_and_says_so()
    {
        var counted = await Rate("component_type=capacitor.aluminium.non-solid voltage_ratio=0.9", "--method", "count");

        Near(0.21 * (0.85 * Af(0.4, 40) + 0.14 * Solder + 0.01 * Vibration) * Induced(6.7) * 6.4, counted.FitEach);
        Assert.Contains(counted.Notes, note => note.Contains("a parts count takes no life profile"));
    }

    [Fact]
    public async Task An_unknown_style_is_refused_with_its_place()
    {
        var bom = Write(Csv("designators=C1 value=1uF", "designators=C2 value=1uF fides_style=type9"));
        var parts = Write(Csv("part_number=P1 component_type=opto.led fides_style=white~colour"));
        await StoreAssembly("board", Csv("designators=C1 value=1uF"));

        (await Run("predict", bom)).Refused("row 3", "type9", "models list fides-rows");
        (await Run("bom", "import", bom, "--assembly", "other")).Refused("row 3", "type9");
        (await Run("parts", "import", parts)).Refused("row 2", "both led/white and colour");
        var stored = await Assert.ThrowsAsync<RefusedException>(() =>
            Execute("UPDATE data.assembly_line SET fides_style = 'type9'")
        );
        var given = await Assert.ThrowsAsync<RefusedException>(() =>
            Query("""SELECT * FROM rel.predict(NULL, options => '{"lines": [{"fides_style": "layers=0"}]}')""")
        );
        Assert.Contains("Line 1 of board: Unknown fides_style", stored.Message);
        Assert.Contains("Line 1: Unknown fides_style", given.Message);
    }

    [Fact]
    public async Task A_setting_needs_a_justification_keeps_its_range_and_leaves_the_past_alone()
    {
        const string Mosfet = "component_type=transistor.mos.power";
        var before = await Predict(Csv($"quantity=1 {Mosfet}"), "--handbook", "fides-2022");

        (await Run("fides", "set", "pi_pw", "2.5")).Refused("justification");
        (await Run("fides", "set", "pi_process", "9", "--justification", "x")).Refused("from 1", "to 8");
        (await Run("fides", "set", "pi_luck", "1", "--justification", "x")).Refused("pi_process");
        await Assert.ThrowsAsync<RefusedException>(() =>
            Execute("UPDATE data.fides_setting SET value = 0.9, justification = 'x' WHERE name = 'pi_ruggedising'")
        );
        (await Run("fides", "set", "pi_pw", "2.5", "--justification", "supplier audit")).Expect();
        await Execute("UPDATE data.fides_setting SET value = 2, justification = 'own audit' WHERE name = 'pi_process'");

        var after = await Rate(Mosfet);
        Near(before.TotalFit * 2.5 / 10 * 2 / 4, after.FitEach);
        Near(before.TotalFit, (await Rate(Mosfet, "--as-of", before.Settings.AsOf.Value.ToString("O"))).FitEach);
        Assert.Contains(before.Lines[0].Notes, note => note.Contains("pi_pw 10") && note.Contains("disputed"));
        Assert.Contains("pi_pw 2.5 (the team's: supplier audit)", after.Notes);
        Assert.Contains("own audit", (await Run("fides", "list")).Expect().Out);
    }

    [Fact]
    public async Task The_split_shows_in_the_explanation_the_table_and_the_report()
    {
        var (bom, report) = (Write(Csv("quantity=1 component_type=passive.fuse")), Path.Combine(Folder, "r.html"));

        var explained = await Run("explain", "--type", "passive.fuse", "--handbook", "fides-2022");
        var table = await Run("predict", bom, "--handbook", "fides-2022", "--format", "csv", "--report", report);

        Assert.Matches("By cause: heat .*, cycling .*, humidity .*, vibration .*, chemical ", explained.Expect().Out);
        Assert.Contains("heat_share,cycling_share,humidity_share,vibration_share,chemical_share", table.Expect().Out);
        Assert.Matches(@"heat [\d.]+\s%, cycling", await File.ReadAllTextAsync(report));
    }

    private static double Af(double eaEv, double thetaC) => Exp(11604 * eaEv * (1 / 293.0 - 1 / (thetaC + 273)));

    private static double Humidity(double eaEv) => Pow(25 / 70.0, 4.4) * Af(eaEv, 40);

    private static double Induced(double sensitivity, double placement = 1) =>
        Pow(placement * 1.83 * 1.7, 0.511 * Log(sensitivity));

    private Task<PredictionLine> Rate(string cells, params string[] options) =>
        PredictLine(cells, ["--handbook", "fides-2022", .. options]);
}
