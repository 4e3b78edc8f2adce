using System.Security.Cryptography;
using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>Hours or days, and failures, per part and period.</summary>
internal sealed class TotalsFile(ImportContext context) : RecordFile(context, "totals")
{
    // A period that ends on the day on which the next begins does not overlap it: many exports write them so.
    private const string Overlap = """
        (e.period_from < n.period_until AND n.period_from < e.period_until
            OR e.period_from <= n.period_from AND n.period_until <= e.period_until
            OR n.period_from <= e.period_from AND e.period_until <= n.period_until)
        """;

    private const string Contains = "n.period_from <= e.period_from AND n.period_until >= e.period_until";
    private const string OtherPeriod = "(e.period_from, e.period_until) <> (n.period_from, n.period_until)";
    private const string Dated = "(SELECT * FROM data.field_record WHERE job_id = @JobId AND period_from IS NOT NULL)";

    /// <summary>Whether the time is that of each unit of a lot, which its sample size multiplies.</summary>
    private bool _isOfEachUnit;

    protected override IEnumerable<TableRow> Rows =>
        TotalRows.WithoutSums(Table, _isOfEachUnit ? "sample_size" : TimeColumn);

    private string TimeColumn => Table.Has("component_hours") ? "component_hours" : "component_days";

    public override async Task ValidateAsync()
    {
        await SettleRepeatsAsync("part and period", item: "row_hash");
        await RejectAsync(
            "period",
            $"""
            SELECT n.source_row, format(
                'the period overlaps that of row %s, so hours would count twice. '
                    || 'Keep one, or tell the populations apart in a column batch.',
                min(e.source_row))
            FROM {Dated} n JOIN (
                SELECT record_key, conditions, period_from, period_until, min(source_row) AS source_row
                FROM data.field_record WHERE job_id = @JobId GROUP BY 1, 2, 3, 4) e USING (record_key)
            WHERE e.period_from IS NULL OR e.conditions = n.conditions AND {Overlap} AND {OtherPeriod}
            GROUP BY n.source_row
            """
        );
        await RejectAsync(
            "period",
            $"""
            SELECT DISTINCT ON (n.source_row) n.source_row, format(
                'the period overlaps %s of job %s without containing it, so hours would count twice. '
                    || 'Give a period that contains it, retract that job, '
                    || 'or name another population with --batch NAME.',
                coalesce(
                    to_char(e.period_from, 'YYYY-MM-DD') || '..' || to_char(e.period_until, 'YYYY-MM-DD'),
                    'the undated total'),
                e.job_id)
            FROM {Dated} n JOIN rel.field_records e USING (record_key)
            WHERE e.period_from IS NULL OR e.conditions = n.conditions AND {Overlap} AND NOT ({Contains})
            ORDER BY n.source_row, e.period_from
            """
        );
    }

    public override async Task<string> SummariseAsync()
    {
        await WarnOfReplacedSetsAsync("--period PERIOD or --batch NAME");
        var earlier = (
            await Session.BulkQueryAsync<Earlier>(
                $"""
                SELECT count(DISTINCT (e.job_id, e.source_row)) FILTER (
                           WHERE e.conditions = n.conditions AND {OtherPeriod}) AS contained,
                       count(DISTINCT (e.job_id, e.source_row)) FILTER (
                           WHERE (e.record_key, e.conditions) NOT IN (SELECT record_key, conditions FROM {Dated} d)
                       ) AS elsewhere
                FROM {Dated} n JOIN rel.field_records e USING (record_key) WHERE {Overlap}
                """,
                new { JobId }
            )
        )[0];
        Warn(
            earlier.Contained > 0,
            $"its periods contain {Figures.Count(earlier.Contained, "shorter one")} of earlier jobs, and replace them."
        );
        Warn(
            earlier.Elsewhere > 0,
            $"{Figures.Count(earlier.Elsewhere, "earlier total")} of the same part and time state other "
                + "conditions, and BOTH COUNT. If this file corrects them, retract their job."
        );
        var added = await Session.ScalarAsync<long>(
            """
            SELECT count(*) - count(DISTINCT (record_key, conditions, period_from, period_until))
            FROM data.field_record WHERE job_id = @JobId
            """,
            new { JobId }
        );
        Warn(
            added > 0,
            $"{Figures.Count(added, "row")} have the part, conditions and period of another row, "
                + "and are added to it. Running totals must not be: keep only the last."
        );
        return await base.SummariseAsync();
    }

    protected override Task<string> DescribeAsync(Sums sums) =>
        Task.FromResult($"{Figures.Count(sums.Failures, "failure")} in {Figures.Number(sums.Hours)} component hours");

    protected override Task PrepareAsync()
    {
        RequireTime("component_hours", "component_days");
        var time = Table.Mapping[TimeColumn];

        // A scale, as in "HRS (K)", goes with the hours of all units. The user can say either with --map.
        var isTotal = Options.Table.Map.FirstOrDefault(pair => CellText.Key(pair.Value) == CellText.Key(time)).Key
            is { } called
            ? RecordColumns.IsTotalTime(called)
            : RecordColumns.IsTotalTime(time) || Table.HeaderScale(TimeColumn) != 1;
        _isOfEachUnit = Table.Has("sample_size") && !isTotal;
        Warn(
            _isOfEachUnit,
            $"{CellText.Quote(time)} is taken as the time of each unit, and multiplied by the sample size. "
                + $"If it is that of all together, give --map {TimeColumn}=HEADER."
        );
        Warn(
            !_isOfEachUnit && !RecordColumns.IsTotalTime(time),
            $"{CellText.Quote(time)} is taken as the time of all units together, not of each. "
                + "For lots on test, give --map hours=HEADER --map sample_size=HEADER."
        );
        return base.PrepareAsync();
    }

    protected override IReadOnlyList<FieldRecord> Read(TableRow row)
    {
        var hours = ReadHours(row, "component_hours", "component_days");
        var failures = row.Needed("failures", row.Count("failures", 0));
        var period = ReadPeriod(row);
        var sampleSize = row.Count("sample_size", 1);
        if (_isOfEachUnit)
        {
            hours = row.Age(TimeColumn, hours) * row.Needed("sample_size", sampleSize);
        }

        if (hours == 0 && failures > 0)
        {
            row.Refuse("failures", "there are failures in no time at all. Give the hours in which they occurred.");
        }
        else if (hours > 0 && failures > Math.Max(hours.Value, 1))
        {
            row.Refuse("failures", "there are more failures than component hours. Are the columns swapped?");
        }
        else if (failures > sampleSize)
        {
            row.Refuse("failures", "there are more failures than units were tested. Correct one of them.");
        }

        if (period?.From > LatestDay)
        {
            row.Refuse(
                Table.Has("period_from") ? "period_from" : "period",
                "the period lies in the future. Correct it."
            );
        }

        var hash = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', row.Cells))));
        return
        [
            new FieldRecord
            {
                Hours = hours ?? 0,
                Failures = failures ?? 0,
                PeriodFrom = period?.From,
                PeriodUntil = period?.Until,
                RowHash = hash,
            },
        ];
    }

    private static Period? ReadSpan(TableRow row, string column) =>
        row.Text(column) is not { } text || CellText.IsPlaceholder(text)
            ? null
            : (DateText.Parse(text) == default || Period.NamesMonth(text) ? Period.Parse(text) : null)
                ?? (row.Date(column) is { } day ? new Period(day, day) : null);

    private Period? ReadPeriod(TableRow row)
    {
        var (from, until) = (ReadSpan(row, "period_from"), ReadSpan(row, "period_until"));
        if (from is not null || until is not null)
        {
            if (row.Needed("period_from", from)?.From > row.Needed("period_until", until)?.Until)
            {
                row.Refuse("period_until", "the period ends before it begins. Correct the dates.");
            }

            return from is { } first && until is { } last ? new Period(first.From, last.Until) : null;
        }

        if (row.Text("period") is not { } text || CellText.IsPlaceholder(text))
        {
            return Options.Period is null ? null : Period.Parse(Options.Period);
        }

        var period = Period.Parse(text) ?? (DateText.Parse(text).IsAmbiguous ? ReadSpan(row, "period") : null);
        if (period is null && !DateText.Parse(text).IsAmbiguous)
        {
            row.Refuse(
                "period",
                $"{CellText.Quote(text)} is no period. {Period.Advice} To keep such names, give --map batch=HEADER."
            );
        }

        // A spreadsheet turns 2025-03 into 1 March.
        return
            period is { From.Day: 1 } day && day.From == day.Until && CellText.Key(Table.Mapping["period"]) == "month"
            ? Period.Months(day.From, 1)
            : period;
    }

    private sealed record Earlier(long Contained, long Elsewhere);
}
