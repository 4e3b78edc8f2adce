using System.Text;
using Reliability.Data.FailureModes;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Reports;

public enum ReportFormat
{
    Html,
    Xlsx,
}

/// <summary>Writes reports. It only reads from the database, and only what cannot have changed since the prediction's moment.</summary>
public sealed class Reporter(ReliabilityDatabase database)
{
    public async Task WriteAsync(Stream stream, Report report, ReportFormat format, CancellationToken cancellation = default)
    {
        var cited = await database.ReadLatestAsync(async session => report with
        {
            Author = database.Actor,
            WrittenAt = DateTimeOffset.UtcNow,
            Rates = await session.QueryAsync<CitedRate>("""
                SELECT x.id AS rate_id, x.source, x.basis, coalesce(x.component_type, 'one part') AS applies_to, x.failure_rate,
                       x.unit || CASE WHEN x.per <> 'part' THEN ' per ' || x.per ELSE '' END AS unit, x.component_hours, x.failures,
                       x.originator, x.issued_on, coalesce(x.calculation_reference, x.imported_from) AS reference
                FROM data.rate x WHERE x.id = ANY (@ids) ORDER BY x.source, x.id
                """, new { ids = report.Result.Lines.Select(line => line.RateId).OfType<long>().Distinct().ToArray() }),
            Modes = format == ReportFormat.Xlsx ? report.Result.Modes ?? await ReadModesAsync(session, report) : null,
        }, cancellation);

        if (format == ReportFormat.Xlsx)
        {
            await Workbook.WriteAsync(stream, ReportSheets.Of(cited));
        }
        else
        {
            await stream.WriteAsync(Encoding.UTF8.GetBytes(new HtmlReport(cited).Write().ToString()), cancellation);
        }
    }

    private static async Task<List<FailureMode>?> ReadModesAsync(Session session, Report report)
    {
        var then = report.Request with { Settings = report.Request.Settings with { AsOf = report.Result.Settings.AsOf } };
        var modes = await session.QueryAsync<FailureMode>("SELECT * FROM rel.failure_modes(@name, @ambient, @environment, @options::jsonb)", then.ToArguments());

        // A later version of the program may calculate otherwise than the one that saved the prediction.
        return Math.Abs(modes.Sum(mode => mode.Fit ?? 0) - report.Result.TotalFit) <= 1e-6 * report.Result.TotalFit ? modes : null;
    }
}
