using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.Hosting;

/// <summary>Loads a backup through psql, in one transaction on the primary.</summary>
internal sealed class Restorer(ReliabilityDatabase database)
{
    private const string DropEverything = """
        DO $$ BEGIN
            EXECUTE (SELECT 'DROP SCHEMA ' || string_agg(quote_ident(nspname), ', ') || ' CASCADE'
                     FROM pg_namespace
                     WHERE nspname !~ '^(pg_|information_schema$)');
        END $$;
        SELECT lo_unlink(oid) FROM pg_largeobject_metadata WHERE pg_has_role(lomowner, 'USAGE');
        CREATE SCHEMA public;
        GRANT USAGE ON SCHEMA public TO PUBLIC;
        """;

    // The roles' rights are not restored, because the roles may differ here. The next migration grants them anew.
    private const string ForgetRights = """
        REVOKE ALL ON ALL ROUTINES IN SCHEMA engine, rel FROM PUBLIC;
        UPDATE data.installation SET fingerprint = 'restored';
        """;

    public async Task<IReadOnlyList<string>> RestoreAsync(string path, bool replace, CancellationToken cancellation)
    {
        path = File.Exists(path)
            ? Path.GetFullPath(path)
            : throw new RefusedException($"{path}: there is no such file. Check the path.");
        var target = await database.WriteAsync(null, InspectAsync, cancellation);
        var installed = PostgresPrograms.Find("pg_restore");
        var archive = await BackupArchive.OpenAsync(path, installed, target.Server.Major, cancellation);
        var losses = new RestoreLosses(database);
        await (replace ? losses.RefuseForeignSchemasAsync(cancellation) : losses.RefuseAnyAsync(cancellation));

        var scratch = Directory.CreateTempSubdirectory("reldb-restore-");
        ArchivedRights rights;
        string output;
        try
        {
            (rights, output) = await LoadAsync(archive, target, replace, scratch.FullName, cancellation);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        await Installer.MigrateAsync(database, CancellationToken.None);
        List<string> warnings = [.. rights.Warnings(output)];
        if (archive.HasLargeObjects)
        {
            warnings.Add($"The large objects now belong to {target.Login}: their owners and rights are left out.");
        }

        foreach (var (view, hasOwner) in rights.FilledViews(output))
        {
            if ((hasOwner ? await TryFillAsync(view, cancellation) : "its owner is not restored") is { } why)
            {
                warnings.Add($"The materialized view {view} is left empty ({why}). Refresh it once that is mended.");
            }
        }

        return warnings;
    }

    private static async Task<(ArchivedRights Rights, string Output)> LoadAsync(
        BackupArchive archive,
        Target target,
        bool replace,
        string folder,
        CancellationToken cancellation
    )
    {
        // The script is complete before anything is dropped, so a backup that is cut short cannot end in a commit.
        var (before, script, after) = (
            Path.Combine(folder, "before.sql"),
            Path.Combine(folder, "restore.sql"),
            Path.Combine(folder, "after.sql")
        );
        await archive.WriteScriptAsync(script, target.Server.Major, cancellation);
        var definitions = await archive.ReadDefinitionsAsync(Path.Combine(folder, "definitions.sql"), cancellation);
        var rights = new ArchivedRights(definitions, archive.Database, target.Database, target.Login);
        string[] opening =
        [
            "SET client_encoding = 'UTF8';",
            "SET client_min_messages = error;",
            "SELECT pg_advisory_xact_lock(61709, 0);",
            replace ? DropEverything : MakeRoom(rights.Schemas),
        ];
        // The script's settings are for its session, which behind a pooler goes on to serve other clients.
        string[] closing = [$"{Installer.RefuseNewerSql()};", ForgetRights, rights.Sql(), "RESET ALL;"];
        await File.WriteAllLinesAsync(before, opening, cancellation);
        await File.WriteAllLinesAsync(after, closing, cancellation);

        var output = await target.Server.RunAsync(
            [
                PsqlFor(archive),
                "--no-psqlrc",
                "--quiet",
                "--single-transaction",
                "--set=ON_ERROR_STOP=1",
                $"--file={before}",
                $"--file={script}",
                $"--file={after}",
            ],
            "The restore failed, and the database is as it was",
            cancellation
        );
        return (rights, output);
    }

    // An analyst's schema that was prepared here gives way to the backup's, but only while it is empty.
    private static string MakeRoom(IEnumerable<string> schemasInBackup) =>
        $"DROP SCHEMA IF EXISTS {string.Join(", ", Backups.Schemas)} CASCADE;"
        + string.Concat(schemasInBackup.Select(schema => $"\nDROP SCHEMA IF EXISTS {schema} RESTRICT;"));

    // Any psql can talk to any server, but it must know the commands that its pg_restore writes.
    private static string PsqlFor(BackupArchive archive)
    {
        var installed = PostgresPrograms.Find("psql").ToList();
        var programs = installed.Find(found => found.Folder == archive.Programs.Folder)
            ?? installed.FirstOrDefault()
            ?? throw Backups.Missing("psql", archive.Programs.Major);
        return programs.PathOf("psql");
    }

    // A user's query runs with its owner's rights, which the migration has only now granted, and may fail on data that
    // has changed since the view was filled. That must not keep the backup from being restored.
    private async Task<string?> TryFillAsync(string view, CancellationToken cancellation)
    {
        try
        {
            await database.WriteAsync(
                null,
                session => session.ExecuteAsync($"REFRESH MATERIALIZED VIEW {view}"),
                cancellation
            );
            return null;
        }
        catch (RefusedException error)
        {
            return (error.InnerException as PostgresException)?.MessageText ?? error.Message;
        }
    }

    private async Task<Target> InspectAsync(Session session) =>
        await session.ScalarAsync<bool>("SELECT pg_is_in_recovery()")
            ? throw new UnavailableException("The server is a read-only standby. Name the primary in RELDB_DB too.")
            : new Target(
                new ClientConnection(database.ConnectionString, session.Connection, isPrimary: true),
                (await session.TextsAsync("SELECT current_database()::text"))[0],
                (await session.TextsAsync("SELECT current_user::text"))[0]
            );

    private sealed record Target(ClientConnection Server, string Database, string Login);
}
