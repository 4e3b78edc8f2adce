using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Cli;

public class CommandLineTests : DatabaseTest
{
    [Fact]
    public async Task The_table_gives_total_mtbf_contributors_sources_gaps_and_assumptions()
    {
        var result = (
            await Run("predict", Write("designators,component_type\nF1 F2,passive.fuse\nB1,other.battery\n"))
        ).Expect(3);

        Assert.All(
            [
                "at least 50 FIT",
                "at most 20,000,000 h",
                "3 listed: 2 rated, 1 no-data",
                "Largest contributors",
                "F1 F2",
                "sn-29500-quoted",
                "100.0 %",
                "no usable rate for other.battery",
                "40 °C is assumed",
            ],
            part => Assert.Contains(part, result.Out)
        );
        Assert.Contains("lower bound", result.Error);
    }

    [Fact]
    public async Task Json_has_the_documented_fields_and_unknown_is_null()
    {
        var json = (await Run("predict", Write("designators,component_type\nB1,other.battery\n"), "--format", "json"))
            .Expect(3)
            .Json.AsObject();

        Assert.All("total_fit mtbf_hours complete lines".Split(' '), field => Assert.True(json.ContainsKey(field)));
        Assert.All(
            [
                "designators",
                "quantity",
                "part_number",
                "component_type",
                "status",
                "source_class",
                "source",
                "factors",
                "fit_each",
                "fit",
                "notes",
            ],
            field => Assert.True(json["lines"][0].AsObject().ContainsKey(field))
        );
        Assert.Null(json["mtbf_hours"]);
        Assert.Null(json["lines"][0]["fit"]);
    }

    [Theory]
    [InlineData(0, "--max-fit", "25")]
    [InlineData(4, "--max-fit", "24.9")]
    [InlineData(2, "--max-fit", "NaN")]
    [InlineData(2, "--ambient", "55,5")]
    [InlineData(2, "--method", "guess")]
    [InlineData(2, "--as-of", "03/04/2025")]
    [InlineData(2, "--frobnicate", "1")]
    [InlineData(1, "--ambient", "-273.15")]
    [InlineData(1, "--ambient", "NaN")]
    [InlineData(1, "--environment", "E4")]
    [InlineData(0, "--ambient", "-40")]
    public async Task Exit_codes(int code, string option, string value) =>
        (await Run("predict", Write(Csv("component_type=passive.fuse")), option, value)).Expect(code);

    [Fact]
    public async Task Bad_lines_are_named_by_file_row_and_column()
    {
        var file = Write(
            "designators,component_type,environment\nR1,resistor.metal-film,\nR2,resistor.metalfilm,\nR3,resistor,E7\n",
            "board.csv"
        );

        (await Run("predict", file)).Refused(
            "board.csv, row 3, column component_type",
            "resistor.metal-film",
            "board.csv, row 4, column environment"
        );
        (await Run("bom", "import", file, "--assembly", "x")).Refused("board.csv, row 3, column component_type");
        (await Run("predict", Write("designators,ambient_c\nR1,-300\n", "cold.csv"))).Refused(
            "cold.csv, row 2, column ambient_c",
            "absolute zero"
        );
        Assert.Equal(0, await Scalar<int>("SELECT count(*) FROM rel.assemblies"));
    }

    [Fact]
    public async Task What_is_missing_is_named()
    {
        (await Run("predict", "nowhere.csv")).Refused("nowhere.csv", "no such file");
        (await Run("predict", "nowhere")).Refused("no stored assembly \"nowhere\"");
        (await Run("explain", "nothing")).Refused("no part \"nothing\"");
        (await Run("rates", "show", "999999")).Refused("no rate 999999");
    }

    [Fact]
    public async Task An_unreachable_server_is_named_without_its_password()
    {
        var result = await Run("rates", "list", "--db", $"postgresql://someone:s3cret@/db?host={Folder}");

        result.Refused("cannot be reached", "RELDB_DB");
        Assert.DoesNotContain("s3cret", result.Error);
    }

    [Fact]
    public async Task Users_text_stays_text()
    {
        const string Name = "x'; DROP TABLE data.rate; --";
        await StoreAssembly(
            Name,
            "designators,component_type,value\nF1,passive.fuse,=1+1\nF2,passive.fuse,\u001b[2Jgone\n"
        );

        Assert.Contains("'=1+1", (await Run("predict", Name, "--format", "csv")).Expect().Out);
        Assert.DoesNotContain('\u001b', (await Run("predict", Name)).Expect().Out);
    }

    [SkippableFact]
    public async Task The_real_board_is_accounted_for()
    {
        var result = await PredictNamed(Repository.RealFile("boms/kibom-libresolar-mppt.csv"), "--ambient", "55");

        Assert.Equal(141, result.Parts.Values.Sum());
        Assert.InRange(result.Parts["rated"], 134, 141);
    }

    [SkippableFact]
    public async Task At_least_97_percent_of_the_placed_parts_of_all_real_boards_get_a_rate()
    {
        var lines = new List<Prediction.PredictionLine>();
        foreach (var file in Directory.GetFiles(Repository.RealFile("boms")))
        {
            lines.AddRange((await PredictNamed(file)).Lines);
        }

        var (rated, missing) = (
            lines.Where(line => line.Status == "rated").Sum(line => line.Quantity),
            lines.Where(line => line.IsGap).Sum(line => line.Quantity)
        );
        Assert.InRange((double)rated / (rated + missing), 0.97, 1);
    }
}
