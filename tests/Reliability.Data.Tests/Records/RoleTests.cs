using Npgsql;
using Reliability.Data.Access;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Records;

public class RoleTests : DatabaseTest
{
    private const string Rate =
        "part_number=X component_type=other failure_rate=5 "
        + "source_class=user source=new originator=lab issued_on=2020-01-01";

    [Fact]
    public async Task A_reader_can_use_all_of_rel_and_change_nothing()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse"));
        var (login, url) = await Login("reader");
        await Installer.InstallAsync(Database, default);

        (await Run("predict", "board", "--db", url, "--modes")).Expect();
        var now = Figures.Moment(DateTimeOffset.UtcNow);
        (await Run("predict", Write(Csv("component_type=passive.fuse")), "--db", url, "--as-of", now)).Expect();
        (await Run("history", "--db", url)).Expect();
        (await Run("rates", "import", Write(Csv(Rate)), "--db", url)).Refused("reldb db grant");
        (await Run("db", "grant", "friend", "--db", url)).Refused("owner");

        Assert.Empty(
            await Query(
                """
                SELECT relname FROM pg_class
                WHERE relkind IN ('r', 'v')
                  AND relnamespace::regnamespace::text IN ('rel', 'data', 'history', 'past', 'engine')
                  AND (has_table_privilege(@login, oid, 'INSERT, UPDATE, DELETE, TRUNCATE, TRIGGER')
                       OR has_any_column_privilege(@login, oid, 'INSERT, UPDATE')
                       OR relnamespace = 'rel'::regnamespace AND NOT has_table_privilege(@login, oid, 'SELECT')
                       OR relname = 'api_key' AND has_table_privilege(@login, oid, 'SELECT'))
                UNION ALL
                SELECT proname FROM pg_proc
                WHERE pronamespace::regnamespace::text IN ('rel', 'engine')
                  AND CASE pronamespace WHEN 'rel'::regnamespace
                      THEN NOT has_function_privilege(@login, oid, 'EXECUTE')
                           OR provolatile = 'v' OR NOT prosecdef OR proconfig::text NOT LIKE '%search_path%'
                      ELSE has_function_privilege(@login, oid, 'EXECUTE') END
                """,
                new { login }
            )
        );
    }

    [Fact]
    public async Task An_importer_stores_drafts_a_curator_decides_and_neither_can_touch_the_trail_or_pose_as_another()
    {
        var ((importer, importing), (curator, curating)) = (await Login("importer"), await Login("curator"));
        var file = Write(Csv(Rate));

        (await Run("rates", "import", file, "--approve", "--db", importing)).Refused("curator");
        var id = (await Run("rates", "import", file, "--db", importing, "--format", "json"))
            .Expect()
            .Json["rate_ids"][0]
            .ToString();
        (
            await Run(
                "bom",
                "import",
                Write(Csv("part_number=Y component_type=other")),
                "--assembly",
                "a",
                "--db",
                importing
            )
        ).Expect();
        (await Run("bom", "import", Write(Csv("part_number=X")), "--assembly", "a", "--db", importing)).Expect();
        (await Run("rates", "approve", id, "--db", importing)).Refused("may not");
        (await Run("sources", "disable", "textbook", "--db", importing)).Refused("may not");
        (await Run("rates", "approve", id, "--db", curating)).Expect();
        (await Run("policies", "set", "p", "--reason", "x", "--db", curating)).Expect();

        Assert.Equal(
            $"{importer} {curator}",
            await Scalar<string>("SELECT stored_by || ' ' || decided_by FROM data.rate WHERE part_id IS NOT NULL")
        );
        await using var asCurator = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = curating });
        string[] attempts =
        [
            "DELETE FROM history.row_version",
            "UPDATE history.change SET actor = 'x'",
            "INSERT INTO history.change (actor, login) VALUES ('x', 'x')",
            "ALTER TABLE data.part DISABLE TRIGGER ALL",
            "SET session_replication_role = replica",
            "UPDATE data.rate SET failure_rate = 1",
            "SELECT * FROM data.api_key",
        ];
        foreach (var sql in attempts)
        {
            await Assert.ThrowsAsync<ForbiddenException>(() =>
                asCurator.WriteAsync(null, session => session.ExecuteAsync(sql))
            );
        }

        await new Logins(Database).GrantAsync(curator, "none");
        (await Run("rates", "list", "--db", curating)).Refused("may not");
    }

    [Fact]
    public async Task An_owner_who_is_no_superuser_can_migrate_grant_and_predict()
    {
        var empty = new NpgsqlConnectionStringBuilder(await TestServer.CreateDatabaseAsync(migrated: false));
        await TestServer.AdministerAsync(
            $"""
            CREATE ROLE {empty.Database}_owner LOGIN CREATEROLE PASSWORD 'x';
            ALTER DATABASE {empty.Database} OWNER TO {empty.Database}_owner
            """
        );
        (empty.Username, empty.Password) = ($"{empty.Database}_owner", "x");

        (await Run("db", "migrate", "--db", empty.ConnectionString)).Expect();
        var url = (await Run("db", "grant", $"{empty.Database}_analyst", "--db", empty.ConnectionString))
            .Expect()
            .Out.Trim();

        Assert.Equal(25, (await Predict(Csv("component_type=passive.fuse"), "--db", url)).TotalFit);
        await TestServer.DropDatabaseAsync(empty.ConnectionString);
    }

    private async Task<(string Login, string Url)> Login(string role)
    {
        var login = $"it's \"{role}\" {Guid.NewGuid():N}";
        return (login, (await Run("db", "grant", login, "--role", role)).Expect().Out.Trim());
    }
}
