using System.Diagnostics;
using System.Runtime.Versioning;
using Reliability.Data.Hosting;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

[UnsupportedOSPlatform("windows")]
public class PrivateServerTests
{
    private static string Example => Repository.PathOf("seed-data/examples/board.csv");

    [Fact]
    public async Task Two_first_runs_share_one_private_server_that_survives_a_crash_and_a_reboot()
    {
        var home = Path.Combine(TestServer.NewFolder(), "my data, it's " + new string('x', 80));
        var (tool, server) = (new Tool(("RELDB_HOME", home)), new PrivateServer(home));
        Assert.Contains("not created", (await tool.Run("db", "status")).Expect().Out);

        var first = await Task.WhenAll(
            tool.Run("predict", Example, "--format", "json"),
            tool.Run("bom", "import", Example, "--assembly", "kept")
        );
        var total = (double)first[0].Expect().Json["total_fit"];
        first[1].Expect();

        var url = (await tool.Run("db", "url")).Expect().Out.Trim();
        var psql = await Tool.Finish(
            tool.StartProgram(
                PostgresPrograms.Find("psql").First().PathOf("psql"),
                url,
                "-XAtc",
                """
                SELECT current_setting('listen_addresses') = '',
                       count(*) FILTER (WHERE auth_method = 'trust' OR type <> 'local')
                FROM pg_hba_file_rules
                """
            )
        );
        Assert.Equal("t|0", psql.Expect().Out.Trim());
        Assert.Equal(
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute,
            File.GetUnixFileMode(server.DataPath)
        );

        var lockFile = Path.Combine(server.DataPath, "postmaster.pid");
        var staleLock = File.ReadAllLines(lockFile);
        Process.GetProcessById(server.ProcessId.Value).Kill();
        Assert.Equal(total, (double)(await tool.Run("predict", "kept", "--format", "json")).Expect().Json["total_fit"]);

        // After a reboot the lock file is still there, and another process has the server's id.
        var aside = lockFile + ".aside";
        Assert.Equal(0, (await PostgresPrograms.RunAsync(["cp", "-p", lockFile, aside])).ExitCode);
        (await tool.Run("db", "stop")).Expect();
        Assert.Null(server.ProcessId);
        File.WriteAllLines(aside, [$"{Environment.ProcessId}", .. staleLock[1..]]);
        File.Move(aside, lockFile);
        Assert.Contains("stopped", (await tool.Run("db", "status")).Expect().Out);
        Assert.Contains("kept", (await tool.Run("bom", "list")).Expect().Out);
        (await tool.Run("db", "stop")).Expect();
    }

    [Fact]
    public async Task A_folder_of_another_major_version_is_left_untouched()
    {
        var home = TestServer.NewFolder();
        var version = Path.Combine(Directory.CreateDirectory(Path.Combine(home, "data")).FullName, "PG_VERSION");
        File.WriteAllText(version, "99\n");

        (await new Tool(("RELDB_HOME", home)).Run("rates", "list")).Refused(
            "PostgreSQL 99",
            "reldb db backup",
            "reldb db restore"
        );

        Assert.Equal([version], Directory.GetFileSystemEntries(Path.Combine(home, "data")));
    }

    [Fact]
    public async Task Without_postgresql_the_command_to_install_it_is_named()
    {
        var home = TestServer.NewFolder();

        (await new Tool(("RELDB_HOME", home), ("RELDB_PG_BIN", home)).Run("rates", "list")).Refused(
            "not installed",
            "Install it with"
        );
    }
}
