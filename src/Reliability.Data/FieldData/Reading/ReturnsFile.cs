using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Repair records of stored units: a row per removed part, so one return may have several.</summary>
internal sealed class ReturnsFile(ImportContext context) : EvidenceFile(context, Target)
{
    private const string Content =
        "serial, assembly_id, returned_on, designator, part_number, quantity, finding, failure_mode";

    private const string PartsPerUnit = "(r.quantity - 1) / u.quantity + 1";

    // As in rel.field_returns, which does not show a job until it is done.
    private const string WithUnits = """
        (SELECT * FROM data.field_return WHERE job_id = @JobId) r
        LEFT JOIN rel.field_units u ON u.serial_key = r.serial
            AND coalesce(u.assembly_id = r.assembly_id, NOT u.serial_is_shared)
            AND (u.spell = 1 OR r.returned_on > u.in_service_on) AND (r.returned_on > u.next_spell_on) IS NOT TRUE
        """;

    private static readonly EvidenceTable Target = new(
        "field_return",
        $"return_id, {Content}, written_return_id, written_serial",
        Key: "return_id",
        Content
    );

    private readonly Findings _findings = new(context.Options.Findings);
    private readonly DateOnly _latestDay = LatestDay;
    private StoredNames? _assemblies;
    private StoredNames.Entry? _assembly;
    private ReturnScreen? _screen;
    private Sums _written;
    private long _afterCutoff;
    private long _afterWarranty;
    private string _lastId = "";
    private bool _idsMayRepeat;

    // A total has no date, which makes it a bad row.
    protected override IEnumerable<TableRow> Rows => Table.Rows;

    public override async Task ValidateAsync()
    {
        if (_idsMayRepeat)
        {
            await SettleRepeatsAsync("return", item: "designator, part_number", shared: "serial");
        }

        // The screen has counted the repeats too.
        if (KeepsAllWritten && await _screen!.PassesAsync(Session))
        {
            (_afterCutoff, _afterWarranty) = (_screen.AfterCutoff, _screen.AfterWarranty);
            return;
        }

        var (lacksUnit, isEarly) = await CheckPositionsAsync();
        if (lacksUnit)
        {
            await RejectWithoutUnitAsync();
        }

        if (isEarly)
        {
            await RejectEarlyAsync();
        }
    }

    // A job replaces a return as a whole, so half a return now and its corrected row later would lose the first half.
    public override async Task RemoveBadRowsAsync()
    {
        await RejectAsync(
            null,
            """
            WITH r AS (SELECT return_id, source_row FROM data.field_return WHERE job_id = @JobId),
            b AS (SELECT * FROM data.field_bad_row WHERE job_id = @JobId)
            SELECT r.source_row,
                   format('row %s of the same return is bad, and a return is stored whole or not at all.', x.bad_row)
            FROM r JOIN (
                SELECT coalesce(b.return_id, r.return_id) AS return_id, min(source_row) AS bad_row
                FROM b LEFT JOIN r USING (source_row) GROUP BY 1) x USING (return_id)
            WHERE NOT EXISTS (SELECT FROM b WHERE b.source_row = r.source_row)
            """
        );
        await base.RemoveBadRowsAsync();
    }

    public override async Task<string> SummariseAsync()
    {
        var sums = await SumAsync();
        var moved = await CountMovedAsync();
        Warn(
            moved > 0,
            $"this REPLACES {Figures.Count(moved, "return")} of another serial. "
                + "If two repair centres use the same ids, retract this job and give its ids a prefix."
        );
        Warn(
            sums.Pending > 0,
            $"{Figures.Count(sums.Pending, "record")} without a finding yet: "
                + "not counted for design until a later import gives one, or --finding blank=FINDING does."
        );
        Warn(
            sums.Unplaced > 0,
            $"{Figures.Count(sums.Unplaced, "record")} without a designator or part: "
                + "stored and reported, but counted for no part."
        );
        Warn(
            _afterCutoff > 0,
            $"{Figures.Count(_afterCutoff, "record")} after the units' cut-off: "
                + "not counted until the units are imported with a later --cutoff."
        );
        Warn(
            _afterWarranty > 0,
            $"{Figures.Count(_afterWarranty, "record")} after the end of the unit's warranty: "
                + "not counted, and neither are those hours."
        );
        return $"{Figures.Count(sums.Records, "repair record")}, {Figures.Number(sums.Confirmed)} confirmed";
    }

    protected override async Task PrepareAsync()
    {
        _assemblies = await StoredNames.AssembliesAsync(Session);
        _assembly = _assemblies.Get(Options.Assembly);
        _screen = await ReturnScreen.CreateAsync(Session);
    }

    protected override async Task<long> CountStoredAsync() => (await SumAsync()).Records;

    protected override string? ReturnOf(TableRow row) => row.Name("return_id") is { } id ? Keys.Of(id) : null;

    protected override void Write(TableRow row, RowWriter writer)
    {
        var (id, writtenId) = row.Needed("return_id", Keys.Read(row, "return_id")) ?? default;
        var (serial, writtenSerial) = row.Needed("serial", Keys.Read(row, "serial")) ?? default;
        var day = row.Needed("returned_on", row.Date("returned_on"));
        var assembly = _assemblies!.Read(row, _assembly);
        var part = row.Name("part_number");
        var finding = _findings.Read(row);
        var designators = Designators(row.Name("designator"));
        var quantity = row.Count("quantity", 1);
        if (day > _latestDay)
        {
            row.Refuse("returned_on", "the date lies in the future. Correct it.");
        }

        if (designators.Length > 1 && quantity is not null && quantity != designators.Length)
        {
            row.Refuse(
                "quantity",
                $"there are {designators.Length} designators. Make the quantity agree, or give each its own row."
            );
        }

        for (var i = 0; i < Math.Max(designators.Length, 1) && row.Problems.Count == 0; i++)
        {
            // Ids that only rise, as in most exports, cannot repeat. That saves a pass over the table.
            _idsMayRepeat |=
                id.Length == _lastId.Length ? string.CompareOrdinal(id, _lastId) <= 0 : id.Length < _lastId.Length;
            _lastId = id;
            var designator = designators.Length > 0 ? designators[i] : null;
            _written = _written.Plus(finding, isPlaced: (designator ?? part) is not null);
            var parts = designators.Length > 1 ? 1 : (int)(quantity ?? 1);
            _screen!.Add(serial, assembly?.Id, day!.Value, new NamedPosition(designator, part), parts);
            writer
                .Start(row)
                .Text(id)
                .Text(serial)
                .Bigint(assembly?.Id)
                .Date(day)
                .Text(designator)
                .Text(part)
                .Integer(parts)
                .Text(finding)
                .Text(row.Text("failure_mode"))
                .Text(writtenId)
                .Text(writtenSerial);
        }
    }

    // A sub-assembly without a designator is called by its name, which may hold spaces.
    private static string[] Designators(string? cell) =>
        cell?.Split(
            cell.Contains('/', StringComparison.Ordinal) ? [',', ';'] : [',', ';', ' '],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        )
        ?? [];

    /// <summary>
    /// Rejects the returns whose position is wrong, and tells from the same pass which other faults there are.
    /// </summary>
    private async Task<(bool LacksUnit, bool IsEarly)> CheckPositionsAsync()
    {
        // The cursor keeps memory bounded where every row names another position.
        await Session.BulkExecuteAsync(
            $"""
            DECLARE named NO SCROLL CURSOR FOR SELECT to_json(n)::text FROM (
                SELECT u.assembly_id, u.bom_assembly_id, u.bom_change_id, r.designator, r.part_number,
                       {PartsPerUnit} AS parts_per_unit, bool_or(u.serial IS NULL) AS lacks_unit,
                       coalesce(bool_or(r.returned_on < u.in_service_on), false) AS is_early,
                       count(*) FILTER (WHERE r.returned_on > u.cutoff) AS after_cutoff,
                       count(*) FILTER (
                           WHERE r.returned_on <= u.cutoff
                               AND u.warranty_end < least(r.returned_on, u.out_of_service_on)) AS after_warranty
                FROM {WithUnits} GROUP BY 1, 2, 3, 4, 5, 6 OFFSET 0) n ORDER BY bom_assembly_id, bom_change_id
            """,
            new { JobId }
        );
        var (lacksUnit, isEarly) = (false, false);
        while (await Session.ColumnAsync<string>($"FETCH {BulkWrites.BatchRows} FROM named") is [_, ..] rows)
        {
            var page = rows.ConvertAll(Json.Read<Named>);
            lacksUnit |= page.Exists(named => named.LacksUnit);
            isEarly |= page.Exists(named => named.IsEarly);
            _afterCutoff += page.Sum(named => named.AfterCutoff);
            _afterWarranty += page.Sum(named => named.AfterWarranty);
            await RejectMisplacedAsync(page);
        }

        await Session.ExecuteAsync("CLOSE named");
        return (lacksUnit, isEarly);
    }

    private async Task RejectMisplacedAsync(List<Named> page)
    {
        var withUnit = page.FindAll(named => !named.LacksUnit);
        var builds = await FleetBuild.ReadAsync(Session, withUnit.Select(BuildOf));
        List<Named> faults = [];
        foreach (var alike in withUnit.GroupBy(named => builds[BuildOf(named)]))
        {
            var positions = await BomPositions.ReadForFindingAsync(Session, alike.Key, findsParts: true);
            foreach (var named in alike)
            {
                var position = new NamedPosition(named.Designator, named.PartNumber);
                if (positions.FaultOf(position, named.PartsPerUnit!.Value) is { } fault)
                {
                    faults.Add(named with { Fault = fault });
                }
            }
        }

        if (faults.Count > 0)
        {
            await RejectAsync(
                null,
                $"""
                SELECT r.source_row, f.fault FROM {WithUnits}
                JOIN json_to_recordset(@faults::json) f (
                    bom_assembly_id bigint, bom_change_id bigint, designator text, part_number text,
                    parts_per_unit int, fault text)
                ON (f.bom_assembly_id, f.bom_change_id, f.parts_per_unit)
                        = (u.bom_assembly_id, u.bom_change_id, {PartsPerUnit})
                    AND coalesce(f.designator, '') = coalesce(r.designator, '')
                    AND coalesce(f.part_number, '') = coalesce(r.part_number, '')
                """,
                new { faults = Json.Write(faults) }
            );
        }

        static BuildKey BuildOf(Named named) =>
            new(named.AssemblyId!.Value, named.BomAssemblyId!.Value, named.BomChangeId!.Value);
    }

    private Task RejectWithoutUnitAsync() =>
        RejectAsync(
            "serial",
            $"""
            SELECT r.source_row, CASE
                WHEN s.serial IS NULL THEN format(
                    'unknown serial "%s". Import its unit first, or correct it.',
                    coalesce(r.written_serial, r.serial))
                ELSE format(
                    'the serial "%s" belongs to a unit of %s. '
                        || 'Say which assembly is meant, in a column assembly or with --assembly.',
                    coalesce(r.written_serial, r.serial), s.assemblies) END
            FROM {WithUnits}
            LEFT JOIN (
                SELECT serial_key AS serial, string_agg(assembly, ' and of ' ORDER BY assembly) AS assemblies
                FROM rel.field_units WHERE spell = 1 GROUP BY 1) s ON s.serial = r.serial
            WHERE u.serial IS NULL
            """
        );

    private Task RejectEarlyAsync() =>
        RejectAsync(
            "returned_on",
            $"""
            SELECT r.source_row, format(
                'the return lies before the service of "%s" began, on %s. Correct one of the dates.',
                u.serial, to_char(u.in_service_on, 'YYYY-MM-DD'))
            FROM {WithUnits} WHERE r.returned_on < u.in_service_on
            """
        );

    /// <summary>Of the records that are stored. The table is read only where some were taken out again.</summary>
    private async Task<Sums> SumAsync()
    {
        const string Select = """
            SELECT count(*) AS records, count(*) FILTER (WHERE finding = 'confirmed') AS confirmed,
                   count(*) FILTER (WHERE finding = 'pending') AS pending,
                   count(*) FILTER (WHERE designator IS NULL AND part_number IS NULL) AS unplaced
            FROM data.field_return WHERE job_id = @JobId
            """;
        return KeepsAllWritten ? _written : (await Session.QueryAsync<Sums>(Select, new { JobId }))[0];
    }

    /// <summary>The returns that an earlier job gave to another serial.</summary>
    private Task<long> CountMovedAsync() =>
        Session.BulkScalarAsync<long>(
            """
            SELECT count(DISTINCT return_id) FROM data.field_return n JOIN (
                SELECT return_id, (array_agg(serial ORDER BY job_id DESC))[1] AS serial FROM data.field_return
                WHERE job_id = ANY (ARRAY(SELECT id FROM data.field_job WHERE status = 'done' AND kind = 'returns'))
                GROUP BY 1) e USING (return_id)
            WHERE n.job_id = @JobId AND n.serial <> e.serial
                AND EXISTS (SELECT FROM data.field_job WHERE status = 'done' AND kind = 'returns')
            """,
            new { JobId }
        );

    private sealed record Named(
        long? AssemblyId,
        long? BomAssemblyId,
        long? BomChangeId,
        string? Designator,
        string? PartNumber,
        int? PartsPerUnit,
        bool LacksUnit,
        bool IsEarly,
        long AfterCutoff,
        long AfterWarranty,
        string? Fault = null
    );

    private readonly record struct Sums(long Records, long Confirmed, long Pending, long Unplaced)
    {
        public Sums Plus(string? finding, bool isPlaced) =>
            new(
                Records + 1,
                Confirmed + (finding == Findings.Confirmed ? 1 : 0),
                Pending + (finding == Findings.Pending ? 1 : 0),
                Unplaced + (isPlaced ? 0 : 1)
            );
    }
}
