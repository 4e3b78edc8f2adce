using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>A row per unit or group, with its time, and whether it failed or survived.</summary>
internal sealed class LifetimesFile(ImportContext context) : RecordFile(context, "lifetimes")
{
    private readonly Findings _findings = new(context.Options.Findings);
    private readonly Outcomes _outcomes = new(context.Table);
    private bool _areSnapshots;
    private bool _hasReadOuts;
    private bool _passedOverFrom;

    protected override IEnumerable<string> UnreadHeaders =>
        _areSnapshots || !Table.Has("observed_on")
            ? Table.UnmappedHeaders
            : Table.UnmappedHeaders.Append(Table.Mapping["observed_on"]);

    private string TimeColumn => Table.Has("hours") ? "hours" : "days";

    private string FromColumn => Table.Has("days_from") ? "days_from" : "hours_from";

    private string EntryColumn => Table.Has("entry_days") ? "entry_days" : "entry_hours";

    public override async Task ValidateAsync()
    {
        await SettleRepeatsAsync(_areSnapshots ? "serial and day" : "serial", among: "serial IS NOT NULL");
        if (_areSnapshots)
        {
            await RejectAsync(TimeColumn, Snapshots.Impossible);
        }
    }

    public override async Task<string> SummariseAsync()
    {
        var header = Table.Mapping.GetValueOrDefault("status", "");
        Warn(
            _outcomes.ReadFlags && !CellText.Key(header).StartsWith("fail", StringComparison.Ordinal),
            $"in {CellText.Quote(header)}, 1 or yes is taken as failed and 0 or no as survived. "
                + $"For the reverse, give --map censored={header}."
        );
        Warn(_hasReadOuts, "a failure that was found at a read-out counts its hours to the middle of its interval.");
        Warn(_passedOverFrom, $"a unit that survived counts up to {TimeColumn}: its {FromColumn} is not used.");
        var younger = await Session.BulkScalarAsync<long>(
            """
            SELECT count(*) FROM data.field_record n JOIN rel.field_records e USING (record_key)
            WHERE n.job_id = @JobId AND n.serial IS NOT NULL AND (n.hours < e.hours OR n.failures < e.failures)
            """,
            new { JobId }
        );
        Warn(
            younger > 0,
            $"this REPLACES the lifetime of {Figures.Count(younger, "serial")} with fewer hours or failures. "
                + "If these are other units, retract this job and import the file with --batch NAME."
        );
        await WarnOfReplacedSetsAsync("--batch NAME");
        return await base.SummariseAsync();
    }

    protected override async Task<string> DescribeAsync(Sums sums) =>
        _areSnapshots
            ? await Snapshots.DescribeAsync(Session, JobId, sums.Failures)
            : $"{Figures.Count(sums.Failures, "failure")} among {Figures.Count(sums.Units, "unit")} in "
                + $"{Figures.Number(sums.Hours)} h";

    protected override Task PrepareAsync()
    {
        _areSnapshots = Snapshots.AreIn(Table);
        RequireTime("hours", "days", countsDays: _areSnapshots);
        if (!_outcomes.AreStated && !Table.Has(FromColumn))
        {
            throw new RefusedException(
                new Problem(
                    "lifetimes need a column status, with failed or survived. "
                        + "Add it, or name its header with --map status=HEADER.",
                    Table.Name
                )
            );
        }

        var time = Table.Mapping.GetValueOrDefault("hours", "");
        Warn(
            RecordColumns.NamesNoUnit(time),
            $"{CellText.Quote(time)} names no unit, and is taken as hours. For days, give --map days={time}."
        );
        Warn(
            !_outcomes.AreStated,
            $"there is no status: a row with {TimeColumn} is taken as failed by then, and one without as survived."
        );
        Warn(
            _areSnapshots,
            "the rows are read as snapshots: each unit counts from the day of its first one, and its hours before "
                + "that are left out. If every failure since the units were new is here, give --map observed_on="
        );
        return base.PrepareAsync();
    }

    protected override IReadOnlyList<FieldRecord> Read(TableRow row)
    {
        var (outcome, fromHours, hours) = ReadEnd(row);
        var units = Table.Has("count") ? row.Needed("count", row.Count("count", 0)) : 1;
        var serial = Keys.Read(row, "serial");
        var day = _areSnapshots ? ReadDay(row, serial) : null;
        var entryHours = ReadAge(row, "entry_hours", "entry_days")
            ?? (_areSnapshots ? fromHours ?? Math.Max(hours - ReadHoursPerDay(row), 0) : null);
        var failedAfterHours = FailedAfterHours(row, outcome, fromHours, hours, entryHours ?? 0);
        if (row.Problems.Count == 0 && entryHours > (failedAfterHours ?? hours))
        {
            row.Refuse(EntryColumn, "the observation begins after the unit was last seen working. Correct the ages.");
        }

        var failed = outcome is not (null or Outcome.Survived);
        _hasReadOuts |= failedAfterHours is not null;
        return
        [
            new FieldRecord
            {
                RecordKey = day is null ? serial?.Key ?? "" : $"{serial?.Key}|{day:O}",
                Serial = serial?.Written ?? serial?.Key,
                Hours = hours,
                HoursFrom = units > 0 ? failedAfterHours : null,
                EntryHours = entryHours,
                ObservedOn = day,
                Units = units,
                Failures = failed ? units ?? 0 : 0,
                Finding = failed && Table.Has("finding") ? _findings.Read(row) : null,
            },
        ];
    }

    private static DateOnly? ReadDay(TableRow row, RecordKey? serial)
    {
        row.Needed("serial", serial);
        var day = row.Needed("observed_on", row.Date("observed_on"));
        if (day > LatestDay)
        {
            row.Refuse("observed_on", "the date lies in the future. Correct it.");
        }

        return day;
    }

    /// <summary>How and when the observation ended. A survivor's age may stand in either column.</summary>
    private (Outcome? Outcome, double? FromHours, double Hours) ReadEnd(TableRow row)
    {
        var fromHours = ReadAge(row, "hours_from", "days_from");
        var isOpen = fromHours is not null && (row.Text("hours") ?? row.Text("days") ?? "") is var cell && IsOpen(cell);
        var outcome =
            _outcomes.AreStated ? _outcomes.Read(row)
            : isOpen ? Outcome.Survived
            : Table.Has(FromColumn) && fromHours is null ? Outcome.FoundFailed
            : Outcome.Failed;
        var hours =
            isOpen && outcome == Outcome.Survived ? fromHours : row.Age(TimeColumn, ReadHours(row, "hours", "days"));
        if (!_outcomes.AreStated && fromHours == hours && outcome == Outcome.Failed)
        {
            row.Refuse(
                FromColumn,
                "both ages are the same, which some programs write for a failure and others for a survivor. "
                    + "Add a column status."
            );
        }

        return (outcome, fromHours, hours ?? 0);

        static bool IsOpen(string cell) =>
            CellText.IsPlaceholder(cell) || cell is "*" or "∞" || CellText.Key(cell) is "inf" or "infinity";
    }

    /// <summary>See <see cref="FieldRecord.HoursFrom"/>.</summary>
    private double? FailedAfterHours(TableRow row, Outcome? outcome, double? fromHours, double hours, double entryHours)
    {
        if (row.Problems.Count > 0)
        {
            return null;
        }

        if (fromHours > hours)
        {
            row.Refuse(FromColumn, "the interval ends before it begins. Correct the ages.");
        }
        else if (outcome == Outcome.FailedBetween && fromHours is null)
        {
            row.Refuse(
                FromColumn,
                "an interval needs the last age at which the unit still worked. "
                    + "Fill in hours_from, or name its header with --map hours_from=HEADER."
            );
        }

        _passedOverFrom |= outcome == Outcome.Survived && fromHours > 0 && fromHours < hours;

        // Some programs write the one read-out of a left-censored unit into both columns.
        var afterHours = outcome switch
        {
            Outcome.Survived => null,
            Outcome.FoundFailed => fromHours > 0 && fromHours < hours ? fromHours : entryHours,
            _ => fromHours == 0 ? entryHours : fromHours,
        };
        return afterHours < hours ? afterHours : null;
    }

    /// <summary>A further age of the row. Under a header without a unit, it is in that of the lifetime.</summary>
    private double? ReadAge(TableRow row, string hoursColumn, string daysColumn)
    {
        if (Table.Find(hoursColumn) is not { } column || row.Text(hoursColumn) is null)
        {
            return row.Age(daysColumn, ReadHoursIfAny(row, hoursColumn, daysColumn));
        }

        var number = row.Within(hoursColumn, row.Number(hoursColumn), 0, 1e15);
        var isBare =
            column is { HeaderUnit: null, Scale: 1 }
            && !Table.Mapping[hoursColumn].Contains("hour", StringComparison.OrdinalIgnoreCase)
            && NumberText.Parse(row.Text(hoursColumn)).Unit.Length == 0;
        var hours = isBare && number is { } bare ? Table.Find(TimeColumn)!.Conversion!.Value.Apply(bare) : number;
        return row.Age(
            hoursColumn,
            TimeColumn == "hours" ? hours
                : isBare ? hours * ReadHoursPerDay(row)
                : column.Conversion!.Value.Times % 24 == 0 ? hours / 24 * ReadHoursPerDay(row)
                : hours
        );
    }
}
