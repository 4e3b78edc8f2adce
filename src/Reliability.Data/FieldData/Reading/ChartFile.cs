using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// A warranty chart: a row per ship month, and a column per return month or month in service. Each cell is a record, so
/// rolling windows merge.
/// </summary>
internal sealed class ChartFile(ImportContext context) : RecordFile(context, "chart")
{
    private const double DaysPerMonth = 365.0 / 12;

    private readonly ChartColumns _columns = new(context.Table);
    private DateOnly _lastMonth;
    private bool _blankTakenAsNone;

    protected override IEnumerable<string> UnreadHeaders =>
        Table.UnmappedHeaders.Except(_columns.Indexes.Select(index => Table.Headers[index]));

    /// <summary>
    /// The order in which headers such as 01/02/2025 and 01/03/2025 name different months, if only one does.
    /// </summary>
    public static DateOrder? OrderOf(IEnumerable<string> headers)
    {
        var dates = headers.Select(DateText.Parse).Where(date => date != default).ToList();
        var orders = Enum.GetValues<DateOrder>()
            .Where(order =>
                dates.Select(date => date.In(order)).OfType<DateOnly>().Select(ChartColumns.MonthOf).Distinct().Count()
                == dates.Count
            )
            .ToList();
        return orders is [var only] ? only : null;
    }

    public override async Task ValidateAsync()
    {
        await SettleRepeatsAsync("ship month");
        await RejectAsync(
            "shipped",
            """
            SELECT min(source_row) FILTER (WHERE job_id = @JobId), format(
                '%s units are returned, earlier jobs included, but only %s shipped. '
                    || 'Each cell holds the returns of its month, not a running total.',
                sum(failures), sum(units))
            FROM (
                SELECT DISTINCT ON (record_key) * FROM data.field_record
                WHERE kind = 'chart'
                    AND (job_id = @JobId OR job_id IN (SELECT id FROM data.field_job WHERE status = 'done'))
                ORDER BY record_key, job_id DESC) cell
            GROUP BY CASE WHEN returned_in IS NULL THEN record_key ELSE left(record_key, -11) END
            HAVING sum(failures) > sum(units) AND bool_or(job_id = @JobId)
            """
        );
    }

    public override async Task<string> SummariseAsync()
    {
        var expired = await Session.BulkScalarAsync<long>(
            """
            SELECT coalesce(sum(c.failures), 0)::bigint
            FROM data.field_record c JOIN data.field_record s USING (job_id, source_row)
            WHERE job_id = @JobId AND c.returned_in > s.shipped_in + make_interval(months => s.warranty_months)
            """,
            new { JobId }
        );
        Warn(
            expired > 0,
            $"{Figures.Count(expired, "return")} after the end of the warranty: "
                + "not counted, and neither are those hours."
        );
        Warn(_blankTakenAsNone, "an empty cell after the ship month is taken as no returns.");
        return await base.SummariseAsync();
    }

    protected override Task<string> DescribeAsync(Sums sums) =>
        Task.FromResult($"{Figures.Number(sums.Units)} shipped, {Figures.Number(sums.Failures)} returned");

    protected override Task PrepareAsync()
    {
        FindLastMonth();
        Warn(
            _columns.IsByAge,
            "the columns are read as months in service: column 1 holds the returns of the month after the ship month "
                + "alone, not a running total."
        );
        return base.PrepareAsync();
    }

    protected override IReadOnlyList<FieldRecord> Read(TableRow row)
    {
        var shipped = row.Needed("shipped", row.Count("shipped", 0));
        var hours = DaysPerMonth * ReadHoursPerDay(row);
        var warrantyMonths = row.Within("warranty_months", row.Integer("warranty_months"), 1, 1200)
            ?? Options.WarrantyMonths;
        if (row.Needed("ship_month", row.ServiceDate("ship_month")) is not { } day)
        {
            return [];
        }

        if (day > LatestDay.AddYears(10))
        {
            row.Refuse("ship_month", "the month lies far in the future. Correct it.");
            return [];
        }

        var shippedIn = ChartColumns.MonthOf(day);
        List<FieldRecord> records =
        [
            new()
            {
                RecordKey = $"{shippedIn:O}",
                ShippedIn = shippedIn,
                Hours = hours,
                Units = shipped,
                WarrantyMonths = (int?)warrantyMonths,
            },
        ];
        foreach (var (index, month) in _columns.Of(shippedIn))
        {
            var returned = row.Integer(index);
            if (returned is < 0 or > 1_000_000_000 || (returned > 0 && month < shippedIn))
            {
                row.Refuse(
                    Table.Headers[index],
                    month < shippedIn
                        ? "there are returns before the ship month. Correct the cell."
                        : "the returns must be from 0 to 1e9. Correct the cell."
                );
            }
            else if (returned > 0 && month > LatestDay)
            {
                row.Refuse(Table.Headers[index], "there are returns in a month that is yet to come. Correct the cell.");
            }
            else if (month <= _lastMonth && (month > shippedIn || (month == shippedIn && returned is not null)))
            {
                _blankTakenAsNone |= returned is null;
                records.Add(
                    new FieldRecord
                    {
                        RecordKey = $"{shippedIn:O}|{month:O}",
                        ShippedIn = shippedIn,
                        ReturnedIn = month,
                        Hours = hours,
                        Failures = returned ?? 0,
                    }
                );
            }
        }

        return records;
    }

    // Cells that wait for the months to come are no evidence of zero returns.
    private void FindLastMonth()
    {
        var (lastColumn, lastFilled, lastReturn) = (DateOnly.MinValue, DateOnly.MinValue, DateOnly.MinValue);
        foreach (var row in Rows)
        {
            var cells = row.Date("ship_month") is { Year: < 9000 } day ? _columns.Of(ChartColumns.MonthOf(day)) : [];
            foreach (var (index, month) in cells)
            {
                lastColumn = Later(lastColumn, month);
                lastFilled = CellText.IsPlaceholder(row.Text(index) ?? "") ? lastFilled : Later(lastFilled, month);
                lastReturn = row.Integer(index) > 0 ? Later(lastReturn, month) : lastReturn;
            }
        }

        // A cut-off within a month leaves that month out, because only a part of its returns is known.
        var lastKnown = Options.Cutoff is { Year: > 1 } cutoff ? cutoff.AddDays(1).AddMonths(-1) : LatestDay;
        _lastMonth = ChartColumns.MonthOf(lastFilled < lastKnown ? lastFilled : lastKnown);
        var left = (12 * (lastColumn.Year - _lastMonth.Year)) + lastColumn.Month - _lastMonth.Month;
        Warn(
            left > 0 && !_columns.IsByAge && _lastMonth > DateOnly.MinValue,
            $"the last {Figures.Count(left, "month")} are empty, after the cut-off or yet to come, "
                + "and are not counted. Write 0 for a month without returns."
        );
        Warn(
            _lastMonth == DateOnly.MinValue,
            "no cell holds a number, so no month is counted. Write 0 for a month without returns."
        );
        Warn(
            _columns.IsByAge && _lastMonth > DateOnly.MinValue,
            $"the cells count up to the return month {_lastMonth:yyyy-MM}."
                + (
                    lastReturn < _lastMonth && Options.Cutoff is null
                        ? " If zeros fill months that had not been reached, give --cutoff DATE."
                        : ""
                )
        );
        Warn(_lastMonth.AddMonths(1) > LatestDay, "the last month is not over yet, but its hours count in full.");

        static DateOnly Later(DateOnly one, DateOnly other) => one > other ? one : other;
    }
}
