using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Reliability.Data.Prediction;
using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;
using Charts = DocumentFormat.OpenXml.Drawing.Charts;

namespace Reliability.Data.Tests.Reports;

/// <summary>
/// Two synthetic handbooks, whose rates hold as stated at 40 °C in E1:
/// <code>
/// parts                 alpha     beta
/// 2 modules             2 × 10    2 × 100
/// 3 antennas            3 × 20    3 × 5
/// 1 fuse                none      1000
/// 1 part of the team    7         7
/// the 6 common parts    87        222
/// </code>
/// </summary>
public class ComparisonTests : WebTest
{
    private const string Board =
        "designators,part_number,component_type,fitted\n"
        + "M1 M2,,other.module,yes\nA1 A2 A3,,other.antenna,yes\nF1,,passive.fuse,yes\nM3,OURS,other.module,yes\n"
        + "M9,,other.module,no\n";

    private static readonly string[] Both = ["--handbooks", "alpha,beta"];

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        await AddRates(
            "source_class=handbook source=alpha component_type=other.module failure_rate=10",
            "source_class=handbook source=alpha component_type=other.antenna failure_rate=20",
            "source_class=handbook source=beta component_type=other.module failure_rate=100",
            "source_class=handbook source=beta component_type=other.antenna failure_rate=5",
            "source_class=handbook source=beta component_type=passive.fuse failure_rate=1000",
            "part_number=OURS component_type=other.module failure_rate=7"
        );
        await StoreAssembly("board", Board);
    }

    [Fact]
    public async Task Handbooks_are_compared_only_on_the_parts_that_all_of_them_rate()
    {
        var totals = await Compare(3, ["board", .. Both]);

        var (alpha, beta) = (totals[0], totals[1]);
        Assert.Equal(("alpha", false, 6, 1), (alpha.Handbook, alpha.Complete, alpha.RatedParts, alpha.UnratedParts));
        Assert.Equal(("beta", true, 7, 0), (beta.Handbook, beta.Complete, beta.RatedParts, beta.UnratedParts));
        Near(87, alpha.TotalFit);
        Near(1222, beta.TotalFit);
        Near(87, alpha.CommonFit);
        Near(222, beta.CommonFit);
        Near(222.0 / 87, beta.CommonRatio);
        Assert.All(totals, total => Assert.Equal((6, 1, 7), (total.CommonParts, total.SharedParts, total.SharedFit)));
        Assert.Equal([new("other.module", 3, 27, 180), new("other.antenna", 3, 60, 45)], alpha.Families);
        Assert.Equal([new("other.module", 3, 207, 180), new("other.antenna", 3, 15, 45)], beta.Families);
        var gap = Assert.Single(alpha.Unrated);
        Assert.Equal(("F1", "no-data"), (gap.Designators.Single(), gap.Status));
        Assert.Empty(beta.Unrated);
    }

    [Fact]
    public async Task The_table_and_the_csv_mark_a_total_that_covers_fewer_parts()
    {
        var table = (await Run(["compare", "board", .. Both])).Expect(3);
        var csv = (await Run(["compare", "board", .. Both, "--format", "csv"])).Expect(3).Out.Split('\n');

        string[] facts =
        [
            "On the 6 parts that every handbook rates",
            "beta 222 2.552 ×",
            "other.module 3 27 207",
            "alpha 6 1 at least 87",
            "beta 7 0 1,222",
            "alpha 1 F1 no usable rate",
            "7 FIT of each figure, for 1 part",
            "100.0 % under alpha, 18.2 % under beta",
            "per operating hour",
            "40 °C (assumed)",
        ];
        Assert.All(facts, fact => Assert.Contains(fact, PageAnswer.TextOf(table.Out)));
        Assert.Contains("cover different parts", table.Error);
        Assert.StartsWith("handbook,total_fit,complete,rated_parts,unrated_parts,common_parts,common_fit,", csv[0]);
        Assert.StartsWith("alpha,87,false,6,1,6,87,1,1,7,operating,F1,", csv[1]);
    }

    [Fact]
    public async Task Complete_totals_exit_with_0_and_an_idle_phase_makes_every_figure_one_of_calendar_hours()
    {
        var profile = Write("profile,phase,share,idle\nshift,on,0.25,no\nshift,off,0.75,yes\n");
        (await Run("profiles", "import", profile)).Expect();
        var board = Write("quantity,component_type\n2,other.module\n");

        var totals = await Compare(0, [board, .. Both, "--profile", "shift", "--environment", "E2"]);

        // E2 doubles a rate (Table 4), and an idle phase takes a tenth of it.
        const double Factor = 2 * (0.25 + (0.75 * 0.1));
        Near(20 * Factor, totals[0].TotalFit);
        Near(200 * Factor, totals[1].TotalFit);
        Assert.All(totals, total => Assert.Equal((true, "calendar"), (total.Complete, total.TimeBasis)));
    }

    [Fact]
    public async Task A_handbook_that_rates_nothing_has_no_total_and_leaves_nothing_to_compare()
    {
        var board = Write("quantity,component_type\n1,passive.fuse\n");
        var report = Path.Combine(Folder, "none.xlsx");

        var totals = await Compare(3, [board, .. Both, "--report", report]);

        Assert.Equal([null, 1000], totals.Select(total => total.TotalFit));
        Assert.All(totals, total =>
            Assert.Equal((0, null, null), (total.CommonParts, total.CommonFit, total.CommonRatio))
        );
        Assert.Contains("cannot be compared", (await Run(["compare", board, .. Both])).Expect(3).Out);
        Assert.Equal("unknown", new Book(report).Row("Handbooks", "alpha")["The whole total is"]);
    }

    [Fact]
    public async Task Each_of_the_three_shipped_handbooks_gives_the_total_of_its_own_prediction()
    {
        var board = Repository.PathOf("seed-data/examples/board.csv");
        string[] conditions = ["--ambient", "55", "--environment", "E2", "--solder-joints"];

        var totals = await Compare(3, [board, .. conditions]);

        Assert.Equal(["sn-29500", "mil-hdbk-217f-n2", "fides-2022"], totals.Select(total => total.Handbook));
        foreach (var total in totals)
        {
            var alone = await PredictNamed(board, [.. conditions, "--handbook", total.Handbook]);
            Near(alone.TotalFit, total.TotalFit);
            Assert.Equal(alone.Complete, total.Complete);
            Assert.Contains(total.Caveats, caveat => Regex.IsMatch(caveat, "[Ss]econd.hand"));
        }
    }

    [Theory]
    [InlineData("component_type=passive.fuse resistance_ohm=2", "stated, but not used: resistance_ohm")]
    [InlineData(
        "component_type=capacitor.ceramic rated_voltage_v=50 voltage_v=10 voltage_ratio=0.5",
        "stated, but not used: voltage_v"
    )]
    [InlineData("part_number=WARM", "stated, but not used: the rate's stated_at_c")]
    public async Task What_is_stated_but_not_used_is_named_under_every_handbook(string cells, string note)
    {
        await RestoreRates("part_number=WARM component_type=passive.fuse failure_rate=3 stated_at_c=70");

        var totals = await Compare(0, [Write(Csv($"quantity=1 {cells}"))]);

        Assert.Equal(3, totals.Count);
        Assert.All(totals, total => Assert.Contains(note, total.Notes.Select(noted => noted.Note)));
    }

    [Fact]
    public async Task A_fuse_has_the_figures_that_sn_29500_and_mil_hdbk_217f_print()
    {
        var totals = await Compare(0, [Write("quantity,component_type\n4,passive.fuse\n")]);

        // SN 29500-4 is quoted with 25 FIT. MIL-HDBK-217F, 22.1 has 0.010 in 10⁶ h, and pi_E = 1 in GB.
        Near(4 * 25, totals[0].CommonFit);
        Near(4 * 10, totals[1].CommonFit);
        Near(0.4, totals[1].CommonRatio);
    }

    [Fact]
    public async Task What_cannot_be_compared_is_refused_with_the_fix()
    {
        (await Run("policies", "set", "narrow", "--only-source", "alpha", "--reason", "Test.")).Expect();
        var report = Path.Combine(Folder, "refused.html");

        (await Run("compare", "board", "--handbooks", "alpha")).Refused("2 to 6 different handbooks");
        (await Run("compare", "board", "--handbooks", "alpha,alpha")).Refused("2 to 6 different handbooks");
        (await Run("compare", "board", "--handbooks", "alpha,gamma")).Refused("gamma", "beta");
        (await Run("compare", "board", "--policy", "narrow")).Refused("admits only the source alpha");
        (await Run("compare", "nothing")).Refused("nothing");
        (await Run("predict", "board", "--compare")).Expect(2);
        (await Run("predict", "board", "--policy", "narrow", "--save", "a", "--report", report, "--compare")).Refused();
        Assert.Equal(0, await Scalar<long>("SELECT count(*) FROM rel.saved_predictions"));
        foreach (
            var body in (object[])
                [new { assembly = "board", method = "count" }, new { assembly = "board", source = "beta" }]
        )
        {
            (await Send("reader", "POST /api/v1/comparisons", body)).Expect(422);
        }
    }

    [Fact]
    public async Task The_api_and_the_page_give_the_same_figures_to_a_reader()
    {
        var body = new { bom = Board, handbooks = (string[])["beta", "alpha"] };
        using var guest = await Guest.SignIn(Server, Keys["reader"]);

        var answer = (await Send("reader", "POST /api/v1/comparisons", body)).Expect(200).Json;
        var prediction = await guest.Get("/predict?assembly=board&ambient=40&source=beta");
        var page = await guest.Get("/handbooks?assembly=board&handbooks=alpha,beta");

        Near(87.0 / 222, (double)answer[1]["common_ratio"]);
        (await Send(null, "POST /api/v1/comparisons", body)).Expect(401);
        Assert.Contains("href=\"/handbooks?assembly=board&amp;ambient=40\"", prediction.Html);
        page.Expect(200, "222 FIT · 2.552 ×", "at least 87", "do not compare them");
        Assert.Contains($"""class="series0" x="{700.0 / 222:0.##}%" y="20" width="{8000.0 / 222:0.##}%" """, page.Html);
        (await guest.Get("/handbooks?assembly=board&handbooks=alpha")).Expect(422, "2 to 6 different handbooks");
        var report = await guest.Get("/handbooks?assembly=board&handbooks=alpha,beta&handler=Report&format=html");
        report.Expect(200, "222 FIT · 2.552 ×");
    }

    [Fact]
    public async Task The_workbook_charts_the_common_parts_and_its_command_repeats_it_after_the_data_has_changed()
    {
        var path = Path.Combine(Folder, "handbooks.xlsx");
        await Compare(3, [Write(Board), .. Both, "--report", path]);
        await AddRates("component_type=other.antenna failure_rate=1");

        var book = new Book(path);
        Assert.Equal(222.0, book.Row("Handbooks", "beta")["Common parts (FIT)"]);
        Assert.Contains("lower bound", (string)book.Row("Handbooks", "alpha")["The whole total is"]);
        Assert.Equal(207.0, book.Row("Families", "other.module")["beta (FIT)"]);
        Assert.Equal("alpha", book.Row("Unrated", "F1")["Handbook"]);
        using (var document = SpreadsheetDocument.Open(path, isEditable: false))
        {
            var series = document
                .WorkbookPart.WorksheetParts.SelectMany(sheet => sheet.DrawingsPart?.ChartParts ?? [])
                .SelectMany(chart => chart.ChartSpace.Descendants<Charts.NumberReference>())
                .Select(values => values.Descendants<Charts.NumericValue>().Prepend<OpenXmlElement>(values.Formula))
                .Select(words => string.Join(' ', words.Select(word => word.InnerText)));
            Assert.Equal(
                ["'Families'!$B$2:$B$3 27 60", "'Families'!$C$2:$C$3 207 15", "'Handbooks'!$B$2:$B$3 87 222"],
                series.Order(StringComparer.Ordinal)
            );
            Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
        }

        var command = (string)book.Row("Basis of the comparison", "To reproduce")["Text"];
        var arguments = command.Replace("'", "").Split(' ')[3..];
        Near(222, (await Compare(3, [path, .. arguments]))[1].CommonFit);
    }

    [Fact]
    public async Task The_report_of_a_prediction_holds_the_comparison_when_asked_and_says_what_that_sets_aside()
    {
        var board = Write("designators,component_type\nF1,passive.fuse\nX1,other.module\n");
        var (html, xlsx) = (Path.Combine(Folder, "board.html"), Path.Combine(Folder, "board.xlsx"));

        (await Run("predict", board, "--source", "beta", "--save", "one", "--report", html, "--compare")).Expect();
        (await Run("predictions", "show", "one", "--report", xlsx, "--compare")).Expect();

        var text = PageAnswer.TextOf(File.ReadAllText(html));
        Assert.Contains("On the 1 part that every handbook rates", text);
        Assert.Contains("mil-hdbk-217f-n2 10 FIT · 0.4 ×", text);
        Assert.Contains("The prediction is held to the source beta", text);
        Assert.Contains("reldb compare lines.csv --handbooks", text);
        Assert.Equal(25.0, new Book(xlsx).Row("Handbooks", "sn-29500")["Common parts (FIT)"]);
    }

    private async Task<List<HandbookTotal>> Compare(int exitCode, string[] arguments) =>
        Json.Read<List<HandbookTotal>>((await Run(["compare", .. arguments, "--format", "json"])).Expect(exitCode).Out);
}
