using System.Text;

namespace Reliability.Data.Hosting;

/// <summary>A backup's file, with the programs that can read it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Programs">Where its pg_restore is.</param>
/// <param name="Database">The name of the database that it was taken from.</param>
internal sealed record BackupArchive(string Path, PostgresPrograms Programs, string Database)
{
    private const string NameInListing = ";     dbname: ";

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
                return new BackupArchive(path, programs, DatabaseOf(path, listing));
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

    /// <summary>Writes the SQL that makes all objects and their data, without their owners and rights.</summary>
    public async Task WriteScriptAsync(string script, int serverMajor, CancellationToken cancellation)
    {
        await UnpackAsync(["--no-owner", "--no-privileges"], script, cancellation);
        if (serverMajor < 17)
        {
            CommentOutSetting(script, "transaction_timeout");
        }
    }

    /// <summary>The SQL that defines all objects, with their owners and rights.</summary>
    public async Task<string> ReadDefinitionsAsync(string scratchFile, CancellationToken cancellation)
    {
        await UnpackAsync(["--schema-only"], scratchFile, cancellation);
        return await File.ReadAllTextAsync(scratchFile, cancellation);
    }

    private static string DatabaseOf(string path, string listing)
    {
        if (!listing.Contains("TABLE DATA data installation", StringComparison.Ordinal))
        {
            throw new RefusedException(
                $"{path} is not a backup of reldb: the database that it was taken from held none of its data. "
                    + "Nothing was changed."
            );
        }

        var lines = listing.Split('\n', StringSplitOptions.TrimEntries);
        var line = Array.Find(lines, line => line.StartsWith(NameInListing, StringComparison.Ordinal));
        return line?[NameInListing.Length..] ?? "";
    }

    // From version 17 on, pg_restore opens its script with a setting that older servers refuse. The line is changed
    // in place, because the script can be gigabytes, and only before the first object, because data may hold its words.
    private static void CommentOutSetting(string script, string name)
    {
        using var file = File.Open(script, FileMode.Open, FileAccess.ReadWrite);
        Span<byte> start = new byte[4096];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        var firstObject = start.IndexOf("\n-- Name: "u8);
        var setting = (firstObject < 0 ? start : start[..firstObject]).IndexOf(
            Encoding.ASCII.GetBytes($"\nSET {name} ")
        );
        if (setting >= 0)
        {
            file.Position = setting + 1;
            file.Write("-- "u8);
        }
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
