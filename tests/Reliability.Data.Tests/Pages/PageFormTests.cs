using System.Text.RegularExpressions;
using Reliability.Data.Tests.Support;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Pages;

public class PageFormTests : WebTest
{
    private const string Modules = "designators,component_type\nX1,other.module\nX2,other.antenna\n";

    [Fact]
    public async Task A_dropped_file_is_its_sessions_own_and_a_stale_form_changes_nothing()
    {
        await AddRates("component_type=other.module failure_rate=50");
        using Guest guest = await Guest.SignIn(Server, Keys["reader"]),
            sameKey = await Guest.SignIn(Server, Keys["reader"]);
        var address = await guest.Submit("/", ("file", Modules));
        var correct = $"{address}&handler=Correct&edit=2";

        (await sameKey.Get(address)).Expect(404, "not open in your session");
        (await sameKey.Post(correct, ("version", "1"), ("fitted", "false"))).Expect(404);
        Assert.Equal(
            "55,5",
            (await guest.Post(correct, ("version", "1"), ("theta_op_c", "55,5")))
                .Expect(422, "decimal point")
                .Field("theta_op_c")
        );
        (await guest.Post(correct, ("version", "1"), ("duty", "2"))).Expect(422, "duty must be", "at least 50 FIT");
        await guest.Submit(correct, ("version", "1"), ("component_type", "other.module"), ("duty", "50 %"));
        (await guest.Post(correct, ("version", "1"), ("fitted", "false"))).Expect(409, "have changed since");

        // Equation (B.4): 0.5 + 0.5 × 0.1 of 50 FIT, beside the other line's 50.
        (await guest.Get(address)).Expect(200, "Failure rate 77.5 FIT");
        Assert.DoesNotContain(
            "id=\"total\"",
            (await guest.Get($"{address}&ambient=hot")).Expect(422, "ambient takes a number").Html
        );
        (await guest.Get($"{address}&environment=Mars")).Expect(422, "Mars");

        await AddRates("component_type=other.module failure_rate=100 issued_on=2021-01-01");
        (await guest.Get(address)).Expect(200, "Failure rate 155 FIT");
    }

    [Fact]
    public async Task A_dropped_file_takes_a_stress_file_and_keeps_its_conditions()
    {
        await AddRates("component_type=other.module failure_rate=50");
        using var guest = await Guest.SignIn(Server, Keys["reader"]);
        var id = (await guest.Submit("/", ("file", "designators,component_type\nX1,other.module\n"))).Split('=')[1];

        var refused = await guest.Post("/", ("bom", id), ("stress", "designators,Running\nX1,0.5\n"));
        var kept = refused.Expect(422, "Columns of the stress file").Field("bom");
        var address = await guest.Submit("/", ("bom", kept), ("stress_map", "duty=Running"), ("ambient", "55"));

        // Equation (B.4): 0.5 + 0.5 × 0.1 of 50 FIT.
        Assert.Equal("55", (await guest.Get(address)).Expect(200, "rate 27.5 FIT", "stresses from").Field("ambient"));
        var without = await guest.Submit("/", ("bom", id), ("without_stress", "true"));
        (await guest.Get(without)).Expect(200, "Failure rate 50 FIT", "add a stress file");
    }

    [Fact]
    public async Task Correcting_a_stored_assembly_makes_a_copy_that_overwrites_nobodys_revision()
    {
        await AddRates("component_type=other.module failure_rate=50");
        await StoreAssembly("board", Modules);
        await new Precedence.Decisions(Database).AcceptRiskAsync(
            new(Assembly: "board", Designator: "X2"),
            "a passive trace"
        );
        using var guest = await Guest.SignIn(Server, Keys["importer"]);
        var shown = (await guest.Get("/predict?assembly=board")).Expect(
            200,
            "at least 50 FIT",
            "Risk accepted X2 a passive trace"
        );

        var copy = await guest.Submit(
            "/predict?assembly=board&handler=Correct&edit=1",
            ("version", shown.Field("version")),
            ("duty", "0.5")
        );
        (await guest.Get(copy)).Expect(200, "at least 27.5 FIT", "accepted risks of board for X2 do not apply");
        Assert.Equal(50, (await PredictNamed("board")).TotalFit);

        await StoreAssembly("board", Modules + "X3,other.module\n");
        var refused = (await guest.Post($"{copy}&handler=Store", ("version", "1"), ("assembly_name", "board"))).Expect(
            409,
            "revision 2"
        );
        (
            await guest.Post(
                "/predict?assembly=board&handler=Save",
                ("version", shown.Field("version")),
                ("saved_name", "stale")
            )
        ).Expect(409);
        Assert.Equal(100, (await PredictNamed("board")).TotalFit);

        var stored = await guest.Submit(
            $"{copy}&handler=Store",
            ("version", "1"),
            ("assembly_name", "board"),
            ("replaces", refused.Field("replaces"))
        );
        var again = (await guest.Get(stored)).Expect(200, "revision 3", "at least 27.5 FIT", "a passive trace");
        var saved = await guest.Submit(
            $"{stored}&environment=E2&handler=Save",
            ("version", again.Field("version")),
            ("saved_name", "a/b"),
            ("justification", "why not")
        );
        (await guest.Get(saved)).Expect(200, "at least 55 FIT", "why not", "saved by the importer");
    }

    [Fact]
    public async Task A_rate_is_added_revised_and_withdrawn_and_a_verdict_holds_only_for_the_version_seen()
    {
        using var guest = await Guest.SignIn(Server, Keys["curator"]);
        (string, string)[] rate =
        [
            ("part_number", "SYN-D"),
            ("component_type", "diode.universal"),
            ("data_sheet_url", "https://example.invalid/d.pdf"),
            ("failure_rate", "0.004"),
            ("unit", "per 10^6 h"),
            ("source_class", "manufacturer"),
            ("source", "maker"),
            ("originator", "maker"),
            ("stated_at_c", "55"),
            ("includes_attachment", "false"),
        ];
        Assert.Equal(
            "0.004",
            (await guest.Post("/rates/new", rate)).Expect(422, "Give issued_on").Field("failure_rate")
        );
        var first = await guest.Submit("/rates/new", [.. rate, ("issued_on", "2024-01-01")]);
        Assert.Contains(
            "href=\"https://example.invalid/d.pdf\"",
            (await guest.Get(first)).Expect(200, "Stored as a draft", "In FIT 4", "Includes attachment no").Html
        );

        var (id, seen) = (long.Parse(first.Split('/')[^1], null), (await guest.Get("/review")).Field("version"));
        await Execute("UPDATE data.rate SET flag = 'the lot was mislabelled' WHERE id = @id", new { id });
        var newer = (
            await guest.Post(
                $"/review?rate={id}&handler=Approve",
                ("version", seen),
                ("reason", "fine"),
                ("override", "true")
            )
        ).Expect(409, "Somebody else", "mislabelled");
        (await guest.Post($"/review?rate={id}&handler=Approve", ("version", newer.Field("version")))).Expect(422);
        await guest.Submit(
            $"/review?rate={id}&handler=Approve",
            ("version", newer.Field("version")),
            ("reason", "checked the lot"),
            ("override", "true")
        );

        var second = await guest.Submit($"/rates/new?revises={id}", ("failure_rate", "0.005"));
        (await guest.Get(second)).Expect(200, "0.005 per 10^6 h", "55 °C", $"revises rate {id}");
        await guest.Submit(
            $"/review?rate={second.Split('/')[^1]}&handler=Approve",
            ("version", (await guest.Get("/review")).Expect(200, "It supersedes").Field("version"))
        );
        (await guest.Get(first)).Expect(
            200,
            "the curator superseded revised by rate",
            "the curator approved checked the lot",
            "flagged: the lot",
            "stored as draft"
        );

        await guest.Submit(
            $"{second}?handler=Withdraw",
            ("version", (await guest.Get($"{second}?withdraw=true")).Field("version")),
            ("reason", "recalled")
        );
        (await guest.Get("/catalogue?iec_class=EE:DID&source_class=manufacturer&status=withdrawn")).Expect(
            200,
            "0.005 per 10^6 h"
        );
        (await guest.Get("/catalogue?iec_class=EE:CAP&source_class=manufacturer")).Expect(200, "No rate matches");
    }

    [Fact]
    public async Task A_large_board_makes_a_small_page_and_too_large_a_file_is_refused_in_words()
    {
        await AddRates("component_type=other.module failure_rate=2");
        using var guest = await Guest.SignIn(Server, Keys["reader"]);
        var bom =
            "designators,component_type\n"
            + string.Concat(
                Enumerable.Range(1, 5000).Select(n => $"X{n},other.{(n % 10 == 0 ? "antenna" : "module")}\n")
            );
        var address = await guest.Submit("/", ("file", bom));

        var page = (await guest.Get($"{address}&page=100&edit=5000")).Expect(
            200,
            "at least 9,000 FIT",
            "4,951 to 5,000 of 5,000",
            "Show all 500 lines"
        );
        Assert.InRange(page.Html.Length, 1, 150_000);
        Assert.Single(Regex.Matches(page.Html, "<datalist"));
        (await guest.Get($"{address}&show=gaps&find=x12")).Expect(200, "1 to 11 of 11");
        (await guest.Get(address.Replace("/predict", "/line") + "&path=4999")).Expect(200, "X4999", "One part 2 FIT");
        (await guest.Get(address.Replace("/predict", "/line") + "&path=5001")).Expect(404, "no line 5001");

        using var limited = await Guest.SignIn(
            await StartServer(new WebOptions { MaxUploadBytes = 50_000 }),
            Keys["reader"]
        );
        (await limited.Post("/", ("file", bom))).Expect(413, "--max-upload-mb");
    }
}
