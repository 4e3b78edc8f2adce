using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Browsing;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>Stores the rates of a table as drafts, with what the table itself does not say.</summary>
internal sealed class RateImportModel(WebOptions options) : SitePage
{
    private const int MostWarnings = 30;

    public long MostBytes => options.MaxUploadBytes;

    public Choices Choices { get; private set; } = null!;

    [Needs(Roles.Importer)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostAsync() => SubmitAsync("import", async () =>
        {
            var filled = PageWords
                .CommonRateColumns.Where(name => Typed[name] is not null)
                .Select(name => $"{name}={Typed[name]}");
            var set = TableOptions.Pairs([.. filled, .. Typed.Lines("set") ?? []], "--set");
            var (name, content) = await Typed.FileAsync();
            var source = TableSource.FromBytes(name, content);
            var table = Typed.Table() with { MaxBytes = MostBytes };
            var report = await new RateImporter(Database).ImportAsync(source, set, approve: false, table, Cancellation);
            Visitor.Tell([
                $"{report.File}: {Figures.Count(report.Read, "row")} read, {report.Stored} stored as drafts, "
                    + $"{report.Unchanged} stored already.",
                .. report.Warnings.Take(MostWarnings),
            ]);
            return report.Stored > 0 ? Links.To("/review", ("rate", report.RateIds.Max())) : "/catalogue";
        });

    protected override async Task LoadAsync() => Choices = await new Overviews(Database).ChoicesAsync(Cancellation);
}
