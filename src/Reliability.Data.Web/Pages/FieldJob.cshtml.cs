using Microsoft.AspNetCore.Mvc;
using Reliability.Data.FieldData;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class FieldJobModel : SitePage
{
    public FieldJobDetails Details { get; private set; } = null!;

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Curator)]
    public Task<IActionResult> OnPostRetractAsync() => SubmitAsync("retract", async () =>
        {
            var details = await new FieldJobs(Database).RetractAsync(
                RouteId,
                Typed.Required("reason", "Say why the import is retracted."),
                Cancellation
            );
            Visitor.Tell([
                $"Job {RouteId} is retracted. It is behind {Figures.Count(details.RateIds.Count, "rate")}; "
                    + "those in use or in review are now flagged.",
            ]);
            return $"/field/jobs/{RouteId}";
        });

    protected override async Task LoadAsync() =>
        Details = await new FieldJobs(Database).GetAsync(RouteId, Cancellation);
}
