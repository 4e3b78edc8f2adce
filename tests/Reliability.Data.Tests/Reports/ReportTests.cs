using System.Text.RegularExpressions;
using Reliability.Data.Precedence;
using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Reports;

public class ReportTests : WebTest
{
    private const string Board =
        "designators,part_number,component_type,theta_op_c,Shelf life\n"
        + "U1 U2,MCU,,85,long\nX1,,other.module,,long\nX2,,other.antenna,,long\n";

    // At 55 °C in E2, which doubles every rate (Table 4).
    private static readonly double McuFit = 100 * Equations.Ic(60, 85) * 2;
    private static readonly double TotalFit = (2 * McuFit) + 100;

    [Fact]
    public async Task Both_reports_hold_the_figures_of_the_equations_and_reproduce_after_the_data_has_changed()
    {
        await AddRates(
            "part_number=MCU component_type=ic.processor.cmos "
                + "failure_rate=100 theta_ref_c=60 calculation_reference=memo~12",
            "component_type=other.module failure_rate=50"
        );
        var (html, book) = await Reports(
            3,
            "predict",
            Write(Board),
            "--ambient",
            "55",
            "--environment",
            "E2",
            "--justification",
            "No test fits the schedule."
        );

        string[] facts =
        [
            $"at least {Figures.Number(TotalFit)} FIT",
            $"at most {Figures.Number(1e9 / TotalFit)} h",
            "X2 1 no data no usable rate",
            $"π T {Figures.Number(Equations.Ic(60, 85))} from 60 °C to 85 °C",
            "equation (6)",
            "Parts stress",
            "Ambient temperature 55 °C",
            "No test fits the schedule.",
            "memo 12",
            "columns were not used: Shelf life",
            "Solder joints and the board are not added",
        ];
        Assert.All(facts, fact => Assert.Contains(fact, PageAnswer.TextOf(html)));
        Assert.Contains(
            $"""class="bar" x="{200 * McuFit / TotalFit:0.##}%" y="56" width="{1e4 / TotalFit:0.##}%" """,
            html
        );
        Assert.DoesNotMatch("""<script|<link|src=|url\(|href="(?!#|data:)""", html);

        Assert.Equal(["Summary", "Lines", "Failure modes", "Sources", "Rates", "Assumptions", "BOM"], book.Sheets.Keys);
        Assert.All(book.Xml, sheet => Assert.Contains("state=\"frozen\"", sheet));
        Near(TotalFit, (double)book.Row("Summary", "Failure rate, at least")["Value"]);
        Near(1e9 / TotalFit, (double)book.Row("Summary", "MTBF, at most")["Value"]);
        Near(McuFit, (double)book.Row("Lines", "MCU")["Each (FIT)"]);
        Near(Equations.Ic(60, 85), (double)book.Row("Lines", "MCU")["pi_t"]);
        Near(TotalFit, book.Sheets["Failure modes"].Sum(row => (double?)row["Failure rate (FIT)"]));
        Near(TotalFit, (double)book.Row("Sources", "lab")["Failure rate (FIT)"]);
        Assert.Null(book.Row("Lines", "no-data")["Failure rate (FIT)"]);
        Assert.Equal("X2", book.Row("Assumptions", "Gap")["Lines"]);

        await AddRates("part_number=MCU failure_rate=1 issued_on=2022-01-01");
        var lines = Path.Combine(Folder, "lines.csv");
        await File.WriteAllBytesAsync(
            lines,
            Convert.FromBase64String(Regex.Match(html, "base64,([^\"]*)").Groups[1].Value.Replace("&#43;", "+"))
        );
        Near(
            TotalFit,
            (
                await PredictNamed(
                    lines,
                    Regex.Match(html, "<pre>reldb predict lines.csv (.*)</pre>").Groups[1].Value.Split(' ')
                )
            ).TotalFit
        );
        Near(
            TotalFit,
            (
                await PredictNamed(
                    Path.Combine(Folder, "report.xlsx"),
                    ((string)book.Row("Summary", "To reproduce")["In words"]).Split(' ')[3..]
                )
            ).TotalFit
        );
    }

    [Fact]
    public async Task Redundancy_pins_accepted_risks_and_doubts_show_in_both_reports_and_on_the_page_as_saved()
    {
        var rate = (
            await AddRates(
                "component_type=other.module failure_rate=1000",
                "component_type=other.module failure_rate=9 issued_on=2021-01-01"
            )
        )[0];
        await StoreAssembly(
            "it's a pair",
            "designators,component_type,redundancy\nX1 X2,other.module,active\nX3,other.antenna,\n"
        );
        await new Decisions(Database).PinAsync(
            new(Assembly: "it's a pair", Designator: "X1"),
            rate,
            "agreed with the assessor"
        );
        await new Decisions(Database).AcceptRiskAsync(
            new(Assembly: "it's a pair", Designator: "X3"),
            "a passive trace"
        );
        await Execute("UPDATE data.rate SET flag = 'evidence retracted' WHERE id = @rate", new { rate });
        (
            await Run("predict", "it's a pair", "--save", "release", "--justification", "The contract asks for it.")
        ).Expect();
        (await Run("rates", "withdraw", $"{rate}", "--reason", "too old")).Expect();

        var (html, book) = await Reports(0, "predictions", "show", "release");

        // One of two needed: MTTF = 1.5 / λ.
        using var guest = await Guest.SignIn(Server, Keys["reader"]);
        string[] facts =
        [
            "Failure rate of any part, not of the system at least 2,000 FIT",
            "System MTTF at most 1,500,000 h",
            "is not constant",
            "active, 1 of 2 needed",
            $"Pinned X1 X2 Rate {rate}: agreed with the assessor",
            "Risk accepted X3 a passive trace",
            $"In doubt X1 X2 Rate {rate}: evidence retracted",
            "The contract asks for it.",
        ];
        (await guest.Get("/predict?saved=release")).Expect(200, facts);
        Assert.DoesNotContain(
            "than was saved",
            (await guest.Get("/line?saved=release&path=1"))
                .Expect(200, "One part 1,000 FIT", "agreed with the assessor")
                .Text
        );
        Assert.All([.. facts, @"reldb predict 'it'\''s a pair' --as-of"], fact =>
            Assert.Contains(fact, PageAnswer.TextOf(html))
        );
        Near(2000, (double)book.Row("Summary", "Failure rate of any part, not of the system, at least")["Value"]);
        Near(1.5e6, (double)book.Row("Summary", "System MTTF, at most")["Value"], 1e-6);
        Near(2000, book.Sheets["Failure modes"].Sum(row => (double?)row["Failure rate (FIT)"]));
        Assert.Equal(
            ["X1 X2", "X3", "X1 X2"],
            new[] { "Pinned", "Risk accepted", "In doubt" }.Select(kind => book.Row("Assumptions", kind)["Lines"])
        );
    }

    [Fact]
    public async Task A_mission_profile_is_documented_as_it_was_or_not_at_all()
    {
        await AddRates("component_type=other.module failure_rate=100");
        (
            await Run(
                "profiles",
                "import",
                Write("profile,phase,share,ambient_c,environment,idle\nday,on,0.5,60,E2,\nday,off,0.5,,,yes\n")
            )
        ).Expect();

        var (html, book) = await Reports(
            0,
            "predict",
            Write("designators,component_type\nX1,other.module\n"),
            "--profile",
            "day"
        );

        // Equation (B.5): half of the time at 200 FIT, and half at a tenth of that.
        Assert.All(
            [
                "110 FIT failures in 10⁹ calendar hours",
                "on: 50.0 % of the time, 60 °C, E2",
                "off: 50.0 % of the time, idle",
            ],
            fact => Assert.Contains(fact, PageAnswer.TextOf(html))
        );
        await Execute("UPDATE data.profile_phase SET environment = 'E3' WHERE phase = 'on'");
        var (again, _) = await Reports(
            0,
            "predict",
            Write("designators,component_type\nX1,other.module\n"),
            "--profile",
            "day",
            "--as-of",
            (string)book.Row("Summary", "Data as of")["In words"]
        );
        Assert.All(["110 FIT", "The profile has changed since"], fact =>
            Assert.Contains(fact, PageAnswer.TextOf(again))
        );
    }

    [Fact]
    public async Task An_unknown_total_is_no_number_and_text_is_no_formula()
    {
        const string Formula = "=HYPERLINK(A1)";
        var bom =
            "designators,part_number,value,description,component_type\n"
            + $"X1,{Formula},@SUM(A1),<b>bold</b>,other.antenna\n";
        var (html, book) = await Reports(3, "predict", Write(bom), "--justification", Formula);

        Assert.Contains("Failure rate unknown", PageAnswer.TextOf(html));
        Assert.Contains(
            "The author gave no justification",
            PageAnswer.TextOf((await Reports(3, "predict", Write(bom))).Html)
        );
        Assert.Equal("unknown", book.Row("Summary", "Failure rate, at least")["Value"]);
        Assert.Equal("<b>bold</b>", book.Row("Lines", Formula)["Description"]);
        Assert.Equal("Justification", book.Row("Summary", Formula)["Item"]);
        Assert.All(book.Xml, sheet => Assert.DoesNotMatch("<f[ >]", sheet));

        using var guest = await Guest.SignIn(Server, Keys["reader"]);
        var csv = (await guest.Get(await guest.Submit("/", ("file", bom)) + "&handler=Report&format=csv")).Expect(200);
        Assert.Contains($"X1,1,'{Formula},other.antenna,no-data,,,,,", csv.Html);
        Assert.Contains(",'@SUM(A1),", csv.Html);
        Assert.Equal("board-prediction.csv", csv.Message.Content.Headers.ContentDisposition.FileName);

        var file = Write(bom, "board.xlsx");
        Assert.Contains(".html or .xlsx", (await Run("predict", file, "--report", "report.pdf")).Expect(2).Error);
        Assert.Contains("overwrite", (await Run("predict", file, "--report", file)).Expect(2).Error);
        (await Run("predict", Write(bom), "--report", Path.Combine(Folder, "missing", "report.html"))).Refused(
            "cannot be written"
        );
    }

    private async Task<(string Html, Book Book)> Reports(int exitCode, params string[] command)
    {
        var (html, xlsx) = (Path.Combine(Folder, "report.html"), Path.Combine(Folder, "report.xlsx"));
        (await Run([.. command, "--report", html])).Expect(exitCode);
        (await Run([.. command, "--report", xlsx])).Expect(exitCode);
        return (await File.ReadAllTextAsync(html), new Book(xlsx));
    }
}
