using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Browsing;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>Stores a draft: a new rate, or a revision that starts from all that the old one states.</summary>
internal sealed class NewRateModel : SitePage
{
    private static readonly RowForm<RateStatement> Whole = new([
        .. RowBinder<RateStatement>.Columns.Select(column => column.Name),
    ]);

    public static RowForm<RateStatement> Figure { get; } =
        new(["component_hours", "failures", "confidence_level", "stated_at_c", "activation_energy_ev"]);

    public static RowForm<RateStatement> Origin { get; } =
        new([
            "source_class",
            "source",
            "basis",
            "originator",
            "issued_on",
            "valid_until",
            "calculation_reference",
            "note",
        ]);

    public static RowForm<RateStatement> Others { get; } =
        new([
            .. Whole.Names.Except([
                .. Figure.Names,
                .. Origin.Names,
                "failure_rate",
                "unit",
                "environment",
                "part_series",
            ]),
        ]);

    public static RowForm<Part> PartAttributes { get; } =
        new([
            "description",
            "data_sheet_url",
            "in_house_number",
            "technology",
            "housing",
            "pins",
            "max_temp_c",
            "rth_k_per_w",
            "rated_voltage_v",
            "rated_current_a",
            "rated_power_w",
        ]);

    public RateStatement Statement { get; private set; } = new();

    /// <summary>The catalogue's row of the rate to revise.</summary>
    public JsonObject? Revised { get; private set; }

    public Choices Choices { get; private set; } = null!;

    [Needs(Roles.Importer)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostAsync() => SubmitAsync("rate", async () =>
        {
            await LoadAsync();
            Whole.Read(Typed, Statement);
            var part =
                Revised is null
                    ? new Part
                    {
                        PartNumber = Typed["part_number"] ?? "",
                        Manufacturer = Typed["manufacturer"],
                        ComponentType = Typed["component_type"] ?? "",
                    }
                : Revised["part_id"] is null ? new Part { ComponentType = (string)Revised["component_type"]! }
                : new Part
                {
                    PartNumber = (string)Revised["part_number"]!,
                    Manufacturer = (string?)Revised["manufacturer"],
                };
            PartAttributes.Read(Typed, part);

            var report = await new RateImporter(Database).AddAsync(
                new NewRate(Statement, part, (long?)Revised?["rate_id"]),
                Cancellation
            );
            Visitor.Tell([
                report.Stored == 0
                    ? "This rate is stored already."
                    : "Stored as a draft. Predictions use it once a curator has approved it.",
                .. report.Warnings,
            ]);
            return $"/rates/{report.RateIds[0]}";
        });

    protected override async Task LoadAsync()
    {
        Choices = await new Overviews(Database).ChoicesAsync(Cancellation);
        if (Typed.Whole("revises") is { } id)
        {
            Revised = await new RateCatalog(Database).GetAsync(id, Cancellation);
            Statement = Json.Recast<RateStatement>(await new RowEditor<Rate>(Database).GetAsync(id, Cancellation));
        }
    }
}
