using System.Text.Json.Nodes;
using Reliability.Data.Prediction;

namespace Reliability.Data.Tests.Mil;

/// <summary>Styles, inputs, quality, environments and a team's own rows, as a user meets them.</summary>
public class UseTests : MilTest
{
    private const string Crystal = "component_type=passive.crystal frequency_hz=1e6";

    [Theory]
    [InlineData("stress")]
    [InlineData("count")]
    public async Task Every_served_type_and_every_style_gets_a_number_that_its_factors_explain(string method)
    {
        var rows = await Query(
            """
            SELECT 'component_type=' || component_type AS cells FROM data.rate WHERE source = @Source
            UNION ALL
            SELECT 'duty=0.5 mil_style=' || code FROM data.mil_style WHERE formula <> 'count-only'
            """,
            new { Source }
        );

        var lines = await Lines(rows.Select(row => (string)row["cells"]), "--method", method);

        Assert.InRange(lines.Count, 400, 1000);
        Assert.All(lines, line =>
        {
            Assert.InRange(line.Fit.GetValueOrDefault(), 1e-4, 1e9);
            Near(line.Factors.Values.Aggregate(line.BaseFit.Value, (a, b) => a * b) + (line.AddedFit ?? 0), line.Fit);
        });
    }

    [Theory]
    [InlineData("ambient_c=-272.9 power_w=0 voltage_ratio=0 current_ratio=0 current_a=0 cycles_per_hour=0 pins=1")]
    [InlineData("ambient_c=1000 power_w=1e9 current_a=1e9 cycles_per_hour=1e9 pins=100000 frequency_hz=1e18")]
    [InlineData("power_w=1e-30 voltage_ratio=1e-30 current_a=1e-30 current_ratio=1e-30 capacitance_f=1e-30")]
    [InlineData("rated_power_w=1e18 rated_voltage_v=1e18 rated_current_a=1e18 capacitance_f=1e18 load=lamp")]
    public async Task Extreme_values_give_a_number_or_a_reason(string cells)
    {
        var styles = await Query("SELECT code FROM data.mil_style");

        var lines = await Lines(styles.Select(style => $"mil_style={style["code"]} {cells}"));

        Assert.All(lines, line =>
            Assert.True(line.Fit is { } fit ? double.IsFinite(fit) : line.Notes[0].Length > "out of limits: ".Length)
        );
    }

    [Fact]
    public async Task What_is_assumed_or_left_unused_is_said()
    {
        var lines = await Lines([
            "component_type=capacitor.ceramic",
            "component_type=capacitor.ceramic capacitance_f=1e-7 voltage_ratio=0.2 quality=M self_heating_k=1",
            "component_type=resistor.metal-film package=0603 mil_inputs=write_cycles=5",
            "component_type=ic.memory.dram",
            "component_type=ic.logic.cmos transistors=100",
            "component_type=ic.logic.cmos gates=100",
        ]);

        HasNote(lines[0], "assumed: capacitance_f 2e-06, quality commercial, self_heating_k 0, voltage_ratio 0.4");
        Assert.DoesNotContain(lines[1].Notes, note => note.Contains("assumed"));
        HasNote(lines[2], "0.1 W is usual in the package 0603");
        HasNote(lines[2], "mil_inputs not used here: write_cycles");
        HasNote(lines[3], "memory_bits 4294967296 is above the range of section 5.2, which ends at 1048576");
        HasNote(lines[4], "provisional: only one transcription gives transistors_per_gate");
        Assert.DoesNotContain(lines[5].Notes, note => note.Contains("provisional"));
    }

    [Fact]
    public async Task The_steps_name_each_factor_and_the_inputs_that_were_used()
    {
        var line = Json.Read<PredictionLine>(
            await Scalar<string>(
                """
                SELECT to_jsonb(p)::text FROM rel.predict(NULL, 50, 'GF', options => '{"handbook": "mil-hdbk-217f-n2",
                    "steps": true, "lines": [{"component_type": "resistor.metal-film", "power_ratio": 0.2,
                    "package": "0805", "current_a": 1}]}') p
                """
            )
        );

        Assert.Equal(["pi_t", "pi_p", "pi_s", "pi_q", "pi_e"], line.Steps.Select(step => step.Factor));
        Assert.Equal("50 °C, from ambient_c 50, self_heating_k 0", line.Steps[0].Conditions);
        Assert.All(line.Steps, step => Assert.Equal("MIL-HDBK-217F, 9.1", step.Clause));
        Assert.Equal(
            ["ambient_c", "environment", "package", "package_power_w", "power_ratio", "quality", "self_heating_k"],
            line.Inputs.Where(input => input.Used).Select(input => input.Input)
        );
    }

    [Fact]
    public async Task An_unknown_quality_level_counts_as_commercial_with_a_note()
    {
        var lines = await Lines([Crystal, $"{Crystal} quality=mil~spec", $"{Crystal} quality=E6", "quality=M"]);

        Assert.Equal([0.013 * 2.1, 0.013, 0.013 * 2.1, 0.01], lines.Select(line => Rate(line).Value), Close);
        HasNote(lines[2], "quality \"E6\" is not used: section 19.1 knows mil-spec, commercial");
        HasNote(lines[3], "section 22.1 has no quality factor");
    }

    [Theory]
    [InlineData("component_type=relay.general-purpose.plastic environment=CL", "section 13.1, has no pi_E for CL")]
    [InlineData("mil_style=board-surface-mount environment=MF", "give cycle_delta_k")]
    [InlineData("mil_style=transformer-switching", "only Appendix A")]
    [InlineData("mil_style=switch-toggle load=inductive current_ratio=0.71", "current_ratio 0.71 is above the range")]
    [InlineData("mil_style=CK voltage_v=40 rated_voltage_v=50 mil_inputs=ac_voltage_v=10", "peak voltage ratio 1.083")]
    [InlineData("mil_style=laser-gaas theta_op_c=76", "ends at 75")]
    [InlineData("mil_style=RM power_ratio=1.01", "the power ratio 1.01 is above 1")]
    [InlineData("mil_style=led max_temp_c=55", "60 °C is above the maximum of 55 °C")]
    public async Task A_part_beyond_its_model_is_a_gap_with_the_reason(string cells, string reason)
    {
        var line = await Line(cells);

        Assert.Equal(("out-of-limits", null), (line.Status, line.Fit));
        HasNote(line, reason);
    }

    [Theory]
    [InlineData("mil_style=CDX", "Unknown mil_style \"CDX\". Similar styles are CDR")]
    [InlineData("mil_inputs=colour=red", "Unknown input \"colour\"")]
    [InlineData("mil_inputs=poles=5", "Give a number from 1 to 4")]
    [InlineData("mil_inputs=poles=NaN", "Give a number from 1 to 4")]
    [InlineData("mil_inputs=circuit=loud", "Use one of linear, switching")]
    [InlineData("mil_inputs=poles", "Write name=value")]
    [InlineData("mil_inputs=poles=1;poles=2", "given twice")]
    [InlineData("mil_inputs=voltage_ratio=0.5", "has a column of its own")]
    public async Task A_bad_style_or_input_is_refused_at_every_door(string cell, string message)
    {
        var (column, value) = (cell.Split('=', 2)[0], cell.Split('=', 2)[1]);
        const string Good = "quantity=1 part_number=A component_type=passive.fuse";
        var file = Write(Csv(Good, $"{Good} part_number=B {cell}"));
        var lines = new JsonArray(new JsonObject { [column] = value }).ToJsonString();
        await StoreAssembly("stored", Csv(Good));

        (await Run("predict", file)).Refused("row 3", column, message);
        (await Run("bom", "import", file, "--assembly", "new")).Refused("row 3", column, message);
        (await Run("parts", "import", file)).Refused("row 3", column, message);
        var ofLines = await Assert.ThrowsAsync<RefusedException>(() =>
            Query(
                "SELECT * FROM rel.predict(NULL, options => jsonb_build_object('lines', @lines::jsonb))",
                new { lines }
            )
        );
        var ofUpdate = await Assert.ThrowsAsync<RefusedException>(() =>
            Execute($"UPDATE data.assembly_line SET {column} = @value", new { value })
        );
        Assert.All([ofLines, ofUpdate], error => Assert.Contains(message, error.Message));
        Assert.All([ofLines, ofUpdate], error => Assert.Contains("Line 1", error.Message));
    }

    [Fact]
    public async Task A_style_that_the_line_s_rate_does_not_read_is_named_as_unused()
    {
        const string Bom = "quantity,component_type,mil_style\n1,ic.opamp.cmos,mos-linear\n1,other.battery,fuse\n";

        var lines = (await Predict(Bom)).Lines;

        Assert.Equal("only the handbook mil-hdbk-217f-n2 reads it", Assert.Single(lines[0].Unused).Why);
        HasNote(lines[1], "mil_style and mil_inputs are not used");
    }

    [Fact]
    public async Task A_stored_part_gives_its_style_and_a_line_overrules_it()
    {
        (
            await Run("parts", "import", Write(Csv("part_number=F1 component_type=passive.fuse mil_style=LAMP-NEON")))
        ).Expect();

        var lines = await Lines(["part_number=F1", "part_number=F1 mil_style=vibrator-60hz"]);

        Assert.Equal([0.2, 15], lines.Select(line => Rate(line).Value), Close);
    }

    [Fact]
    public async Task A_team_replaces_a_quality_factor_and_the_past_keeps_the_old_one()
    {
        var before = (await Predict(Csv($"quantity=1 {Crystal}"))).Settings.AsOf.Value.ToString("O");

        (await ImportModel("mil-quality-factors", "family=crystal level=commercial value=1.2 section=19.1")).Expect();

        Near(0.013 * 1.2, Rate(await Line(Crystal)));
        Near(0.032 * 1.2, Rate(await Line(Crystal, "--method", "count")));
        Near(0.013 * 2.1, Rate(await Line(Crystal, "--as-of", before)));
    }

    [Fact]
    public async Task A_team_environment_is_a_gap_until_it_has_a_factor()
    {
        (await ImportModel("environments", "code=MINE name=Mine pi_e=3")).Expect();
        var gap = await Line("environment=MINE");

        (
            await ImportModel("mil-environment-factors", "table_name=22.1 environment=MINE value=7 section=22.1")
        ).Expect();

        HasNote(gap, "section 22.1, has no pi_E for MINE");
        var lines = await Lines(["environment=MINE", "environment=E1", "environment=E2", "environment=E3"]);
        Assert.Equal([0.07, 0.01, 0.02, 0.08], lines.Select(line => Rate(line).Value), Close);
    }

    [Theory]
    [InlineData("mil-quality-factors", "family=resistors level=commercial value=3", "No style has the quality family")]
    [InlineData("mil-constants", "table_name=9.1 name=power_exponant value=0.4", "No formula reads")]
    [InlineData("mil-constants", "table_name=9.1 name=power_exponent input=pins up_to=5 value=1", "one input")]
    [InlineData("mil-styles", "code=X name=x formula=plain base_rate=1 usual=poles=9", "from 1 to 4")]
    public async Task A_team_row_that_would_not_be_read_is_refused(string kind, string row, string message) =>
        (await ImportModel(kind, $"{row} section=9.1")).Refused(message);

    [Fact]
    public async Task A_team_rate_cannot_name_a_model_that_would_ignore_its_figure()
    {
        var file = Write(
            Csv(
                "component_type=passive.fuse failure_rate=1 unit=FIT source_class=user source=lab originator=lab "
                    + $"issued_on=2020-01-01 stress_model={Source}/fuse"
            )
        );

        (await Run("rates", "import", file)).Refused("takes its base rate from mil-styles");
    }

    private static bool Close(double expected, double actual) => Math.Abs(actual / expected - 1) < 1e-9;

    private Task<Support.CliResult> ImportModel(string kind, string row) =>
        Run("models", "import", kind, Write(Csv($"{row} justification=ours")));
}
