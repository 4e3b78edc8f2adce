using System.Runtime.Versioning;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>A primary and a streaming standby on loopback.</summary>
[UnsupportedOSPlatform("windows")]
public class StandbyTests
{
    [Fact]
    public async Task Reads_go_to_the_standby_and_writes_to_the_primary_before_and_after_a_promotion()
    {
        var (primary, standby) = await LoopbackServer.StartPairAsync();
        var (primaryPort, standbyPort) = (primary.Port, standby.Port);
        var url = LoopbackServer.Url("admin", "postgres", standby, primary);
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
        await primary.ControlAsync("stop", "-m", "immediate");
        var total = (double)(await tool.Run("predict", board, "--format", "json")).Expect().Json["total_fit"];
        (await tool.Run("bom", "import", board, "--assembly", "refused")).Refused("cannot be reached");

        await standby.ControlAsync("promote", "-w");

        (await tool.Run("bom", "import", board, "--assembly", "after")).Expect();
        Assert.Equal(
            total,
            (double)(await tool.Run("predict", "before", "--format", "json")).Expect().Json["total_fit"]
        );
        Assert.Equal(
            (standbyPort, standbyPort),
            (await PortOf(work => database.ReadAsync(work)), await PortOf(work => database.WriteAsync(null, work)))
        );
        await standby.ControlAsync("stop", "-m", "immediate");
    }
}
