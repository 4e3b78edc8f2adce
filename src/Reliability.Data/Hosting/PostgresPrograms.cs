using System.Diagnostics;
using System.Globalization;

namespace Reliability.Data.Hosting;

/// <summary>An installed set of PostgreSQL's programs.</summary>
public sealed record PostgresPrograms(string Folder, int Major)
{
    private const int OldestMajor = 15;

    /// <summary>
    /// The installations that have <paramref name="program"/>, newest first.
    /// RELDB_PG_BIN names one to use in place of all others.
    /// </summary>
    public static IEnumerable<PostgresPrograms> Find(string program)
    {
        var folders = Environment.GetEnvironmentVariable("RELDB_PG_BIN") is { Length: > 0 } chosen
            ? [chosen]
            : Under("/usr/lib/postgresql", "*")
                .Concat(Under("/usr", "pgsql-*"))
                .Concat(Under("/usr/lib", "postgresql*"))
                .Concat(Under("/opt/homebrew/opt", "postgresql*"))
                .Concat(Under("/usr/local/opt", "postgresql*"))
                .Concat(
                    (Environment.GetEnvironmentVariable("PATH") ?? "")
                        .Split(Path.PathSeparator)
                        .Where(Path.IsPathRooted)
                );
        return folders
            .Distinct()
            .Where(folder =>
                File.Exists(Path.Combine(folder, program)) || File.Exists(Path.Combine(folder, program + ".exe"))
            )
            .Select(folder => new PostgresPrograms(folder, MajorOf(Path.Combine(folder, program))))
            .Where(programs => programs.Major >= OldestMajor)
            .OrderByDescending(programs => programs.Major);
    }

    public static RefusedException NotInstalled() =>
        new(
            $"PostgreSQL {OldestMajor} or later is not installed. Install it with: {InstallCommand()}\n"
                + "Or set RELDB_PG_BIN to the folder of its programs, or RELDB_DB to a server."
        );

    public string PathOf(string program) => Path.Combine(Folder, program);

    /// <summary>Runs a program to its end, with no shell between.</summary>
    public static async Task<(int ExitCode, string Output)> RunAsync(
        IReadOnlyList<string> command,
        IReadOnlyDictionary<string, string>? environment = null,
        CancellationToken cancellation = default
    )
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // The caller states the server and how to reach it, so that a program goes where reldb itself went.
        var libpqs = start.Environment.Keys.Where(name => name is ['P', 'G', ..] and not "PGPASSWORD");
        foreach (var name in (string[])[.. libpqs, "LC_ALL", "LANG", "LANGUAGE"])
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        process.StandardInput.Close();
        var texts = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(CancellationToken.None),
            process.StandardError.ReadToEndAsync(CancellationToken.None)
        );
        await process.WaitForExitAsync(CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        return (process.ExitCode, string.Concat(texts).Trim());
    }

    private static IEnumerable<string> Under(string parent, string pattern) =>
        Directory.Exists(parent)
            ? Directory.EnumerateDirectories(parent, pattern).Select(folder => Path.Combine(folder, "bin"))
            : [];

    private static int MajorOf(string program)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, "--version") { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var version = process
            .StandardOutput.ReadToEnd()
            .Split(' ')
            .FirstOrDefault(word => word.Length > 0 && char.IsAsciiDigit(word[0]))
            ?? "0";
        return int.Parse(string.Concat(version.TakeWhile(char.IsAsciiDigit)), CultureInfo.InvariantCulture);
    }

    private static string InstallCommand() =>
        OperatingSystem.IsMacOS() ? "brew install postgresql@17"
        : File.Exists("/usr/bin/dnf") ? "sudo dnf install postgresql-server"
        : File.Exists("/usr/bin/zypper") ? "sudo zypper install postgresql-server"
        : File.Exists("/usr/bin/pacman") ? "sudo pacman -S postgresql"
        : File.Exists("/sbin/apk") ? "sudo apk add postgresql setpriv"
        : "sudo apt-get install postgresql";
}
