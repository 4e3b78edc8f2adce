using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// The current units that one job states of one build and one set of conditions. The arrays have a place for each
/// span of ages. <c>UnitCount</c> counts a unit with several spells once.
/// </summary>
internal sealed record UnitGroup(
    long AssemblyId,
    long BomAssemblyId,
    long BomChangeId,
    double? AmbientC,
    string? Environment,
    long JobId,
    DateOnly FirstDay,
    DateOnly LastDay,
    long UnitCount,
    bool StatesWarranty,
    double[] EntryHours,
    double[] Hours,
    long[] Units
)
{
    private const string Select = """
        WITH alike AS MATERIALIZED (
            SELECT assembly, assembly_id, bom_assembly_id, bom_change_id, ambient_c, environment, job_id,
                   entry_hours, operating_hours, sum(quantity) AS units,
                   coalesce(sum(quantity) FILTER (WHERE spell = 1), 0) AS first_spells,
                   bool_and(warranty_end IS NOT NULL) AS states_warranty,
                   min(least(in_service_on, cutoff)) AS first_day,
                   max(least(cutoff, greatest(in_service_on, least(out_of_service_on, cutoff, warranty_end))))
                       AS last_day
            FROM rel.field_units WHERE @assembly::text IS NULL OR assembly = @assembly
            GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9)
        SELECT assembly, assembly_id, bom_assembly_id, bom_change_id, ambient_c, environment, job_id,
               min(first_day) AS first_day, max(last_day) AS last_day,
               sum(first_spells) AS unit_count, bool_and(states_warranty) AS states_warranty,
               array_agg(entry_hours ORDER BY operating_hours, entry_hours) AS entry_hours,
               array_agg(operating_hours ORDER BY operating_hours, entry_hours) AS hours,
               array_agg(units ORDER BY operating_hours, entry_hours) AS units
        FROM alike GROUP BY 1, 2, 3, 4, 5, 6, 7 ORDER BY 1, 2, 3, 4, 5, 6, 7
        """;

    public IEnumerable<Spell> Spells =>
        Units.Select((units, i) => new Spell(units, EntryHours[i], EntryHours[i] + Hours[i]));

    /// <summary>The groups of every assembly, or of the named one.</summary>
    public static Task<List<UnitGroup>> ReadAsync(Session session, string? assembly) =>
        session.BulkQueryAsync<UnitGroup>(Select, new { assembly });
}
