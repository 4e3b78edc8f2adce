using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Prediction;

namespace Reliability.Data.Cli.Commands;

internal sealed class PredictCommand
{
    private readonly Argument<string> _subject = BomFileOptions.Subject;
    private readonly SettingsOptions _settings = new();
    private readonly BomFileOptions _file = new();
    private readonly Option<double?> _maxFit = Verb.Number("--max-fit", "N", "Exit with 4 if the total is above this.");
    private readonly Option<bool> _lines = Verb.Flag("--lines", "List every line in the table, not only the largest.");
    private readonly Option<bool> _modes = Verb.Flag("--modes", "Give a row per designator and failure mode, for an FMEA.");
    private readonly SystemOptions _system = new();

    public static Command Build()
    {
        var self = new PredictCommand();
        return Verb.Create("predict", "Predict FIT and MTBF of a bill of materials. Exits with 3 where a part has no rate.", "predict board.csv --ambient 55",
            [self._subject, .. self._settings.All, self._maxFit, self._lines, self._modes, .. self._system.All, .. self._file.All], self.RunAsync);
    }

    /// <summary>Says on standard error that a result is a lower bound, and gives the exit code for that.</summary>
    public static int Completeness(Invocation run, PredictionResult result)
    {
        if (!result.Complete)
        {
            run.Warn([$"incomplete: {Figures.Count(result.Lines.Count(line => line.IsGap), "line")} without a rate, so the failure rate is a lower bound."]);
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

        var request = await _file.ToRequestAsync(run, run.Get(_subject), _settings.Read(run)) with { System = _system.Read(run), WithModes = run.Get(_modes) };
        var result = await new Predictor(await run.OpenAsync()).PredictAsync(request, cancellation: run.Cancellation);
        if (request.WithModes && !run.Printer.IsJson)
        {
            run.Printer.Rows(PredictionSheets.Modes(result));
        }
        else if (run.Printer.IsTable)
        {
            new PredictionText(run.Printer, result).Write(run.Get(_lines));
        }
        else if (run.Printer.IsJson)
        {
            run.Printer.WriteJson(result);
        }
        else
        {
            run.Printer.Rows(PredictionSheets.Lines(result));
        }

        if (request.System is not null && !run.Printer.IsJson && (request.WithModes || !run.Printer.IsTable))
        {
            run.Warn(["these rows have no room for the system figures. Use --format json, or the table without --modes."]);
        }

        var exitCode = Completeness(run, result);
        if (result.TotalFit > maxFit)
        {
            run.Terminal.Say($"reldb: {Figures.Number(result.TotalFit)} FIT is over the limit of {Figures.Number(maxFit.Value)} FIT.");
            return ExitCode.OverLimit;
        }

        return exitCode;
    }
}
