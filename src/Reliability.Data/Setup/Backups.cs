using Dapper;
using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.Hosting;

/// <summary>What a backup holds.</summary>
/// <param name="File">Its path.</param>
/// <param name="LastChange">It holds every change up to this one.</param>
/// <param name="FromStandby">Whether it is from a standby, and so may lack later changes.</param>
/// <param name="LeftOut">The schemas that it lacks, because the login may not read them.</param>
/// <param name="Warnings">Each way in which it may be incomplete, in words.</param>
public sealed record BackupReport(
    string File,
    DateTimeOffset LastChange,
    bool FromStandby,
    IReadOnlyList<string> LeftOut,
    IReadOnlyList<string> Warnings
);

/// <summary>Backs up and restores the whole database, with its history, through pg_dump and psql.</summary>
public sealed class Backups(ReliabilityDatabase database)
{
    /// <summary>The schemas that reldb installs.</summary>
    internal static readonly string[] Schemas = ["rel", "past", "engine", "data", "history"];

    private const string Failure = "The backup failed, and no file is left";

    /// <summary>
    /// Writes one consistent state in PostgreSQL's custom format. Analysts' own schemas are in it too.
    /// What <see cref="TakeAsync"/> would warn of is refused.
    /// </summary>
    public async Task BackUpAsync(string path, CancellationToken cancellation = default)
    {
        var source = await InspectAsync(path, cancellation);
        if (source.Report.Warnings is [_, ..] warnings)
        {
            throw new RefusedException($"{Failure}: {string.Join(' ', warnings)} TakeAsync accepts such a backup.");
        }

        await DumpAsync(source, cancellation);
    }

    /// <summary>
    /// As <see cref="BackUpAsync"/>, but takes a standby where there is no primary, and leaves out a user's schema
    /// that the login may not read. The report says so.
    /// </summary>
    public async Task<BackupReport> TakeAsync(string path, CancellationToken cancellation = default)
    {
        var source = await InspectAsync(path, cancellation);
        await DumpAsync(source, cancellation);
        return source.Report;
    }

    /// <summary>As <see cref="LoadAsync"/>, without its warnings.</summary>
    public Task RestoreAsync(string path, bool replace = false, CancellationToken cancellation = default) =>
        LoadAsync(path, replace, cancellation);

    /// <summary>Replaces the database's content with a backup's in one transaction, and then migrates it.</summary>
    /// <param name="path">A file that <see cref="BackUpAsync"/> wrote, with this or an earlier version.</param>
    /// <param name="replace">Whether a database that holds data may be overwritten, with every schema in it.</param>
    /// <param name="cancellation">Cancels it, and leaves the database as it was.</param>
    /// <returns>A warning for each owner or right in the backup that could not be kept.</returns>
    public Task<IReadOnlyList<string>> LoadAsync(
        string path,
        bool replace = false,
        CancellationToken cancellation = default
    ) => new Restorer(database).RestoreAsync(path, replace, cancellation);

    internal static RefusedException Missing(string program, int major) =>
        new(
            $"This needs {program} of PostgreSQL {major} or later. "
                + "Install its client programs, or set RELDB_PG_BIN to their folder."
        );

    // The oldest pg_dump that can read the server writes the file that most versions of pg_restore can read.
    private static async Task DumpAsync(Source source, CancellationToken cancellation)
    {
        var programs = PostgresPrograms.Find("pg_dump").LastOrDefault(found => found.Major >= source.Server.Major)
            ?? throw Missing("pg_dump", source.Server.Major);
        var partial = Path.GetFullPath($"{source.Report.File}.{Environment.ProcessId}.partial");
        try
        {
            var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            await new FileStream(partial, options).DisposeAsync();
            var leftOut = source.Report.LeftOut.Select(schema => $"--exclude-schema={ArchivedRights.Quote(schema)}");
            string[] blobs = source.HasForeignBlobs ? ["--no-blobs"] : [];
            await source.Server.RunAsync(
                [programs.PathOf("pg_dump"), "--format=custom", $"--file={partial}", .. leftOut, .. blobs],
                Failure,
                cancellation
            );
            File.Move(partial, source.Report.File);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    private static async Task RefuseEmptyAsync(Session session)
    {
        var isInstalled = await session.ScalarAsync<bool>("SELECT to_regnamespace('engine') IS NOT NULL");
        if (!isInstalled)
        {
            throw new RefusedException(
                $"The database {session.Connection.Database} holds no data of reldb, so there is nothing to back up. "
                    + "If yours is elsewhere, set RELDB_HOME or RELDB_DB."
            );
        }
    }

    private static string StandbyWarning(DateTimeOffset lastChange, DateTimeOffset now)
    {
        var age = now - lastChange;
        return "This is a standby, because no primary was named or reached. "
            + $"Its last change is of {Figures.Moment(lastChange)}, "
            + $"{(int)age.TotalHours} h {age.Minutes} min {age.Seconds} s ago. "
            + "The backup may lack whatever the primary has stored since.";
    }

    private async Task<Source> InspectAsync(string path, CancellationToken cancellation)
    {
        if (Path.Exists(path))
        {
            throw new RefusedException($"{path} exists, and may be an earlier backup. Name a new file.");
        }

        var source = await database.ReadLatestAsync(session => InspectAsync(session, path), cancellation);
        if (source.IsPooled)
        {
            await RefuseSharedSessionsAsync(cancellation);
        }

        return source;
    }

    private async Task<Source> InspectAsync(Session session, string path)
    {
        await RefuseEmptyAsync(session);
        var unreadable = await UnreadableSchemas.FindAsync(session);
        var states = await session.QueryAsync<ServerState>(
            """
            SELECT pg_is_in_recovery() AS is_standby, max(committed_at) AS last_change, now(),
                pg_backend_pid() AS backend,
                (SELECT min(lomowner::regrole::text) FROM pg_largeobject_metadata
                 WHERE NOT pg_has_role(lomowner, 'USAGE')) AS foreign_blob_owner
            FROM history.change
            """
        );
        var (isStandby, lastChange) = (states[0].IsStandby, states[0].LastChange.ToUniversalTime());
        List<string> warnings = isStandby ? [StandbyWarning(lastChange, states[0].Now)] : [];
        warnings.AddRange(unreadable.Select(schema => schema.Warning));
        if (states[0].ForeignBlobOwner is { } role)
        {
            warnings.Add($"All large objects are left out, because some belong to {role}. reldb itself has none.");
        }

        return new Source(
            new ClientConnection(database.ConnectionString, session.Connection, isPrimary: !isStandby),
            new BackupReport(path, lastChange, isStandby, [.. unreadable.Select(schema => schema.Name)], warnings),
            IsPooled: states[0].Backend != session.Connection.ProcessID,
            HasForeignBlobs: states[0].ForeignBlobOwner is not null
        );
    }

    // pg_dump makes its settings before its transaction begins. Where a pooler shares sessions, they would go to other
    // clients, and the dump would be taken without them.
    private async Task RefuseSharedSessionsAsync(CancellationToken cancellation)
    {
        await using var one = await database.OpenConnectionAsync(TargetSessionAttributes.PreferPrimary, cancellation);
        await using var other = await database.OpenConnectionAsync(TargetSessionAttributes.PreferPrimary, cancellation);
        CommandDefinition backend = new("SELECT pg_backend_pid()", cancellationToken: cancellation);
        HashSet<(int One, int Other)> seen = [];
        for (var round = 0; round < 10; round++)
        {
            seen.Add((await one.ExecuteScalarAsync<int>(backend), await other.ExecuteScalarAsync<int>(backend)));
        }

        if (seen.Count > 1 || seen.Any(backends => backends.One == backends.Other))
        {
            throw new RefusedException(
                "This connection goes through a pooler in transaction mode, such as PgBouncer, but pg_dump needs a "
                    + "session of its own. Name the server itself, or a pool in session mode, with --db."
            );
        }
    }

    private sealed record Source(ClientConnection Server, BackupReport Report, bool IsPooled, bool HasForeignBlobs);

    private sealed record ServerState(
        bool IsStandby,
        DateTimeOffset LastChange,
        DateTimeOffset Now,
        int Backend,
        string? ForeignBlobOwner
    );
}
