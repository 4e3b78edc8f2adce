using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using Dapper;
using Reliability.Data.Hosting;
using Reliability.Data.Storage;

namespace Reliability.Data.Tests.Support;

/// <summary>
/// A PostgreSQL server on 127.0.0.1, with passwords and TLS. Its superuser is <c>admin</c>. The login
/// <c>certified</c> needs a client certificate in place of a password.
/// </summary>
[UnsupportedOSPlatform("windows")]
public sealed class LoopbackServer
{
    private readonly DataFolder _data;

    private LoopbackServer(string folder) => _data = new DataFolder(folder);

    /// <summary>The password of every login that the tests make by hand.</summary>
    public static string Password { get; } = Guid.NewGuid().ToString("N");

    public static Authority Authority { get; } = new("test authority");

    public int Port { get; private set; }

    /// <summary>A primary, and a standby that streams from it.</summary>
    public static async Task<(LoopbackServer Primary, LoopbackServer Standby)> StartPairAsync()
    {
        var folder = TestServer.NewFolder();
        LoopbackServer primary = new(Path.Combine(folder, "primary")),
            standby = new(Path.Combine(folder, "standby"));
        await primary.CreateAsync();

        // A copy of a stopped server needs no pg_basebackup, which would have to be of the server's version.
        await CheckAsync(PostgresPrograms.RunAsync(["cp", "-Rp", primary._data.FullPath, standby._data.FullPath]));
        await primary.StartAsync();
        await using (
            var local = ConnectionStrings.CreateSource(
                $"Host={primary._data.FullPath};Port={primary.Port};Username=admin;Database=postgres"
            )
        )
        {
            await local.CreateCommand($"ALTER ROLE admin PASSWORD '{Password}'").ExecuteNonQueryAsync();
        }

        await standby.WriteAsync("standby.signal", "");
        await standby.WriteAsync(
            "postgresql.auto.conf",
            $"primary_conninfo = 'host=127.0.0.1 port={primary.Port} user=admin password={Password} sslmode=disable'"
        );
        await standby.StartAsync();
        return (primary, standby);
    }

    public static string Url(string login, string database, params LoopbackServer[] servers) =>
        $"postgresql://{login}:{Password}@{string.Join(',', servers.Select(at => $"127.0.0.1:{at.Port}"))}/{database}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Runs SQL outside a transaction, on a new connection, and gives its first value as text.</summary>
    public static async Task<string> SqlAsync(string url, string sql)
    {
        await using var source = ConnectionStrings.CreateSource(ConnectionStrings.Parse(url).ConnectionString);
        await using var connection = await source.OpenConnectionAsync();
        return await connection.ExecuteScalarAsync<string>(sql);
    }

    public Task<string> AdministerAsync(string sql, string database = "postgres") =>
        SqlAsync(Url("admin", database, this), sql);

    /// <summary>Runs pg_ctl.</summary>
    public Task ControlAsync(params string[] arguments) => RunAsync("pg_ctl", arguments);

    private static async Task CheckAsync(Task<(int ExitCode, string Output)> running)
    {
        var (exitCode, output) = await running;
        Assert.True(exitCode == 0, output);
    }

    private Task RunAsync(string program, params string[] arguments) =>
        CheckAsync(_data.RunAsync(_data.Programs().PathOf(program), ["-D", DataFolder.Here, .. arguments]));

    private async Task CreateAsync()
    {
        await _data.CreateEmptyAsync(default);
        await RunAsync("initdb", "-U", "admin", "-E", "UTF8", "--no-sync", "-A", "reject");
        var (certificate, key) = Authority.Issue("test server");
        await WriteAsync("server.crt", certificate);
        await WriteAsync("server.key", key.ExportPkcs8PrivateKeyPem());
        await WriteAsync("root.crt", Authority.RootPem);
        await WriteAsync(
            "pg_hba.conf",
            """
            local all admin trust
            hostssl all certified 127.0.0.1/32 cert
            host all,replication all 127.0.0.1/32 scram-sha-256
            """
        );
        await File.AppendAllTextAsync(
            _data.PathOf("postgresql.conf"),
            """

            listen_addresses = '127.0.0.1'
            unix_socket_directories = '.'
            ssl = on
            ssl_ca_file = 'root.crt'
            fsync = off
            wal_keep_size = 1GB

            """
        );
    }

    private Task StartAsync()
    {
        Port = FreePort();
        return ControlAsync("start", "-w", "-l", $"{DataFolder.Here}/log", "-o", $"-p {Port}");
    }

    private async Task WriteAsync(string name, string text)
    {
        var path = _data.PathOf(name);
        await File.WriteAllTextAsync(path, text + "\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        if (Environment.IsPrivilegedProcess)
        {
            await CheckAsync(PostgresPrograms.RunAsync(["chown", $"--reference={_data.FullPath}", path]));
        }
    }
}
