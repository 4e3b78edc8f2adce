using Reliability.Data.Boms;
using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>A line keeps where each value came from, and its method says which it has used.</summary>
public class InputTests : DatabaseTest
{
    private const string Bom = "Reference,Value,MPN,voltage_v,current_a\nC1,100nF 16V X7R,CAP-1,8,2\n";

    private const string VoltageRatio =
        "SELECT voltage_ratio FROM rel.predict(NULL, options => jsonb_build_object('lines', @lines::jsonb))";

    [Fact]
    public async Task Each_input_has_its_origin_and_says_whether_it_is_in_the_rate()
    {
        await StoreAssembly("board", Bom);
        var read = await Inputs();
        await StorePart();
        var stored = await Inputs();

        Assert.Equal(("16", "text", true), read["rated_voltage_v"]);
        Assert.Equal(("50", "stored", true), stored["rated_voltage_v"]);
        Assert.Equal(("8", "stated", true), stored["voltage_v"]);
        Assert.Equal(("0.16", "derived", true), stored["voltage_ratio"]);
        Assert.Equal(("40", "inherited", true), stored["ambient_c"]);
        Assert.Equal(("reference", "assumed", true), stored["self_heating_k"]);
        Assert.Equal(("2", "stated", false), stored["current_a"]);
    }

    [Theory]
    [InlineData("""  "read_from_text": ["rated_voltage_v=16"], "notes": ["in other words"] """, 50)]
    [InlineData("""  "read_from_text": ["rated_voltage_v=10"] """, 16)]
    [InlineData("""  "notes": ["rated_voltage_v taken as 16 from the value"] """, 16)]
    public async Task A_stored_rating_wins_by_the_mark_on_the_value_and_never_by_a_note(string more, double ratedV)
    {
        await StorePart();
        var lines = $$"""[{"part_number": "CAP-1", "voltage_v": 8, "rated_voltage_v": 16, {{more}}}]""";

        Near(8 / ratedV, await Scalar<double>(VoltageRatio, new { lines }));
    }

    [Fact]
    public async Task A_line_in_the_format_of_the_first_release_gets_its_marks_when_it_is_read()
    {
        await StorePart();
        var line = Json.Read<BomLine>(
            """
            {"part_number": "CAP-1", "voltage_v": 8, "rated_voltage_v": 16,
             "notes": ["rated_voltage_v taken as 16 from the value"]}
            """
        );

        var result = await new Predictor(Database).PredictAsync(new("saved", new PredictionSettings(), [line]));

        Near(8.0 / 50, Assert.Single(result.Lines).VoltageRatio);
    }

    [Fact]
    public async Task A_stress_file_that_states_the_rating_wins_even_where_it_repeats_the_text()
    {
        await StorePart();

        var result = await Predict(Bom, "--stress", Write("designators,rated_voltage_v\nC1,16\n"));

        Near(8.0 / 16, Assert.Single(result.Lines).VoltageRatio);
    }

    [Fact]
    public async Task A_line_outside_a_voltage_table_is_out_of_limits_even_where_the_table_cites_no_clause()
    {
        await Execute("UPDATE data.load_model SET clause = NULL, justification = 'test' WHERE form = 'table'");

        // Table 61 ends at 1.3 times the rated voltage.
        var line = await PredictLine("component_type=lamp.incandescent voltage_ratio=2");

        Assert.Equal("out-of-limits", line.Status);
    }

    private Task<int> StorePart() =>
        Execute(
            "INSERT INTO data.part (part_number, component_type, rated_voltage_v) "
                + "VALUES ('CAP-1', 'capacitor.ceramic', 50)"
        );

    private async Task<Dictionary<string, (string, string, bool)>> Inputs()
    {
        var result = await new Predictor(Database).PredictAsync(new("board", new PredictionSettings()), true);
        return Assert
            .Single(result.Lines)
            .Inputs.ToDictionary(input => input.Input, input => (input.ValueInWords, input.Origin, input.Used));
    }
}
