using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Derating;

namespace Reliability.Data.Cli.Commands;

internal static class DesignCommands
{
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
                var values =
                    what == "ambient"
                        ? Points(run.Get(from) ?? 25, run.Get(to) ?? 85, run.Get(step) ?? 10)
                        : Points(run.Get(from) ?? 0, run.Get(to) ?? 1, run.Get(step) ?? 0.25);
                var request = await file.ToRequestAsync(run, run.Get(subject), settings.Read(run));
                var points = await new DesignAdvisor(await run.OpenAsync()).SweepAsync(
                    request,
                    what,
                    values,
                    run.Cancellation
                );
                run.Printer.Rows(points);
                return points.TrueForAll(point => point.Complete) ? ExitCode.Done : WarnOfGaps(run);
            }
        );
    }

    public static Command BuildDerate()
    {
        var (subject, settings, file) = (BomFileOptions.Subject, new SettingsOptions(), new BomFileOptions());
        return Verb.Create(
            "derate",
            "Check each line against the derating limits, and rank changes by the FIT that they save. "
                + "Exits with 4 where a limit is exceeded.",
            "derate board.csv --ambient 70",
            [subject, .. settings.All, .. file.All],
            async run =>
            {
                var request = await file.ToRequestAsync(run, run.Get(subject), settings.Read(run));
                var report = await new DesignAdvisor(await run.OpenAsync()).DerateAsync(request, run.Cancellation);
                if (run.Printer.IsTable)
                {
                    new DeratingText(run.Printer, report).Write();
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

    private static double[] Points(double first, double last, double distance)
    {
        var steps = Math.Floor(((last - first) / distance) + 1e-9);
        return distance > 0 && steps is >= 0 and < 1000
            ? [.. Enumerable.Range(0, (int)steps + 1).Select(i => Math.Round(first + (i * distance), 9))]
            : throw new UsageException("--from, --to and --step must give 1 to 1000 rising points.");
    }

    private static int WarnOfGaps(Invocation run)
    {
        run.Warn([
            "where a point is not complete, parts have no rate or are out of limits, "
                + "and its total is only a lower bound.",
        ]);
        return ExitCode.Incomplete;
    }
}
