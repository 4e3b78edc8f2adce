using System.Text.Json.Nodes;
using Reliability.Data.Browsing;
using Reliability.Data.Catalog;
using Reliability.Data.Rates;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class CatalogueModel : SitePage
{
    public const int PageSize = 50;
    public const int MostParts = 10;

    /// <summary>One more than the page holds, where another page follows.</summary>
    public List<JsonObject> Rates { get; private set; } = [];

    /// <summary>
    /// The parts that the search finds, with or without a rate. One more than are shown, where there are more.
    /// </summary>
    public List<Part> Parts { get; private set; } = [];

    public ILookup<string?, ClassBranch> Classes { get; private set; } = null!;

    public Choices Choices { get; private set; } = null!;

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        var overviews = new Overviews(Database);
        Choices = await overviews.ChoicesAsync(Cancellation);
        Classes = (await overviews.ClassesAsync(Typed["status"], Cancellation)).ToLookup(branch => branch.Parent);
        await TryAsync("filter", async () =>
        {
            var filter = new RateFilter
            {
                Search = Typed["search"],
                Manufacturer = Typed["manufacturer"],
                ComponentType = Typed["component_type"],
                IecClass = Typed["iec_class"],
                Source = Typed["source"],
                SourceClass = Typed["source_class"],
                Basis = Typed["basis"],
                Status = Typed["status"],
                Environment = Typed["environment"],
                Attribute = Typed["attribute"],
                After = Typed.Whole("after"),
                Limit = PageSize + 1,
            };
            Rates = await new RateCatalog(Database).ListAsync(filter, Cancellation);
            Parts = filter is { Search: not null, After: null }
                ? await new PartCatalog(Database).ListAsync(
                    filter.Search,
                    filter.ComponentType,
                    null,
                    MostParts + 1,
                    Cancellation
                )
                : [];
        });
    }
}
