using System.Text.Json.Nodes;
using Reliability.Data.Boms;
using Reliability.Data.Browsing;
using Reliability.Data.Catalog;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class PartModel : SubjectPage
{
    public Part Part { get; private set; } = null!;

    public JsonObject Attributes => Json.Recast<JsonObject>(Part);

    /// <summary>Null where the conditions were refused.</summary>
    public StudiedLine? Study { get; private set; }

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        Part = await new RowEditor<Part>(Database).GetAsync(RouteId, Cancellation);
        await LoadChoicesAsync();
        var line = new BomLine
        {
            LineNumber = 1,
            PartNumber = Part.PartNumber,
            Manufacturer = Part.Manufacturer,
        };
        await TryAsync("conditions", async () =>
        {
            var study = await new LineStudy(Database).ReadAsync(
                new PredictionRequest(Part.PartNumber, Typed.Settings(), [line]),
                [1],
                Cancellation
            );
            Study =
                study.Line.PartId == Part.Id
                    ? study
                    : throw new RefusedException(
                        "Another stored part has the same number, and no manufacturer tells them apart. "
                            + "Give this part its manufacturer."
                    );
        });
    }
}
