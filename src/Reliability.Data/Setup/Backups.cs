using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.Hosting;

/// <summary>Backs up and restores the whole database, with its history, through pg_dump and psql.</summary>
public sealed class Backups(ReliabilityDatabase database)
{
    private const string DropEverything = """
        DO $$ BEGIN
            EXECUTE (SELECT 'DROP SCHEMA ' || string_agg(quote_ident(nspname), ', ') || ' CASCADE'
                     FROM pg_namespace
                     WHERE nspname !~ '^(pg_|information_schema$)');
        END $$;
        CREATE SCHEMA public;
        GRANT USAGE ON SCHEMA public TO PUBLIC
        """;

    private static readonly string[] Schemas = ["rel", "past", "engine", "data", "history"];

    /// <summary>
    /// Writes one consistent state in PostgreSQL's custom format. Analysts' own schemas are in it too.
    /// </summary>
    public async Task BackUpAsync(string path, CancellationToken cancellation = default)
    {
        if (Path.Exists(path))
        {
            throw new RefusedException($"{path} exists, and may be an earlier backup. Name a new file.");
        }

        var partial = Path.GetFullPath($"{path}.{Environment.ProcessId}.partial");
        try
        {
            var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            await new FileStream(partial, options).DisposeAsync();
            await RunAsync(
                "pg_dump",
                ["--format=custom", $"--file={partial}"],
                "The backup failed, and no file is left",
                cancellation
            );
            File.Move(partial, path);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>Replaces the database's content with a backup's in one transaction, and then migrates it.</summary>
    /// <param name="path">A file that <see cref="BackUpAsync"/> wrote, with this or an earlier version.</param>
    /// <param name="replace">Whether a database that holds data may be overwritten, with every schema in it.</param>
    /// <param name="cancellation">Cancels it, and leaves the database as it was.</param>
    public async Task RestoreAsync(string path, bool replace = false, CancellationToken cancellation = default)
    {
        path = File.Exists(path)
            ? Path.GetFullPath(path)
            : throw new RefusedException($"{path}: there is no such file. Check the path.");
        if (!replace && await HoldsDataAsync(cancellation))
        {
            throw new RefusedException(
                "The database holds data, which restoring would overwrite. "
                    + "Back it up, then give --replace; or restore into a new database."
            );
        }

        var scratch = Directory.CreateTempSubdirectory("reldb-restore-");
        try
        {
            var script = Path.Combine(scratch.FullName, "restore.sql");
            await UnpackAsync(path, script, cancellation);
            await LoadAsync(script, replace, cancellation);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        await Installer.MigrateAsync(database, CancellationToken.None);
    }

    // The script is complete before anything is dropped, so a backup that is cut short cannot end in a commit.
    private static async Task UnpackAsync(string path, string script, CancellationToken cancellation)
    {
        var restorer = PostgresPrograms.Find("pg_restore").FirstOrDefault() ?? throw PostgresPrograms.NotInstalled();
        var listing = await PostgresPrograms.RunAsync(
            [restorer.PathOf("pg_restore"), "--list", path],
            cancellation: cancellation
        );
        if (listing.ExitCode != 0 || !listing.Output.Contains("TABLE DATA data installation", StringComparison.Ordinal))
        {
            var cause = listing.ExitCode != 0 ? listing.Output : "";
            throw new RefusedException($"{path} is not a backup of reldb, or is damaged. Nothing was changed. {cause}");
        }

        var unpacked = await PostgresPrograms.RunAsync(
            [restorer.PathOf("pg_restore"), "--no-owner", "--no-privileges", $"--file={script}", path],
            cancellation: cancellation
        );
        if (unpacked.ExitCode != 0)
        {
            throw new RefusedException($"{path} cannot be unpacked. Nothing was changed. {unpacked.Output}");
        }
    }

    private Task LoadAsync(string script, bool replace, CancellationToken cancellation)
    {
        // Rights are not restored, because the roles may differ here. This makes the next migration grant them anew.
        const string ForgetRights = """
            REVOKE ALL ON ALL ROUTINES IN SCHEMA engine, rel FROM PUBLIC;
            UPDATE data.installation SET fingerprint = 'restored'
            """;
        var drop = replace ? DropEverything : $"DROP SCHEMA IF EXISTS {string.Join(", ", Schemas)} CASCADE";
        return RunAsync(
            "psql",
            [
                "--no-psqlrc",
                "--quiet",
                "--single-transaction",
                "--set=ON_ERROR_STOP=1",
                "--command=SET client_min_messages = error; SELECT pg_advisory_xact_lock(61709, 0)",
                $"--command={drop}",
                $"--file={script}",
                $"--command={Installer.RefuseNewerSql()}",
                $"--command={ForgetRights}",
            ],
            "The restore failed, and the database is as it was",
            cancellation
        );
    }

    private Task<bool> HoldsDataAsync(CancellationToken cancellation) =>
        database.ReadLatestAsync(
            async session =>
            {
                var isOurs = await session.ScalarAsync<bool>("SELECT to_regclass('data.installation') IS NOT NULL");
                return await session.ScalarAsync<bool>(
                        """
                        SELECT EXISTS (
                            SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                            WHERE n.nspname !~ '^(pg_|information_schema$)'
                              AND NOT (@isOurs AND n.nspname = ANY (@Schemas)))
                        """,
                        new { isOurs, Schemas }
                    )
                    || (
                        isOurs
                        && await session.ScalarAsync<bool>(
                            "SELECT EXISTS (SELECT FROM history.change WHERE reason IS DISTINCT FROM @SeedingReason)",
                            new { Installer.SeedingReason }
                        )
                    );
            },
            cancellation
        );

    private async Task RunAsync(string program, string[] arguments, string failure, CancellationToken cancellation)
    {
        var major = await database.ReadLatestAsync(
            session => Task.FromResult(session.Connection.PostgreSqlVersion.Major),
            cancellation
        );
        var programs = PostgresPrograms.Find(program).LastOrDefault(found => found.Major >= major)
            ?? throw new RefusedException(
                $"This needs {program} of PostgreSQL {major} or later. "
                    + "Install its client programs, or set RELDB_PG_BIN to their folder."
            );

        // The password goes through the environment, where other users cannot read it.
        Dictionary<string, string> environment = new()
        {
            ["PGTARGETSESSIONATTRS"] = program == "psql" ? "primary" : "any",
        };
        if (new NpgsqlConnectionStringBuilder(database.ConnectionString).Password is { } password)
        {
            environment["PGPASSWORD"] = password;
        }

        var (exitCode, output) = await PostgresPrograms.RunAsync(
            [programs.PathOf(program), "--no-password", $"--dbname={database.Url(withPassword: false)}", .. arguments],
            environment,
            cancellation
        );
        if (exitCode != 0)
        {
            var errors = output.Split('\n').Where(line => line.Contains("error", StringComparison.OrdinalIgnoreCase));
            throw new RefusedException($"{failure}: {string.Join('\n', errors.DefaultIfEmpty(output).Take(5))}");
        }
    }
}
