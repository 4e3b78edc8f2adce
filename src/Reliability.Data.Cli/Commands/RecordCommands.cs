using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Records;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

/// <summary>Saved predictions, their comparison, the audit and the history.</summary>
internal static class RecordCommands
{
    private const int MostChanges = 20;

    public static Command BuildPredictions()
    {
        var (name, report) = (Verb.Word("NAME", "A saved prediction."), new ReportOption());
        return new Command("predictions", "Saved predictions.")
        {
            Verb.Create("list", "List the saved predictions.", "predictions list", [], async run =>
                run.Printer.Rows(
                    await new SavedPredictions(await run.OpenAsync()).ListAsync(cancellation: run.Cancellation)
                )
            ),
            Verb.Create(
                "show",
                "Show a prediction as it was saved, with its justification.",
                "predictions show release-1",
                [name, report.Option],
                async run =>
                {
                    var reportPath = report.Read(run);
                    var saved = await new SavedPredictions(await run.OpenAsync()).GetAsync(
                        run.Get(name),
                        run.Cancellation
                    );
                    if (reportPath is not null)
                    {
                        await ReportOption.WriteAsync(run, reportPath, Report.Of(saved));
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
                        run.Printer.WriteLine(
                            $"\nSaved as {saved.Name} by {saved.SavedBy} at {Figures.Moment(saved.SavedAt)}\n{saved.Justification}"
                        );
                    }

                    return PredictCommand.Completeness(run, saved.Result);
                }
            ),
        };
    }

    public static Command BuildDiff()
    {
        var (from, to) = (Verb.Word("A", "A saved prediction."), Verb.Word("B", "Another."));
        return Verb.Create(
            "diff",
            "Split the change in FIT between two saved predictions into BOM, conditions and data.",
            "diff release-1 release-2",
            [from, to],
            async run =>
            {
                var diff = await new PredictionComparer(await run.OpenAsync()).CompareAsync(
                    run.Get(from),
                    run.Get(to),
                    run.Cancellation
                );
                object?[][] causes =
                [
                    [diff.From, diff.FromFit],
                    ["BOM", diff.BomFit],
                    ["conditions", diff.ConditionsFit],
                    ["data", diff.DataFit],
                    [diff.To, diff.ToFit],
                ];
                if (run.Printer.IsJson)
                {
                    run.Printer.WriteJson(diff);
                }
                else
                {
                    run.Printer.Rows(new Importing.Sheet("", ["step", "fit"], causes));
                }

                if (run.Printer.IsTable && diff.Lines.Count > 0)
                {
                    run.Printer.WriteLine($"\nThe parts that moved most, of {diff.Lines.Count}");
                    TextTable.Write(
                        run.Printer.Writer,
                        ["part", "FIT before", "FIT after", "change", "what"],
                        diff.Lines.Take(MostChanges)
                            .Select(line =>
                                new object?[]
                                {
                                    Figures.Shorten(line.Part, 30),
                                    line.FromFit,
                                    line.ToFit,
                                    line.ChangeFit,
                                    line.What,
                                }
                            ),
                        "  "
                    );
                }

                run.Warn(
                    diff.Complete
                        ? []
                        :
                        [
                            "some parts have no rate, so the totals are lower bounds. A part that gains or loses its rate moves them too.",
                        ]
                );
                return diff.Complete ? ExitCode.Done : ExitCode.Incomplete;
            }
        );
    }

    public static Command BuildAudit()
    {
        var age = Verb.Number("--ageing-years", "Y", "Data older than this is ageing. Default: 5.");
        var factor = Verb.Number("--factor", "F", "Sources disagree beyond this factor. Default: 10.");
        return Verb.Create(
            "audit",
            "List expired and ageing rates, parts in use without data, and sources that disagree.",
            "audit",
            [age, factor],
            async run =>
                run.Printer.Rows(
                    await new Auditor(await run.OpenAsync()).FindAsync(
                        run.Get(age) ?? 5,
                        run.Get(factor) ?? 10,
                        run.Cancellation
                    ),
                    "finding",
                    "subject",
                    "rate_id",
                    "detail"
                )
        );
    }

    public static Command BuildHistory()
    {
        var table = new Argument<string>("TABLE")
        {
            Description = "Such as rate, part, assembly or policy.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var key = new Argument<string>("KEY") { Description = "A row's id or name.", Arity = ArgumentArity.ZeroOrOne };
        var since = Verb.Moment("--since", "Only changes from this moment on.");
        var limit = Verb.Whole("--limit", "N", "The most entries to show. Default: 100.");
        return Verb.Create(
            "history",
            "Show who changed what, when and why, newest first.",
            "history rate 1",
            [table, key, since, limit],
            async run =>
            {
                var most = (int)Math.Clamp(run.Get(limit) ?? 100, 1, int.MaxValue);
                var entries = await new Auditor(await run.OpenAsync()).TrailAsync(
                    run.Get(table),
                    run.Get(key),
                    run.Get(since),
                    most,
                    run.Cancellation
                );
                run.Warn(
                    entries.Count < most ? [] : [$"there may be more than these {most} entries; --limit shows more."]
                );
                return !run.Printer.IsTable
                    ? run.Printer.Rows(entries)
                    : run.Printer.Rows(
                        entries.Select(entry => new
                        {
                            When = Figures.Moment(entry.CommittedAt),
                            Who = entry.Actor,
                            What = $"{entry.Action} {entry.TableName} {entry.RowKey}",
                            Why = entry.Reason,
                            Changes = entry.Action != "update"
                                ? ""
                                : Figures.Shorten(
                                    string.Join(
                                        ", ",
                                        (entry.NewValues ?? [])
                                            .OrderBy(pair => pair.Key != "status")
                                            .Select(pair => $"{pair.Key}={pair.Value}")
                                    ),
                                    80
                                ),
                        })
                    );
            }
        );
    }
}
