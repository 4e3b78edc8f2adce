using System.Text;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Precedence;
using Reliability.Data.Prediction;
using Reliability.Data.Records;
using Reliability.Data.Reports;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

internal sealed class PredictModel(RecentPredictions recent) : SubjectPage
{
    /// <summary>Null where the conditions or the lines were refused.</summary>
    public PredictionResult? Result { get; private set; }

    public AssemblyContent? Stored { get; private set; }

    /// <summary>The assembly that storing under the typed name would replace.</summary>
    public AssemblyContent? Taken { get; private set; }

    /// <summary>The lines that can be corrected here.</summary>
    public IReadOnlyList<BomLine> Lines => State?.File.Lines ?? Stored?.Lines ?? [];

    public long Version => State?.Version ?? Stored?.ChangeId ?? 0;

    /// <summary>The handbooks side by side, which is never held to one handbook, source or parts count.</summary>
    public string HandbooksLink => About("/handbooks", ("handbook", null), ("source", null), ("method", null));

    public string LinkOf(PredictionLine line) => About("/line", ("path", string.Join('.', line.Path)));

    /// <summary>The form that corrects a line, on the page of the assembly that lists it.</summary>
    public string CorrectionOf(PredictionLine line)
    {
        (string, object?)[] holder = line.Path.Count > 1 ? [("bom", null), ("assembly", line.Assembly)] : [];
        return About("/predict", [.. holder, ("edit", line.Path[^1]), ("in", "questions")]) + "#correction";
    }

    [Needs(Roles.Reader)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Reader)]
    public Task<IActionResult> OnGetReportAsync() => OnPostReportAsync();

    [Needs(Roles.Reader)]
    public async Task<IActionResult> OnPostReportAsync()
    {
        await FindSubjectAsync();
        var request = ReadRequest();
        var report = Saved is not null
            ? Report.Of(Saved)
            : new Report(request, await new Predictor(Database).PredictAsync(request, withSteps: true, Cancellation))
            {
                Justification = Typed["justification"],
            };
        var (format, content) = (Typed["format"] ?? "html", new MemoryStream());
        if (Downloads.MediaType(format) is null)
        {
            throw new RefusedException("format takes html, xlsx or csv.");
        }

        if (Typed.Flag("compare") == true)
        {
            var comparer = new HandbookComparer(Database);
            var asOf = report.Result.Settings.AsOf;
            var comparison = await comparer.CompareBesideAsync(report.Request, asOf, null, Cancellation);
            report = report with { Comparison = comparison };
        }

        if (format == "csv")
        {
            await using var writer = new StreamWriter(content, new UTF8Encoding(true), leaveOpen: true);
            var sheet = PredictionSheets.Lines(report.Result);
            CsvText.Write(writer, sheet.Headers, sheet.Rows);
        }
        else
        {
            await new Reporter(Database).WriteAsync(
                content,
                report,
                format == "xlsx" ? ReportFormat.Xlsx : ReportFormat.Html,
                Cancellation
            );
        }

        return Downloads.Of(content, Stem, "prediction", format);
    }

    /// <summary>Changes the visitor's own lines. A stored assembly is copied first, and stays as it is.</summary>
    [Needs(Roles.Reader)]
    public Task<IActionResult> OnPostCorrectAsync() => SubmitAsync("correct", async () =>
        {
            await FindLinesAsync();
            var number =
                Typed.Whole("edit") is { } asked && asked >= 1 && asked <= Lines.Count
                    ? (int)asked
                    : throw new NotFoundException("There is no such line. Reload the page.");
            var id = Typed["bom"];
            if (
                LineCorrection.Apply(
                    Typed.Version() == Version ? Lines[number - 1] : throw OpenBom.Changed(),
                    Typed,
                    Visitor.Name
                ) is
                { } corrected
            )
            {
                // Predicting the line alone finds an unknown type, before it can spoil the whole.
                await new Predictor(Database).PredictAsync(
                    new PredictionRequest(Name, new(), [corrected with { SourceRow = corrected.SourceRow ?? number }]),
                    cancellation: Cancellation
                );
                var bom = Bom ?? new OpenBom(Visitor, Name) { CopiedChangeId = Version };
                var file = State?.File
                    ?? new BomFile(Name, Lines, new Dictionary<string, string>(), await CopyWarningsAsync());
                bom.Replace(
                    State,
                    file with
                    {
                        Lines = [.. Lines.Select((line, index) => index == number - 1 ? corrected : line)],
                    },
                    corrected: true
                );
                id ??= Boms.Add(bom);
            }

            return Here(
                    ("bom", id),
                    ("assembly", id is null ? Name : null),
                    ("edit", null),
                    ("in", null),
                    ("done", number)
                ) + (Typed["in"] is "gaps" or "questions" ? "" : $"#lines-{number}");
        });

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostStoreAsync() => SubmitAsync("store", async () =>
        {
            await FindSubjectAsync();
            var (store, name) = (
                new AssemblyStore(Database),
                Typed.Required("assembly_name", "Give the assembly a name.")
            );
            var state = State?.Version == Typed.Version() ? State : throw OpenBom.Changed();
            var replaced = Typed.Whole("replaces") ?? (name == Name ? Bom!.CopiedChangeId : null) ?? 0;
            if (
                await store.ExistsAsync(name, Cancellation)
                && await store.GetAsync(name, Cancellation) is var taken
                && taken.ChangeId != replaced
            )
            {
                Taken = taken;
                throw new ConflictException(
                    $"\"{name}\" is stored as revision {taken.Revision}, which these lines were not made from. "
                        + "Choose another name, or confirm below that they replace it."
                );
            }

            var report = await store.StoreAsync(
                name,
                $"{Name}{(state.Corrected ? ", corrected on the page" : "")}",
                state.File.Lines,
                replaced,
                Cancellation
            );
            Boms.Close(Typed["bom"]!);
            Visitor.Tell([$"Stored as {name}, revision {report.Revision}.", .. report.Warnings]);
            return About("/predict", ("bom", null), ("assembly", name));
        });

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostSaveAsync() => SubmitAsync("report", async () =>
        {
            await FindLinesAsync();
            var name = Typed.Required("saved_name", "Give the prediction a name to save it under.");
            await new SavedPredictions(Database).SaveAsync(
                name,
                Typed.Version() == Version ? ReadRequest() : throw OpenBom.Changed(),
                Typed["justification"],
                Cancellation
            );
            Visitor.Tell([$"Saved as {name}."]);
            return Links.Saved(name);
        });

    protected override async Task LoadAsync()
    {
        await FindLinesAsync();
        await LoadChoicesAsync();
        await TryAsync("conditions", async () =>
            Result = Saved?.Result ?? await recent.PredictAsync(ReadRequest(), Cancellation)
        );
    }

    private async Task FindLinesAsync()
    {
        await FindSubjectAsync();
        Stored = Bom is null && Saved is null ? await new AssemblyStore(Database).GetAsync(Name, Cancellation) : null;
    }

    private async Task<IReadOnlyList<string>> CopyWarningsAsync() =>
        (await new Decisions(Database).ListAsync(Cancellation))
            .Where(decision => (string?)decision["assembly"] == Name)
            .Select(decision => (string?)decision["designator"])
            .ToList()
            is [_, ..] lines
            ?
            [
                $"This is a copy, so the pins and accepted risks of {Name} for "
                    + $"{string.Join(", ", lines)} do not apply. They hold again once it is stored as {Name}.",
            ]
            : [];
}
