using System.CommandLine;
using Reliability.Data.Cli.Output;

namespace Reliability.Data.Cli.Commands;

internal static class ExamplesCommand
{
    private const string Prefix = "seed-data/examples/";

    public static Command Build()
    {
        var folder = Verb.Word("FOLDER", "Where to put them.");
        return Verb.Create(
            "examples",
            "Write the synthetic examples that the manual uses: a board, a profile, a model and a fleet.",
            "examples examples",
            [folder],
            async run =>
            {
                var files = EmbeddedFiles
                    .Under(Prefix)
                    .Select(source => (Source: source, File: Path.Combine(run.Get(folder), source[Prefix.Length..])))
                    .ToList();
                if (files.Find(file => Path.Exists(file.File)).File is { } taken)
                {
                    throw new RefusedException($"{taken} exists. Name a new folder.");
                }

                foreach (var (source, file) in files)
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
                    await using var content = EmbeddedFiles.Open(source);
                    await OutputFile.WriteAsync(file, content.CopyToAsync);
                }

                return run.Printer.Rows(files.Select(file => new { file.File }));
            }
        );
    }
}
