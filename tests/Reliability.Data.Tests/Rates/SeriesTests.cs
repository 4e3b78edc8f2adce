using Reliability.Data.Precedence;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Rates;

/// <summary>
/// Rates for a series of synthetic parts. Their type has no stress model, so a line gets the figure itself.
/// </summary>
public class SeriesTests : DatabaseTest
{
    private const string Module = "component_type=other.module";

    [Theory]
    [InlineData("SYN358*", "syn358dr", "SYN35")]
    [InlineData("AB-4##?|CD*", "AB-412X", "AB-41XX")]
    [InlineData("AB-4##?|CD*", "CD", "XCD")]
    [InlineData("SYN[1-3]@", "SYN2B", "SYN4B")]
    [InlineData("*-T+R.5", "X9-T+R.5", "X9-TTRX5")]
    [InlineData("A_1%", "A_1%", "AB1C")]
    public async Task A_pattern_covers_whole_numbers_as_a_classification_rule_does(
        string pattern,
        string inside,
        string outside
    )
    {
        await AddRates($"{Module} part_series={pattern} failure_rate=7");

        Near(7, (await PredictLine($"{Module} part_number={inside}")).Fit);
        Assert.Null((await PredictLine($"{Module} part_number={outside}")).Fit);
        Assert.Null((await PredictLine(Module)).Fit);
    }

    [Fact]
    public async Task The_part_comes_first_then_the_most_specific_series_then_the_type_and_explain_shows_it()
    {
        await AddRates(
            $"{Module} part_number=SYN10A-1 failure_rate=1",
            $"{Module} part_series=SYN10A* failure_rate=2",
            $"{Module} part_series=SYN10@* failure_rate=3",
            $"{Module} part_series=SYN* failure_rate=4 issued_on=2024-01-01",
            $"{Module} failure_rate=5"
        );
        string[] numbers = ["SYN10A-1", "SYN10A-2", "SYN10B", "SYN2", "OTHER"];

        var result = await Predict(Csv([.. numbers.Select(number => $"quantity=1 {Module} part_number={number}")]));
        var explained = await Explain("SYN10A-2");

        Assert.Equal([1, 2, 3, 4, 5], result.Lines.Select(line => line.Fit.Value));
        Assert.Equal(
            ["series SYN10A*", "series SYN10@*", "series SYN*", "other.module"],
            explained.Candidates.Select(rate => rate.AppliesTo)
        );
        Assert.Contains("more specific series", explained.Candidates[1].Reason);
        Assert.Equal(("other.module", "series"), (explained.Line.ComponentType, explained.Line.TypeBasis));
        Assert.Contains("the rate is that of the series SYN10A*", explained.Line.Notes);
        Assert.Equal(4, await Scalar<int>("SELECT count(*) FROM rel.rate_candidates('SYN10A-2')"));
    }

    [Fact]
    public async Task The_class_comes_before_all_that_and_a_pin_before_the_class()
    {
        var ids = await AddRates(
            $"{Module} part_number=SYN1 in_house_number=H-7 source_class=manufacturer failure_rate=1",
            $"{Module} part_series=SYN* failure_rate=2",
            $"{Module} part_series=S* failure_rate=3"
        );
        Near(2, (await PredictLine("part_number=H-7")).Fit);

        (await Run("decisions", "pin", $"{ids[2]}", "--part", "SYN1", "--reason", "agreed")).Expect();

        Near(3, (await PredictLine("part_number=H-7")).Fit);
    }

    [Fact]
    public async Task A_base_number_covers_its_ordering_codes_and_no_longer_number()
    {
        await AddRates($"{Module} base_number=SYN35 manufacturer=Alpha failure_rate=7");
        string[] numbers = ["SYN35", "SYN35DZ/NOPB", "SYN35-1", "SYN35#PBF", "SYN358"];

        var result = await Predict(Csv([.. numbers.Select(number => $"quantity=1 {Module} part_number={number}")]));

        Assert.Equal([7, 7, 7, 7, null], result.Lines.Select(line => line.Fit));
    }

    [Fact]
    public async Task The_manufacturer_breaks_a_tie_and_another_family_is_passed_over()
    {
        await AddRates(
            "component_type=passive.fuse part_series=SYN* manufacturer=Alpha failure_rate=1",
            "component_type=passive.fuse part_series=SYN* manufacturer=Beta failure_rate=2"
        );

        Near(1, (await PredictLine("part_number=SYN1 manufacturer=ALPHA")).BaseFit);
        Assert.Contains(
            "the rate is that of the series SYN* of Beta, though the line names Gamma",
            (await PredictLine("part_number=SYN1 manufacturer=Gamma")).Notes
        );
        Assert.Contains((await Explain("SYN1", "--type", "resistor.metal-film")).Candidates, rate =>
            rate is { Chosen: false, Reason: "is for a series of another family: passive.fuse" }
        );
    }

    [Fact]
    public async Task A_series_counts_only_while_it_is_approved_and_as_of_then()
    {
        await StoreAssembly("board", "designators,part_number\nZZ1 ZZ2,SYN1\n");
        var id = (await ImportRates([$"{Module} part_series=SYN* failure_rate=7"]))[0];
        var before = await PredictNamed("board");
        Near(14, await Scalar<double>("SELECT fit_after FROM rel.rate_impact(@id)", new { id }));

        (await Run("rates", "approve", $"{id}")).Expect();
        var during = await PredictNamed("board");
        (await Run("rates", "withdraw", $"{id}", "--reason", "wrong")).Expect();

        Assert.Equal("unclassified", before.Lines[0].Status);
        Assert.Equal("unclassified", (await PredictNamed("board")).Lines[0].Status);
        Assert.Null((await PredictNamed("board", "--as-of", Figures.Moment(before.Settings.AsOf.Value))).Lines[0].Fit);
        Near(14, (await PredictNamed("board", "--as-of", Figures.Moment(during.Settings.AsOf.Value))).Lines[0].Fit);
    }

    [Fact]
    public async Task An_expired_series_is_said_to_be_passed_over()
    {
        await AddRates($"{Module} part_series=SYN* failure_rate=7 valid_until=2021-01-01", $"{Module} failure_rate=5");

        var line = await PredictLine("part_number=SYN1");

        Near(5, line.Fit);
        Assert.Contains(line.Notes, note => note.StartsWith("the series' rate", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_stream_of_many_lines_finds_the_series_too()
    {
        await AddRates($"{Module} part_series=SYN#* failure_rate=2", $"{Module} part_number=SYN7 failure_rate=100");
        var lines = Enumerable.Range(0, 200).Select(line => $"ZZ{line},{(line < 10 ? "SYN" : "NONE")}{line}\n");
        await StoreAssembly("card", "designators,part_number\n" + string.Concat(lines));
        await StoreAssembly(
            "rack",
            "designators,sub_assembly\n" + string.Concat(Enumerable.Range(0, 101).Select(slot => $"A{slot},card\n"))
        );

        var total = await Scalar<double>("SELECT total_fit FROM rel.assembly_totals() WHERE assembly = 'rack'");

        Near(101 * ((9 * 2) + 100), total);
    }

    [Theory]
    [InlineData("*")]
    [InlineData("SYN.*")]
    [InlineData("SYN[1")]
    [InlineData("SYN1|")]
    [InlineData("SYN[9-1]")]
    public async Task What_is_no_pattern_is_refused_in_a_file_and_in_sql(string pattern)
    {
        const string Insert = """
            INSERT INTO data.rate
                (component_type, source_class, source, basis, failure_rate, originator, issued_on, part_series)
            VALUES ('other', 'user', 'textbook', 'test', 1, 'x', '2020-01-01', @pattern)
            """;
        var row = $"{Module} source_class=user source=s originator=o issued_on=2020-01-01 failure_rate=1";

        (await Run("rates", "import", Write(Csv($"{row} part_series={pattern}")))).Refused("part_series");

        var refusal = await Assert.ThrowsAnyAsync<RefusedException>(() => Execute(Insert, new { pattern }));
        Assert.Contains("is no pattern", refusal.Message);
    }

    private async Task<Explanation> Explain(params string[] arguments) =>
        Json.Read<Explanation>((await Run(["explain", .. arguments, "--format", "json"])).Expect().Out);
}
