using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Prediction;
using Reliability.Data.Reports;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class HandbooksModel : SubjectPage
{
    /// <summary>Null where the conditions, the lines or the handbooks were refused.</summary>
    public HandbookComparison? Comparison { get; private set; }

    /// <summary>The prediction with one handbook. A saved prediction is of its own moment, and leads to none.</summary>
    public string? LinkOf(string handbook) => Saved is null ? About("/predict", ("handbook", handbook)) : null;

    public string ReportLink(string format) => Here(("handler", "Report"), ("format", format));

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Reader)]
    public async Task<IActionResult> OnGetReportAsync()
    {
        await FindSubjectAsync();
        var (word, content) = (Typed["format"] ?? "html", new MemoryStream());
        var format = word switch
        {
            "html" => ReportFormat.Html,
            "xlsx" => ReportFormat.Xlsx,
            _ => throw new RefusedException("format takes html or xlsx."),
        };
        await ComparisonReport.WriteAsync(content, await CompareAsync(), format, Cancellation);
        return Downloads.Of(content, Stem, "handbooks", word);
    }

    protected override async Task LoadAsync()
    {
        await FindSubjectAsync();
        await LoadChoicesAsync();
        await TryAsync("conditions", async () => Comparison = await CompareAsync());
    }

    private Task<HandbookComparison> CompareAsync()
    {
        var comparer = new HandbookComparer(Database);
        var handbooks = Typed["handbooks"]?.Split(',', StringSplitOptions.TrimEntries);
        return Saved is null
            ? comparer.CompareAsync(ReadRequest(), handbooks, Cancellation)
            : comparer.CompareBesideAsync(Saved.Request, Saved.Result.Settings.AsOf, handbooks, Cancellation);
    }
}
