using System.Text.Json.Nodes;
using Reliability.Data.Assemblies;
using Reliability.Data.Browsing;
using Reliability.Data.Records;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>
/// The stored assemblies and the saved predictions. Each list holds one more than its page, where another follows.
/// </summary>
internal sealed class AssembliesModel : SitePage
{
    public const int PageSize = 25;

    public List<AssemblyInfo> Assemblies { get; private set; } = [];

    public Dictionary<string, AssemblyTotal> Totals { get; private set; } = [];

    public List<JsonObject> Saved { get; private set; } = [];

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        Assemblies = await new AssemblyStore(Database).ListAsync(
            Typed["search"],
            Typed["after"],
            PageSize + 1,
            Cancellation
        );
        Totals = (
            await new Overviews(Database).TotalsAsync(
                Assemblies.Take(PageSize).Select(assembly => assembly.Assembly),
                Cancellation
            )
        ).ToDictionary(total => total.Assembly);
        Saved = await new SavedPredictions(Database).ListAsync(Typed["saved_after"], PageSize + 1, Cancellation);
    }
}
