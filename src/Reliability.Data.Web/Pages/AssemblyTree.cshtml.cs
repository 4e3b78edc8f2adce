using Reliability.Data.Browsing;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class AssemblyTreeModel : SubjectPage
{
    /// <summary>Null where it was refused.</summary>
    public AssemblyTree? Tree { get; private set; }

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        await LoadChoicesAsync();
        await TryAsync("conditions", async () =>
            Tree = await new RollUp(Database).ReadAsync(
                Typed.Required("assembly", "Choose one under Assemblies."),
                Typed.Settings(),
                Cancellation
            )
        );
    }
}
