using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Rates;

/// <summary>What a table lacks is given through the API and the page as it is on the command line.</summary>
public class RateUploadTests : WebTest
{
    private const string Table = "Part Number,FIT\nX1,2.0\n";
    private const string Stored = """
        SELECT concat_ws(' ', part_number, component_type, stated_fit, stated_at_c, confidence_level, source, status)
        FROM rel.failure_rate_catalog WHERE NOT is_shipped
        """;

    private static readonly (string Name, string Value)[] Values =
    [
        ("source_class", "manufacturer"),
        ("source", "report"),
        ("originator", "Syn"),
        ("issued_on", "2026-01-01"),
        ("component_type", "ic.processor.cmos"),
        ("stated_at_c", "55"),
    ];

    [Fact]
    public async Task The_api_takes_set()
    {
        var query = string.Concat(Values.Select(pair => $"&set={pair.Name}={pair.Value}"));

        var upload = await Send("importer", $"POST /api/v1/imports?target=rates{query}", new StringContent(Table));

        Assert.Equal("done", (string)(await Finished(upload))["state"]);
        Assert.Equal("X1 ic.processor.cmos 2 55 report draft", await Scalar<string>(Stored));
    }

    [Fact]
    public async Task A_list_is_kept_through_pooling_and_a_revision_on_the_page()
    {
        const string Lot = "part_number=X1 component_type=other component_hours=1e6 failures=1 observed_in=E1;E2";
        var id = (await AddRates(Lot, Lot))[0];
        using var guest = await Guest.SignIn(Server, Keys["importer"]);
        var address = $"/rates/new?revises={id}";

        await guest.Submit(address, ("observed_in", (await guest.Get(address)).Field("observed_in")));

        Assert.Equal(2, await Scalar<int>("SELECT count(*) FROM data.rate WHERE observed_in = '{E1,E2}'"));
    }

    [Fact]
    public async Task The_page_names_what_is_missing_and_takes_it()
    {
        using var guest = await Guest.SignIn(Server, Keys["importer"]);

        (await guest.Post("/rates/import", ("file", Table))).Expect(422, "Give the field “Originator”", "issued_on");
        var review = await guest.Submit("/rates/import", [("file", Table), ("set", "confidence=60 %"), .. Values]);

        (await guest.Get(review)).Expect(200, "1 stored as drafts", "X1");
        Assert.Equal("X1 ic.processor.cmos 2 55 0.6 report draft", await Scalar<string>(Stored));
    }
}
