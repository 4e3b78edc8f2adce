using System.Globalization;
using Reliability.Data.Browsing;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class LineModel : SubjectPage
{
    /// <summary>Null where the conditions were refused.</summary>
    public StudiedLine? Study { get; private set; }

    /// <summary>Whether working the line out again gives another rate than a saved prediction holds.</summary>
    public bool DiffersFromSaved =>
        Study?.Line is { } line
        && Saved?.Result.Lines.FirstOrDefault(saved => saved.Path.SequenceEqual(line.Path)) is { } then
        && (then.RateId, then.Fit) != (line.RateId, line.Fit);

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    protected override async Task LoadAsync()
    {
        await FindSubjectAsync();
        await LoadChoicesAsync();
        var path = Array.ConvertAll((Typed["path"] ?? "").Split('.'), step =>
            int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw new NotFoundException("The address names no line. Choose one from the prediction.")
        );
        await TryAsync("conditions", async () =>
            Study = await new LineStudy(Database).ReadAsync(ReadRequest(), path, Cancellation)
        );
    }
}
