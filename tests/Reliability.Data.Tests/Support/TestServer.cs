using System.Diagnostics;
using Dapper;
using Npgsql;
using Reliability.Data.Hosting;
using Reliability.Data.Storage;
using Testcontainers.PostgreSql;

namespace Reliability.Data.Tests.Support;

/// <summary>
/// One real PostgreSQL server for the test run: a private one, or a container with RELDB_TEST_DB=docker.
/// Its first database is migrated once, and each test gets a copy.
/// </summary>
public static class TestServer
{
    private static readonly Lazy<Task<string>> Template = new(() => Task.Run(StartAsync));

    // Its connections are kept: a new one takes five times as long to copy a database.
    private static readonly Lazy<Task<NpgsqlDataSource>> Administration = new(async () =>
        ConnectionStrings.CreateSource(
            new NpgsqlConnectionStringBuilder(await Template.Value) { Database = "postgres" }.ConnectionString
        )
    );

    private static readonly List<Process> Watchers = [];

    /// <summary>The connection string of a new database.</summary>
    public static async Task<string> CreateDatabaseAsync(bool migrated = true)
    {
        var name = $"test_{Guid.NewGuid():N}"[..17];
        var template = new NpgsqlConnectionStringBuilder(await Template.Value);
        await AdministerAsync(
            $"CREATE DATABASE {name} TEMPLATE {(migrated ? template.Database : "template0")} STRATEGY wal_log"
        );
        template.Database = name;
        return template.ConnectionString;
    }

    public static Task DropDatabaseAsync(string connectionString) =>
        AdministerAsync($"DROP DATABASE {new NpgsqlConnectionStringBuilder(connectionString).Database} WITH (FORCE)");

    public static async Task AdministerAsync(string sql)
    {
        await using var connection = await (await Administration.Value).OpenConnectionAsync();
        await connection.ExecuteAsync(sql);
    }

    /// <summary>Whether a backup can be taken: pg_dump refuses a server that is newer than itself.</summary>
    public static bool HasPgDump =>
        PostgresPrograms.Find("pg_dump").Any(found => found.Major >= PostgresPrograms.Find("pg_ctl").First().Major);

    /// <summary>Skips a <c>[SkippableFact]</c> that takes a backup, where none can be taken.</summary>
    public static void NeedPgDump() => Skip.IfNot(HasPgDump, "no pg_dump here is as new as the server");

    /// <summary>
    /// A new folder. When the test run ends, however it ends, the servers in it are stopped and it is removed.
    /// </summary>
    public static string NewFolder()
    {
        var folder = Directory.CreateTempSubdirectory("reldb-").FullName;
        const string Script = """
            trap '' INT TERM; cat >/dev/null
            find "$0" -name postmaster.pid -exec head -qn1 {} + | while read -r id; do
                case $(ps -o comm= -p "$id") in *postgres*) kill -QUIT "$id" ;; esac
            done
            sleep 1; rm -rf "$0"
            """;
        lock (Watchers)
        {
            Watchers.Add(
                Process.Start(
                    new ProcessStartInfo("/bin/sh", ["-c", Script, folder])
                    {
                        RedirectStandardInput = true,
                        RedirectStandardOutput = true,
                        RedirectStandardError = true,
                    }
                )
            );
        }

        return folder;
    }

    private static async Task<string> StartAsync()
    {
        var options = new DatabaseOptions { Home = NewFolder() };
        if (Environment.GetEnvironmentVariable("RELDB_TEST_DB") == "docker")
        {
            var container = new PostgreSqlBuilder("postgres:15").WithDatabase("reldb").Build();
            await container.StartAsync();
            options = new DatabaseOptions { Server = container.GetConnectionString() };
        }

        await using var database = await ReliabilityDatabase.ConnectAsync(options);
        await using (var connection = await database.OpenConnectionAsync(TargetSessionAttributes.Primary, default))
        {
            await connection.ExecuteAsync("ALTER SYSTEM SET fsync = off");
            await connection.ExecuteAsync("SELECT pg_reload_conf()");
        }

        await Installer.MigrateAsync(database);
        return database.ConnectionString;
    }
}
