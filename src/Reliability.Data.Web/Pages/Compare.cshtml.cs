using Reliability.Data.Browsing;
using Reliability.Data.Records;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class CompareModel : SitePage
{
    public List<Choice> Names { get; private set; } = [];

    /// <summary>Null until two are chosen.</summary>
    public (FrozenPrediction From, FrozenPrediction To, PredictionDiff Diff)? Comparison { get; private set; }

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        var saved = new SavedPredictions(Database);
        Names = (await saved.ListAsync(cancellation: Cancellation)).ConvertAll(row => new Choice((string)row["name"]!));
        if ((Typed["from"], Typed["to"]) is ({ } from, { } to))
        {
            await TryAsync("compare", async () =>
                Comparison = (
                    await saved.GetAsync(from, Cancellation),
                    await saved.GetAsync(to, Cancellation),
                    await new PredictionComparer(Database).CompareAsync(from, to, Cancellation)
                )
            );
        }
    }
}
