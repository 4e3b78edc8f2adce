using Reliability.Data.Importing;
using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>One synthetic fit through the API, the page and the reports.</summary>
public sealed class FitPageTests : WebTest
{
    // WeibullTests has these ages with their fit from a separate program: β 1.482 (0.8533 to 2.372).
    private const string Ages = """
        entry_hours,hours_from,hours,status,count
        0,,700,failed,1
        500,,900,failed,2
        1000,,1800,failed,1
        0,0,300,left,1
        0,300,1000,interval,3
        500,500,1500,interval,4
        1000,1500,2000,interval,3
        0,,1000,survived,20
        500,,1500,survived,15
        1000,,2000,survived,10
        """;

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        (await Run("field", "import", Write(Ages), "--part", "<b>X")).Expect();
    }

    [Fact]
    public async Task The_api_gives_the_fit_and_on_request_its_plot()
    {
        var fit = Assert.Single((await Send("reader", "GET /api/v1/field/fits?plots=1")).Expect(200).Json.AsArray());

        Near(1.482366, (double)fit["beta"], 1e-5);
        Near(259.0006, (double)fit["b10_lower_hours"], 1e-4);
        Assert.All(fit["plot"]["band"].AsArray(), point =>
            Assert.InRange((double)point["hazard"], (double)point["lower_hazard"], (double)point["upper_hazard"])
        );
        (await Send("reader", "GET /api/v1/field/fits?confidence=2")).Expect(422);
        (await Send("reader", "GET /api/v1/field/fits?part_number=Y")).Expect(404);
    }

    [Fact]
    public async Task The_page_and_the_reports_show_the_plot_with_its_band()
    {
        using var guest = await Guest.SignIn(Server, Keys["reader"]);
        var (html, xlsx) = (Path.Combine(Folder, "fit.html"), Path.Combine(Folder, "fit.xlsx"));
        (await Run("field", "fit", "--report", html)).Expect();
        (await Run("field", "fit", "--report", xlsx)).Expect();

        string[] documents =
        [
            (await guest.Get("/field/fit")).Expect(200).Html,
            (await guest.Get("/field/fit?handler=Report")).Expect(200).Html,
            await File.ReadAllTextAsync(html),
        ];

        Assert.All(documents, document =>
        {
            Assert.Contains("1.482 0.8533 to 2.372", PageAnswer.TextOf(document));
            Assert.Contains("<polygon", document);
            Assert.Contains("<circle", document);
            Assert.DoesNotContain("<b>X", document);
        });
        var sheet = Table.Open(TableSource.FromPath(xlsx), [new("beta", ColumnKind.Number)], new() { Sheet = "Fits" });
        Near(1.482366, sheet.Rows.Single().Number("beta"), 1e-5);
        (await guest.Get("/field/fit?part_number=Y")).Expect(404, "no part");
    }
}
