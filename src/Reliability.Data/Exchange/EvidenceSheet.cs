using Reliability.Data.Storage;

namespace Reliability.Data.Exchange;

/// <summary>
/// The file of an export that holds one table of evidence, column for column. Only the numbers of parts, assemblies and
/// changes, which differ between databases, give way to names.
/// </summary>
/// <param name="File">Its path in the export.</param>
/// <param name="Table">The table in schema <c>data</c>.</param>
/// <param name="Names">The columns that hold those names.</param>
internal sealed record EvidenceSheet(string File, string Table, params string[] Names)
{
    public static EvidenceSheet Records { get; } =
        new("field/records.csv", "field_record", "manufacturer", "part_number");

    public static EvidenceSheet Units { get; } = new("field/units.csv", "field_unit", "assembly", "bom_assembly");

    public static EvidenceSheet Returns { get; } = new("field/returns.csv", "field_return", "assembly");

    public static EvidenceSheet BadRows { get; } = new("field/bad-rows.csv", "field_bad_row");

    /// <summary>The columns that travel as they are.</summary>
    public Task<List<StoredColumn>> ColumnsAsync(Session session) =>
        session.QueryAsync<StoredColumn>(
            """
            SELECT attname AS name, format_type(atttypid, atttypmod) AS type FROM pg_attribute
            WHERE attrelid = ('data.' || @Table)::regclass AND attnum > 0 AND NOT attisdropped
                AND attname NOT IN ('job_id', 'part_id', 'assembly_id', 'bom_assembly_id', 'bom_change_id')
            ORDER BY attnum
            """,
            new { Table }
        );

    internal sealed record StoredColumn(string Name, string Type);
}
