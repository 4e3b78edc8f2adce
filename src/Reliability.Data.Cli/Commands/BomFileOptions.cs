using System.CommandLine;
using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;

namespace Reliability.Data.Cli.Commands;

/// <summary>The options of every command that reads a bill of materials.</summary>
internal sealed class BomFileOptions
{
    private readonly TableFileOptions _table = new();
    private readonly Option<string> _stress = Verb.Text(
        "--stress",
        "FILE",
        "Temperatures and loads by designator, joined to the bill of materials."
    );

    private readonly Option<string[]> _stressMap = new("--stress-map")
    {
        Description = "As --map, for the stress file alone.",
        HelpName = "COLUMN=HEADER",
    };
    private readonly Option<string> _stressSheet = Verb.Text("--stress-sheet", "NAME", "The stress file's sheet.");
    private readonly Option<string> _quantities = Verb.Choice(
        "--quantities",
        "What a multi-level list counts, where the file does not settle it.",
        "per-parent",
        "rolled-up"
    );

    public static Argument<string> Subject =>
        Verb.Word("FILE|ASSEMBLY", "A bill of materials (- for standard input), or the name of a stored assembly.");

    /// <summary>Work to do while a file's lines are given their types, as of a moment or now.</summary>
    public Func<Invocation, DateTimeOffset?, Task> WhileIdentifying { get; init; } = (_, _) => Task.CompletedTask;

    public IEnumerable<Symbol> All => [_stress, _stressMap, _stressSheet, _quantities, .. _table.All];

    public Task<BomFile> ReadAsync(Invocation run, string path, DateTimeOffset? asOf = null)
    {
        var (source, options) = (TableSource.FromPath(path), ReadOptions(run));
        return IdentifyAsync(run, Task.Run(() => BomReader.ReadUnidentified(source, options)), asOf);
    }

    /// <summary>The request for a file, or else for the stored assembly of that name.</summary>
    public async Task<PredictionRequest> ToRequestAsync(Invocation run, string subject, PredictionSettings settings)
    {
        if (subject == "-")
        {
            return ToRequest(await ReadAsync(run, subject, settings.AsOf), settings);
        }

        // The file is read on another core while the database is opened.
        var reading = File.Exists(subject)
            ? SecondCore.Run(() => BomReader.ReadUnidentified(TableSource.FromPath(subject), ReadOptions(run)))
            : null;
        var isStored = await new AssemblyStore(await run.OpenAsync()).ExistsAsync(subject, run.Cancellation);
        if (reading is not null)
        {
            run.Warn(isStored ? [$"\"{subject}\" is a file and a stored assembly. The file is used."] : []);
            return ToRequest(await IdentifyAsync(run, reading, settings.AsOf), settings);
        }

        return !isStored && LooksLikePath(subject)
            ? ToRequest(await ReadAsync(run, subject, settings.AsOf), settings)
            : ToStoredRequest(run, subject, settings, isStored);
    }

    private static bool LooksLikePath(string subject) =>
        Path.HasExtension(subject) || subject.Contains('/', StringComparison.Ordinal) || Directory.Exists(subject);

    private static PredictionRequest ToRequest(BomFile file, PredictionSettings settings) =>
        new(file.Name, settings, file.Lines) { Mapping = file.Mapping, Warnings = file.Warnings };

    private async Task<BomFile> IdentifyAsync(Invocation run, Task<UnidentifiedBom> reading, DateTimeOffset? asOf)
    {
        var identify = await new BomFiles(await run.OpenAsync()).IdentifierAsync(asOf, run.Cancellation);
        var identifying = SecondCore.Run(() => identify(reading.GetAwaiter().GetResult()));
        await WhileIdentifying(run, asOf);
        var file = await identifying;
        run.ShowMapping(file.Mapping);
        run.Warn(file.Warnings);
        return file;
    }

    private BomOptions ReadOptions(Invocation run) =>
        new()
        {
            Table = _table.Read(run) with { Quantities = run.Get(_quantities) },
            StressMap = TableFileOptions.Pairs(run.Get(_stressMap), "--stress-map"),
            StressSheet = run.Get(_stressSheet),
            Stress = run.Get(_stress) is { } stress ? TableSource.FromPath(stress) : null,
        };

    private PredictionRequest ToStoredRequest(
        Invocation run,
        string subject,
        PredictionSettings settings,
        bool isStored
    )
    {
        if (!isStored && settings.AsOf is null)
        {
            throw new NotFoundException(
                $"There is no file and no stored assembly \"{subject}\". Check the path, or see reldb bom list."
            );
        }

        return run.Get(_stress) is null
            ? new PredictionRequest(subject, settings)
            : throw new UsageException(
                "--stress goes with a file. For a stored assembly, give it to reldb bom import."
            );
    }
}
