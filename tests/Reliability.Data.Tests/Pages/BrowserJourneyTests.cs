using Microsoft.Playwright;
using Reliability.Data.Tests.Reports;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Pages;

public class BrowserJourneyTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string Hostile = "<img src=x onerror=alert(1)>\"'</text></svg></title><script>alert(2)</script>";

    [Fact]
    public async Task A_board_is_dropped_corrected_downloaded_and_stored()
    {
        await AddRates(
            "part_number=MCU component_type=ic.processor.cmos failure_rate=100 theta_ref_c=60",
            "component_type=other.module failure_rate=50"
        );
        await OpenBrowser();
        await Page.GotoAsync("/assemblies");
        await Fill("key", "reldb_wrong");
        await Press("Sign in");
        await Sees(".refusal", "unknown or revoked");
        await IsAccessible();
        await Fill("key", Keys["importer"]);
        await Press("Sign in");
        await Sees("main", "No assembly is stored yet");

        await Follow("Predict");
        await IsAccessible();
        await Choose(Write("designators,part_number\nU1 U2,MCU\nZZ1,MYSTERY\n", "board.csv"));
        await Sees("#total", "at least 200 FIT");
        await Sees("#mtbf", "at most 5,000,000 h");
        await Sees("#gaps", "unclassified");

        await Page.Locator("#gaps").GetByLabel("Correct ZZ1").ClickAsync();
        await Fill("component_type", "other.modul");
        await Press("Apply");
        await Sees("#correction .refusal", "other.module");
        await Assertions.Expect(Page.Locator("[name=component_type]")).ToHaveValueAsync("other.modul");
        await IsAccessible();
        await Fill("component_type", "other.module");
        await Press("Apply");
        await Assertions.Expect(Page.Locator("#total")).ToHaveTextAsync("250 FIT");

        await Fill("ambient", "55");
        await Page.Keyboard.PressAsync("Enter");
        await Sees("#total", Figures.Number((200 * Equations.Ic(60, 75)) + 50));
        await Page.GetByLabel("Correct U1 U2").ClickAsync();
        await Fill("theta_op_c", "90");
        await Press("Apply");
        await Sees("#total", Figures.Number((200 * Equations.Ic(60, 90)) + 50));
        await Page.Locator("[name=environment]:visible").SelectOptionAsync("E2");
        var totalFit = 2 * ((200 * Equations.Ic(60, 90)) + 50);
        await Sees("#total", Figures.Number(totalFit));

        Near(
            totalFit,
            (double)new Book(await Download(() => Follow("Workbook"))).Row("Summary", "Failure rate")["Value"]
        );
        await Fill("justification", "No test fits the schedule.");
        var report = await Download(() => Press("Download the report"));
        Assert.Equal(0, await Scalar<long>("SELECT count(*) FROM rel.assemblies"));

        await Press("Store as assembly");
        await Sees(".notice", "Stored as board, revision 1.");
        Near(totalFit, (await PredictNamed("board", "--ambient", "55", "--environment", "E2")).TotalFit);
        await Press("Sign out");
        await Sees("h1", "Sign in");

        await Page.GotoAsync(new Uri(report).AbsoluteUri);
        await Sees("#total", Figures.Number(totalFit));
        await Sees("main", "No test fits the schedule.");
        await Sees(".footnotes", "theta_op_c corrected by the importer to 90");
        await IsAccessible();
    }

    [Fact]
    public async Task Without_script_a_refused_file_is_mapped_and_a_line_is_corrected()
    {
        await AddRates("part_number=MCU component_type=ic.processor.cmos failure_rate=100 theta_ref_c=60");
        await SignIn("reader", withScript: false);
        await Choose(Write("Alpha,Beta\nMCU,3\n"));
        await Press("Predict");
        await Sees(".refusal", "under “Columns”");

        await Fill("map", "part_number=Alpha\nquantity=Beta");
        await Press("Read it again");
        await Sees("#total", "300 FIT");
        await Sees("#reading", "quantity from “Beta”");

        await Follow("Correct MCU");
        await Fill("theta_op_c", "80");
        await Press("Apply");
        await Sees("#total", Figures.Number(300 * Equations.Ic(60, 80)));
    }

    [Fact]
    public async Task Field_data_is_uploaded_compared_derived_and_approved()
    {
        await StoreAssembly("unit", "designators,part_number,component_type\nX1,SYN-X,other.module\n");
        await AddRates("component_type=other.module failure_rate=1000");
        await SignIn("curator");
        await Follow("Field data");
        await Sees("#stored", "Nothing has been imported");

        // 1,000 synthetic units for 100 days are 2.4 million hours, in which 1,000 FIT give 2.4 failures.
        await Choose(Write("lot,quantity,in_service_on,hours_per_day\nL1,1000,2025-01-01,24\n"));
        await Fill("assembly", "unit");
        await Press("Upload");
        await Sees("#progress .refusal", "the field “Known up to”");
        await Fill("cutoff", "2025-04-11");
        await Press("Upload");
        await Sees("#progress", "is imported as units");

        await Choose(
            Write(
                "return_id,lot,returned_on,designator,finding\n"
                    + string.Concat(
                        Enumerable.Range(1, 5).Select(n => $"R{n},L1,2025-0{1 + (n % 3)}-2{n},X1,confirmed\n")
                    )
                    + "R9,L1,soon,X1,confirmed\n"
            )
        );
        await Fill("cutoff", "");
        await Page.Locator("[name=keep_good_rows]").CheckAsync();
        await Press("Upload");
        await Sees("#progress", "1 rejected row");
        await IsAccessible();
        await Follow("See 1 rejected row");
        await Sees("table", "soon");
        await IsAccessible();

        await Follow("Field data");
        await Follow("unit");
        await Sees("#observed", "5 failures");
        await Sees(".headline", "2.4 failures");
        await IsAccessible();

        await Follow("Field data");
        await Press("Derive drafts for review");

        // Half of the chi-square table's 11.340 for 50 % and 12 degrees, over the hours.
        await Sees("#draft .headline", "2,363 FIT");
        await Sees("#draft table", "+1,363");
        await IsAccessible();
        await Press("Reject");
        await Sees(".refusal", "Say why");
        await Press("Approve");
        await Sees("main", "No draft waits");
        Near(11.340 / 2 / 2.4e6 * 1e9, (await PredictNamed("unit")).TotalFit, 1e-4);
        Assert.Equal(
            "the curator",
            await Scalar<string>("SELECT decided_by FROM rel.failure_rate_catalog WHERE part_number = 'SYN-X'")
        );
    }

    [Fact]
    public async Task Every_other_page_is_accessible_and_shows_hostile_text_as_text()
    {
        var cell = $"\"{Hostile.Replace("\"", "\"\"")}\"";
        var rates = Write(
            "part_number,component_type,data_sheet_url,source_class,source,originator,note,issued_on,failure_rate\n"
                + $"{cell},diode.universal,javascript:alert(3),user,{cell},{cell},{cell},2020-01-01,7\n"
        );
        var rateId = (long)
            (await Run("rates", "import", rates, "--approve", "--format", "json")).Expect().Json["rate_ids"][0];
        var partId = await Scalar<long>(
            "SELECT part_id FROM rel.failure_rate_catalog WHERE rate_id = @rateId",
            new { rateId }
        );
        await StoreAssembly(Hostile, $"designators,part_number,description\nD1,{cell},{cell}\n");
        var report = Path.Combine(Folder, "report.html");
        (await Run("predict", Hostile, "--save", Hostile, "--justification", Hostile, "--report", report)).Expect();
        (await Run("predict", Hostile, "--save", "hot", "--ambient", "60")).Expect();
        await SignIn("curator");

        var name = Uri.EscapeDataString(Hostile);
        string[] addresses =
        [
            "/assemblies",
            $"/assemblies/tree?assembly={name}",
            $"/assemblies/compare?from={name}&to=hot",
            $"/predict?saved={name}",
            $"/line?assembly={name}&path=1",
            $"/handbooks?assembly={name}",
            $"/catalogue?search={name}",
            $"/parts/{partId}",
            $"/rates/{rateId}?withdraw=true",
            $"/rates/new?revises={rateId}",
            $"/predict?assembly=no{name}",
            new Uri(report).AbsoluteUri,
        ];
        foreach (var address in addresses)
        {
            await Page.GotoAsync(address);
            await Sees("main", Hostile);
            Assert.Equal(0, await Page.Locator("img, body script, [href^=javascript]").CountAsync());
            await IsAccessible();
        }

        await Page.GotoAsync($"/parts/{partId}");
        await Sees(".facts", "javascript:alert(3)");
        await Sees("svg text", Hostile[..20]);
    }

    [Fact]
    public async Task The_reference_of_the_api_renders_from_this_host_alone()
    {
        await OpenBrowser();

        await Page.GotoAsync("/docs/");

        await Sees("h1", "Reliability.Data admin API");
    }
}
