using Reliability.Data.Browsing;
using Reliability.Data.FieldData;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class FieldCompareModel : SitePage
{
    /// <summary>Null where it was refused.</summary>
    public FieldComparison? Comparison { get; private set; }

    public Choices Choices { get; private set; } = null!;

    public override string[] OwnOptions => [PageWords.EarlyLife];

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        Choices = await new Overviews(Database).ChoicesAsync(Cancellation);
        await TryAsync("compare", async () =>
            Comparison = await new FieldComparer(Database).CompareAsync(
                Typed.Required("assembly", "Choose an assembly under Field data."),
                new CompareOptions(Typed["purpose"], Typed.Number("early_life_hours"), Typed["source"]),
                Cancellation
            )
        );
    }
}
