using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// What the rows of a job's units take from earlier jobs and from one another: the revision, the warranty, and the
/// earlier spells in service. A stored row cannot be updated, so one that changes is taken out and put in again.
/// </summary>
internal sealed class UnitHistory(Session session, long jobId)
{
    private const string Unchanged = """
        job_id, source_row, assembly_id, serial, written_serial, quantity, in_service_on, out_of_service_on, cutoff,
        hours_per_day, ambient_c, environment
        """;

    private const string Settled = """
        warranty_end, revision, states_revision, bom_change_id, bom_assembly_id, spell, entry_hours, next_spell_on
        """;

    // Each row beside the unit's current row of the same spell, or else of its last.
    private const string WithEarlier = """
        SELECT DISTINCT ON (n.ctid) n.ctid AS place, n.*, e.revision AS earlier_revision,
               e.states_revision AS earlier_states, e.bom_change_id AS earlier_change_id,
               nullif(e.bom_assembly_id, e.assembly_id) AS earlier_copy_id, e.warranty_end AS earlier_warranty_end,
               n.states_revision AND n.revision <> e.revision AS is_moved
        FROM data.field_unit n JOIN rel.field_units e ON e.serial_key = n.serial AND e.assembly_id = n.assembly_id
        WHERE n.job_id = @jobId
        ORDER BY n.ctid, e.in_service_on = n.in_service_on DESC, e.in_service_on DESC
        """;

    /// <summary>
    /// Keeps each known unit with its revision, unless the file states another, and with its warranty, unless the
    /// import says anything of warranties.
    /// </summary>
    public async Task<Inherited> InheritAsync(bool statesWarranty)
    {
        var counts = await session.BulkQueryAsync<Inherited>(
            $"""
            SELECT count(*) AS known, count(*) FILTER (WHERE is_moved) AS moved,
                   count(*) FILTER (WHERE NOT states_revision AND revision <> earlier_revision) AS kept_revision,
                   count(*) FILTER (WHERE warranty_end IS NULL AND earlier_warranty_end IS NOT NULL) AS had_warranty
            FROM ({WithEarlier}) known
            """,
            new { jobId }
        );
        if (counts[0].Known == 0)
        {
            return counts[0];
        }

        await RestateAsync(
            $"""
            SELECT place, CASE WHEN @flag THEN warranty_end ELSE earlier_warranty_end END,
                   CASE WHEN is_moved THEN revision ELSE earlier_revision END,
                   states_revision OR earlier_states,
                   CASE WHEN is_moved THEN bom_change_id ELSE earlier_change_id END,
                   CASE WHEN is_moved THEN bom_assembly_id ELSE earlier_copy_id END,
                   spell, entry_hours, next_spell_on
            FROM ({WithEarlier}) known
            """,
            statesWarranty
        );
        return counts[0];
    }

    /// <summary>Copies the spells that had ended before the file's first of the unit. Gives their number.</summary>
    public Task<long> KeepEarlierSpellsAsync() =>
        session.BulkScalarAsync<long>(
            $"""
            WITH kept AS (
                INSERT INTO data.field_unit ({Unchanged}, {Settled})
                SELECT @jobId, n.source_row, e.assembly_id, e.serial_key, nullif(e.serial, e.serial_key), e.quantity,
                       e.in_service_on, e.out_of_service_on, n.cutoff, e.hours_per_day, e.ambient_c, e.environment,
                       e.warranty_end, e.revision, e.states_revision, e.bom_change_id,
                       nullif(e.bom_assembly_id, e.assembly_id), 1, 0, NULL
                FROM rel.field_units e JOIN (
                    SELECT assembly_id, serial, min(in_service_on) AS began_on, min(source_row) AS source_row,
                           min(cutoff) AS cutoff
                    FROM data.field_unit WHERE job_id = @jobId GROUP BY 1, 2
                ) n ON n.serial = e.serial_key AND n.assembly_id = e.assembly_id
                WHERE e.out_of_service_on <= n.began_on AND e.in_service_on < n.began_on
                RETURNING 1)
            SELECT count(*) FROM kept
            """,
            new { jobId }
        );

    /// <summary>
    /// Numbers each unit's spells, and gives each its age at entry. A warranty does not begin anew with a spell: one
    /// in months runs from the first, and a spell that states no end takes that of the others.
    /// </summary>
    public Task ChainSpellsAsync(bool warrantyIsInMonths) =>
        RestateAsync(
            """
            SELECT ctid,
                   coalesce(
                       CASE WHEN @flag THEN first_value(warranty_end) OVER spells END,
                       warranty_end, max(warranty_end) OVER unit),
                   revision, states_revision, bom_change_id, bom_assembly_id, (row_number() OVER spells)::int,
                   coalesce(sum((out_of_service_on - in_service_on) * hours_per_day) OVER (
                       spells ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0),
                   lead(in_service_on) OVER spells
            FROM data.field_unit
            WHERE job_id = @jobId AND serial IN (
                SELECT serial FROM data.field_unit WHERE job_id = @jobId GROUP BY serial HAVING count(*) > 1)
            WINDOW unit AS (PARTITION BY assembly_id, serial), spells AS (unit ORDER BY in_service_on)
            """,
            warrantyIsInMonths
        );

    /// <param name="select">A row's place, and its <see cref="Settled"/> columns.</param>
    /// <param name="flag">The query's own argument.</param>
    private Task<int> RestateAsync(string select, bool flag) =>
        session.BulkExecuteAsync(
            $"""
            WITH changed AS MATERIALIZED (
                SELECT * FROM ({select}) wanted (place, {Settled})
                WHERE NOT EXISTS (
                    SELECT FROM (SELECT ctid AS place, ROW({Settled})::text AS stored
                                 FROM data.field_unit WHERE job_id = @jobId) u
                    WHERE u.place = wanted.place AND u.stored = ROW({Settled})::text)),
            gone AS (
                DELETE FROM data.field_unit WHERE ctid = ANY (ARRAY(SELECT place FROM changed))
                RETURNING ctid AS place, {Unchanged})
            INSERT INTO data.field_unit ({Unchanged}, {Settled})
            SELECT {Unchanged}, {Settled} FROM gone JOIN changed USING (place)
            """,
            new { jobId, flag }
        );

    /// <summary>Rows of known units, and those that move, keep an earlier revision, or state no warranty now.</summary>
    internal sealed record Inherited(long Known, long Moved, long KeptRevision, long HadWarranty);
}
