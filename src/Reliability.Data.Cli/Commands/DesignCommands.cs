using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Derating;

namespace Reliability.Data.Cli.Commands;

internal static class DesignCommands
{
    private const int MostImprovements = 15;

    public static Command BuildSweep()
    {
        var (subject, settings, file) = (BomFileOptions.Subject, new SettingsOptions(), new BomFileOptions());
        var vary = Verb.Choice("--vary", "What to vary. Default: ambient.", "ambient", "load");
        var from = Verb.Number("--from", "X", "First point. Default: 25 °C, or load 0.");
        var to = Verb.Number("--to", "X", "Last point. Default: 85 °C, or load 1.");
        var step = Verb.Number("--step", "X", "Distance of the points. Default: 10 K, or 0.25.");
        return Verb.Create(
            "sweep",
            "Give the failure rate against ambient temperature or load.",
            "sweep board.csv --from 20 --to 80 --step 10",
            [subject, vary, from, to, step, .. settings.All, .. file.All],
            async run =>
            {
                var what = run.Get(vary) ?? "ambient";
                var (first, last, distance) =
                    what == "ambient"
                        ? (run.Get(from) ?? 25, run.Get(to) ?? 85, run.Get(step) ?? 10)
                        : (run.Get(from) ?? 0, run.Get(to) ?? 1, run.Get(step) ?? 0.25);
                var steps = Math.Floor(((last - first) / distance) + 1e-9);
                if (!(distance > 0 && steps is >= 0 and < 1000))
                {
                    throw new UsageException("--from, --to and --step must give 1 to 1000 rising points.");
                }

                var request = await file.ToRequestAsync(run, run.Get(subject), settings.Read(run));
                var points = await new DesignAdvisor(await run.OpenAsync()).SweepAsync(
                    request,
                    what,
                    [.. Enumerable.Range(0, (int)steps + 1).Select(i => Math.Round(first + (i * distance), 9))],
                    run.Cancellation
                );
                run.Printer.Rows(points);
                run.Warn(
                    points.TrueForAll(point => point.Complete)
                        ? []
                        :
                        [
                            "where a point is not complete, parts have no rate or are out of limits, and its total is only a lower bound.",
                        ]
                );
                return points.TrueForAll(point => point.Complete) ? ExitCode.Done : ExitCode.Incomplete;
            }
        );
    }

    public static Command BuildDerate()
    {
        var (subject, settings, file) = (BomFileOptions.Subject, new SettingsOptions(), new BomFileOptions());
        return Verb.Create(
            "derate",
            "Check each line against the derating limits, and rank changes by the FIT that they save. Exits with 4 where a limit is exceeded.",
            "derate board.csv --ambient 70",
            [subject, .. settings.All, .. file.All],
            async run =>
            {
                var request = await file.ToRequestAsync(run, run.Get(subject), settings.Read(run));
                var report = await new DesignAdvisor(await run.OpenAsync()).DerateAsync(request, run.Cancellation);
                if (run.Printer.IsTable)
                {
                    Write(run.Printer, report);
                }
                else if (run.Printer.IsJson)
                {
                    run.Printer.WriteJson(report);
                }
                else
                {
                    run.Printer.Rows(report.Checks);
                }

                return report.Checks.Any(check => check.Verdict == "exceeded") ? ExitCode.OverLimit : ExitCode.Done;
            }
        );
    }

    private static void Write(Printer printer, DeratingReport report)
    {
        int CountOf(string verdict) => report.Checks.Count(check => check.Verdict == verdict);
        static string Label(string? location, IReadOnlyList<string> designators, string? partNumber) =>
            Figures.Shorten(
                (location is null ? "" : location + ": ")
                    + (designators.Count > 0 ? string.Join(' ', designators) : partNumber),
                24
            );

        printer.WriteLine(
            $"{Figures.Count(report.Checks.Count, "check")}: {CountOf("exceeded")} exceeded, {CountOf("ok")} ok, {CountOf("assumed-ok")} ok at an assumed self-heating, "
                + $"{CountOf("unknown")} unknown because the line states no such stress. {Figures.Count(report.UncheckedLines, "line")} without a limit."
        );
        if (CountOf("exceeded") > 0)
        {
            printer.WriteLine("\nOver the limit");
            TextTable.Write(
                printer.Writer,
                ["parts", "type", "stress", "actual", "limit"],
                report
                    .Checks.Where(check => check.Verdict == "exceeded")
                    .Select(check =>
                        new object?[]
                        {
                            Label(check.Location, check.Designators, check.PartNumber),
                            check.ComponentType,
                            check.Stress,
                            check.Actual,
                            check.Highest,
                        }
                    ),
                "  "
            );
        }

        printer.WriteLine("\nChanges, by the FIT that they save");
        TextTable.Write(
            printer.Writer,
            ["parts", "type", "change", "FIT now", "FIT after", "saves"],
            report
                .Improvements.Take(MostImprovements)
                .Select(change =>
                    new object?[]
                    {
                        Label(change.Location, change.Designators, change.PartNumber),
                        change.ComponentType,
                        change.Change,
                        change.FitNow ?? (object)new TextTable.Right("out of limits"),
                        change.FitAfter,
                        change.FitSaved,
                    }
                ),
            "  "
        );
        printer.WriteLine(
            "\n--format json gives every check and change. The limits: reldb models list derating-limits"
        );
    }
}
