using Reliability.Data.Storage;

namespace Reliability.Data.Hosting;

/// <summary>The users' schemas that a backup must leave out, because pg_dump would fail on them.</summary>
internal static class UnreadableSchemas
{
    // A schema that builds on one which is left out could not be restored, so it is left out with it.
    private const string Select = """
        WITH RECURSIVE closed AS (
            SELECT DISTINCT ON (n.nspname) n.nspname::text AS name, c.oid::regclass::text AS relation,
                format('GRANT %s TO %I', c.relowner::regrole, current_user) AS remedy
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE n.nspname !~ '^(pg_|information_schema$)' AND c.relkind IN ('r', 'p', 'S')
                AND (NOT has_schema_privilege(n.oid, 'USAGE') OR NOT has_table_privilege(c.oid, 'SELECT')
                    OR row_security_active(c.oid))
                AND NOT EXISTS (
                    SELECT FROM pg_depend WHERE classid = c.tableoid AND objid = c.oid AND deptype = 'e')
            ORDER BY n.nspname, c.relkind DESC, c.relname),
        uses AS MATERIALIZED (
            SELECT DISTINCT
                coalesce((parse_ident(o.schema))[1], a.object_names[1]) AS dependent,
                (parse_ident(r.schema))[1] AS base
            FROM pg_depend d,
                pg_identify_object(d.classid, d.objid, 0) o,
                pg_identify_object_as_address(d.classid, d.objid, 0) a,
                pg_identify_object(d.refclassid, d.refobjid, 0) r
            WHERE d.objid >= 16384 AND d.deptype IN ('n', 'a') AND EXISTS (SELECT FROM closed)),
        lacking AS (
            SELECT * FROM closed
            UNION
            SELECT u.dependent, l.relation, l.remedy FROM lacking l JOIN uses u ON u.base = l.name)
        SELECT DISTINCT ON (name) * FROM lacking ORDER BY name, relation
        """;

    /// <exception cref="ForbiddenException">A schema of reldb itself would be among them.</exception>
    public static async Task<List<Schema>> FindAsync(Session session)
    {
        var schemas = await session.QueryAsync<Schema>(Select);
        return schemas.Find(schema => Backups.Schemas.Contains(schema.Name)) is { } ours
            ? throw new ForbiddenException(
                $"This login may not read all of {ours.Relation}, without which the backup would not restore. "
                    + "Back up as the database's owner, who must be allowed to read it."
            )
            : schemas;
    }

    /// <param name="Name">The schema.</param>
    /// <param name="Relation">What cannot be read: in it, or in a schema that it builds on.</param>
    /// <param name="Remedy">The statement that would allow it.</param>
    internal sealed record Schema(string Name, string Relation, string Remedy)
    {
        public string Warning =>
            $"The schema {Name} is left out, because this login may not read all of {Relation}. "
            + $"To have it in the next backup: {Remedy}";
    }
}
