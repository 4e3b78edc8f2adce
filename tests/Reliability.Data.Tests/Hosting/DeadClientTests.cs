using System.Net.Http.Json;
using System.Runtime.Versioning;
using Reliability.Data.Hosting;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>
/// A lock holds each query up, and is still held when the query has to be gone. So no test depends on timing.
/// A copied database lacks the settings of its template, like one whose owner has not installed it.
/// </summary>
[UnsupportedOSPlatform("windows")]
public class DeadClientTests : WebTest
{
    private const string Gate = """
        CREATE FUNCTION public.gate() RETURNS trigger
        LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END';
        CREATE TRIGGER gate AFTER INSERT ON data.field_record EXECUTE FUNCTION public.gate()
        """;

    private Tool Reldb => new(("RELDB_DB", ConnectionString));

    [Fact]
    public async Task A_query_ends_when_the_tool_is_killed()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse quantity=1"));

        await Database.WhileLocked("LOCK TABLE data.rate", async () =>
        {
            using var process = Reldb.Start("predict", "board");
            await Database.UntilWaiting(1);
            process.Kill();
            await Database.UntilWaiting(0);
        });
    }

    [Theory]
    [InlineData("at its start", "LOCK TABLE data.field_record IN SHARE MODE")]
    [InlineData("at its end", "SELECT pg_advisory_xact_lock(1)")]
    public async Task A_signal_ends_an_import_whose_copy_waits(string when, string locking)
    {
        await Execute(Gate);
        var file = Write("part_number,component_type,component_hours,failures\nX,other,1000000,1\n", $"{when}.csv");

        await Database.WhileLocked(locking, async () =>
        {
            var process = Reldb.Start("field", "import", file);
            await Database.UntilWaiting(1, "COPY");
            await PostgresPrograms.RunAsync(["/bin/sh", "-c", $"kill -TERM {process.Id}"]);
            await Database.UntilWaiting(0);
            (await Tool.Finish(process)).Refused("cancelled");
        });

        Assert.Equal("cancelled", await Scalar<string>("SELECT status FROM rel.field_jobs"));
        Assert.Equal(0, await Scalar<int>("SELECT count(*) FROM data.field_record"));
    }

    [Fact]
    public async Task A_query_ends_when_the_caller_of_the_api_hangs_up()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse quantity=1"));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(Server.Urls.Single()),
            DefaultRequestHeaders = { Authorization = new("Bearer", Keys["importer"]) },
        };
        var lines = new[] { new { component_type = "passive.fuse" } };
        Func<CancellationToken, Task>[] requests =
        [
            hangUp => client.PostAsJsonAsync("/api/v1/predictions", new { assembly = "board" }, hangUp),
            hangUp => client.GetAsync("/api/v1/assemblies/board", hangUp),
            hangUp => client.PutAsJsonAsync("/api/v1/assemblies/other", new { lines }, hangUp),
        ];

        await Database.WhileLocked("LOCK TABLE data.assembly_line", async () =>
        {
            foreach (var request in requests)
            {
                using var hangUp = new CancellationTokenSource();
                var answer = request(hangUp.Token);
                await Database.UntilWaiting(1);
                await hangUp.CancelAsync();
                await Assert.ThrowsAnyAsync<OperationCanceledException>(() => answer);
                await Database.UntilWaiting(0);
            }
        });
    }

    [Fact]
    public async Task The_check_lasts_for_one_transaction_and_a_server_that_refuses_it_works_without()
    {
        const string Interval = "SELECT current_setting('client_connection_check_interval')";
        Task<string> Write() => Database.WriteAsync(null, session => session.ScalarAsync<string>(Interval));
        async Task<string> Read() => (await Database.ReadAsync(session => session.TextsAsync(Interval)))[0];
        Assert.Equal(("1s", "1s", "1s"), (await Write(), await Read(), await Scalar<string>(Interval)));

        // A platform without the check refuses every value but 0, with the same code as this one.
        foreach (var transaction in new Func<Task<string>>[] { Write, Read })
        {
            Database.ClientCheck.Sql = "SET LOCAL client_connection_check_interval = -1";

            Assert.Equal("0", await transaction());
        }
    }

    [Fact]
    public async Task Installing_gives_the_check_to_other_clients_unless_an_administrator_has_set_it()
    {
        const string Settings = """
            SELECT setconfig::text FROM pg_db_role_setting s JOIN pg_database d ON d.oid = s.setdatabase
            WHERE d.datname = current_database()
            """;
        var install = File.ReadAllText(Repository.PathOf("migrations/sql/1-support/client_check.sql"));
        var name = await Scalar<string>("SELECT current_database()");

        await Execute(install);
        Assert.Equal("{client_connection_check_interval=1s}", await Scalar<string>(Settings));

        await Execute($"ALTER DATABASE {name} SET client_connection_check_interval = 0; {install}");
        Assert.Equal("{client_connection_check_interval=0}", await Scalar<string>(Settings));
    }
}

[UnsupportedOSPlatform("windows")]
public class DeadPooledClientTests : DeployedTest
{
    [Fact]
    public async Task A_query_ends_when_its_client_is_killed_behind_a_pool_in_transaction_mode()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse quantity=1"));
        await using var pooler = await PgBouncer.StartAsync(Primary, Owner, Name, Folder);

        await Database.WhileLocked("LOCK TABLE data.rate", async () =>
        {
            using var process = new Tool(("RELDB_DB", pooler.Url)).Start("predict", "board");
            await Database.UntilWaiting(1);
            process.Kill();
            await Database.UntilWaiting(0);
        });
    }
}
