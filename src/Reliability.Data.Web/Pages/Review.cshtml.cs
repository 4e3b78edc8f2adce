using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Rates;
using Reliability.Data.Records;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>The drafts, oldest first, and one of them with all that a verdict needs.</summary>
internal sealed class ReviewModel : SitePage
{
    public const int PageSize = 25;

    /// <summary>One more than the page holds, where another page follows.</summary>
    public List<JsonObject> Drafts { get; private set; } = [];

    public RateSheet? Rate { get; private set; }

    /// <summary>The rate that the draft would supersede.</summary>
    public JsonObject? Revised { get; private set; }

    public List<AssemblyImpact> Impact { get; private set; } = [];

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Curator)]
    public Task<IActionResult> OnPostApproveAsync() =>
        DecideAsync("approved", (review, id) =>
            review.ApproveAsync([id], Typed["reason"], Typed.Flag("override") ?? false, Typed.Version(), Cancellation)
        );

    [Needs(Roles.Curator)]
    public Task<IActionResult> OnPostRejectAsync() =>
        DecideAsync("rejected", (review, id) =>
            review.RejectAsync(
                [id],
                Typed.Required("reason", "Say why the draft is rejected."),
                Typed.Version(),
                Cancellation
            )
        );

    protected override async Task LoadAsync()
    {
        var catalog = new RateCatalog(Database);
        Drafts = await catalog.ListAsync(
            new RateFilter
            {
                Status = "draft",
                After = Typed.Whole("after"),
                Limit = PageSize + 1,
            },
            Cancellation
        );
        if ((Typed.Whole("rate") ?? (long?)Drafts.FirstOrDefault()?["rate_id"]) is { } id)
        {
            Rate = await RateSheet.ReadAsync(Database, id, Cancellation);
            Revised = (long?)Rate.Row["supersedes_id"] is { } revised
                ? await catalog.GetAsync(revised, Cancellation)
                : null;
            Impact =
                Rate.Status == "draft" ? await new Auditor(Database).ImpactAsync(id, cancellation: Cancellation) : [];
        }
    }

    private Task<IActionResult> DecideAsync(string outcome, Func<RateReview, long, Task> decide) =>
        SubmitAsync("verdict", async () =>
        {
            var id = Typed.Whole("rate") ?? throw new RefusedException("Choose a draft first.");
            await decide(new RateReview(Database), id);
            Visitor.Tell([$"Rate {id} is {outcome}."]);
            return "/review";
        });
}
