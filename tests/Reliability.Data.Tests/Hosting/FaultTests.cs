using System.Diagnostics;
using System.Runtime.Versioning;
using Reliability.Data.Hosting;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>
/// Faults in real processes.
/// A lock holds each job at a known point in the middle of its work, so no test depends on timing.
/// </summary>
[UnsupportedOSPlatform("windows")]
public class FaultTests
{
    private const string Waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'";

    private static string Fleet(string file) => Repository.PathOf($"seed-data/examples/fleet/{file}");

    [Fact]
    public async Task Nothing_acknowledged_is_lost_and_nothing_is_half_stored_or_counted_twice()
    {
        var home = TestServer.NewFolder();
        var tool = new Tool(("RELDB_HOME", home));
        await using var database = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Home = home });
        Task<long> Count(string sql) => database.ReadAsync(session => session.ScalarAsync<long>(sql));
        string[] import = ["field", "import", Fleet("returns.csv")];
        (await tool.Run("bom", "import", Fleet("controller.csv"), "--assembly", "controller")).Expect();
        (
            await tool.Run("field", "import", Fleet("units.csv"), "--assembly", "controller", "--cutoff", "2026-01-01")
        ).Expect();
        var units = await Count("SELECT count(*) FROM rel.field_units");

        // The job has copied its rows, and then waits at a gate that this test holds shut.
        await database.WriteAsync(null, session => session.ExecuteAsync(
                """
                CREATE FUNCTION public.gate() RETURNS trigger
                LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END';
                CREATE TRIGGER gate AFTER UPDATE ON data.field_job
                FOR EACH ROW WHEN (NEW.status = 'done') EXECUTE FUNCTION public.gate()
                """
            ));
        async Task<CliResult> Interrupt(Func<Process, Task> fault)
        {
            Task<CliResult> ended = null;
            try
            {
                await database.WriteAsync(null, async session =>
                {
                    await session.ExecuteAsync("SELECT pg_advisory_xact_lock(1)");
                    var process = tool.Start(import);
                    ended = Tool.Finish(process);
                    await Tool.Until(async () =>
                        await Count(
                            $"""
                            {Waiting} AND pid IN (
                                SELECT pid FROM pg_locks
                                WHERE relation = 'data.field_return'::regclass AND mode = 'RowExclusiveLock')
                            """
                        ) == 1
                    );
                    await fault(process);
                    return await ended;
                });
            }
            catch (Data.Storage.UnavailableException)
            {
                // This connection died with the server.
            }

            (await tool.Run("field", "jobs")).Expect();
            Assert.Equal(
                (0, units),
                (
                    await Count("SELECT count(*) FROM data.field_return"),
                    await Count("SELECT count(*) FROM rel.field_units")
                )
            );
            return await ended;
        }

        (await Interrupt(process => PostgresPrograms.RunAsync(["/bin/sh", "-c", $"kill -TERM {process.Id}"]))).Refused(
            "cancelled"
        );
        Assert.NotEqual(0, (await Interrupt(process => Task.Run(() => process.Kill()))).ExitCode);
        (
            await Interrupt(_ =>
                Task.Run(() =>
                    Process.GetProcessById(database.PrivateServer.ProcessId.Value).Kill(entireProcessTree: true)
                )
            )
        ).Refused("connection broke");

        var both = await Task.WhenAll(
            tool.Run([.. import, "--format", "json"]),
            tool.Run([.. import, "--format", "json"])
        );
        Assert.Equal(["done", "duplicate"], both.Select(result => (string)result.Expect().Json["status"]).Order());
        Assert.Equal(
            File.ReadAllLines(Fleet("returns.csv")).Length - 1,
            await Count("SELECT count(*) FROM rel.field_returns")
        );
        Assert.Equal(
            ["done", "cancelled", "interrupted", "interrupted", "done", "duplicate"],
            await database.ReadAsync(session =>
                session.ColumnAsync<string>("SELECT status FROM rel.field_jobs ORDER BY job_id")
            )
        );
        await database.PrivateServer.StopAsync();
    }

    [Fact]
    public async Task A_full_disk_ends_with_a_clear_message_and_the_server_api_outlives_a_restart()
    {
        var home = TestServer.NewFolder();
        var (tool, board) = (new Tool(("RELDB_HOME", home)), Repository.PathOf("seed-data/examples/board.csv"));
        await using var database = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Home = home });
        var key = await new Access.ApiKeys(database).CreateAsync("k", "reader");
        var file = Path.Combine(
            database.PrivateServer.DataPath,
            await database.ReadAsync(session =>
                session.ScalarAsync<string>("SELECT pg_relation_filepath('data.assembly_line')")
            )
        );
        using var server = tool.Start("serve", "--urls", "http://127.0.0.1:0");
        try
        {
            var url = (await server.StandardError.ReadLineAsync())
                .Split(' ', ';')
                .First(word => word.StartsWith("http://127.0.0.1:", StringComparison.Ordinal));
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                DefaultRequestHeaders = { Authorization = new("Bearer", key) },
            };
            async Task<int> Status(string path) => (int)(await client.GetAsync(url + path)).StatusCode;
            Assert.Equal(200, await Status("/api/v1/sources"));

            // Writes to /dev/full fail as on a full disk.
            // The table is empty, so its file can be swapped while the server is stopped.
            await database.PrivateServer.StopAsync();
            Assert.Equal((503, 503), (await Status("/health"), await Status("/api/v1/sources")));
            if (File.Exists("/dev/full"))
            {
                File.Move(file, file + ".aside");
                File.CreateSymbolicLink(file, "/dev/full");
                (await tool.Run("bom", "import", board, "--assembly", "board")).Refused("disk is full");
                await database.PrivateServer.StopAsync();
                File.Move(file + ".aside", file, overwrite: true);
                var output = await Tool.Finish(
                    tool.StartProgram(
                        "/bin/sh",
                        "-c",
                        "dotnet \"$0\" predict \"$1\" >/dev/full",
                        Path.Combine(AppContext.BaseDirectory, "reldb.dll"),
                        board
                    )
                );
                output.Refused("No space left");
            }

            Assert.Contains("revision 1", (await tool.Run("bom", "import", board, "--assembly", "board")).Expect().Out);
            Assert.Equal((200, 200), (await Status("/api/v1/assemblies/board"), await Status("/health")));
            await PostgresPrograms.RunAsync(["/bin/sh", "-c", $"kill -TERM {server.Id}"]);
            Assert.DoesNotContain(key, await server.StandardError.ReadToEndAsync());
            await server.WaitForExitAsync();
            Assert.Equal(0, server.ExitCode);
        }
        finally
        {
            server.Kill();
            await database.PrivateServer.StopAsync();
        }
    }
}

public class ConsistencyTests : DatabaseTest
{
    [Fact]
    public async Task A_prediction_sees_one_state_although_an_import_commits_in_the_middle_of_it()
    {
        await AddRates("part_number=X component_type=other failure_rate=1");
        await StoreAssembly("board", Csv("part_number=X"));

        // The prediction has read its lines, and waits for the rates. Then both change in one commit.
        var during = await Database.WriteAsync(null, async session =>
        {
            await session.ExecuteAsync("LOCK TABLE data.rate");
            var prediction = PredictNamed("board", "--modes");
            await Tool.Until(async () =>
                await Scalar<int>(
                    """
                    SELECT count(*) FROM pg_stat_activity
                    WHERE datname = current_database() AND wait_event_type = 'Lock'
                    """
                ) == 1
            );
            await session.ExecuteAsync(
                """
                UPDATE data.assembly_line SET quantity = 10;
                INSERT INTO data.rate (part_id, source_class, source, basis, failure_rate,
                                       originator, issued_on, status)
                SELECT id, 'user', 'lab', 'field', 7, 'x', '2021-01-01', 'approved' FROM data.part
                """
            );
            return new[] { prediction };
        });

        Assert.Equal((1, 1), ((await during[0]).TotalFit, (await during[0]).Modes[0].Fit));
        Assert.Equal(70, (await PredictNamed("board")).TotalFit);
    }
}
