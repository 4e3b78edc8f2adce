using System.Runtime.Versioning;
using Reliability.Data.Hosting;
using Reliability.Data.Storage;

namespace Reliability.Data.Tests.Support;

/// <summary>
/// A test on a shared server as the manual sets it up: its owner is made by <c>deploy/create-owner.sql</c>, and is no
/// superuser. The server has a standby, and serves the whole test run.
/// </summary>
[UnsupportedOSPlatform("windows")]
public abstract class DeployedTest : DatabaseTest
{
    protected const string Owner = "reldb";

    private static readonly Lazy<Task<(LoopbackServer, LoopbackServer)>> Servers = new(() => Task.Run(DeployAsync));

    private readonly List<string> _databases = [];

    protected static string Psql => PostgresPrograms.Find("psql").First().PathOf("psql");

    /// <summary>A backup that every version of PostgreSQL can restore. Its assembly "rack" has 120 FIT.</summary>
    protected static string ReleasedDump => Repository.PathOf("tests/Reliability.Data.Tests/Data/reldb-0.1.0.dump");

    protected LoopbackServer Primary { get; private set; }

    protected LoopbackServer Standby { get; private set; }

    /// <summary>The name of the test's database.</summary>
    protected string Name => _databases[0];

    protected override async Task<string> CreateDatabaseAsync()
    {
        (Primary, Standby) = await Servers.Value;
        return UrlOf(await NewDatabaseAsync(migrated: true));
    }

    protected override async Task DropDatabaseAsync()
    {
        foreach (var name in _databases)
        {
            await Primary.AdministerAsync($"DROP DATABASE {name} WITH (FORCE)");
        }
    }

    protected string UrlOf(string database) => LoopbackServer.Url(Owner, database, Primary);

    protected async Task<string> NewDatabaseAsync(bool migrated)
    {
        var name = $"test_{Guid.NewGuid():N}"[..17];
        await Primary.AdministerAsync(
            $"CREATE DATABASE {name} OWNER {Owner} TEMPLATE {(migrated ? "reldb" : "template0")}"
        );
        _databases.Add(name);
        return name;
    }

    private static async Task<(LoopbackServer, LoopbackServer)> DeployAsync()
    {
        var (primary, standby) = await LoopbackServer.StartPairAsync();
        var creating = new Tool(("RELDB_PASSWORD", LoopbackServer.Password)).StartProgram(
            Psql,
            "--no-psqlrc",
            "--set=ON_ERROR_STOP=1",
            $"--file={Repository.PathOf("deploy/create-owner.sql")}",
            LoopbackServer.Url("admin", "postgres", primary)
        );
        (await Tool.Finish(creating)).Expect();
        DatabaseOptions options = new() { Server = LoopbackServer.Url(Owner, "reldb", primary) };
        await using var database = await ReliabilityDatabase.ConnectAsync(options);
        await Installer.MigrateAsync(database);
        return (primary, standby);
    }
}
