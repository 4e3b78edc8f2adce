using Reliability.Data.Browsing;
using Reliability.Data.Prediction;
using Reliability.Data.Records;

namespace Reliability.Data.Web.Site;

/// <summary>
/// A page about what its address names: an open bill of materials, a stored assembly, or a saved prediction.
/// </summary>
internal abstract class SubjectPage : SitePage
{
    public OpenBom? Bom { get; private set; }

    /// <summary>The lines of <see cref="Bom"/> as this request first saw them.</summary>
    public BomState? State { get; private set; }

    public FrozenPrediction? Saved { get; private set; }

    public string Name { get; private set; } = "";

    /// <summary>The subject's name without a file's extension.</summary>
    public string Stem => Bom?.Content is null ? Name : Path.GetFileNameWithoutExtension(Name);

    public Choices Choices { get; private set; } = null!;

    /// <summary>The part of the query that names the subject.</summary>
    public IEnumerable<(string Name, object? Value)> Subject => Typed.Pairs("bom", "assembly", "saved");

    protected OpenBoms Boms => HttpContext.RequestServices.GetRequiredService<OpenBoms>();

    /// <summary>Another page about the same subject under the same conditions.</summary>
    public string About(string path, params IEnumerable<(string Name, object? Value)> more) =>
        Links.To(path, [.. Subject, .. Typed.Pairs(Typed.SettingNames), .. more]);

    protected async Task FindSubjectAsync()
    {
        if (Typed["bom"] is { } id)
        {
            Bom = Boms.Get(id, Visitor);
            State = Bom.State ?? throw new NotFoundException("This file could not be read. Drop it again.");
        }
        else if (Typed["saved"] is { } saved)
        {
            Saved = await new SavedPredictions(Database).GetAsync(saved, Cancellation);
        }

        Name = Bom?.Name
            ?? Saved?.Name
            ?? Typed["assembly"]
            ?? throw new NotFoundException(
                "The address names nothing to predict. Drop a bill of materials, or choose an assembly."
            );
    }

    protected async Task LoadChoicesAsync() => Choices = await new Overviews(Database).ChoicesAsync(Cancellation);

    protected PredictionRequest ReadRequest() =>
        Saved?.Request
        ?? new PredictionRequest(Name, Typed.Settings(), State?.File.Lines)
        {
            Mapping = State?.File.Mapping ?? new Dictionary<string, string>(),
            Warnings = State?.File.Warnings ?? [],
            System = Typed.Number("mission_hours") is { } hours ? new SystemQuestion { MissionHours = hours } : null,
            BoundLevel = Typed.Number("bound", mayBePercent: true),
        };
}
