using System.Globalization;
using System.Text;
using Reliability.Data.Boms;
using Reliability.Data.Prediction;

namespace Reliability.Data.Reports;

/// <summary>A comparison of handbooks as a report of its own.</summary>
public static class ComparisonReport
{
    public static async Task WriteAsync(
        Stream stream,
        HandbookComparison comparison,
        ReportFormat format,
        CancellationToken cancellation = default
    )
    {
        if (format == ReportFormat.Html)
        {
            await stream.WriteAsync(Encoding.UTF8.GetBytes(Html(comparison).ToString()), cancellation);
            return;
        }

        var sheets = ComparisonSheets.Of(comparison);
        await ChartedWorkbook.WriteAsync(
            stream,
            comparison.Request.Lines is { } lines ? [.. sheets, BomWriter.ToSheet(lines)] : sheets,
            ComparisonSheets.Charts(comparison)
        );
    }

    /// <summary>The command that gives the same comparison on the same database.</summary>
    internal static string Command(HandbookComparison comparison, string file) =>
        ShellCommand.Of(
            "compare",
            comparison.Request,
            file,
            comparison.Totals[0].AsOf,
            [("handbooks", string.Join(',', comparison.Totals.Select(total => total.Handbook)))]
        );

    private static Markup Html(HandbookComparison comparison)
    {
        var (request, sections) = (comparison.Request, new ComparisonSections(comparison));
        var reproduction = HtmlDocument.Reproduction(Command(comparison, HtmlDocument.LinesFile), request.Lines);
        var version = typeof(Report).Assembly.GetName().Version!.ToString(3);
        var today = DateTime.UtcNow.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        return HtmlDocument.Of(
            $"{request.Title}: handbooks side by side",
            $"""
            <p class="kicker">Handbooks side by side, written on {today} with reldb {version}</p>
            <h1>{request.Title}</h1>
            {sections.Findings()}
            {sections.Basis()}
            {Markup.Section("Reading the lines", Markup.List(request.Warnings))}
            {Markup.Section("Reproducing this comparison", reproduction)}
            """
        );
    }
}
