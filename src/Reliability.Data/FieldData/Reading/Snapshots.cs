using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Lifetimes with a row for each unit and day on which it was seen, as monitoring writes them.</summary>
internal static class Snapshots
{
    /// <summary>
    /// Selects the job's rows that cannot be true beside the unit's snapshot before or after, in any job. A day's
    /// snapshot may be taken at any hour, so two of them lie up to a day further apart than their dates.
    /// </summary>
    public const string Impossible = """
        SELECT CASE job_id WHEN @JobId THEN source_row ELSE earlier_row END, format(
            'the unit %s is %s h old on %s and %s h on %s. %s',
            serial, earlier_hours, to_char(earlier_day, 'YYYY-MM-DD'), hours, to_char(observed_on, 'YYYY-MM-DD'),
            CASE WHEN hours < earlier_hours THEN 'An age cannot fall: correct it.'
                WHEN hours - earlier_hours > 24 * (observed_on - earlier_day + 1)
                    THEN 'It cannot have run so long in between: correct it, or give its unit in the header.'
                ELSE 'It is marked as failed on both days: keep the mark on the day of the failure.' END)
        FROM (
            SELECT *, lag(hours) OVER unit AS earlier_hours, lag(observed_on) OVER unit AS earlier_day,
                   lag(failures) OVER unit AS earlier_failures, lag(job_id) OVER unit AS earlier_job,
                   lag(source_row) OVER unit AS earlier_row
            FROM (
                SELECT DISTINCT ON (record_key) record_key, job_id, source_row, serial, observed_on, hours, failures
                FROM data.field_record
                WHERE observed_on IS NOT NULL
                    AND (job_id = @JobId OR job_id IN (SELECT id FROM data.field_job WHERE status = 'done'))
                ORDER BY record_key, job_id DESC) snapshot
            WINDOW unit AS (PARTITION BY left(record_key, -11) ORDER BY observed_on)) pair
        WHERE @JobId IN (job_id, earlier_job)
            AND (hours - earlier_hours NOT BETWEEN 0 AND 24 * (observed_on - earlier_day + 1)
                OR failures > 0 AND earlier_failures > 0)
        """;

    private const int MostSerials = 1_000_000;

    /// <summary>
    /// Whether the table's dates are those of snapshots. A bare "date" may as well be that of a failure: it is taken
    /// for a snapshot's where all rows have the same, or a unit has several.
    /// </summary>
    public static bool AreIn(Table table)
    {
        if (!table.Has("observed_on"))
        {
            return false;
        }

        var header = CellText.Key(table.Mapping["observed_on"]);
        if (header is not ("date" or "datum") || table.Options.Map.ContainsKey("observed_on"))
        {
            return true;
        }

        Dictionary<string, string?> dayBySerial = new(StringComparer.OrdinalIgnoreCase);
        HashSet<DateText> days = [];
        foreach (var row in table.Has("serial") ? table.Rows.Take(MostSerials) : [])
        {
            var (serial, day) = (row.Text("serial") ?? "", row.Text("observed_on"));
            var unit = $"{row.Text("part_number")}|{row.Text("batch")}|{serial}";
            if (serial.Length > 0 && !dayBySerial.TryAdd(unit, day) && dayBySerial[unit] != day)
            {
                return true;
            }

            days.Add(DateText.Parse(day ?? ""));
        }

        return days.Count == 1 && days.Single() != default;
    }

    public static async Task<string> DescribeAsync(Session session, long jobId, long failures)
    {
        var sums = await session.BulkQueryAsync<Sums>(
            """
            SELECT coalesce(sum(units), 0) AS units, coalesce(sum(days * units), 0) AS days,
                   coalesce(sum(hours * units), 0) AS hours
            FROM (
                SELECT max(units) AS units, max(observed_on) - min(observed_on) + 1 AS days,
                       max(hours) - min(entry_hours) AS hours
                FROM data.field_record WHERE job_id = @jobId GROUP BY left(record_key, -11)) unit
            """,
            new { jobId }
        );
        return $"{Figures.Count(failures, "failure")} in {Figures.Count(sums[0].Days, "unit-day")} "
            + $"({Figures.Number(sums[0].Hours)} h) of {Figures.Count(sums[0].Units, "unit")}, "
            + "each from its age at entry";
    }

    private sealed record Sums(long Units, long Days, double Hours);
}
