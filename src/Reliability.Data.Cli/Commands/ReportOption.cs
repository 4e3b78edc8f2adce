using System.CommandLine;
using Reliability.Data.Cli.Output;
using Reliability.Data.Reports;

namespace Reliability.Data.Cli.Commands;

/// <summary>The option of every command that can write a report.</summary>
internal sealed class ReportOption
{
    public Option<string> Option { get; } =
        Verb.Text("--report", "FILE", "Also write a report: .html to read and print, or .xlsx.");

    /// <summary>The file, or null where no report is asked for.</summary>
    public string? Read(Invocation run) =>
        run.Get(Option) is not { } path ? null
        : EndsWith(path, ".html") || EndsWith(path, ".xlsx") ? path
        : throw new UsageException(
            $"--report takes a file that ends in .html or .xlsx, not '{path}'. "
                + "For a PDF, print the .html from a browser."
        );

    public static async Task WriteAsync(Invocation run, string path, Report report)
    {
        var reporter = new Reporter(await run.OpenAsync());
        await OutputFile.WriteAsync(path, stream =>
            reporter.WriteAsync(
                stream,
                report,
                EndsWith(path, ".xlsx") ? ReportFormat.Xlsx : ReportFormat.Html,
                run.Cancellation
            )
        );
        run.Terminal.Say($"Wrote {path}.");
    }

    private static bool EndsWith(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
