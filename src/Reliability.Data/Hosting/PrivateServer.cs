using System.Diagnostics;
using System.Runtime.Versioning;
using System.Security.Cryptography;
using System.Text;
using Dapper;
using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.Hosting;

/// <summary>
/// A PostgreSQL server of one user's own. It listens on no network address: its socket lies in the data folder,
/// which only the owner can enter, and the owner's login is checked by the operating system.
/// </summary>
public sealed class PrivateServer
{
    private const string Name = "reldb";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <param name="home">The server's folder. Null: <c>reldb</c> in the user's data folder.</param>
    public PrivateServer(string? home)
    {
        var userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        Home = Path.GetFullPath(
            !string.IsNullOrWhiteSpace(home) ? home
            : userData.Length > 0 ? Path.Combine(userData, Name)
            : throw new RefusedException("There is no home folder. Set RELDB_HOME to a folder for the data.")
        );
    }

    public string Home { get; }

    public string DataPath => Path.Combine(Home, "data");

    /// <summary>The server's process id. Null while it is stopped.</summary>
    public int? ProcessId => OperatingSystem.IsWindows() ? null : new DataFolder(DataPath).RunningProcess();

    public string ConnectionString() =>
        OperatingSystem.IsWindows()
            ? throw new RefusedException(
                "The private server needs Linux or macOS. On Windows, set RELDB_DB to a PostgreSQL server, or use WSL."
            )
            : new NpgsqlConnectionStringBuilder
            {
                Host = SocketFolder(),
                Username = Name,
                Database = Name,
                Port = 5432,
            }.ConnectionString;

    /// <summary>Stops the server. False where it was not running.</summary>
    public async Task<bool> StopAsync(CancellationToken cancellation = default)
    {
        if (OperatingSystem.IsWindows() || ProcessId is null)
        {
            return false;
        }

        await using var guard = await LockAsync(cancellation);
        var data = new DataFolder(DataPath);
        var (exitCode, output) = await data.RunAsync(
            data.Programs().PathOf("pg_ctl"),
            "stop",
            "-D",
            DataFolder.Here,
            "-m",
            "fast",
            "-w"
        );
        return exitCode == 0 || ProcessId is null
            ? true
            : throw new RefusedException($"The private server did not stop: {output}");
    }

    /// <summary>Creates and starts the server where that is needed, and leaves it running.</summary>
    internal async Task EnsureRunningAsync(
        NpgsqlDataSource source,
        Action<string>? progress,
        CancellationToken cancellation
    )
    {
        if (OperatingSystem.IsWindows() || await TryConnectAsync(source, cancellation) is null)
        {
            return;
        }

        try
        {
            await using var guard = await LockAsync(cancellation);
            var data = new DataFolder(DataPath);
            if (!data.Exists)
            {
                progress?.Invoke($"Creating a private PostgreSQL server in {Home} ...");
                await CreateAsync(data, cancellation);
            }

            await StartAsync(data, source, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                $"The private server's folder {Home} cannot be used: "
                    + $"{error.Message} Set RELDB_HOME to a folder of your own with free space.",
                error
            );
        }
    }

    private static async Task<NpgsqlException?> TryConnectAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        try
        {
            await using var connection = await source.OpenConnectionAsync(cancellation);
            return null;
        }
        catch (NpgsqlException error)
        {
            return error;
        }
    }

    [UnsupportedOSPlatform("windows")]
    private async Task StartAsync(DataFolder data, NpgsqlDataSource source, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (await TryConnectAsync(source, cancellation) is { } error)
        {
            if (error.SqlState == PostgresErrorCodes.InvalidCatalogName)
            {
                await CreateDatabaseAsync(cancellation);
                continue;
            }

            var mayPass =
                error.SqlState is null or PostgresErrorCodes.CannotConnectNow or PostgresErrorCodes.AdminShutdown;
            if (data.RunningProcess() is null)
            {
                if (await TryLaunchAsync(data))
                {
                    continue;
                }

                // The processes of a crashed server take a moment to end.
                mayPass = data.RunningProcess() is not null || waited.Elapsed < TimeSpan.FromSeconds(15);
            }

            if (!mayPass || waited.Elapsed > Patience)
            {
                var log = File.Exists(data.PathOf("server.log"))
                    ? string.Join('\n', File.ReadLines(data.PathOf("server.log")).TakeLast(4))
                    : error.Message;
                throw new UnavailableException(
                    "The private server does not start, or refuses this user. "
                        + $"Its log, {data.PathOf("server.log")}, ends with:\n{log}",
                    error
                );
            }

            await Task.Delay(200, cancellation);
        }
    }

    private async Task CreateDatabaseAsync(CancellationToken cancellation)
    {
        await using var maintenance = ConnectionStrings.CreateSource(
            new NpgsqlConnectionStringBuilder(ConnectionString()) { Database = "postgres" }.ConnectionString
        );
        await using var connection = await maintenance.OpenConnectionAsync(cancellation);
        await connection.ExecuteAsync($"CREATE DATABASE {Name}");
    }

    [UnsupportedOSPlatform("windows")]
    private static async Task<bool> TryLaunchAsync(DataFolder data)
    {
        var programs = data.Programs();
        data.DisownLocks();
        var log = $"{DataFolder.Here}/server.log";
        var (exitCode, _) = await data.RunAsync(
            programs.PathOf("pg_ctl"),
            "start",
            "-D",
            DataFolder.Here,
            "-l",
            log,
            "-w"
        );
        return exitCode == 0;
    }

    // Built beside its place and then renamed, so that an interrupted first run leaves no half-made folder.
    [UnsupportedOSPlatform("windows")]
    private async Task CreateAsync(DataFolder data, CancellationToken cancellation)
    {
        var initdb = data.Programs().PathOf("initdb");
        var fresh = new DataFolder(Path.Combine(Home, "data.new"));
        if (Directory.Exists(fresh.FullPath))
        {
            Directory.Delete(fresh.FullPath, recursive: true);
        }

        await fresh.CreateEmptyAsync(cancellation);
        var characters = OperatingSystem.IsMacOS() ? "en_US.UTF-8" : "C.UTF-8";
        var (exitCode, output) = await fresh.RunAsync(
            initdb,
            "-D",
            DataFolder.Here,
            "-U",
            Name,
            "-A",
            "reject",
            "-E",
            "UTF8",
            "--locale=C",
            $"--lc-ctype={characters}",
            "--data-checksums"
        );
        if (exitCode != 0)
        {
            throw new RefusedException(
                $"The private server cannot be created in {Home}. "
                    + $"Set RELDB_HOME to a folder on a local disk with free space.\n{output}"
            );
        }

        await ConfigureAsync(fresh, cancellation);
        Directory.Move(fresh.FullPath, DataPath);
    }

    [UnsupportedOSPlatform("windows")]
    private static async Task ConfigureAsync(DataFolder fresh, CancellationToken cancellation)
    {
        await File.AppendAllTextAsync(
            fresh.PathOf("postgresql.conf"),
            """

            listen_addresses = ''
            port = 5432
            unix_socket_directories = '.'
            unix_socket_permissions = 0700
            timezone = 'UTC'
            shared_buffers = 512MB
            work_mem = 32MB
            max_wal_size = 4GB
            random_page_cost = 1.1
            log_checkpoints = off
            log_min_error_statement = panic

            """,
            cancellation
        );
        await File.WriteAllTextAsync(
            fresh.PathOf("pg_hba.conf"),
            $"local all,replication {Name} peer map=owner\nlocal all all scram-sha-256\n",
            cancellation
        );
        await File.WriteAllTextAsync(
            fresh.PathOf("pg_ident.conf"),
            $"owner \"{Environment.UserName}\" {Name}\n",
            cancellation
        );
    }

    [UnsupportedOSPlatform("windows")]
    private async Task<FileStream> LockAsync(CancellationToken cancellation)
    {
        Directory.CreateDirectory(Home, DataFolder.OwnerOnly);
        var path = Path.Combine(Home, "lock");
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(path) && waited.Elapsed < Patience)
            {
                await Task.Delay(100, cancellation);
            }
        }
    }

    // A socket's path holds about 100 bytes, and a comma or colon in it would read as a second host or a port.
    // Such a folder is reached through a short link, in a folder that only the owner can enter.
    [UnsupportedOSPlatform("windows")]
    private string SocketFolder()
    {
        if (Encoding.UTF8.GetByteCount(DataPath) <= 85 && DataPath.AsSpan().IndexOfAny(',', ':') < 0)
        {
            return DataPath;
        }

        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Environment.UserName + DataPath)))[
            ..16
        ];
        var folder = Directory.CreateDirectory(
            $"{(Environment.IsPrivilegedProcess ? "/run" : "/tmp")}/reldb-{hash}",
            DataFolder.OwnerOnly
        );
        var link = new FileInfo(Path.Combine(folder.FullName, "data"));
        try
        {
            link.CreateAsSymbolicLink(DataPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is there already, or the folder is somebody else's. The check below tells which.
        }

        return folder.LinkTarget is null && folder.UnixFileMode == DataFolder.OwnerOnly && link.LinkTarget == DataPath
            ? link.FullName
            : throw new RefusedException(
                $"{folder.FullName} is not private to you. Remove it, or set RELDB_HOME to a shorter path."
            );
    }
}
