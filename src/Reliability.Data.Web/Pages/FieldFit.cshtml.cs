using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Browsing;
using Reliability.Data.FieldData;
using Reliability.Data.Reports;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class FieldFitModel : SitePage
{
    /// <summary>Null where they were refused.</summary>
    public List<AgeFit>? Fits { get; private set; }

    public List<string> Fleets { get; private set; } = [];

    public override string[] OwnOptions => [PageWords.HoursPerYear];

    public string ReportLink(string format) => Here(("handler", "Report"), ("format", format));

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Reader)]
    public async Task<IActionResult> OnGetReportAsync()
    {
        var word = Typed["format"] ?? "html";
        if (word is not ("html" or "xlsx"))
        {
            throw new RefusedException("format takes html or xlsx.");
        }

        var (options, content) = (ReadOptions(), new MemoryStream());
        var fits = await new WeibullFitter(Database).FitAsync(options, Cancellation);
        var format = word == "html" ? ReportFormat.Html : ReportFormat.Xlsx;
        await WearOutReport.WriteAsync(content, fits, options, format, Cancellation);
        return Downloads.Of(content, options.PartNumber ?? options.Assembly ?? "field", "wear-out", word);
    }

    protected override async Task LoadAsync()
    {
        Fleets = await new Overviews(Database).FleetsAsync(Cancellation);
        await TryAsync("fit", async () =>
            Fits = await new WeibullFitter(Database).FitAsync(ReadOptions(), Cancellation)
        );
    }

    private FitOptions ReadOptions() =>
        new()
        {
            PartNumber = Typed["part_number"],
            Manufacturer = Typed["manufacturer"],
            Assembly = Typed["assembly"],
            Purpose = Typed["purpose"],
            Confidence = Typed.Number("confidence", mayBePercent: true),
            HoursPerYear = Typed.Number("hours_per_year"),
            Plots = WearOutReport.Plots,
        };
}
