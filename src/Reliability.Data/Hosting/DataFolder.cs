using System.Globalization;
using System.Runtime.Versioning;

namespace Reliability.Data.Hosting;

/// <summary>A PostgreSQL data folder, and running the server's programs on it.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class DataFolder(string path)
{
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Stands for the folder in a program's arguments.</summary>
    public const string Here = "{data}";

    public string FullPath => path;

    public bool Exists => File.Exists(PathOf("PG_VERSION"));

    // PostgreSQL will not run as root, so for root it runs under the account that its package made.
    private static string? ServiceAccount =>
        !Environment.IsPrivilegedProcess ? null
        : File.ReadLines("/etc/passwd").Any(line => line.StartsWith("postgres:", StringComparison.Ordinal)) ? "postgres"
        : "nobody";

    public string PathOf(string file) => Path.Combine(path, file);

    /// <summary>The programs of the major version that made the folder.</summary>
    public PostgresPrograms Programs()
    {
        var installed = PostgresPrograms.Find("pg_ctl").ToList();
        if (!Exists)
        {
            return installed.FirstOrDefault() ?? throw PostgresPrograms.NotInstalled();
        }

        const string Untouched = "It is left untouched. To upgrade it:";
        var major = File.ReadAllText(PathOf("PG_VERSION")).Trim();
        return installed.FirstOrDefault(programs => programs.Major.ToString(CultureInfo.InvariantCulture) == major)
            ?? throw new RefusedException(
                $"""
                The data in {path} is from PostgreSQL {major}, which is not installed. {Untouched}
                  1. Install PostgreSQL {major} beside the current version (or set RELDB_PG_BIN to its programs).
                  2. reldb db backup reldb.dump && reldb db stop
                  3. Move {path} aside.
                  4. reldb db restore reldb.dump
                """
            );
    }

    public async Task CreateEmptyAsync(CancellationToken cancellation)
    {
        Directory.CreateDirectory(path, OwnerOnly);
        if (
            ServiceAccount is { } account
            && await PostgresPrograms.RunAsync(["chown", $"{account}:", path], cancellation: cancellation)
                is (not 0, var output)
        )
        {
            throw new RefusedException(
                $"{path} cannot be handed to the account {account}: {output}. "
                    + "Set RELDB_HOME to a folder on a local disk."
            );
        }
    }

    public Task<(int ExitCode, string Output)> RunAsync(string program, params string[] arguments)
    {
        // The service account may be unable to walk down to the folder, as under /root. It gets the folder as an open
        // descriptor, which needs no rights on the folders above and so changes none.
        string[] command = ServiceAccount is { } account
            ?
            [
                "/bin/sh",
                "-c",
                "exec 9<\"$0\" && cd / && account=$1 && shift "
                    + "&& exec setpriv --reuid \"$account\" --regid \"$(id -g \"$account\")\" --clear-groups \"$@\"",
                path,
                account,
                program,
            ]
            : [program];
        var here = ServiceAccount is null ? path : "/proc/self/fd/9";
        var placed = arguments.Select(argument => argument.Replace(Here, here, StringComparison.Ordinal));
        return PostgresPrograms.RunAsync([.. command, .. placed], AllocatorSettings());
    }

    // A new connection compiles the engine into fresh memory, and spends a third of that time on page faults.
    // Transparent huge pages spare most of them. Other C libraries ignore the setting, and a user's own stands.
    private static Dictionary<string, string> AllocatorSettings() =>
        new() { ["GLIBC_TUNABLES"] = Environment.GetEnvironmentVariable("GLIBC_TUNABLES") ?? "glibc.malloc.hugetlb=1" };

    /// <summary>The process id of the server on this folder, if one is running.</summary>
    public int? RunningProcess()
    {
        if (
            FirstLine("postmaster.pid") is not { } line
            || !int.TryParse(line, CultureInfo.InvariantCulture, out var id)
        )
        {
            return null;
        }

        try
        {
            // After a reboot another process may have the id. Only the server works in this folder.
            return !OperatingSystem.IsLinux()
                ? System
                    .Diagnostics.Process.GetProcessById(id)
                    .ProcessName.StartsWith("postgres", StringComparison.Ordinal)
                    ? id
                    : null
                : File.ReadAllText($"/proc/{id}/cmdline").Contains("postgres", StringComparison.Ordinal)
                && WorksHere(id)
                    ? id
                    : null;
        }
        catch (Exception error) when (error is IOException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>
    /// Makes the lock files of a dead server name a process that cannot exist. They are not deleted,
    /// because PostgreSQL also finds the dead server's leftover processes through them, and must wait for those.
    /// </summary>
    public void DisownLocks()
    {
        foreach (
            var file in Directory
                .EnumerateFiles(path, ".s.PGSQL.*.lock")
                .Append(PathOf("postmaster.pid"))
                .Where(File.Exists)
        )
        {
            if (File.ReadAllLines(file) is [_, .. var rest] && rest.Length > 0)
            {
                File.WriteAllLines(file, ["2147483646", .. rest]);
            }
            else
            {
                File.Delete(file);
            }
        }
    }

    private bool WorksHere(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/cwd/postmaster.pid") == File.ReadAllText(PathOf("postmaster.pid"));
        }
        catch (UnauthorizedAccessException)
        {
            // In a container even root may not look into another account's process. Doubt counts as running.
            return Environment.IsPrivilegedProcess;
        }
    }

    private string? FirstLine(string file)
    {
        try
        {
            return File.ReadLines(PathOf(file)).FirstOrDefault();
        }
        catch (IOException)
        {
            return null;
        }
    }
}
