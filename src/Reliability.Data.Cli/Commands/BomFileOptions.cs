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

    public static Argument<string> Subject =>
        Verb.Word("FILE|ASSEMBLY", "A bill of materials (- for standard input), or the name of a stored assembly.");

    public IEnumerable<Symbol> All => [_stress, .. _table.All];

    public async Task<BomFile> ReadAsync(Invocation run, string path, DateTimeOffset? asOf = null)
    {
        var source = TableSource.FromPath(path);
        var options = new BomOptions
        {
            Table = _table.Read(run),
            Stress = run.Get(_stress) is { } stress ? TableSource.FromPath(stress) : null,
        };
        var file = await new BomFiles(await run.OpenAsync()).ReadAsync(source, options, asOf, run.Cancellation);
        run.ShowMapping(file.Mapping);
        run.Warn(file.Warnings);
        return file;
    }

    /// <summary>The request for a file, or else for the stored assembly of that name.</summary>
    public async Task<PredictionRequest> ToRequestAsync(Invocation run, string subject, PredictionSettings settings)
    {
        var isStored =
            subject != "-" && await new AssemblyStore(await run.OpenAsync()).ExistsAsync(subject, run.Cancellation);
        if (
            subject == "-"
            || File.Exists(subject)
            || (
                !isStored
                && (
                    Path.HasExtension(subject)
                    || subject.Contains('/', StringComparison.Ordinal)
                    || Directory.Exists(subject)
                )
            )
        )
        {
            run.Warn(isStored ? [$"\"{subject}\" is a file and a stored assembly. The file is used."] : []);
            var file = await ReadAsync(run, subject, settings.AsOf);
            return new PredictionRequest(file.Name, settings, file.Lines)
            {
                Mapping = file.Mapping,
                Warnings = file.Warnings,
            };
        }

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
