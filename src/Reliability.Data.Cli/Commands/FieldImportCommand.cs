using System.CommandLine;
using System.Globalization;
using System.Text;
using Reliability.Data.Cli.Output;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Commands;

internal sealed class FieldImportCommand
{
    private readonly Argument<string> _path = TableFileOptions.File;
    private readonly TableFileOptions _table = new();
    private readonly Option<string> _kind = Verb.Choice(
        "--kind",
        "The shape of the file. Default: told from its headers.",
        "totals",
        "lifetimes",
        "chart",
        "units",
        "returns"
    );
    private readonly Option<string> _part = Verb.Text("--part", "NUMBER", "The part, where the file names none.");
    private readonly Option<string> _manufacturer = Verb.Text("--manufacturer", "NAME", "Its manufacturer.");
    private readonly Option<string> _type = Verb.Text(
        "--type",
        "CODE",
        "Its component type. A new part without one is other, which has no stress model."
    );
    private readonly Option<string> _batch = Verb.Text(
        "--batch",
        "NAME",
        "Name this population, so that it adds to the part's other evidence."
    );
    private readonly Option<string> _period = Verb.Text(
        "--period",
        "PERIOD",
        "For totals: such as 2025-Q1, 2025-03 or 2025-01-01..2025-03-31."
    );
    private readonly Option<string> _basis = Verb.Choice(
        "--basis",
        "Hours in service (the default) or on test.",
        "field",
        "test"
    );
    private readonly Option<string> _assembly = Verb.Text(
        "--assembly",
        "NAME",
        "For units and returns: the stored assembly."
    );
    private readonly Option<DateOnly?> _cutoff = Verb.Parsed<DateOnly>(
        "--cutoff",
        "DATE",
        "For units: the day up to which their returns are known.",
        "a date such as 2025-12-31",
        false,
        text =>
            DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? day
                : null
    );

    private readonly Option<double?> _hoursPerDay = Verb.Number(
        "--hours-per-day",
        "HOURS",
        "Operating hours a day, where the file states none. Default: 24."
    );
    private readonly Option<double?> _ambient = Verb.Number(
        "--ambient",
        "C",
        "Ambient temperature in °C, where the file states none. Default: 40."
    );
    private readonly Option<string> _environment = Verb.Text(
        "--environment",
        "E1|E2|E3",
        "Environment, where the file states none. Default: E1."
    );
    private readonly Option<string[]> _findings = new("--finding")
    {
        Description = "What a word of the file means, such as B2=confirmed; blank is the empty cell. May be repeated.",
        HelpName = "WORD=FINDING",
    };
    private readonly Option<string> _rejects = Verb.Text(
        "--rejects",
        "FILE",
        "Store the good rows, and write the bad ones to this CSV file with their reasons."
    );
    private readonly Option<bool> _dryRun = Verb.Flag("--dry-run", "Check and count everything, but store nothing.");

    public static Command Build()
    {
        var self = new FieldImportCommand();
        return Verb.Create(
            "import",
            "Store totals, lifetimes, a warranty chart, units in service or returns. Repeating it counts nothing twice.",
            "field import units.csv --assembly controller --cutoff 2025-12-31",
            [
                self._path,
                self._kind,
                self._part,
                self._manufacturer,
                self._type,
                self._batch,
                self._period,
                self._basis,
                self._assembly,
                self._cutoff,
                self._hoursPerDay,
                self._ambient,
                self._environment,
                self._findings,
                self._rejects,
                self._dryRun,
                .. self._table.All,
            ],
            self.RunAsync
        );
    }

    private static string Describe(FieldImportReport report, string? rejects) =>
        (report.JobId is null ? "Dry run, nothing is stored. " : $"Job {report.JobId}: ")
        + (
            report.Status == "duplicate"
                ? $"{report.File} is imported already: {report.Message}."
                : $"{report.File}, {Figures.Count(report.RowsRead ?? 0, "row")} of {report.Kind}: {report.Message}.\nRecords: {Figures.Number(report.RecordsNew ?? 0)} new, "
                    + $"{Figures.Number(report.RecordsRevised ?? 0)} revised, {Figures.Number(report.RecordsUnchanged ?? 0)} stored already."
        )
        + (
            report.RowsRejected > 0
                ? $" Rejected: {Figures.Count(report.RowsRejected.Value, "row")}, in {rejects}."
                : ""
        );

    private async Task<int> RunAsync(Invocation run)
    {
        var rejects = run.Get(_rejects);
        if (
            rejects is not null
            && (
                rejects.Length == 0
                || rejects.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
                || (run.Get(_path).Length > 0 && Path.GetFullPath(rejects) == Path.GetFullPath(run.Get(_path)))
            )
        )
        {
            throw new UsageException("--rejects takes the name of a CSV file other than the one that is imported.");
        }

        var (source, options) = (TableSource.FromPath(run.Get(_path)), Read(run));
        var database = await run.OpenAsync();
        FieldImportReport? report = null;
        using (var progress = run.Terminal.IsInteractive ? new RowCounter(run.Terminal.Error) : null)
        {
            await (rejects is null ? ImportAsync(null) : OutputFile.WriteAsync(rejects, async stream =>
                    {
                        await using var writer = new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true);
                        await ImportAsync(writer);
                    }));

            async Task ImportAsync(TextWriter? writer) =>
                report = await new FieldImporter(database) { Rejects = writer }.ImportAsync(
                    source,
                    options,
                    progress,
                    run.Cancellation
                );
        }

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

    private FieldImportOptions Read(Invocation run) =>
        new()
        {
            Kind = run.Get(_kind),
            PartNumber = run.Get(_part),
            Manufacturer = run.Get(_manufacturer),
            ComponentType = run.Get(_type),
            Batch = run.Get(_batch),
            Period = run.Get(_period),
            Basis = run.Get(_basis),
            Assembly = run.Get(_assembly),
            Cutoff = run.Get(_cutoff),
            HoursPerDay = run.Get(_hoursPerDay),
            AmbientC = run.Get(_ambient),
            Environment = run.Get(_environment),
            Findings = TableFileOptions.Pairs(run.Get(_findings), _findings.Name) is { Count: > 0 } findings
                ? findings
                : null,
            Table = _table.Read(run),
            DryRun = run.Get(_dryRun),
        };

    /// <summary>Counts on one line of the terminal, and clears it at the end.</summary>
    private sealed class RowCounter(TextWriter terminal) : IProgress<long>, IDisposable
    {
        private const int Width = 40;

        public void Report(long value) => terminal.Write($"\r{Figures.Count(value, "row")} read ...");

        public void Dispose() => terminal.Write($"\r{new string(' ', Width)}\r");
    }
}
