namespace Reliability.Data.Hosting;

/// <summary>A backup's file, with the programs that can read it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Programs">Where its pg_restore is.</param>
/// <param name="Listing">The lines of its table of contents.</param>
internal sealed record BackupArchive(string Path, PostgresPrograms Programs, string[] Listing)
{
    private const string NameInListing = ";     dbname: ";
    private const int EdgeBytes = 4096;

    /// <summary>The name of the database that it was taken from.</summary>
    public string Database =>
        Array.Find(Listing, line => line.StartsWith(NameInListing, StringComparison.Ordinal))?[NameInListing.Length..]
        ?? "";

    public bool HasLargeObjects => Array.Exists(Listing, line => line.Split(' ') is [_, _, _, "BLOB" or "BLOBS", ..]);

    /// <summary>
    /// The pg_restore of the server's own version writes what the server understands, so it is tried first, then the
    /// newer ones, then the older. A file from a newer pg_dump is beyond some of them.
    /// </summary>
    public static async Task<BackupArchive> OpenAsync(
        string path,
        IEnumerable<PostgresPrograms> installed,
        int serverMajor,
        CancellationToken cancellation
    )
    {
        var candidates = installed
            .OrderBy(programs => programs.Major < serverMajor)
            .ThenBy(programs => Math.Abs(programs.Major - serverMajor));
        string? cause = null;
        foreach (var programs in candidates)
        {
            var (exitCode, listing) = await PostgresPrograms.RunAsync(
                [programs.PathOf("pg_restore"), "--list", path],
                cancellation: cancellation
            );
            if (exitCode == 0)
            {
                return new BackupArchive(path, programs, LinesOf(path, listing));
            }

            cause = listing;
        }

        throw cause is null ? Backups.Missing("pg_restore", 15)
        : cause.Contains("unsupported version", StringComparison.Ordinal)
            ? new RefusedException(
                $"{path} is from a newer pg_dump than any pg_restore here. Nothing was changed. "
                    + $"Install newer client programs of PostgreSQL, or set RELDB_PG_BIN to their folder. {cause}"
            )
        : new RefusedException($"{path} is not a backup of reldb, or is damaged. Nothing was changed. {cause}");
    }

    /// <summary>Writes the SQL for all objects and their data, without owners, rights and materialized rows.</summary>
    public async Task WriteScriptAsync(string script, int serverMajor, CancellationToken cancellation)
    {
        var entries = Listing.Where(line => line.Split(' ') is not [_, _, _, "MATERIALIZED", "VIEW", "DATA", ..]);
        await File.WriteAllLinesAsync($"{script}.list", entries, cancellation);

        // Without --single-transaction the script would commit halfway, after its large objects.
        string[] options = ["--no-owner", "--no-privileges", "--single-transaction", $"--use-list={script}.list"];
        await UnpackAsync(options, script, cancellation);
        using var file = File.Open(script, FileMode.Open, FileAccess.ReadWrite);
        if (serverMajor < 17)
        {
            CommentOutTimeout(file);
        }

        CommentOutCommit(file);
    }

    /// <summary>The SQL that defines all objects, with their owners and rights.</summary>
    public async Task<string> ReadDefinitionsAsync(string scratchFile, CancellationToken cancellation)
    {
        await UnpackAsync(["--schema-only"], scratchFile, cancellation);
        return await File.ReadAllTextAsync(scratchFile, cancellation);
    }

    private static string[] LinesOf(string path, string listing)
    {
        if (!listing.Contains("TABLE DATA data installation", StringComparison.Ordinal))
        {
            throw new RefusedException(
                $"{path} is not a backup of reldb: the database that it was taken from held none of its data. "
                    + "Nothing was changed."
            );
        }

        return listing.Split('\n', StringSplitOptions.TrimEntries);
    }

    // From version 17 on, pg_restore opens its script with a setting that older servers refuse.
    // It is looked for only before the first object, because data may hold its words.
    private static void CommentOutTimeout(FileStream script)
    {
        var start = ReadEdge(script, 0);
        var firstObject = start.IndexOf("\n-- Name: "u8);
        var setting = (firstObject < 0 ? start : start[..firstObject]).IndexOf("\nSET transaction_timeout "u8);
        if (setting >= 0)
        {
            CommentOut(script, setting + 1);
        }
    }

    private static Span<byte> ReadEdge(FileStream script, long from)
    {
        var bytes = new byte[EdgeBytes];
        script.Position = from;
        return bytes.AsSpan(0, script.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }

    // In place, because the script can be gigabytes.
    private static void CommentOut(FileStream script, long lineStart)
    {
        script.Position = lineStart;
        script.Write("-- "u8);
    }

    // The transaction is psql's, and goes on after the script.
    private void CommentOutCommit(FileStream script)
    {
        var from = Math.Max(script.Length - EdgeBytes, 0);
        var commit = ReadEdge(script, from).LastIndexOf("\nCOMMIT;"u8);
        if (commit < 0)
        {
            throw new RefusedException($"{Path} cannot be unpacked: its script has no end. Nothing was changed.");
        }

        CommentOut(script, from + commit + 1);
    }

    private async Task UnpackAsync(string[] options, string file, CancellationToken cancellation)
    {
        var (exitCode, output) = await PostgresPrograms.RunAsync(
            [Programs.PathOf("pg_restore"), .. options, $"--file={file}", Path],
            cancellation: cancellation
        );
        if (exitCode != 0)
        {
            throw new RefusedException($"{Path} cannot be unpacked. Nothing was changed. {output}");
        }
    }
}
