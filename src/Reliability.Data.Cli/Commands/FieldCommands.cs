using System.CommandLine;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Commands;

internal static class FieldCommands
{
    public static Option<string> Purpose =>
        Verb.Choice(
            "--purpose",
            "Count confirmed component failures (design, the default), or every removal.",
            "design",
            "logistics"
        );

    public static Option<double?> EarlyLife =>
        Verb.Number("--early-life", "HOURS", "Leave out the failures and the hours up to this operating age.");

    public static Command Build() =>
        new("field", "Turn returns and life tests into the team's own failure rates.")
        {
            FieldImportCommand.Build(),
            Jobs(),
            Retract(),
            FieldDeriveCommand.Build(),
            FieldFitCommand.Build(),
            Compare(),
        };

    private static Command Jobs()
    {
        var id = new Argument<long?>("JOB")
        {
            Description = "Show this job, with its warnings and bad rows.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return Verb.Create(
            "jobs",
            "List the import jobs, newest first, with their outcome.",
            "field jobs",
            [id],
            async run =>
            {
                var jobs = new FieldJobs(await run.OpenAsync());
                if (run.Get(id) is not { } number)
                {
                    return run.Printer.Rows(
                        await jobs.ListAsync(cancellation: run.Cancellation),
                        "job_id",
                        "status",
                        "kind",
                        "file",
                        "rows_read",
                        "rows_rejected",
                        "records_new",
                        "records_revised",
                        "started_by",
                        "started_at"
                    );
                }

                var details = await jobs.GetAsync(number, run.Cancellation);
                if (!run.Printer.IsTable)
                {
                    return run.Printer.IsJson ? run.Printer.Record(details) : run.Printer.Record(details.Job);
                }

                run.Printer.Record(details.Job with { Message = details.Job.Message?.Split('\n')[0] });
                if (details.RateIds.Count > 0)
                {
                    run.Printer.WriteLine($"\nRates that rest on it: {string.Join(' ', details.RateIds)}");
                }

                if (details.BadRows.Count > 0)
                {
                    run.Printer.WriteLine($"\n{string.Join('\n', details.BadRows)}");
                }

                return ExitCode.Done;
            }
        );
    }

    private static Command Retract()
    {
        var id = new Argument<long>("JOB") { Description = "A job that is done." };
        var reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail and the flagged rates.", required: true);
        return Verb.Create(
            "retract",
            "Take a job's evidence out of use, and flag the rates derived from it.",
            "field retract 3 --reason \"wrong export\"",
            [id, reason],
            async run =>
            {
                var details = await new FieldJobs(await run.OpenAsync()).RetractAsync(
                    run.Get(id),
                    run.Get(reason)!,
                    run.Cancellation
                );
                return run.Printer.Done(
                    new
                    {
                        details.Job.JobId,
                        details.Job.Status,
                        FlaggedRateIds = details.RateIds,
                    },
                    $"Job {details.Job.JobId} is retracted. "
                        + (
                            details.RateIds.Count == 0
                                ? "No rate rests on it."
                                : $"Flagged rates: {string.Join(' ', details.RateIds)}. Approved ones stay in use "
                                    + "until they are withdrawn, or replaced through reldb field derive."
                        )
                );
            }
        );
    }

    private static object?[] Cells(ComparedLine line) =>
        [
            Figures.Shorten(line.Label, 30),
            line.PartNumber ?? line.ComponentType,
            line.ComponentHours,
            line.Predicted,
            line.Observed,
            line.Ratio,
            line.PValue,
            line.Verdict is "higher" or "lower" ? $"* {line.Verdict}" : line.Verdict,
        ];

    private static Command Compare()
    {
        var (assembly, purpose, earlyLife) = (
            Verb.Word("ASSEMBLY", "A stored assembly whose units are imported."),
            Purpose,
            EarlyLife
        );
        var source = Verb.Text("--source", "NAME", "Predict from this source and no other.");
        var policy = Verb.Text("--policy", "NAME", "Choose rates by this stored policy.");
        return Verb.Create(
            "compare",
            "Set predicted against observed failures. Exits with 3 where a part has no rate.",
            "field compare controller",
            [assembly, purpose, earlyLife, source, policy],
            async run =>
            {
                var result = await new FieldComparer(await run.OpenAsync()).CompareAsync(
                    run.Get(assembly),
                    new CompareOptions(run.Get(purpose), run.Get(earlyLife), run.Get(source), run.Get(policy)),
                    run.Cancellation
                );
                if (run.Printer.IsTable)
                {
                    run.Printer.WriteLine(
                        $"{result.Assembly}: {Figures.Count(result.Units, "unit")}, "
                            + $"{Figures.Number(result.UnitHours)} operating hours, counted for {result.Purpose}\n"
                    );
                    run.Printer.Rows(
                        new Sheet(
                            "comparison",
                            ["designators", "part", "hours", "predicted", "observed", "ratio", "p", "verdict"],
                            [.. result.Parts.Append(result.Total).Select(Cells)]
                        )
                    );
                    run.Printer.WriteLine(
                        "\n* Chance does not explain the difference (Poisson test at 5 %, shared among the parts)."
                    );
                }
                else
                {
                    _ = run.Printer.IsJson
                        ? run.Printer.Record(result)
                        : run.Printer.Rows(result.Parts.Append(result.Total));
                }

                run.Warn(result.Warnings);
                return result.Complete ? ExitCode.Done : ExitCode.Incomplete;
            }
        );
    }
}
