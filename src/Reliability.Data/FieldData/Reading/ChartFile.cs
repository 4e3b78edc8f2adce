using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// A warranty chart: a row per ship month, and a column per return month. Each cell is a record, so rolling windows
/// merge.
/// </summary>
internal sealed class ChartFile(ImportContext context) : RecordFile(context, "chart")
{
    private const double DaysPerMonth = 365.0 / 12;

    private List<(int Index, DateOnly Month)> _months = [];
    private bool _blankTakenAsNone;

    protected override IEnumerable<string> UnreadHeaders =>
        Table.UnmappedHeaders.Where(header => DateText.Parse(header) == default);

    /// <summary>
    /// The order in which headers such as 01/02/2025 and 01/03/2025 name different months, if only one does.
    /// </summary>
    public static DateOrder? OrderOf(IEnumerable<string> headers)
    {
        var dates = headers.Select(DateText.Parse).Where(date => date != default).ToList();
        var orders = Enum.GetValues<DateOrder>()
            .Where(order =>
                dates.Select(date => date.In(order)).OfType<DateOnly>().Select(MonthOf).Distinct().Count()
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
            GROUP BY part_id, component_type, batch, shipped_in
            HAVING sum(failures) > sum(units) AND bool_or(job_id = @JobId)
            """
        );
    }

    public override Task<string> SummariseAsync()
    {
        Warn(_blankTakenAsNone, "an empty cell after the ship month is taken as no returns.");
        return base.SummariseAsync();
    }

    protected override string Describe(Sums sums) =>
        $"{Figures.Number(sums.Units)} shipped, {Figures.Number(sums.Failures)} returned";

    protected override Task PrepareAsync()
    {
        FindMonths();
        DropUnobservedMonths();
        return base.PrepareAsync();
    }

    protected override IReadOnlyList<FieldRecord> Read(TableRow row)
    {
        var shipped = row.Needed("shipped", row.Count("shipped", 0));
        var hours = DaysPerMonth * ReadHoursPerDay(row);
        if (row.Needed("ship_month", row.Date("ship_month")) is not { } day)
        {
            return [];
        }

        var shippedIn = MonthOf(day);
        List<FieldRecord> records =
        [
            new()
            {
                RecordKey = $"{shippedIn:O}",
                ShippedIn = shippedIn,
                Hours = hours,
                Units = shipped,
            },
        ];
        foreach (var (index, month) in _months)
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
            else if (month > shippedIn || (month == shippedIn && returned is not null))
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

    private static DateOnly MonthOf(DateOnly day) => day.AddDays(1 - day.Day);

    private void FindMonths()
    {
        var taken = Table.Mapping.Values.ToHashSet();
        _months =
        [
            .. Enumerable
                .Range(0, Table.Headers.Count)
                .Where(index => !taken.Contains(Table.Headers[index]) && HeaderMonth(index) is not null)
                .Select(index => (index, HeaderMonth(index)!.Value))
                .OrderBy(column => column.Value),
        ];
        if (
            _months.Count == 0
            || _months.Zip(_months.Skip(1)).Any(pair => pair.First.Month.AddMonths(1) != pair.Second.Month)
        )
        {
            throw new RefusedException(
                new Problem(
                    "a chart needs a column for each return month, none twice and none left out, "
                        + "with a header such as 2025-03 or Mar 2025.",
                    Table.Name
                )
            );
        }
    }

    // Columns that wait for the months to come are no evidence of zero returns.
    private void DropUnobservedMonths()
    {
        var lastFilled = Table
            .Rows.Select(row => _months.FindLastIndex(column => !CellText.IsPlaceholder(row.Text(column.Index) ?? "")))
            .DefaultIfEmpty(-1)
            .Max();
        var observed = _months.Take(lastFilled + 1).Count(column => column.Month <= LatestDay);
        Warn(
            observed < _months.Count,
            $"the last {Figures.Count(_months.Count - observed, "month")} are empty or yet to come, "
                + "and are not counted. Write 0 for a month without returns."
        );
        Warn(
            observed > 0 && _months[observed - 1].Month.AddMonths(1) > LatestDay,
            "the last month is not over yet, but its hours count in full."
        );
        _months = _months[..observed];
    }

    private DateOnly? HeaderMonth(int index) => Table.HeaderDate(index) is { } day ? MonthOf(day) : null;
}
