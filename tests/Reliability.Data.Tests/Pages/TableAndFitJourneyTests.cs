namespace Reliability.Data.Tests.Pages;

public class TableAndFitJourneyTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task A_refused_table_stays_chosen_while_what_it_lacks_is_filled_in()
    {
        await SignIn("importer");
        await Follow("Catalogue");
        await Follow("Import a table");
        await Choose(Write("Part Number,FIT (55°C)\nSYN-1,2.0\n", "table.csv"));
        await Press("Store as drafts");
        await Sees(".refusal", "Give the field “Source”");
        await IsAccessible();

        await Page.Locator("[name=source_class]").SelectOptionAsync("manufacturer");
        await Fill("source", "report");
        await Fill("originator", "Synthetic");
        await Fill("issued_on", "2026-01-01");
        await Fill("component_type", "ic.processor.cmos");
        await Press("Store as drafts");

        await Sees("#draft", "SYN-1");
    }

    [Fact]
    public async Task The_field_page_leads_to_the_fits_and_their_report()
    {
        var ages = Write("hours,status,count\n700,failed,2\n850,failed,3\n950,failed,4\n1000,survived,20\n");
        (await Run("field", "import", ages, "--part", "SYN-FAN")).Expect();
        await SignIn("reader");
        await Follow("Field data");
        await Follow("Weibull fits, and next year's returns");
        await Sees(".tag", "wear-out");
        await IsAccessible();

        await Fill("confidence", "95 %");
        await Press("Update");
        await Sees(".facts", "β, 95 %");

        Assert.Contains("β, 95 %", await File.ReadAllTextAsync(await Download(() => Follow("Report"))));
    }
}
