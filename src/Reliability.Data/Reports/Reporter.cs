using System.Text;
using Reliability.Data.FailureModes;
using Reliability.Data.Missions;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.Reports;

public enum ReportFormat
{
    Html,
    Xlsx,
}

/// <summary>
/// Writes reports. It only reads from the database, and only what cannot have changed since the prediction's moment.
/// </summary>
public sealed class Reporter(ReliabilityDatabase database)
{
    public async Task WriteAsync(
        Stream stream,
        Report report,
        ReportFormat format,
        CancellationToken cancellation = default
    )
    {
        var cited = await database.ReadLatestAsync(
            async session =>
                report with
                {
                    Author = database.Actor,
                    WrittenAt = DateTimeOffset.UtcNow,
                    Rates = await session.QueryAsync<CitedRate>(
                        """
                        SELECT x.id AS rate_id, x.source, x.basis,
                               coalesce('series ' || x.part_series, x.component_type, 'one part') AS applies_to,
                               x.failure_rate,
                               x.unit || CASE WHEN x.per <> 'part' THEN ' per ' || x.per ELSE '' END AS unit,
                               x.component_hours, x.failures, x.originator, x.issued_on,
                               coalesce(x.calculation_reference, x.imported_from) AS reference
                        FROM data.rate x
                        WHERE x.id = ANY (@ids)
                        ORDER BY x.source, x.id
                        """,
                        new
                        {
                            ids = report.Result.Lines.Select(line => line.RateId).OfType<long>().Distinct().ToArray(),
                        }
                    ),
                    Phases = await DescribePhasesAsync(session, report.Result.Settings),
                    Modes =
                        format == ReportFormat.Xlsx
                            ? report.Result.Modes ?? await ReadModesAsync(session, report)
                            : null,
                },
            cancellation
        );

        if (format == ReportFormat.Xlsx)
        {
            var charts = cited.Comparison is null ? [] : ComparisonSheets.Charts(cited.Comparison);
            await ChartedWorkbook.WriteAsync(stream, ReportSheets.Of(cited), charts);
        }
        else
        {
            await stream.WriteAsync(Encoding.UTF8.GetBytes(new HtmlReport(cited).Write().ToString()), cancellation);
        }
    }

    private static async Task<string?> DescribePhasesAsync(Session session, PredictionSettings settings)
    {
        if (settings.Profile is null)
        {
            return null;
        }

        var arguments = new { settings.Profile, asOf = settings.AsOf?.ToString("O") };
        if (
            await session.ScalarAsync<bool>(
                """
                SELECT EXISTS (
                    SELECT FROM rel.audit_trail('profile_phase', since => @asOf::timestamptz)
                    WHERE committed_at > @asOf::timestamptz AND starts_with(row_key, @Profile || '/'))
                """,
                arguments
            )
        )
        {
            return "The profile has changed since this prediction. reldb history profile_phase shows it as it was.";
        }

        var phases = await session.QueryAsync<ProfilePhase>(
            "SELECT * FROM data.profile_phase WHERE profile = @Profile ORDER BY idle, phase",
            arguments
        );
        return string.Join('\n', phases.Select(phase => $"{phase.Phase}: {string.Join(", ", ConditionsOf(phase))}"));
    }

    private static IEnumerable<string> ConditionsOf(ProfilePhase phase)
    {
        static string? Stated(string before, double? value, string after = "") =>
            value is { } number ? before + Figures.Number(number) + after : null;

        string?[] conditions =
        [
            phase.Share is { } share ? $"{Figures.Percent(share)} of the time" : Stated("", phase.Hours, " h"),
            Stated("", phase.AmbientC, " °C"),
            phase.Environment,
            Stated("load ", phase.Load),
            phase.Idle ? "idle" : null,
            Stated("at ", phase.IdleFactor, " of the full-stress rate"),
            Stated("humidity ", 100 * phase.Humidity, " %"),
            Stated("", phase.Cycles, " cycles"),
            Stated("swing ", phase.CycleDeltaK, " K"),
            Stated("cycle length ", phase.CycleHours, " h"),
            Stated("peak ", phase.CycleMaxC, " °C"),
            Stated("vibration ", phase.VibrationGrms, " g rms"),
            Stated("pi_application ", phase.PiApplication),
            Stated("pi_chemical ", phase.PiChemical),
        ];
        return conditions.OfType<string>();
    }

    private static async Task<List<FailureMode>?> ReadModesAsync(Session session, Report report)
    {
        var then = report.Request with
        {
            Settings = report.Request.Settings with { AsOf = report.Result.Settings.AsOf },
        };
        var modes = await session.QueryAsync<FailureMode>(
            "SELECT * FROM rel.failure_modes(@name, @ambient, @environment, @options::jsonb)",
            then.ToArguments()
        );

        // A later version of the program may calculate otherwise than the one that saved the prediction.
        return Math.Abs(modes.Sum(mode => mode.Fit ?? 0) - report.Result.TotalFit) <= 1e-6 * report.Result.TotalFit
            ? modes
            : null;
    }
}
