using System.Security.Cryptography;
using System.Text;
using Dapper;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using Reliability.Data.Seeding;

namespace Reliability.Data.Storage;

/// <summary>Brings a database up to this program: the EF Core migrations, then the SQL, then the seed data.</summary>
public static class Installer
{
    /// <summary>The reason that the audit trail gives for what the product ships.</summary>
    internal const string SeedingReason = "shipped data";

    // The views of the past use their tables' row types, so PostgreSQL 18 lets no column with a default be added.
    // The triggers stay. Should the upgrade fail, the fingerprint makes any program install its SQL again.
    private const string DropPast = """
        DO $$ BEGIN
            IF to_regnamespace('past') IS NOT NULL AND to_regclass('data.installation') IS NOT NULL THEN
                DROP SCHEMA past CASCADE;
                UPDATE data.installation SET fingerprint = 'upgrading';
            END IF;
        END $$
        """;

    private static readonly string[] InstalledFiles =
    [
        "migrations/",
        "sql/",
        "seed-data/types/",
        "seed-data/models/",
        "seed-data/handbooks/",
    ];

    public static Version ProgramVersion { get; } =
        Version.Parse(typeof(Installer).Assembly.GetName().Version!.ToString(3));

    private static readonly Lazy<string> Fingerprint = new(ComputeFingerprint);

    /// <summary>Whether the database is as this program would install it.</summary>
    /// <exception cref="RefusedException">A newer program has migrated it.</exception>
    public static Task<bool> IsCurrentAsync(ReliabilityDatabase database, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(IsCurrentAsync, cancellation);

    /// <summary>
    /// Migrates and seeds. Two programs may call it at once; the second waits, and finds nothing to do.
    /// </summary>
    /// <returns>False where the database was current already.</returns>
    public static async Task<bool> MigrateAsync(ReliabilityDatabase database, CancellationToken cancellation = default)
    {
        try
        {
            // The lock spans several transactions, and ends with its connection if this process dies.
            await using var guard = await database.OpenConnectionAsync(TargetSessionAttributes.Primary, cancellation);
            await using var guarding = await guard.BeginTransactionAsync(cancellation);
            await guard.ExecuteAsync(
                new CommandDefinition("SELECT pg_advisory_xact_lock(61709, 0)", cancellationToken: cancellation)
            );
            if (guard.PostgreSqlVersion.Major < 15)
            {
                throw new RefusedException(
                    $"The server is PostgreSQL {guard.PostgreSqlVersion.Major}. Use 15 or later."
                );
            }

            if (await IsCurrentAsync(database, cancellation))
            {
                return false;
            }

            await using (
                var connection = await database.OpenConnectionAsync(TargetSessionAttributes.Primary, cancellation)
            )
            {
                await using var context = new ReliabilityContext(connection);
                if ((await context.Database.GetPendingMigrationsAsync(cancellation)).Any())
                {
                    await connection.ExecuteAsync(new CommandDefinition(DropPast, cancellationToken: cancellation));
                }

                await context.Database.MigrateAsync(cancellation);
            }

            return await InstallAsync(database, cancellation);
        }
        catch (Exception error) when (DatabaseErrors.Explain(error, database.ConnectionString) is { } refusal)
        {
            throw refusal;
        }
    }

    internal static Task<bool> InstallAsync(ReliabilityDatabase database, CancellationToken cancellation) =>
        database
            .As($"reldb {ProgramVersion}")
            .WriteAsync(
                SeedingReason,
                async session =>
                {
                    await RunSqlFilesAsync(session);
                    await Seeder.SeedAsync(session);
                    await session.UpsertAsync([
                        new Installation
                        {
                            ProgramVersion = ProgramVersion.ToString(),
                            Fingerprint = Fingerprint.Value,
                            ShippedOrder = Seeder.ShippedOrder(),
                        },
                    ]);
                    await AnalyzeAsync(session);
                    return true;
                },
                cancellation
            );

    internal static async Task RunSqlFilesAsync(Session session)
    {
        foreach (var path in EmbeddedFiles.Under("sql/"))
        {
            await session.ExecuteAsync(EmbeddedFiles.ReadText(path));
        }
    }

    /// <summary>Works out on another core what <see cref="IsCurrentAsync(Session)"/> will compare.</summary>
    internal static void Preload() => _ = SecondCore.Run(() => Fingerprint.Value);

    /// <summary>A statement that fails in a database which a newer program has migrated.</summary>
    internal static string RefuseNewerSql() =>
        $"""
            DO $$ BEGIN
                IF {IsNewerSql()} THEN
                    RAISE EXCEPTION 'The backup is from a newer reldb than this one ({ProgramVersion}). Update reldb.';
                END IF;
            END $$
            """;

    private static string IsNewerSql()
    {
        var migrations = EmbeddedFiles.Under("migrations/").Select(Path.GetFileNameWithoutExtension);
        return $"""
            (EXISTS (SELECT FROM data.migration WHERE migration_id NOT IN ('{string.Join("', '", migrations)}'))
            OR EXISTS (
                SELECT FROM data.installation
                WHERE string_to_array(program_version, '.')::int[] > string_to_array('{ProgramVersion}', '.')::int[]))
            """;
    }

    private static async Task<bool> IsCurrentAsync(Session session)
    {
        if (await session.TextsAsync("SELECT '' WHERE to_regclass('data.installation') IS NOT NULL") is [])
        {
            return false;
        }

        var installed = await session.TextsAsync(
            $"SELECT 'newer' WHERE {IsNewerSql()} UNION ALL SELECT fingerprint FROM data.installation"
        );
        return installed.Contains("newer")
            ? throw new RefusedException(
                $"The database was migrated by a newer reldb than this one ({ProgramVersion}), "
                    + "and is left untouched. Update reldb."
            )
            : installed.Contains(Fingerprint.Value);
    }

    // Plans for tables without statistics can be slow, and autovacuum takes a minute to come by.
    private static async Task AnalyzeAsync(Session session)
    {
        var tables = await session.ColumnAsync<string>(
            "SELECT oid::regclass::text FROM pg_class WHERE relnamespace = 'data'::regnamespace AND relkind = 'r'"
        );
        foreach (var table in tables)
        {
            await session.ExecuteAsync($"ANALYZE {table}");
        }
    }

    private static string ComputeFingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var path in InstalledFiles.SelectMany(EmbeddedFiles.Under))
        {
            using var file = EmbeddedFiles.Open(path);
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(SHA256.HashData(file));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
