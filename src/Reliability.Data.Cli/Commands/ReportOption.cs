using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Prediction;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

/// <summary>The option of every command that can write a report.</summary>
internal sealed class ReportOption
{
    public Option<string> Option { get; } =
        Verb.Text("--report", "FILE", "Also write a report: .html to read and print, or .xlsx.");

    /// <summary>For the report of a prediction.</summary>
    public Option<bool> Compare { get; } =
        Verb.Flag("--compare", "Set SN 29500, MIL-HDBK-217F and FIDES side by side in the --report.");

    /// <summary>The file, or null where no report is asked for.</summary>
    public string? Read(Invocation run)
    {
        var path = run.Get(Option);
        if (path is null && run.Get(Compare))
        {
            throw new UsageException("--compare goes with --report. For the comparison alone, use reldb compare.");
        }

        return path is null || EndsWith(path, ".html") || EndsWith(path, ".xlsx")
            ? path
            : throw new UsageException(
                $"--report takes a file that ends in .html or .xlsx, not '{path}'. "
                    + "For a PDF, print the .html from a browser."
            );
    }

    /// <summary>As <see cref="Read"/>, for a command whose subject may be a file.</summary>
    public string? ReadBeside(Invocation run, string subject)
    {
        var path = Read(run);
        return path is not null && File.Exists(subject) && Path.GetFullPath(path) == Path.GetFullPath(subject)
            ? throw new UsageException(
                "--report names the bill of materials itself, which it would overwrite. Choose another file."
            )
            : path;
    }

    /// <summary>The comparison that the report is to hold, or null.</summary>
    public async Task<HandbookComparison?> CompareAsync(Invocation run, PredictionRequest request, DateTimeOffset? asOf)
    {
        var comparer = new HandbookComparer(await run.OpenAsync());
        return run.Get(Compare) ? await comparer.CompareBesideAsync(request, asOf, null, run.Cancellation) : null;
    }

    public async Task WriteAsync(Invocation run, string path, Report report)
    {
        report = report with { Comparison = await CompareAsync(run, report.Request, report.Result.Settings.AsOf) };
        var reporter = new Reporter(await run.OpenAsync());
        await OutputFile.WriteAsync(path, stream =>
            reporter.WriteAsync(stream, report, FormatOf(path), run.Cancellation)
        );
        run.Terminal.Say($"Wrote {path}.");
    }

    public static async Task WriteAsync(Invocation run, string path, HandbookComparison comparison)
    {
        await OutputFile.WriteAsync(path, stream =>
            ComparisonReport.WriteAsync(stream, comparison, FormatOf(path), run.Cancellation)
        );
        run.Terminal.Say($"Wrote {path}.");
    }

    private static ReportFormat FormatOf(string path) =>
        EndsWith(path, ".xlsx") ? ReportFormat.Xlsx : ReportFormat.Html;

    private static bool EndsWith(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
