using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Browsing;
using Reliability.Data.Rates;
using Reliability.Data.Records;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class RateModel : SitePage
{
    public RateSheet Rate { get; private set; } = null!;

    public List<AuditEntry> History { get; private set; } = [];

    public List<long> Revisions { get; private set; } = [];

    /// <summary>Of withdrawing it. Null until that is asked for, because it may predict every assembly twice.</summary>
    public List<AssemblyImpact>? Impact { get; private set; }

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Curator)]
    public Task<IActionResult> OnPostWithdrawAsync() => SubmitAsync("withdraw", async () =>
        {
            await new RateReview(Database).WithdrawAsync(
                [RouteId],
                Typed.Required("reason", "Say why the rate is withdrawn."),
                Typed.Version(),
                Cancellation
            );
            Visitor.Tell([$"Rate {RouteId} is withdrawn."]);
            return $"/rates/{RouteId}";
        });

    protected override async Task LoadAsync()
    {
        var auditor = new Auditor(Database);
        Rate = await RateSheet.ReadAsync(Database, RouteId, Cancellation);
        History = await auditor.TrailAsync("rate", $"{RouteId}", cancellation: Cancellation);
        Revisions = await new Overviews(Database).RevisionsAsync(RouteId, Cancellation);
        Impact =
            Rate.Status == "approved" && Typed["withdraw"] is not null
                ? await auditor.ImpactAsync(RouteId, cancellation: Cancellation)
                : null;
    }
}
