using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>The option handbook, and the order among handbooks.</summary>
public class HandbookChoiceTests : DatabaseTest
{
    private const string Board = "component_type\ncapacitor.ceramic\nic.opamp.cmos\ndiode.rectifier\nother.battery\n";

    [Fact]
    public async Task A_handbook_shuts_out_other_handbooks_but_not_the_teams_or_manufacturers_rates()
    {
        await AddRates("component_type=diode failure_rate=7 source_class=manufacturer source=maker");

        var siemens = await Predict(Board + "connector.coaxial\n", "--handbook", "sn-29500");
        var textbook = await Predict(Board, "--handbook", "textbook");

        Assert.Equal(["sn-29500-quoted", "sn-29500-2", "maker", null, null], siemens.Lines.Select(line => line.Source));
        Assert.Equal(["textbook", "textbook", "maker", null], textbook.Lines.Select(line => line.Source));
        Assert.Contains("only the handbook sn-29500 is allowed", siemens.Lines[4].Notes[0]);
        Assert.Equal("sn-29500", siemens.Settings.Handbook);
    }

    [Fact]
    public async Task A_policys_handbook_is_stated_in_the_result_and_gives_way_to_the_option()
    {
        (await Run("policies", "set", "book", "--handbook", "textbook", "--reason", "contract")).Expect();

        var byPolicy = await Predict(Board, "--policy", "book", "--save", "kept");
        var byOption = await Predict(Board, "--policy", "book", "--handbook", "sn-29500");

        Assert.Equal(("textbook", "textbook"), (byPolicy.Lines[0].Source, byPolicy.Settings.Handbook));
        Assert.Equal("sn-29500-quoted", byOption.Lines[0].Source);
        Assert.Contains("handbook textbook", (await Run("predictions", "show", "kept")).Out);
    }

    [Fact]
    public async Task An_unknown_handbook_and_one_that_would_go_unused_are_refused()
    {
        var bom = Write(Board);
        (await Run("policies", "set", "one", "--only-source", "textbook", "--reason", "contract")).Expect();

        (await Run("predict", bom, "--handbook", "sn")).Refused("no handbook \"sn\"", "sn-29500, ", "textbook");
        (await Run("policies", "set", "p", "--handbook", "sn", "--reason", "contract")).Refused("\"sn\"", "textbook");
        (await Run("predict", bom, "--handbook", "sn-29500", "--source", "textbook")).Refused("would not be used");
        (await Run("predict", bom, "--handbook", "sn-29500", "--policy", "one")).Refused("would not be used");
    }

    [Fact]
    public async Task A_handbooks_own_row_beats_the_nearest_equivalent_of_one_that_comes_before_it()
    {
        // The textbook has only a high-frequency coil for an EMC choke.
        (
            await Run("policies", "set", "default", "--source-order", "textbook,mil-hdbk-217f", "--reason", "r")
        ).Expect();

        var explained = (await Run("explain", "--type", "inductor.emc", "--format", "json")).Expect().Json;
        var beaten = explained["candidates"].AsArray().Single(rate => (string)rate["source"] == "textbook");

        Assert.Equal("mil-hdbk-217f", (string)explained["line"]["source"]);
        Assert.Equal("only a nearest equivalent, and mil-hdbk-217f has a row for this type", (string)beaten["reason"]);
        await Execute("UPDATE data.policy SET nearest_last = NULL");
        Assert.Equal("textbook", (await PredictLine("component_type=inductor.emc")).Source);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"handbook": "fides-2022"}""")]
    public async Task A_stream_reads_every_package_that_a_method_uses(string options)
    {
        string[] lines =
        [
            "component_type=diode.suppressor footprint=DO-201",
            "component_type=transistor.mos.power footprint=SOT-23",
            "component_type=capacitor.ceramic footprint=C1210 technology=C0G",
        ];
        await StoreAssembly("card", Csv(lines));
        await Execute(
            """
            INSERT INTO data.assembly (name) VALUES ('large');
            INSERT INTO data.assembly_line (assembly_id, line_number, component_type, footprint, technology)
            SELECT a.id, 3 * copy + l.line_number, l.component_type, l.footprint, l.technology
            FROM data.assembly a, data.assembly_line l, generate_series(0, 6999) copy WHERE a.name = 'large';
            """
        );

        Near(
            7000 * await Scalar<double>($"SELECT sum(fit) FROM rel.predict('card', options => '{options}')"),
            await Scalar<double>($"SELECT total_fit FROM rel.assembly_totals('{{large}}', options => '{options}')")
        );
    }

    [SkippableFact]
    public async Task The_real_boards_hardly_rest_on_the_textbook_and_the_loose_rows()
    {
        var shares = new List<double>();
        var ratedParts = 0L;
        foreach (var file in Directory.GetFiles(Repository.RealFile("boms")))
        {
            var result = await PredictNamed(file);
            shares.Add(
                result.Sources.Where(used => used.Source is "textbook" or "mil-hdbk-217f").Sum(used => used.Share)
            );
            ratedParts += result.Parts["rated"];
        }

        shares.Sort();
        Assert.Equal(22, shares.Count);
        Assert.InRange((shares[10] + shares[11]) / 2, 0, 0.05);

        // Version 0.1.0 rated 3,149 of the 3,167 placed parts.
        Assert.InRange(ratedParts, 3149, 3167);
    }
}
