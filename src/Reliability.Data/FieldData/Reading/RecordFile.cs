using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// What totals, lifetimes and charts share: each row is about a part or a type, under the conditions that it states.
/// </summary>
internal abstract class RecordFile(ImportContext context, string kind) : EvidenceFile(context, Target)
{
    private static readonly EvidenceTable Target = new(
        "field_record",
        """
        kind, record_key, part_id, component_type, batch, basis, conditions, period_from, period_until,
        serial, shipped_in, returned_in, hours, units, failures, finding, row_hash,
        hours_from, entry_hours, observed_on, warranty_months
        """,
        Key: """
        CASE WHEN period_from IS NULL THEN record_key
            ELSE concat_ws('|', record_key, period_from, period_until, conditions) END
        """,
        Content: "basis, conditions, hours, units, failures, finding, hours_from, entry_hours, warranty_months"
    );

    private ObservedParts _parts = new([], []);
    private RecordConditions? _conditions;
    private List<string> _types = [];
    private bool _assumedFullDays;

    public override async Task<string> SummariseAsync()
    {
        Warn(
            _assumedFullDays,
            "a day is taken as 24 operating hours. Otherwise give hours_per_day, or --hours-per-day."
        );
        Warn(
            Options.PartNumber is not null && Table.Has("part_number"),
            $"the parts are read from {CellText.Quote(Table.Mapping.GetValueOrDefault("part_number", ""))}: "
                + "--part holds only where that is empty."
        );
        var twin = await Session.BulkScalarAsync<long?>(
            """
            SELECT min(r.job_id)
            FROM data.field_job j JOIN data.field_job e USING (file_sha256) JOIN data.field_record r ON r.job_id = e.id
            WHERE j.id = @JobId AND e.status = 'done'
                AND (ROW(e.options -> 'batch', e.options -> 'period', e.kind)
                        IS DISTINCT FROM ROW(j.options -> 'batch', j.options -> 'period', @kind::text)
                    OR r.basis NOT IN (SELECT DISTINCT basis FROM data.field_record WHERE job_id = @JobId))
                AND concat(part_id, component_type) IN (
                    SELECT concat(part_id, component_type) FROM data.field_record WHERE job_id = @JobId)
            """,
            new { JobId, kind }
        );
        Warn(
            twin is not null,
            $"job {twin} stored this same file for the same part, as another batch, period, basis or kind, "
                + $"and BOTH COUNT. If they are the same units: reldb field retract {twin}"
        );
        var sums = (
            await Session.QueryAsync<Sums>(
                """
                SELECT coalesce(sum(failures), 0) AS failures, coalesce(sum(units), 0) AS units,
                       coalesce(sum(
                           ((hours + coalesce(hours_from, hours)) / 2 - coalesce(entry_hours, 0)) * coalesce(units, 1)
                       ), 0) AS hours
                FROM data.field_record WHERE job_id = @JobId
                """,
                new { JobId }
            )
        )[0];
        var (temperatures, assumed) = await _conditions!.ReviewAsync();
        assumed.ForEach(warning => Warn(true, warning));
        return await DescribeAsync(sums) + temperatures;
    }

    protected abstract Task<string> DescribeAsync(Sums sums);

    /// <summary>The row's records, with all but their subject and conditions. It may add problems to the row.</summary>
    protected abstract IReadOnlyList<FieldRecord> Read(TableRow row);

    protected override async Task PrepareAsync()
    {
        if (
            !Table.Has("part_number")
            && !Table.Has("component_type")
            && (Options.PartNumber ?? Options.ComponentType) is null
        )
        {
            throw new RefusedException(
                new Problem(
                    $"the file is read as {kind}, but does not say of which part. "
                        + "Give --part NUMBER, or --map part_number=HEADER.",
                    Table.Name
                )
            );
        }

        _conditions = new RecordConditions(Context, await StoredNames.EnvironmentsAsync(Session));
        _types = await Session.ColumnAsync<string>(
            "SELECT code FROM data.component_type WHERE code <> 'non-electrical'"
        );
        if (TypeFault(Options.ComponentType?.ToLowerInvariant()) is { } fault)
        {
            throw new RefusedException($"--type: {fault}");
        }

        _parts = await ObservedParts.StoreAsync(Session, FindParts(), Warnings);
    }

    protected override void Write(TableRow row, RowWriter writer)
    {
        var (part, conditions, records) = (ReadPart(row), _conditions!.Read(row), Read(row));
        var basis = _conditions.ReadBasis(row);
        if (_parts.Faults.TryGetValue(part, out var fault))
        {
            row.Refuse(fault.Column, fault.Message);
        }

        if (row.Problems.Count > 0)
        {
            return;
        }

        long? partId = part.PartNumber is null ? null : _parts.Ids[part];
        var type = partId is null ? part.ComponentType : null;
        var batch = ReadBatch(row);
        var batchKey = batch is null ? null : string.Join('/', batch.Split('/').Select(Keys.Of));

        // A test never replaces field evidence. The length keeps a batch's text from running into the rest of the key.
        var keyStart = $"{kind}{(basis == "test" ? " test" : "")}|{partId}|{type}|{batchKey?.Length}|{batchKey}|";
        foreach (var record in records)
        {
            writer
                .Start(row)
                .Text(kind)
                .Text(keyStart + record.RecordKey)
                .Bigint(partId)
                .Text(type)
                .Text(batch)
                .Text(basis)
                .Jsonb(conditions)
                .Date(record.PeriodFrom)
                .Date(record.PeriodUntil)
                .Text(record.Serial)
                .Date(record.ShippedIn)
                .Date(record.ReturnedIn)
                .Float(record.Hours)
                .Bigint(record.Units)
                .Bigint(record.Failures)
                .Text(record.Finding)
                .Bigint(record.RowHash)
                .Float(record.HoursFrom)
                .Float(record.EntryHours)
                .Date(record.ObservedOn)
                .Integer(record.WarrantyMonths);
        }
    }

    protected void RequireTime(string hoursColumn, string daysColumn, bool countsDays = false)
    {
        if (!Table.Has(hoursColumn) && !Table.Has(daysColumn))
        {
            throw new RefusedException(
                new Problem(
                    $"{kind} need a column {hoursColumn} or {daysColumn}. "
                        + $"Add it, or name its header with --map {hoursColumn}=HEADER.",
                    Table.Name
                )
            );
        }

        Warn(
            Table.Has(hoursColumn) && Table.Has(daysColumn),
            $"there are both hours and days: the days are used only where {hoursColumn} is empty."
        );
        Warn(
            !countsDays && !Table.Has(daysColumn) && (Table.Has("hours_per_day") || Options.HoursPerDay is not null),
            "the time is in hours already, so the hours a day are not used."
        );
    }

    protected double? ReadHours(TableRow row, string hoursColumn, string daysColumn)
    {
        var problems = row.Problems.Count;
        var hours = ReadHoursIfAny(row, hoursColumn, daysColumn);
        return row.Problems.Count > problems
            ? hours
            : row.Needed(Table.Has(hoursColumn) ? hoursColumn : daysColumn, hours);
    }

    protected double? ReadHoursIfAny(TableRow row, string hoursColumn, string daysColumn) =>
        row.Within(hoursColumn, row.Number(hoursColumn), 0, 1e15)
        ?? (row.Within(daysColumn, row.Number(daysColumn), 0, 1e13) is { } days ? days * ReadHoursPerDay(row) : null);

    protected double ReadHoursPerDay(TableRow row)
    {
        var stated = row.Within("hours_per_day", row.Number("hours_per_day"), 0.001, 24) ?? Options.HoursPerDay;
        _assumedFullDays |= stated is null;
        return stated ?? 24;
    }

    /// <summary>Says what a set of records without dates or serials replaces, and how to add instead.</summary>
    protected async Task WarnOfReplacedSetsAsync(string remedy)
    {
        var replaced = await Session.BulkQueryAsync<Replaced>(
            """
            SELECT min(coalesce(part_number, component_type)) AS subject, max(job_id) AS job_id,
                   sum(hours * coalesce(units, 1)) AS hours, sum(failures) AS failures, count(*) OVER () AS sets
            FROM rel.field_records
            WHERE record_key IN (
                SELECT record_key FROM data.field_record
                WHERE job_id = @JobId AND period_from IS NULL AND serial IS NULL)
            GROUP BY record_key ORDER BY 1 LIMIT 1
            """,
            new { JobId }
        );
        foreach (var first in replaced)
        {
            Warn(
                true,
                $"this REPLACES the earlier {kind} of {first.Subject} ({Figures.Count(first.Failures, "failure")} "
                    + $"in {Figures.Number(first.Hours)} h, job {first.JobId})"
                    + $"{(first.Sets > 1 ? $" and of {first.Sets - 1} more" : "")}. "
                    + $"To add to them instead, retract this job and import the file with {remedy}."
            );
        }

        Warn(
            await CountAsync(
                """
                period_from IS NULL AND serial IS NULL
                AND EXISTS (SELECT FROM data.field_bad_row WHERE job_id = @JobId)
                """
            ) > 0,
            "the rejected rows alone would replace the stored ones. "
                + "Import the whole file again when it is corrected, or those rows with --batch NAME."
        );
    }

    /// <summary>A first pass over the file, for the parts of its good rows.</summary>
    private HashSet<NamedPart> FindParts()
    {
        HashSet<NamedPart> named = [];
        foreach (var row in Rows)
        {
            Session.Cancellation.ThrowIfCancellationRequested();
            var (part, _, _, _) = (ReadPart(row), _conditions!.Read(row), _conditions.ReadBasis(row), Read(row));
            if (row.Problems.Count == 0 && part.PartNumber is not null)
            {
                named.Add(part);
            }
        }

        return named;
    }

    private string? ReadBatch(TableRow row) =>
        (Options.Batch?.Trim().ToUpperInvariant(), row.Name("batch")) switch
        {
            ({ } option, { } cell) => $"{option}/{cell}",
            var (option, cell) => option ?? cell,
        };

    private string? TypeFault(string? type) =>
        type is null || _types.Contains(type)
            ? null
            : $"Unknown component type {CellText.Quote(type)}. {Spelling.Suggest(type, _types)}";

    private NamedPart ReadPart(TableRow row)
    {
        var part = new NamedPart(
            Cell("part_number", Options.PartNumber),
            Cell("manufacturer", Options.Manufacturer),
            Cell("component_type", Options.ComponentType)?.ToLowerInvariant()
        );
        var fault = part is { PartNumber: null, ComponentType: null }
            ? "the row names no part. Fill in part_number, or give --part."
            : TypeFault(part.ComponentType);
        if (fault is not null)
        {
            row.Refuse(part.ComponentType is null ? "part_number" : "component_type", fault);
        }

        _ = ReadBatch(row);
        return part;

        string? Cell(string column, string? fallback) => row.Name(column) is null ? fallback?.Trim() : row.Text(column);
    }

    protected sealed record Sums(long Failures, long Units, double Hours);

    private sealed record Replaced(string Subject, long JobId, double Hours, long Failures, long Sets);
}
