using System.Diagnostics;
using System.Runtime.Versioning;
using Npgsql;

namespace Reliability.Data.Tests.Support;

/// <summary>PgBouncer on 127.0.0.1, before one database. It ends with the test run, however that ends.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class PgBouncer : IAsyncDisposable
{
    public const int PoolSize = 3;

    private const string Script = """
        PATH=$PATH:/usr/sbin:/usr/local/sbin
        command -v pgbouncer >/dev/null || { echo "PgBouncer is not installed. ./test.sh installs it." >&2; exit 1; }
        pgbouncer --quiet "$@" &
        trap '' INT TERM; cat >/dev/null; kill -KILL $!
        """;

    private readonly Process _process;

    private PgBouncer(Process process) => _process = process;

    /// <summary>Its pool in transaction mode, which hands out its connections in turn, as a busy one does.</summary>
    public string Url { get; private init; }

    public string SessionUrl { get; private init; }

    public static async Task<PgBouncer> StartAsync(LoopbackServer server, string login, string database, string folder)
    {
        var (port, settings) = (LoopbackServer.FreePort(), Path.Combine(folder, "pgbouncer.ini"));
        var target =
            $"host=127.0.0.1 port={server.Port} dbname={database} user={login} password={LoopbackServer.Password}";
        await File.WriteAllTextAsync(
            settings,
            $"""
            [databases]
            shared = {target} pool_mode=transaction pool_size={PoolSize}
            own = {target} pool_mode=session
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            server_round_robin = 1

            """
        );

        // It will not run as root, and changes its account after it has read its settings.
        string[] account = Environment.IsPrivilegedProcess ? ["--user=nobody"] : [];
        var pooler = new PgBouncer(new Tool().StartProgram("/bin/sh", ["-c", Script, "sh", .. account, settings]))
        {
            Url = $"postgresql://{login}@127.0.0.1:{port}/shared",
            SessionUrl = $"postgresql://{login}@127.0.0.1:{port}/own",
        };
        await Tool.Until(pooler.AnswersAsync);
        return pooler;
    }

    public async ValueTask DisposeAsync()
    {
        _process.StandardInput.Close();
        await Tool.Finish(_process);
    }

    private async Task<bool> AnswersAsync()
    {
        if (_process.HasExited)
        {
            Assert.Fail(await _process.StandardError.ReadToEndAsync());
        }

        try
        {
            return await LoopbackServer.SqlAsync(Url, "SELECT 'yes'") == "yes";
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }
}
