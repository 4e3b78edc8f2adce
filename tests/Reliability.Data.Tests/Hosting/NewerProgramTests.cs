using System.Runtime.Versioning;
using Reliability.Data.Hosting;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>
/// Other versions of pg_restore are mocks around the installed one. From 17 on they open their script with
/// <c>SET transaction_timeout</c>, as the real ones do. No test here runs a real one of another version.
/// </summary>
[UnsupportedOSPlatform("windows")]
public class NewerProgramTests : DeployedTest
{
    [Fact]
    public async Task A_pg_restore_from_17_on_restores_into_an_older_server()
    {
        var programs = await MockAsync(18);
        File.CreateSymbolicLink(programs.PathOf("psql"), Psql);
        var script = Path.Combine(Folder, "script.sql");
        await PostgresPrograms.RunAsync([programs.PathOf("pg_restore"), $"--file={script}", ReleasedDump]);
        Assert.Contains("SET transaction_timeout = 0;", File.ReadLines(script));
        var tool = new Tool(("RELDB_PG_BIN", programs.Folder), ("RELDB_DB", ConnectionString));

        (await tool.Run("db", "restore", ReleasedDump, "--replace")).Expect();

        Assert.Equal(120, (await PredictNamed("rack")).TotalFit);
    }

    [Fact]
    public async Task The_pg_restore_nearest_to_the_server_that_can_read_the_file_is_taken()
    {
        PostgresPrograms[] all = [await MockAsync(18), await MockAsync(17), await MockAsync(16), await MockAsync(15)];
        PostgresPrograms[] tooOld = [await MockAsync(16, reads: false), await MockAsync(15, reads: false)];
        static async Task<int> Chosen(int server, params PostgresPrograms[] installed) =>
            (await BackupArchive.OpenAsync(ReleasedDump, installed, server, default)).Programs.Major;

        Assert.Equal(15, await Chosen(15, all));
        Assert.Equal(16, await Chosen(16, all));
        Assert.Equal(17, await Chosen(15, [.. all[..2], .. tooOld]));
        Assert.Equal(16, await Chosen(18, all[2..]));
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => Chosen(15, tooOld));
        Assert.Contains("newer pg_dump", refusal.Message);
    }

    private async Task<PostgresPrograms> MockAsync(int major, bool reads = true)
    {
        var real = PostgresPrograms.Find("pg_restore").Last().PathOf("pg_restore");
        var text = Write(
            $$"""
            #!/bin/sh
            [ "$1" = --version ] && exec echo "pg_restore (PostgreSQL) {{major}}.1"
            {{(reads ? "" : "echo 'pg_restore: error: unsupported version (1.16) in file header' >&2; exit 1")}}
            '{{real}}' "$@" || exit
            for argument; do
                file=${argument#--file=}
                [ "$file" != "$argument" ] && [ {{major}} -ge 17 ] || continue
                awk '/^SET transaction_timeout/ { next } { print }
                    /^SET lock_timeout/ { print "SET transaction_timeout = 0;" }' "$file" >"$file.new"
                mv "$file.new" "$file"
            done

            """
        );
        var programs = new PostgresPrograms(Directory.CreateDirectory($"{text}.bin").FullName, major);

        // A file that this process has had open for writing may still be so in a child, and then cannot be run.
        await PostgresPrograms.RunAsync(["install", "-m", "755", text, programs.PathOf("pg_restore")]);
        return programs;
    }
}
