using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Prediction;
using Reliability.Data.Records;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

internal sealed class PredictCommand
{
    private static readonly Lazy<Task> ClientRehearsal = new(() => SecondCore.Run(RehearseInClient));

    private readonly Argument<string> _subject = BomFileOptions.Subject;
    private readonly SettingsOptions _settings = new();
    private readonly BomFileOptions _file = new() { WhileIdentifying = RehearseAsync };
    private readonly Option<double?> _maxFit = Verb.Number("--max-fit", "N", "Exit with 4 if the total is above this.");
    private readonly Option<bool> _lines = Verb.Flag("--lines", "List every line and note, not only the largest.");
    private readonly Option<bool> _modes = Verb.Flag(
        "--modes",
        "Give a row per designator and failure mode, for an FMEA."
    );
    private readonly Option<double?> _bound = Verb.Level(
        "--bound",
        "Give a one-sided upper bound at this level, such as 90%, from the rates that have hours and failures."
    );
    private readonly SystemOptions _system = new();
    private readonly Option<string> _save = Verb.Text(
        "--save",
        "NAME",
        "Freeze the prediction with its inputs under this name."
    );
    private readonly Option<string> _justification = Verb.Text(
        "--justification",
        "TEXT",
        "Why this method and these sources (D.2). It goes into --save and --report."
    );
    private readonly ReportOption _report = new();

    public static Command Build()
    {
        var self = new PredictCommand();
        return Verb.Create(
            "predict",
            "Predict FIT and MTBF of a bill of materials. Exits with 3 where a part has no rate.",
            "predict board.csv --ambient 55",
            [
                self._subject,
                .. self._settings.All,
                self._maxFit,
                self._lines,
                self._modes,
                self._bound,
                self._save,
                self._justification,
                self._report.Option,
                self._report.Compare,
                .. self._system.All,
                .. self._file.All,
            ],
            self.RunAsync
        );
    }

    public static void Print(Invocation run, PredictionResult result, bool everyLine)
    {
        if (run.Printer.IsJson)
        {
            run.Printer.WriteJson(result);
        }
        else if (run.Printer.IsTable && result.Modes is null)
        {
            new PredictionText(run.Printer, result).Write(everyLine);
        }
        else
        {
            run.Printer.Rows(result.Modes is null ? PredictionSheets.Lines(result) : PredictionSheets.Modes(result));
        }
    }

    /// <summary>Says on standard error that a result is a lower bound, and gives the exit code for that.</summary>
    public static int Completeness(Invocation run, PredictionResult result)
    {
        if (result.Lines.Count(line => line.IsGap) is > 0 and var gaps)
        {
            run.Warn([
                $"incomplete: {Figures.Count(gaps, "line")} without a rate, so the failure rate is a lower bound.",
            ]);
        }
        else if (!result.Complete)
        {
            run.Warn(["incomplete: no fitted part can fail, so there is no failure rate."]);
        }

        return result.OpenGaps > 0 || !result.Parts.ContainsKey("rated") ? ExitCode.Incomplete : ExitCode.Done;
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var maxFit = run.Get(_maxFit);
        if (maxFit is not (null or >= 0))
        {
            throw new UsageException("--max-fit takes a number from 0 up.");
        }

        run.MayBlock = true;
        var subject = run.Get(_subject);
        var settings = _settings.Read(run);
        var reportPath = _report.ReadBeside(run, subject);
        var request = await _file.ToRequestAsync(run, subject, settings) with
        {
            System = _system.Read(run),
            WithModes = run.Get(_modes),
            BoundLevel = run.Get(_bound),
        };
        var result = run.Get(_save) is { } name
            ? await SaveAsync(run, request, name, reportPath)
            : await PredictAsync(run, request, reportPath);
        WarnOfHiddenFigures(run, request);
        if (!run.Printer.IsJson && (request.WithModes || !run.Printer.IsTable))
        {
            run.Warn(result.Warnings);
        }

        var exitCode = Completeness(run, result);
        return IsOverLimit(run, result.TotalFit, maxFit) ? ExitCode.OverLimit : exitCode;
    }

    private async Task<PredictionResult> PredictAsync(Invocation run, PredictionRequest request, string? reportPath)
    {
        _ = ClientRehearsal.Value;
        var predictor = new Predictor(await run.OpenAsync());
        var result = await predictor.PredictAsync(request, withSteps: reportPath is not null, run.Cancellation);
        if (reportPath is not null)
        {
            var report = new Report(request, result) { Justification = run.Get(_justification) };
            await _report.WriteAsync(run, reportPath, report);
        }

        Print(run, result, run.Get(_lines));
        return result;
    }

    private async Task<PredictionResult> SaveAsync(
        Invocation run,
        PredictionRequest request,
        string name,
        string? reportPath
    )
    {
        // A comparison that is refused must be so before anything is stored.
        await _report.CompareAsync(run, request, request.Settings.AsOf);

        var justification = run.Get(_justification);
        var store = new SavedPredictions(await run.OpenAsync());
        var saved = await store.SaveAsync(name, request, justification, run.Cancellation);
        if (reportPath is not null)
        {
            await _report.WriteAsync(run, reportPath, Report.Of(saved));
        }

        Print(run, saved.Result, run.Get(_lines));
        var advice = justification is null
            ? " D.2 asks why this method and these sources were chosen; --justification records that."
            : "";
        run.Terminal.Say($"Saved as {saved.Name}.{advice}");
        return saved.Result;
    }

    private static async Task RehearseAsync(Invocation run, DateTimeOffset? asOf)
    {
        _ = ClientRehearsal.Value;

        // A past moment has plans of its own.
        if (asOf is null)
        {
            await Rehearsal.InServerAsync(await run.OpenAsync(), run.Cancellation);
        }
    }

    private static void RehearseInClient() =>
        new PredictionText(new Printer(TextWriter.Null, "table"), Rehearsal.InClient()).Write(everyLine: false);

    private static void WarnOfHiddenFigures(Invocation run, PredictionRequest request)
    {
        if (
            (request.System is not null || request.BoundLevel is not null)
            && !run.Printer.IsJson
            && (request.WithModes || !run.Printer.IsTable)
        )
        {
            run.Warn([
                "these rows have no room for the system figures or the bound. "
                    + "Use --format json, or the table without --modes.",
            ]);
        }
    }

    private static bool IsOverLimit(Invocation run, double totalFit, double? maxFit)
    {
        if (maxFit is { } limit && totalFit > limit)
        {
            run.Terminal.Say(
                $"reldb: {Figures.Number(totalFit)} FIT is over the limit of {Figures.Number(limit)} FIT."
            );
            return true;
        }

        return false;
    }
}
