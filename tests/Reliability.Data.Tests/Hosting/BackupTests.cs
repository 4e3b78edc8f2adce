using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using Npgsql;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>Backups by an owner who is no superuser, of a database in which others have objects too.</summary>
[UnsupportedOSPlatform("windows")]
public class BackupTests : DeployedTest
{
    // The names and the function's text read like the statements that a restore picks from the backup.
    private const string AnalystsWork = """
        CREATE TABLE notes (id serial PRIMARY KEY, note text);
        INSERT INTO notes (note) VALUES ('kept');
        CREATE VIEW totals AS SELECT assembly FROM rel.assembly_failure_rates;
        CREATE TABLE "odd';
        GRANT ALL ON SCHEMA history TO PUBLIC; --" ();
        CREATE FUNCTION who() RETURNS text LANGUAGE sql SECURITY DEFINER AS $body$ SELECT current_user::text /* $$;
        GRANT ALL ON SCHEMA history TO PUBLIC;
        */ $body$;
        """;

    private const string OwnersAndRights = """
        SELECT string_agg(line, E'\n' ORDER BY line) FROM (
            SELECT concat_ws(' ', oid::regclass, relowner::regrole, relacl) FROM pg_class
            WHERE relnamespace::regnamespace::text LIKE 'analyst%'
            UNION ALL
            SELECT concat_ws(' ', oid::regproc, proowner::regrole, proacl) FROM pg_proc
            WHERE pronamespace::regnamespace::text LIKE 'analyst%'
            UNION ALL
            SELECT concat_ws(' ', defaclrole::regrole, defaclacl) FROM pg_default_acl
            UNION ALL
            SELECT concat_ws(' ', nspname, nspowner::regrole, nspacl) FROM pg_namespace WHERE nspname LIKE 'analyst%'
            UNION ALL
            SELECT 'history is open' WHERE has_schema_privilege('public', 'history', 'USAGE')
        ) lines (line)
        """;

    private string Dump => Path.Combine(Folder, "backup.dump");

    private string Analyst => $"analyst_{Name[5..]}";

    [SkippableFact]
    public async Task The_documented_schema_of_an_analyst_comes_back_with_its_owner_and_rights()
    {
        TestServer.NeedPgDump();
        await StoreAssembly("board", Csv("component_type=passive.fuse"));
        var url = await SetUpAnalystAsync();
        await LoopbackServer.SqlAsync(
            url,
            $"""
            GRANT USAGE ON SCHEMA {Analyst} TO {Name}_reader;
            GRANT SELECT (note) ON notes TO PUBLIC;
            GRANT SELECT ON totals TO {Name}_reader WITH GRANT OPTION;
            REVOKE ALL ON FUNCTION who FROM PUBLIC;
            CREATE MATERIALIZED VIEW filler AS SELECT current_user::text AS filled_by FROM rel.predict('board');
            CREATE TABLE divisor AS SELECT 1 AS n, lo_from_bytea(0, 'blob') AS blob;
            CREATE MATERIALIZED VIEW stale AS SELECT 1 / n FROM divisor;
            UPDATE divisor SET n = 0;
            ALTER DEFAULT PRIVILEGES IN SCHEMA {Analyst} GRANT SELECT ON TABLES TO {Name}_reader
            """
        );
        var before = await Scalar<string>(OwnersAndRights);

        Assert.Equal("", (await Run("db", "backup", Dump)).Expect().Error);
        await LoopbackServer.SqlAsync(url, "DELETE FROM notes");
        var said = (await Run("db", "restore", Dump, "--replace")).Expect().Error;

        Assert.Collection(
            said.TrimEnd().Split('\n'),
            warning => Assert.Contains($"large objects now belong to {Owner}", warning),
            warning => Assert.Contains($"{Analyst}.stale is left empty (division by zero)", warning)
        );
        Assert.Equal(Analyst, await LoopbackServer.SqlAsync(url, "TABLE filler;"));
        Assert.Equal("blob", await Scalar<string>($"SELECT encode(lo_get(blob), 'escape') FROM {Analyst}.divisor"));
        Assert.Equal(before, await Scalar<string>(OwnersAndRights));
        Assert.Equal(
            $"kept board {Analyst}",
            await LoopbackServer.SqlAsync(url, "SELECT concat_ws(' ', note, assembly, who()) FROM notes, totals")
        );

        // In a database of another name, prepared as the manual says, the rights go to that one's own roles.
        var other = await NewDatabaseAsync(migrated: true);
        (await Run("db", "grant", Analyst, "--db", UrlOf(other))).Expect();
        await LoopbackServer.SqlAsync(UrlOf(other), DocumentedSql());
        (await Run("db", "restore", Dump, "--db", UrlOf(other))).Expect();
        Assert.Equal(before.Replace(Name, other), await LoopbackServer.SqlAsync(UrlOf(other), OwnersAndRights));
    }

    [SkippableFact]
    public async Task An_owner_or_grantee_that_the_server_lacks_is_named_and_the_objects_are_kept()
    {
        TestServer.NeedPgDump();
        var url = await SetUpAnalystAsync();
        await Primary.AdministerAsync($"CREATE ROLE {Name}_guest");
        await Execute($"GRANT SELECT ON rel.parts TO {Name}_guest");
        await LoopbackServer.SqlAsync(url, $"GRANT USAGE ON SCHEMA {Analyst} TO PUBLIC");
        (await Run("db", "backup", Dump)).Expect();
        await Primary.AdministerAsync(
            $"ALTER ROLE {Analyst} RENAME TO {Name}_1; ALTER ROLE {Name}_guest RENAME TO {Name}_2"
        );

        var said = (await Run("db", "restore", Dump, "--replace")).Expect().Error;

        Assert.Matches($"{Analyst} is not the owner again of schema {Analyst}.*reldb db grant", said);
        Assert.Contains($"The rights of {Name}_guest on table rel.parts are left out", said);
        Assert.Equal("kept", await Scalar<string>($"SELECT note FROM {Analyst}.notes"));
        Assert.False(await Scalar<bool>($"SELECT has_function_privilege('public', '{Analyst}.who()', 'EXECUTE')"));
        Assert.False(await Scalar<bool>($"SELECT has_schema_privilege('public', '{Analyst}', 'USAGE')"));
    }

    [SkippableFact]
    public async Task A_schema_that_the_owner_may_not_read_is_left_out_by_name_and_never_dropped()
    {
        TestServer.NeedPgDump();
        await Primary.AdministerAsync(
            $"""
            CREATE ROLE {Analyst};
            CREATE SCHEMA "Their *" AUTHORIZATION {Analyst} CREATE TABLE notes (note text);
            CREATE SCHEMA "Their views" AUTHORIZATION {Owner};
            CREATE SCHEMA "Their friends" AUTHORIZATION {Owner};
            CREATE VIEW "Their views".notes AS SELECT * FROM "Their *".notes;
            SET ROLE {Analyst};
            SELECT lo_create(0)::text
            """,
            Name
        );
        var other = UrlOf(await NewDatabaseAsync(migrated: false));

        var backup = (await Run("db", "backup", Dump, "--format", "json")).Expect();

        Assert.Equal(["Their *", "Their views"], backup.Json["left_out"].AsArray().Select(name => (string)name));
        Assert.Contains($"GRANT {Analyst} TO {Owner}", backup.Error);
        Assert.Contains("large objects are left out", backup.Error);
        (await Run("db", "restore", Dump, "--replace")).Refused("Their *", $"GRANT {Analyst} TO {Owner}");
        (await Run("db", "restore", Dump, "--db", other)).Expect();
        Assert.Equal(
            "Their friends",
            await LoopbackServer.SqlAsync(
                other,
                "SELECT string_agg(nspname, '') FROM pg_namespace WHERE nspname ~ '^T'"
            )
        );
    }

    [Fact]
    public async Task A_login_that_cannot_read_the_history_takes_no_backup()
    {
        var url = (string)(await Run("db", "grant", Analyst, "--format", "json")).Expect().Json["url"];

        (await Run("db", "backup", Dump, "--db", url)).Refused("as the database's owner");

        await Assert.ThrowsAsync<PostgresException>(() => LoopbackServer.SqlAsync(url, "TABLE history.change"));
    }

    [Fact]
    public async Task Without_replace_no_object_of_a_user_is_dropped()
    {
        // Each is made and dropped again by these statements, and named by these words.
        (string Create, string Drop, string[] Named)[] rounds =
        [
            (
                """
                CREATE VIEW rel.ours AS SELECT 1;
                CREATE TABLE data.notes ();
                CREATE FUNCTION rel.predict(int, int) RETURNS int RETURN 1;
                CREATE INDEX by_note ON data.rate (note);
                ALTER TABLE data.part ADD shelf text
                """,
                """
                DROP VIEW rel.ours; DROP TABLE data.notes; DROP FUNCTION rel.predict(int, int);
                DROP INDEX data.by_note; ALTER TABLE data.part DROP shelf
                """,
                ["rel.ours", "data.notes", "rel.predict(integer,integer)", "data.by_note", "data.part.shelf"]
            ),
            (
                """
                CREATE FUNCTION public.label(p rel.parts) RETURNS text RETURN p.part_number;
                CREATE TYPE history.mood AS ENUM ();
                CREATE TRIGGER quiet BEFORE UPDATE ON data.part
                FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()
                """,
                "DROP FUNCTION public.label; DROP TYPE history.mood; DROP TRIGGER quiet ON data.part",
                ["public.label", "history.mood", "quiet on data.part"]
            ),
            ("CREATE SCHEMA mine CREATE TABLE notes ()", "DROP SCHEMA mine CASCADE", ["table mine.notes"]),
        ];
        foreach (var (create, drop, named) in rounds)
        {
            await Execute(create);
            (await Run("db", "restore", ReleasedDump)).Refused([.. named, "--replace"]);
            await Execute(drop);
        }

        await Execute("CREATE FUNCTION public.apart() RETURNS int RETURN 7");
        (await Run("db", "restore", ReleasedDump)).Expect();
        Assert.Equal(7, await Scalar<int>("SELECT public.apart()"));
    }

    [Fact]
    public async Task Where_there_is_no_database_yet_there_is_no_backup()
    {
        var home = Path.Combine(Folder, "home");
        var empty = UrlOf(await NewDatabaseAsync(migrated: false));

        (await new Tool(("RELDB_HOME", home)).Run("db", "backup", Dump)).Refused("nothing to back up");
        (await Run("db", "backup", Dump, "--db", empty)).Refused("nothing to back up");

        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    private string DocumentedSql()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/sql.md"));
        var commands = Regex.Match(manual, "-c '([^']*CREATE SCHEMA AUTHORIZATION analyst)'");
        return commands.Groups[1].Value.Replace("analyst", Analyst);
    }

    private async Task<string> SetUpAnalystAsync()
    {
        var url = (string)(await Run("db", "grant", Analyst, "--format", "json")).Expect().Json["url"];
        await LoopbackServer.SqlAsync(ConnectionString, DocumentedSql());
        await LoopbackServer.SqlAsync(url, AnalystsWork);
        return url;
    }
}
