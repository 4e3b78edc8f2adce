using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>Units or lots of a stored assembly in service, up to a cut-off date.</summary>
internal sealed class UnitsFile(ImportContext context) : EvidenceFile(context, Target)
{
    private const string Content = """
        quantity, in_service_on, out_of_service_on, cutoff, hours_per_day, ambient_c, environment,
        warranty_end, revision
        """;

    private static readonly EvidenceTable Target = new(
        "field_unit",
        $"assembly_id, serial, written_serial, {Content}, states_revision, bom_change_id, bom_assembly_id",
        Key: "assembly_id || '|' || serial",
        Content
    );

    private Revisions? _revisions;
    private StoredNames? _assemblies;
    private StoredNames? _environments;
    private StoredNames.Entry? _assembly;
    private StoredNames.Entry? _environment;
    private long _fullDaysAssumed;

    private bool HasWarrantyMonths => Table.Has("warranty_months") || Options.WarrantyMonths is not null;

    public override async Task ValidateAsync()
    {
        await SettleRepeatsAsync("serial or lot", item: "in_service_on");
        await RejectAsync(
            "in_service_on",
            """
            SELECT n.source_row, format(
                'row %s has the same serial or lot in service at the same time. Keep the row that is right; '
                    || 'or, if it was installed again, end its earlier spell in out_of_service_on.',
                min(e.source_row))
            FROM data.field_unit n JOIN data.field_unit e USING (job_id, assembly_id, serial)
            WHERE job_id = @JobId AND n.in_service_on <> e.in_service_on
                AND n.in_service_on < coalesce(e.out_of_service_on, 'infinity')
                AND e.in_service_on < coalesce(n.out_of_service_on, 'infinity')
            GROUP BY n.source_row
            """
        );
        await RejectAsync(
            "serial",
            """
            SELECT n.source_row, format(
                'a unit of %s has this serial too, and its returns name no assembly. '
                    || 'Import them again with --assembly; '
                    || 'or, if it is the same unit, retract the job of the wrong one.',
                r.assembly)
            FROM data.field_unit n
            JOIN data.assembly a ON a.id = n.assembly_id
            JOIN rel.field_returns r ON r.serial_key = n.serial AND r.assembly <> a.name AND NOT r.states_assembly
            WHERE n.job_id = @JobId AND EXISTS (
                SELECT FROM data.field_unit x JOIN data.field_unit y USING (serial)
                WHERE x.job_id = @JobId AND y.assembly_id <> x.assembly_id)
            """
        );
    }

    public override async Task CompleteAsync()
    {
        var history = new UnitHistory(Session, JobId);
        var statesWarranty = HasWarrantyMonths || Table.Has("warranty_end");
        var inherited = await history.InheritAsync(statesWarranty);
        var earlierSpells = inherited.Known == 0 ? 0 : await history.KeepEarlierSpellsAsync();
        await history.ChainSpellsAsync(HasWarrantyMonths && !Table.Has("warranty_end"));
        Warn(
            inherited.Moved > 0,
            $"this MOVES {Figures.Count(inherited.Moved, "row")}, with all hours and returns, to the stated revision."
        );
        Warn(
            inherited.KeptRevision > 0,
            $"the hours and returns of {Figures.Count(inherited.KeptRevision, "row")} stay with the earlier revision "
                + "that the units were built to. If a later one only corrects it, give that with --revision NUMBER."
        );
        Warn(
            inherited.HadWarranty > 0,
            $"an earlier job gave {Figures.Count(inherited.HadWarranty, "row")} the end of a warranty, "
                + (statesWarranty ? "and this one gives none: all their hours count." : "which is kept.")
        );
        Warn(
            earlierSpells > 0,
            $"{Figures.Count(earlierSpells, "earlier spell")} of these units had ended, and will count too. "
                + "If this file corrects those dates, retract this job and the earlier one, and import it again."
        );
    }

    public override async Task<string> SummariseAsync()
    {
        var sums = (
            await Session.BulkQueryAsync<Sums>(
                """
                WITH n AS (SELECT * FROM data.field_unit WHERE job_id = @JobId)
                SELECT (SELECT coalesce(sum(quantity), 0) FROM n WHERE spell = 1) AS units,
                       (SELECT count(*) FROM n WHERE spell = 2) AS reinstalled,
                       (SELECT count(*) FROM n WHERE warranty_end < least(out_of_service_on, cutoff)) AS expired,
                       count(*) FILTER (
                           WHERE e.assembly_id = n.assembly_id AND e.out_of_service_on IS NULL
                               AND n.in_service_on > e.cutoff AND e.operating_hours > 0) AS restarted,
                       (SELECT count(*) FROM n WHERE in_service_on > cutoff) AS later,
                       count(*) FILTER (WHERE e.assembly_id <> n.assembly_id) AS shared,
                       count(*) FILTER (WHERE e.assembly_id = n.assembly_id AND e.cutoff > n.cutoff) AS shortened
                FROM n JOIN rel.field_units e ON e.serial_key = n.serial WHERE n.spell = 1 AND e.next_spell_on IS NULL
                """,
                new { JobId }
            )
        )[0];
        Warn(
            _fullDaysAssumed > 0,
            $"{Figures.Count(_fullDaysAssumed, "row")} state no hours a day: 24 are taken. "
                + "Otherwise give hours_per_day, or --hours-per-day."
        );
        Warn(
            sums.Later > 0,
            $"{Figures.Count(sums.Later, "row")} enter service after the cut-off, and have no hours yet."
        );
        Warn(
            sums.Shared > 0,
            $"{Figures.Count(sums.Shared, "serial")} also belong to units of another assembly, and BOTH COUNT. "
                + "If they are the same units, retract the job of the wrong one."
        );
        Warn(
            sums.Shortened > 0,
            $"{Figures.Count(sums.Shortened, "row")} had a later cut-off, and now count fewer hours. "
                + "If this export is an old one, retract this job."
        );
        Warn(
            sums.Restarted > 0,
            $"this REPLACES the earlier service of {Figures.Count(sums.Restarted, "unit")}, which had no end. "
                + "If they were installed again, give each spell a row of its own."
        );
        return $"{Figures.Count(sums.Units, "unit")} in service up to {Options.Cutoff:O}"
            + (sums.Reinstalled > 0 ? $"; {Figures.Count(sums.Reinstalled, "serial")} with several spells" : "")
            + (sums.Expired > 0 ? $"; the hours of {Figures.Count(sums.Expired, "row")} stop with the warranty" : "");
    }

    protected override async Task PrepareAsync()
    {
        (_assemblies, _environments) = (
            await StoredNames.AssembliesAsync(Session),
            await StoredNames.EnvironmentsAsync(Session)
        );
        (_assembly, _environment) = (_assemblies.Get(Options.Assembly), _environments.Get(Options.Environment));
        if (_assembly is null && !Table.Has("assembly"))
        {
            throw new RefusedException(
                new Problem(
                    "the file is read as units, but does not say of which stored assembly. Give --assembly NAME.",
                    Table.Name
                )
            );
        }

        var named = Table.Has("assembly") ? Table.Rows.Select(row => _assemblies.Read(row, _assembly)) : [_assembly];
        _revisions = await Revisions.ReadAsync(Session, named.OfType<StoredNames.Entry>().Select(a => a.Id).Distinct());
    }

    protected override void Write(TableRow row, RowWriter writer)
    {
        var assembly = row.Needed("assembly", _assemblies!.Read(row, _assembly));
        var serial = row.Needed("serial", Keys.Read(row, "serial"));
        var quantity = Table.Has("quantity") ? row.Needed("quantity", row.Count("quantity", 1)) : 1;
        var from = row.Needed("in_service_on", row.ServiceDate("in_service_on"));
        var until = row.Date("out_of_service_on");
        var warrantyEnd = ReadWarrantyEnd(row, from);
        var (revision, statesRevision) = assembly is null ? default : ReadRevision(row, assembly);
        var hoursPerDay = row.Within("hours_per_day", row.Number("hours_per_day"), 0, 24) ?? Options.HoursPerDay;
        var ambientC = row.Within("ambient_c", row.Number("ambient_c"), -272, 1000) ?? Options.AmbientC;
        var environment = _environments!.Read(row, _environment);
        if (until < from)
        {
            row.Refuse("out_of_service_on", "the service ends before it begins. Correct the dates.");
        }

        if (row.Problems.Count == 0)
        {
            _fullDaysAssumed += hoursPerDay is null ? 1 : 0;
            writer
                .Start(row)
                .Bigint(assembly!.Id)
                .Text(serial!.Value.Key)
                .Text(serial.Value.Written)
                .Integer((int?)quantity)
                .Date(from)
                .Date(until)
                .Date(Options.Cutoff)
                .Float(hoursPerDay ?? 24)
                .Float(ambientC)
                .Text(environment?.Name)
                .Date(warrantyEnd)
                .Integer(revision!.Number)
                .Boolean(statesRevision)
                .Bigint(revision.ChangeId)
                .Bigint(revision.CopyId);
        }
    }

    private DateOnly? ReadWarrantyEnd(TableRow row, DateOnly? inServiceOn)
    {
        var months = row.Within("warranty_months", row.Integer("warranty_months"), 1, 1200) ?? Options.WarrantyMonths;
        return row.ServiceDate("warranty_end")
            ?? (months is >= 1 and <= 1200 && inServiceOn is { Year: < 9000 } day ? day.AddMonths((int)months) : null);
    }

    private (Revisions.Revision? Revision, bool IsStated) ReadRevision(TableRow row, StoredNames.Entry assembly)
    {
        var text = row.Text("revision") is { } cell && !CellText.IsPlaceholder(cell) ? cell : null;
        var number = text is null ? Options.Revision : NumberIn(text);
        var revision = _revisions!.Find(assembly.Id, (long?)number);
        if (revision is null)
        {
            var remedy = text is null ? "" : " To leave the column unread, give --map revision=";
            row.Refuse(
                "revision",
                _revisions.Unknown(assembly, text is null ? $"{number}" : CellText.Quote(text)) + remedy
            );
        }

        return (revision, number is not null);

        static double NumberIn(string text) =>
            NumberText.Parse(text) is { Unit: "", WithPoint: { } value } && double.IsInteger(value) ? value : 0;
    }

    private sealed record Sums(
        long Units,
        long Reinstalled,
        long Expired,
        long Restarted,
        long Later,
        long Shared,
        long Shortened
    );
}
