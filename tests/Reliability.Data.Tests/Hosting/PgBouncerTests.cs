using System.Runtime.Versioning;
using Dapper;
using Npgsql;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

[UnsupportedOSPlatform("windows")]
public class PgBouncerTests : DeployedTest
{
    // What a session can keep beyond a transaction. PgBouncer itself sets the names that are passed over.
    private const string Leftovers = """
        SELECT name || ' = ' || setting FROM pg_settings
        WHERE source = 'session' AND name NOT IN ('application_name', 'client_encoding') AND name !~ '^transaction_'
        UNION ALL
        SELECT name || ' = ' || current_setting(name, true)
        FROM unnest('{reldb.actor, reldb.reason, reldb.seeding, reldb.as_of, reldb.rights}'::text[]) name
        WHERE current_setting(name, true) <> ''
        UNION ALL SELECT 'prepared ' || name FROM pg_prepared_statements
        UNION ALL SELECT 'temporary ' || relname FROM pg_class WHERE relnamespace = pg_my_temp_schema()
        UNION ALL SELECT 'lock ' || objid FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()
        """;

    [Fact]
    public async Task The_work_goes_through_a_pool_in_transaction_mode_and_leaves_nothing_on_its_connections()
    {
        await using var pooler = await PgBouncer.StartAsync(Primary, Owner, await NewDatabaseAsync(false), Folder);
        string[] pooled = ["--db", pooler.Url];
        async Task Do(params string[] arguments) => (await Run([.. arguments, .. pooled])).Expect();
        Task Approve(int fit) =>
            Do(
                "rates",
                "import",
                Write(RateTable([$"part_number=X component_type=other failure_rate={fit}"])),
                "--approve"
            );
        Assert.Empty(await LeftoversAsync(pooler));

        await Do("db", "migrate");
        await Approve(7);
        await Do("bom", "import", Write(Csv("part_number=X quantity=3")), "--assembly", "board");
        var first = await PredictNamed("board", pooled);
        await Approve(11);
        await Do("field", "import", Write(Csv("part_number=X component_hours=1000000 failures=2")));

        var then = Figures.Moment(first.Settings.AsOf.Value);
        Assert.Equal(3 * 7, (await PredictNamed("board", ["--as-of", then, .. pooled])).TotalFit);
        Assert.Equal(3 * 11, (await PredictNamed("board", pooled)).TotalFit);
        Assert.Empty(await LeftoversAsync(pooler));

        await Do("db", "restore", ReleasedDump, "--replace");

        Assert.Empty(await LeftoversAsync(pooler));
        Assert.Equal(120, (await PredictNamed("rack", pooled)).TotalFit);
    }

    [Fact]
    public async Task A_backup_needs_a_session_of_its_own()
    {
        await using var pooler = await PgBouncer.StartAsync(Primary, Owner, Name, Folder);
        var file = Path.Combine(Folder, "backup.dump");

        // With one connection in the pool, and then with all.
        for (var round = 0; round < 2; round++)
        {
            (await Run("db", "backup", file, "--db", pooler.Url)).Refused("transaction mode", "--db");
            Assert.Empty(await LeftoversAsync(pooler));
        }

        Assert.False(File.Exists(file));
    }

    [SkippableFact]
    public async Task A_backup_goes_through_a_pool_in_session_mode()
    {
        TestServer.NeedPgDump();
        await using var pooler = await PgBouncer.StartAsync(Primary, Owner, Name, Folder);

        (await Run("db", "backup", Path.Combine(Folder, "backup.dump"), "--db", pooler.SessionUrl)).Expect();
    }

    // An open transaction holds its connection, so as many of them as the pool is large see every one.
    private static async Task<List<string>> LeftoversAsync(PgBouncer pooler)
    {
        await using var source = ConnectionStrings.CreateSource(ConnectionStrings.Parse(pooler.Url).ConnectionString);
        List<NpgsqlConnection> held = [];
        List<string> found = [];
        while (held.Count < PgBouncer.PoolSize)
        {
            held.Add(await source.OpenConnectionAsync());
            await held[^1].BeginTransactionAsync();
            found.AddRange(await held[^1].QueryAsync<string>(Leftovers));
        }

        foreach (var connection in held)
        {
            await connection.DisposeAsync();
        }

        return found;
    }
}
