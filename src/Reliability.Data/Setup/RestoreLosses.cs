using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Reliability.Data.Storage;

namespace Reliability.Data.Hosting;

/// <summary>Looks at what a restore would destroy, before it does.</summary>
internal sealed class RestoreLosses(ReliabilityDatabase database)
{
    private const int MostNamed = 5;

    private const string WayOut = "Back it up, then give --replace; or restore into a new database.";

    private const string RelationsElsewhere = """
        SELECT o.type || ' ' || o.identity
        FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace, pg_identify_object(c.tableoid, c.oid, 0) o
        WHERE n.nspname !~ '^(pg_|information_schema$)' AND n.nspname <> ALL (@Schemas) AND c.relkind <> 'i'
            AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = c.tableoid AND objid = c.oid AND deptype = 'e')
        ORDER BY c.oid
        """;

    // All but what PostgreSQL brings itself, or makes as a part of something else. Of an earlier version only whole
    // objects can be compared, and not its engine.
    private const string AllObjects = """
        SELECT o.type || ' ' || o.identity
        FROM (
            SELECT classid, objid, 0 AS objsubid FROM pg_depend WHERE objid >= 16384
            GROUP BY classid, objid HAVING NOT bool_or(deptype = 'i' AND objsubid = 0)
            UNION ALL
            SELECT c.tableoid, c.oid, a.attnum FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
            WHERE c.oid >= 16384 AND c.relkind = 'r' AND a.attnum > 0 AND NOT a.attisdropped
        ) d, pg_identify_object(d.classid, d.objid, d.objsubid) o
        WHERE o.identity !~ '\mpg_(temp|toast)'
            AND (@isCurrent OR o.schema NOT IN ('engine', 'past') AND o.type !~ 'index|constraint|column')
        ORDER BY d.objid, d.objsubid
        """;

    /// <summary>Refuses unless the database holds nothing but what a migration puts into a new one.</summary>
    public async Task RefuseAnyAsync(CancellationToken cancellation)
    {
        var isCurrent = await Installer.IsCurrentAsync(database, cancellation);
        var owned = await database.WriteAsync(
            null,
            async session =>
            {
                if (await HoldsDataAsync(session))
                {
                    throw new RefusedException($"The database holds data, which restoring would overwrite. {WayOut}");
                }

                var elsewhere = await session.ColumnAsync<string>(RelationsElsewhere, new { Backups.Schemas });
                return elsewhere.Count > 0 ? elsewhere : await DroppedWithOursAsync(session, isCurrent);
            },
            cancellation
        );
        if (owned.Count > 0)
        {
            var more = owned.Count > MostNamed ? $" and {owned.Count - MostNamed} more" : "";
            throw new RefusedException(
                "The database holds objects of your own, which restoring could drop: "
                    + $"{string.Join(", ", owned.Take(MostNamed))}{more}. {WayOut}"
            );
        }
    }

    /// <summary>Refuses a schema that <c>--replace</c> has to drop, and the login may not.</summary>
    public async Task RefuseForeignSchemasAsync(CancellationToken cancellation)
    {
        var problems = await database.ReadLatestAsync(
            session =>
                session.TextsAsync(
                    """
                    SELECT format('The schema %I belongs to %s, so this login may not replace it. Nothing was changed. '
                        || CASE WHEN rolsuper OR nspname = 'data'
                            THEN 'Restore as its owner, or have it handed over: ALTER SCHEMA %1$I OWNER TO %3$I'
                            ELSE 'Allow it with: GRANT %2$s TO %3$I' END,
                        nspname, nspowner::regrole, current_user)
                    FROM pg_namespace JOIN pg_roles r ON r.oid = nspowner
                    WHERE nspname !~ '^(pg_|information_schema$)' AND NOT pg_has_role(nspowner, 'USAGE')
                    ORDER BY nspname <> 'data', nspname LIMIT 1
                    """
                ),
            cancellation
        );
        if (problems is [var problem])
        {
            throw new ForbiddenException(problem);
        }
    }

    private static async Task<bool> HoldsDataAsync(Session session) =>
        await session.ScalarAsync<bool>("SELECT to_regclass('history.change') IS NOT NULL")
        && await session.ScalarAsync<bool>(
            "SELECT EXISTS (SELECT FROM history.change WHERE reason IS DISTINCT FROM @SeedingReason)",
            new { Installer.SeedingReason }
        );

    // No mark tells a user's view in rel, or trigger on a table of data, from reldb's own. So the schemas are dropped
    // and installed afresh on trial: what has not come back is the user's, whatever its kind or schema.
    private static async Task<List<string>> DroppedWithOursAsync(Session session, bool isCurrent)
    {
        const string HasOurSchemas = "SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = ANY (@Schemas))";
        if (!await session.ScalarAsync<bool>(HasOurSchemas, new { Backups.Schemas }))
        {
            return [];
        }

        var isOurs = await session.ScalarAsync<bool>("SELECT to_regclass('data.migration') IS NOT NULL");
        var arguments = new { isCurrent = isCurrent || !isOurs };
        await session.ExecuteAsync("SELECT pg_advisory_xact_lock(61709, 0); SAVEPOINT trial");
        var before = await session.ColumnAsync<string>(AllObjects, arguments);
        await session.ExecuteAsync($"DROP SCHEMA IF EXISTS {string.Join(", ", Backups.Schemas)} CASCADE");
        if (isOurs)
        {
            var migrator = session.Context.GetService<IMigrator>();
            await session.ExecuteAsync(migrator.GenerateScript(options: MigrationsSqlGenerationOptions.NoTransactions));
            await Installer.RunSqlFilesAsync(session);
        }

        var after = await session.ColumnAsync<string>(AllObjects, arguments);
        await session.ExecuteAsync("ROLLBACK TO trial");
        return [.. before.Except(after)];
    }
}
