using System.CommandLine;
using Reliability.Data.Exchange;

namespace Reliability.Data.Cli.Commands;

internal static class ExchangeCommands
{
    public static Command BuildExport()
    {
        var folder = Verb.Word("FOLDER", "A new or empty folder.");
        return Verb.Create(
            "export",
            "Write the team's rates, parts, assemblies, models, policies and field evidence as CSV.",
            "export our-data",
            [folder],
            async run =>
                run.Printer.Rows(
                    await new Exporter(await run.OpenAsync()).ExportAsync(run.Get(folder), run.Cancellation)
                )
        );
    }

    public static Command BuildImport()
    {
        var folder = Verb.Word("FOLDER", "A folder that reldb export wrote.");
        return Verb.Create(
            "import",
            "Import a whole export in one transaction. Its approved rates are approved here too.",
            "import our-data",
            [folder],
            async run =>
            {
                var reports = await new ExportImporter(await run.OpenAsync()).ImportAsync(
                    run.Get(folder),
                    run.Cancellation
                );
                run.Warn(reports.SelectMany(report => report.Warnings));
                return run.Printer.Rows(reports, "file", "read", "stored", "unchanged");
            }
        );
    }
}
