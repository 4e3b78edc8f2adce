using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Browsing;
using Reliability.Data.FieldData;
using Reliability.Data.Queueing;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class FieldModel(ImportWorker worker, WebOptions options) : SitePage
{
    public const int PageSize = 25;

    /// <summary>The options that most files do without.</summary>
    public static readonly string[] FurtherNames =
    [
        .. FieldForm.Further.Select(option => option.Name),
        .. Typed.TableNames,
    ];

    public long MostBytes => options.MaxUploadBytes;

    /// <summary>The upload that the address names.</summary>
    public ImportStatus? Upload { get; private set; }

    public FieldImportReport? Outcome =>
        Upload is { Target: "field", Result: { } result } ? Json.Recast<FieldImportReport>(result) : null;

    /// <summary>One more than the page holds, where another page follows.</summary>
    public List<FieldJobEntry> Jobs { get; private set; } = [];

    public List<string> Fleets { get; private set; } = [];

    public Choices Choices { get; private set; } = null!;

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostUploadAsync() => SubmitAsync("upload", async () =>
        {
            var order = new ImportOrder("field")
            {
                Table = Typed.Table() with { MaxBytes = MostBytes },
                KeepGoodRows = Typed.Flag("keep_good_rows") ?? false,
                Field = FieldImportOption.Read(new FieldForm(Typed)),
            };
            var (name, content) = await Typed.FileAsync();
            var upload = await new Uploads(Database).EnqueueAsync(name, content, order, Cancellation);
            worker.Wake();

            // The import may still be refused, so the options stay in the form.
            string[] names = [.. FieldForm.Common.Select(option => option.Name), "keep_good_rows", .. FurtherNames];
            return Links.To("/field", [("upload", upload.Id), .. Typed.Pairs(names)]);
        });

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostDeriveAsync() => SubmitAsync("derive", async () =>
        {
            var derivation = await new RateDeriver(Database).DeriveAsync(
                new DeriveOptions { Purpose = Typed["purpose"], PoolByType = Typed.Flag("pool") ?? false },
                Cancellation
            );
            Visitor.Tell([
                $"{Figures.Count(derivation.Rates.Count, "rate")} derived, "
                    + $"{Figures.Count(derivation.DraftsStored, "new draft")} stored.",
                .. derivation.Warnings,
                .. derivation
                    .Rates.SelectMany(rate =>
                        rate.Warnings.Select(warning => $"{rate.PartNumber ?? rate.ComponentType}: {warning}")
                    )
                    .Take(PageSize),
            ]);
            return derivation.DraftsStored > 0 ? "/review" : "/field";
        });

    protected override async Task LoadAsync()
    {
        var overviews = new Overviews(Database);
        Upload = Typed.Whole("upload") is { } id ? await new Uploads(Database).GetAsync(id, Cancellation) : null;
        Jobs = await new FieldJobs(Database).ListAsync(Typed.Whole("before"), PageSize + 1, Cancellation);
        Fleets = await overviews.FleetsAsync(Cancellation);
        Choices = await overviews.ChoicesAsync(Cancellation);
    }
}
