using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>Units or lots of a stored assembly in service, up to a cut-off date.</summary>
internal sealed class UnitsFile(ImportContext context) : EvidenceFile(context, Target)
{
    private const string Content =
        "quantity, in_service_on, out_of_service_on, cutoff, hours_per_day, ambient_c, environment";

    private static readonly EvidenceTable Target = new(
        "field_unit",
        $"assembly_id, serial, {Content}",
        Key: "assembly_id || '|' || serial",
        Content
    );

    private StoredNames? _assemblies;
    private StoredNames? _environments;
    private StoredNames.Entry? _assembly;
    private StoredNames.Entry? _environment;
    private long _fullDaysAssumed;

    public override async Task ValidateAsync()
    {
        await SettleRepeatsAsync("serial or lot");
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
            JOIN rel.field_returns r ON r.serial = n.serial AND r.assembly <> a.name AND NOT r.states_assembly
            WHERE n.job_id = @JobId AND EXISTS (
                SELECT FROM data.field_unit x JOIN data.field_unit y USING (serial)
                WHERE x.job_id = @JobId AND y.assembly_id <> x.assembly_id)
            """
        );
    }

    public override async Task<string> SummariseAsync()
    {
        var sums = (
            await Session.BulkQueryAsync<Sums>(
                """
                WITH n AS (SELECT * FROM data.field_unit WHERE job_id = @JobId)
                SELECT (SELECT coalesce(sum(quantity), 0) FROM n) AS units,
                       (SELECT count(*) FROM n WHERE in_service_on > cutoff) AS later,
                       count(*) FILTER (WHERE e.assembly_id <> n.assembly_id) AS shared,
                       count(*) FILTER (WHERE e.assembly_id = n.assembly_id AND e.cutoff > n.cutoff) AS shortened
                FROM n JOIN rel.field_units e USING (serial)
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
        return $"{Figures.Count(sums.Units, "unit")} in service up to {Options.Cutoff:O}";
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
    }

    protected override void Write(TableRow row, RowWriter writer)
    {
        var assembly = row.Needed("assembly", _assemblies!.Read(row, _assembly));
        var serial = row.Needed("serial", row.Name("serial"));
        var quantity = Table.Has("quantity") ? row.Needed("quantity", row.Count("quantity", 1)) : 1;
        var (from, until) = (row.Needed("in_service_on", row.Date("in_service_on")), row.Date("out_of_service_on"));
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
                .Text(serial)
                .Integer((int?)quantity)
                .Date(from)
                .Date(until)
                .Date(Options.Cutoff)
                .Float(hoursPerDay ?? 24)
                .Float(ambientC)
                .Text(environment?.Name);
        }
    }

    private sealed record Sums(long Units, long Later, long Shared, long Shortened);
}
