using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Storage;

public class InstallerTests : DatabaseTest
{
    [Fact]
    public void The_migrations_hold_the_whole_model()
    {
        using var context = new ReliabilityContext();

        Assert.False(context.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task Seeding_again_changes_nothing()
    {
        var changes = await Scalar<int>("SELECT count(*) FROM history.change");

        await Installer.InstallAsync(Database, default);

        Assert.Equal(changes, await Scalar<int>("SELECT count(*) FROM history.change"));
    }

    [Fact]
    public async Task An_upgrade_keeps_a_teams_rows_settings_and_views()
    {
        await AddRates("component_type=capacitor.ceramic failure_rate=1");
        await StoreAssembly("board", Csv("component_type=capacitor.ceramic"));
        await Execute(
            """
            UPDATE data.source SET enabled = false WHERE name = 'textbook';
            UPDATE data.policy SET source_order = '{mil-hdbk-217f}';
            UPDATE data.environment SET pi_e = 3, justification = 'measured' WHERE code = 'E2';
            UPDATE data.rate SET status = 'withdrawn', retirement_reason = 'distrusted'
            WHERE component_type = 'passive.fuse';
            CREATE VIEW public.ours AS
            SELECT p.fit, c.source, a.total_fit
            FROM rel.predict('board', environment => 'E2') p
            JOIN rel.failure_rate_catalog c USING (rate_id), rel.assembly_failure_rates a;
            UPDATE data.installation SET fingerprint = 'older'
            """
        );
        (await Run("rates", "list")).Refused("reldb db migrate");

        (await Run("db", "migrate")).Expect();

        Assert.Equal("3 lab 1", await Scalar<string>("SELECT concat_ws(' ', fit, source, total_fit) FROM public.ours"));
        Assert.Equal("no-data", (await PredictLine("component_type=passive.fuse")).Status);
        Assert.Equal("no-data", (await PredictLine("component_type=diode.universal")).Status);
        Assert.Equal("{mil-hdbk-217f}", await Scalar<string>("SELECT source_order::text FROM data.policy"));
    }

    [Fact]
    public async Task A_corrected_shipped_figure_becomes_a_revision()
    {
        await Execute(
            """
            INSERT INTO data.rate (component_type, source_class, source, basis, failure_rate,
                                   originator, status, seed_key, fingerprint, supersedes_id)
            SELECT component_type, source_class, source, basis, 999, originator, status, seed_key, 'as once shipped', id
            FROM data.rate
            WHERE component_type = 'passive.fuse' AND source = 'sn-29500-quoted'
            """
        );

        await Installer.InstallAsync(Database, default);

        Near(25, (await PredictLine("component_type=passive.fuse")).Fit);
        Assert.Equal("superseded", await Scalar<string>("SELECT status FROM data.rate WHERE failure_rate = 999"));
    }

    [Theory]
    [InlineData("INSERT INTO data.migration VALUES ('29990101000000_Future', '99')")]
    [InlineData("UPDATE data.installation SET program_version = '99.0.0', fingerprint = 'newer'")]
    public async Task A_newer_database_is_refused(string sql)
    {
        await Execute(sql);

        (await Run("rates", "list")).Refused("newer reldb");
        (await Run("db", "migrate")).Refused("newer reldb");
    }

    [Fact]
    public async Task A_shared_server_is_migrated_only_on_request_and_two_migrations_may_race()
    {
        var empty = await TestServer.CreateDatabaseAsync(migrated: false);
        var tool = new Tool(("RELDB_DB", ConnectionStrings.ToUrl(empty, withPassword: true)));
        (await Run("rates", "list", "--db", empty)).Refused("reldb db migrate");

        var both = await Task.WhenAll(
            tool.Run("db", "migrate", "--format", "json"),
            tool.Run("db", "migrate", "--format", "json")
        );

        Assert.Single(both, result => (bool)result.Expect().Json["migrated"]);
        Assert.Equal(
            await Scalar<int>("SELECT count(*) FROM data.rate"),
            (await Run("rates", "list", "--db", empty, "--format", "json")).Expect().Json.AsArray().Count
        );
        await TestServer.DropDatabaseAsync(empty);
    }

    [Fact]
    public async Task Every_table_view_column_and_function_has_a_comment() =>
        Assert.Empty(
            await Query(
                """
                SELECT c.relname, a.attname FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0
                WHERE c.relnamespace::regnamespace::text IN ('rel', 'data', 'history')
                  AND c.relkind IN ('r', 'v', 'c') AND c.relname <> 'migration'
                  AND (col_description(c.oid, a.attnum) IS NULL
                       OR coalesce(obj_description(c.oid, 'pg_class'), obj_description(c.reltype, 'pg_type')) IS NULL)
                UNION ALL
                SELECT proname, NULL FROM pg_proc
                WHERE pronamespace = 'rel'::regnamespace AND obj_description(oid, 'pg_proc') IS NULL
                """
            )
        );

    [Theory]
    [InlineData(
        "postgresql://me:p%40ss@db.example:6543/rates?sslmode=verify-full",
        "postgresql://me:p%40ss@db.example:6543/rates?sslmode=verify-full"
    )]
    [InlineData("postgres://a,b:5433/rates", "postgresql://a:5432,b:5433/rates")]
    [InlineData("postgresql://[::1]:5433/rates", "postgresql://[::1]:5433/rates")]
    [InlineData("Host=/my data;Username=me;Database=rates", "postgresql://me@/rates?host=/my%20data")]
    public void Urls_and_connection_strings_convert(string given, string url) =>
        Assert.Equal(url, ConnectionStrings.ToUrl(ConnectionStrings.Parse(given).ConnectionString, withPassword: true));
}
