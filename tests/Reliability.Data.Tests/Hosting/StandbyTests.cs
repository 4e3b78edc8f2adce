using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using Reliability.Data.Hosting;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>A primary and a streaming standby on loopback.</summary>
[UnsupportedOSPlatform("windows")]
public class StandbyTests
{
    [Fact]
    public async Task Reads_go_to_the_standby_and_writes_to_the_primary_before_and_after_a_promotion()
    {
        var (folder, password) = (TestServer.NewFolder(), Guid.NewGuid().ToString("N"));
        var (primary, standby) = (
            new DataFolder(Path.Combine(folder, "primary")),
            new DataFolder(Path.Combine(folder, "standby"))
        );
        var (primaryPort, standbyPort) = (FreePort(), FreePort());
        async Task Control(DataFolder data, string program, params string[] arguments)
        {
            var (exitCode, output) = await data.RunAsync(
                data.Programs().PathOf(program),
                ["-D", DataFolder.Here, .. arguments]
            );
            Assert.True(exitCode == 0, output);
        }

        Task Start(DataFolder data, int port) =>
            Control(
                data,
                "pg_ctl",
                "start",
                "-w",
                "-l",
                $"{DataFolder.Here}/log",
                "-o",
                $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=. -c fsync=off"
            );
        await primary.CreateEmptyAsync(default);
        await standby.CreateEmptyAsync(default);
        await Control(
            primary,
            "initdb",
            "-U",
            "owner",
            "-E",
            "UTF8",
            "--no-sync",
            "--auth-local=trust",
            "--auth-host=scram-sha-256"
        );
        await Start(primary, primaryPort);
        await using (
            var local = await ReliabilityDatabase.ConnectAsync(
                new DatabaseOptions
                {
                    Server = $"Host={primary.FullPath};Port={primaryPort};Username=owner;Database=postgres",
                }
            )
        )
        {
            await local.WriteAsync(null, session => session.ExecuteAsync($"ALTER ROLE owner PASSWORD '{password}'"));
        }

        await Control(
            standby,
            "pg_basebackup",
            "-R",
            "--no-sync",
            "--checkpoint=fast",
            "-d",
            $"host=127.0.0.1 port={primaryPort} user=owner password={password}"
        );
        await Start(standby, standbyPort);
        var url = $"postgresql://owner:{password}@127.0.0.1:{standbyPort},127.0.0.1:{primaryPort}/postgres";
        var tool = new Tool(("RELDB_DB", url));
        var board = Repository.PathOf("seed-data/examples/board.csv");

        (await tool.Run("db", "migrate")).Expect();
        (await tool.Run("bom", "import", board, "--assembly", "before")).Expect();
        await using var database = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = url });
        Task<int> PortOf(Func<Func<Data.Storage.Session, Task<int>>, Task<int>> run) =>
            run(session => session.ScalarAsync<int>("SELECT inet_server_port()"));
        await Tool.Until(async () => (await tool.Run("predict", "before")).ExitCode == 0);

        Assert.Equal(
            (standbyPort, primaryPort),
            (await PortOf(work => database.ReadAsync(work)), await PortOf(work => database.WriteAsync(null, work)))
        );
        await Control(primary, "pg_ctl", "stop", "-m", "immediate");
        var total = (double)(await tool.Run("predict", board, "--format", "json")).Expect().Json["total_fit"];
        (await tool.Run("bom", "import", board, "--assembly", "refused")).Refused("cannot be reached");

        await Control(standby, "pg_ctl", "promote", "-w");

        (await tool.Run("bom", "import", board, "--assembly", "after")).Expect();
        Assert.Equal(
            total,
            (double)(await tool.Run("predict", "before", "--format", "json")).Expect().Json["total_fit"]
        );
        Assert.Equal(
            (standbyPort, standbyPort),
            (await PortOf(work => database.ReadAsync(work)), await PortOf(work => database.WriteAsync(null, work)))
        );
        await Control(standby, "pg_ctl", "stop", "-m", "immediate");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
