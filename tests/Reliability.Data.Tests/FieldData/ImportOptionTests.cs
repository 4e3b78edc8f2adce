using Microsoft.AspNetCore.Http;
using Reliability.Data.FieldData;
using Reliability.Data.Web.Api;
using Reliability.Data.Web.Pages;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Tests.FieldData;

public sealed class ImportOptionTests
{
    private const string Query =
        "?kind=totals&part=P&manufacturer=M&type=T&batch=B&basis=test&period=2025&assembly=A&cutoff=2025-03-04"
        + "&hours_per_day=7.5&ambient=-12.5&environment=E2&finding=B2%3Dmisuse&dry_run=true";

    private static readonly FieldImportOptions Expected = new()
    {
        Kind = "totals",
        PartNumber = "P",
        Manufacturer = "M",
        ComponentType = "T",
        Batch = "B",
        Basis = "test",
        Period = "2025",
        Assembly = "A",
        Cutoff = new DateOnly(2025, 3, 4),
        HoursPerDay = 7.5,
        AmbientC = -12.5,
        Environment = "E2",
        Findings = new Dictionary<string, string> { ["B2"] = "misuse" },
        DryRun = true,
    };

    [Fact]
    public void The_api_and_the_page_read_each_option_into_its_property()
    {
        var request = RequestOf(Query);
        Assert.Equal(Json.Write(Expected), Json.Write(FieldImportOption.Read(new FieldQuery(request.Query))));
        Assert.Equal(Json.Write(Expected), Json.Write(FieldImportOption.Read(new FieldForm(new Typed(request)))));
    }

    [Fact]
    public void Every_property_but_the_table_has_an_option()
    {
        var values = typeof(FieldImportOptions)
            .GetProperties()
            .Where(property => property.Name != nameof(FieldImportOptions.Table))
            .Select(property => property.GetValue(Expected));
        Assert.Equal(values.ToHashSet(), FieldImportOption.All.Select(option => option.ValueIn(Expected)).ToHashSet());
    }

    [Theory]
    [InlineData("ambient")]
    [InlineData("cutoff")]
    [InlineData("dry_run")]
    public void The_api_names_an_option_that_it_cannot_read(string name)
    {
        var query = new FieldQuery(RequestOf($"?{name}=soon").Query);
        Assert.Contains(name, Assert.Throws<BadHttpRequestException>(() => FieldImportOption.Read(query)).Message);
    }

    private static HttpRequest RequestOf(string query) =>
        new DefaultHttpContext { Request = { QueryString = new QueryString(query) } }.Request;
}
