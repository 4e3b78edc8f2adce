using System.CommandLine;
using Reliability.Data.Records;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

internal static class PredictionsCommands
{
    public static Command Build() => new("predictions", "Saved predictions.") { List(), Show() };

    private static Command List() =>
        Verb.Create("list", "List the saved predictions.", "predictions list", [], async run =>
            run.Printer.Rows(
                await new SavedPredictions(await run.OpenAsync()).ListAsync(cancellation: run.Cancellation)
            )
        );

    private static Command Show()
    {
        var (name, report) = (Verb.Word("NAME", "A saved prediction."), new ReportOption());
        return Verb.Create(
            "show",
            "Show a prediction as it was saved, with its justification.",
            "predictions show release-1",
            [name, report.Option, report.Compare],
            run => ShowAsync(run, run.Get(name), report)
        );
    }

    private static async Task<int> ShowAsync(Invocation run, string name, ReportOption report)
    {
        var reportPath = report.Read(run);
        var saved = await new SavedPredictions(await run.OpenAsync()).GetAsync(name, run.Cancellation);
        if (reportPath is not null)
        {
            await report.WriteAsync(run, reportPath, Report.Of(saved));
        }

        run.Warn(saved.Request.Warnings);
        if (run.Printer.IsJson)
        {
            run.Printer.WriteJson(saved);
        }
        else
        {
            PredictCommand.Print(run, saved.Result, everyLine: false);
        }

        if (run.Printer.IsTable)
        {
            run.Printer.WriteLine($"\nSaved as {saved.Name} by {saved.SavedBy} at {Figures.Moment(saved.SavedAt)}");
            run.Printer.WriteLine(saved.Justification ?? "");
        }

        return PredictCommand.Completeness(run, saved.Result);
    }
}
