using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The revisions that units can be built to, for looking them up while a COPY holds the connection.</summary>
internal sealed class Revisions
{
    // The current revision takes its sub-assemblies as they are now, and an earlier one as they were when it was
    // stored. One that came with an export is known only from its units.
    private const string Select = """
        SELECT DISTINCT ON (assembly_id, number) * FROM (
            SELECT id AS assembly_id, revision AS number, rel.latest_bom_change(id) AS change_id,
                   NULL::bigint AS copy_id, 1 AS place
            FROM data.assembly WHERE id = ANY (@ids)
            UNION ALL
            SELECT assembly_id, revision, change_id, NULL, 2 FROM rel.assembly_revisions WHERE assembly_id = ANY (@ids)
            UNION
            SELECT assembly_id, revision, bom_change_id, bom_assembly_id, 3 FROM data.field_unit
            WHERE bom_assembly_id IS NOT NULL) known
        ORDER BY assembly_id, number, place, change_id
        """;

    private readonly ILookup<long, Revision> _byAssembly;

    private Revisions(List<Revision> known) => _byAssembly = known.ToLookup(revision => revision.AssemblyId);

    public static async Task<Revisions> ReadAsync(Session session, IEnumerable<long> assemblyIds) =>
        new(await session.QueryAsync<Revision>(Select, new { ids = assemblyIds.ToArray() }));

    /// <summary>The revision of this number, or without one the current. Null where there is none.</summary>
    public Revision? Find(long assemblyId, long? number) =>
        _byAssembly[assemblyId].LastOrDefault(revision => revision.Number == (number ?? revision.Number));

    public string Unknown(StoredNames.Entry assembly, string stated) =>
        $"{assembly.Name} has no revision {stated}. Its revisions are numbered as they were imported, up to "
        + $"{Find(assembly.Id, null)!.Number}: give that number, or import the bill of materials first.";

    /// <summary>See <see cref="FieldUnit.BomChangeId"/> and <see cref="FieldUnit.BomAssemblyId"/>.</summary>
    internal sealed record Revision(long AssemblyId, int Number, long ChangeId, long? CopyId);
}
