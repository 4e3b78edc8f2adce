using System.CommandLine;
using System.Text;
using Reliability.Data.Cli.Output;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Commands;

internal sealed class FieldImportCommand
{
    private readonly Argument<string> _path = TableFileOptions.File;
    private readonly TableFileOptions _table = new();
    private readonly FieldImportSwitches _switches = new();
    private readonly Option<string> _rejects = Verb.Text(
        "--rejects",
        "FILE",
        "Store the good rows, and write the bad ones to this CSV file with their reasons."
    );

    public static Command Build()
    {
        var self = new FieldImportCommand();
        return Verb.Create(
            "import",
            "Store totals, lifetimes, a warranty chart, units in service or returns. "
                + "Repeating it counts nothing twice.",
            "field import units.csv --assembly controller --cutoff 2025-12-31",
            [self._path, .. self._switches.All, self._rejects, .. self._table.All],
            self.RunAsync
        );
    }

    private static string Describe(FieldImportReport report, string? rejects)
    {
        var job = report.JobId is null ? "Dry run, nothing is stored. " : $"Job {report.JobId}: ";
        var outcome =
            report.Status == "duplicate"
                ? $"{report.File} is imported already: {report.Message}."
                : $"{report.File}, {Figures.Count(report.RowsRead ?? 0, "row")} of {report.Kind}: {report.Message}.\n"
                    + $"Records: {Figures.Number(report.RecordsNew ?? 0)} new, "
                    + $"{Figures.Number(report.RecordsRevised ?? 0)} revised, "
                    + $"{Figures.Number(report.RecordsUnchanged ?? 0)} stored already.";
        return report.RowsRejected > 0
            ? $"{job}{outcome} Rejected: {Figures.Count(report.RowsRejected.Value, "row")}, in {rejects}."
            : job + outcome;
    }

    private static bool CanTakeRejects(string rejects, string imported) =>
        rejects.Length > 0
        && !rejects.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
        && (imported.Length == 0 || Path.GetFullPath(rejects) != Path.GetFullPath(imported));

    private async Task<int> RunAsync(Invocation run)
    {
        var rejects = run.Get(_rejects);
        if (rejects is not null && !CanTakeRejects(rejects, run.Get(_path)))
        {
            throw new UsageException("--rejects takes the name of a CSV file other than the one that is imported.");
        }

        var source = TableSource.FromPath(run.Get(_path));
        var options = _switches.Read(run) with { Table = _table.Read(run) };
        var database = await run.OpenAsync();
        FieldImportReport? report = null;
        await (rejects is null ? ImportAsync(null) : OutputFile.WriteAsync(rejects, async stream =>
                {
                    await using var writer = new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true);
                    await ImportAsync(writer);
                }));

        async Task ImportAsync(TextWriter? writer) =>
            report = await new FieldImporter(database) { Rejects = writer }.ImportAsync(
                source,
                options,
                run.Progress,
                run.Cancellation
            );

        run.ShowMapping(report!.Mapping);
        run.Warn(
            report.RowsRejected > 0
                ?
                [
                    .. report.Warnings,
                    $"{Figures.Count(report.RowsRejected.Value, "bad row")} not stored: see {rejects}.",
                ]
                : report.Warnings
        );
        return run.Printer.Done(report, Describe(report, rejects));
    }
}
