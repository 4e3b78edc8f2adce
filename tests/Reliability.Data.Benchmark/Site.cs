using System.Diagnostics;
using Reliability.Data.Hosting;

namespace Reliability.Data.Benchmark;

/// <summary>A private server with synthetic data of one scale, and the tool that works on it.</summary>
internal sealed class Site(ReliabilityDatabase database, string folder, string tool, double scale) : IAsyncDisposable
{
    public ReliabilityDatabase Database => database;

    public double Scale => scale;

    public static async Task<Site> CreateAsync(string folder, string tool, double scale)
    {
        var site = new Site(
            await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Home = folder }),
            folder,
            tool,
            scale
        );
        using var script = new StreamReader(typeof(Site).Assembly.GetManifestResourceStream("data.sql")!);
        await site.WriteAsync($"SET LOCAL benchmark.scale = {scale}; {await script.ReadToEndAsync()}");
        await site.SettleAsync();
        return site;
    }

    public string PathOf(string file) => Path.Combine(folder, file);

    public Task WriteAsync(string sql) => database.WriteAsync("benchmark", session => session.ExecuteAsync(sql));

    /// <summary>Runs a query, and fetches every row as text.</summary>
    public Task<List<string>> ReadAsync(string sql) =>
        database.ReadAsync(session => session.ColumnAsync<string>($"SELECT r::text FROM ({sql}) r"));

    /// <summary>Does now what autovacuum and the checkpointer would do in the middle of a measurement.</summary>
    public Task SettleAsync() => PsqlAsync("VACUUM ANALYZE", "CHECKPOINT");

    public Task PsqlAsync(params string[] commands) =>
        FinishAsync(
            Start(
                Psql.Value,
                [
                    "-Xq",
                    "-v",
                    "ON_ERROR_STOP=1",
                    database.Url(withPassword: true),
                    .. commands.SelectMany(sql => new[] { "-c", sql }),
                ]
            )
        );

    public Process StartTool(params string[] arguments) => Start(tool, arguments);

    public Task<string> RunToolAsync(params string[] arguments) => FinishAsync(StartTool(arguments));

    public Process Start(string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["RELDB_HOME"] = folder, ["RELDB_DB"] = "" },
            }
        )!;

    public static async Task<string> FinishAsync(Process process)
    {
        using (process)
        {
            var texts = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            await process.WaitForExitAsync();
            return process.ExitCode is 0 or 3
                ? texts[0]
                : throw new InvalidOperationException($"{process.StartInfo.FileName} failed: {texts[1]}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await database.DisposeAsync();
        if (Environment.GetEnvironmentVariable("RELDB_BENCHMARK_KEEP") is null)
        {
            await database.PrivateServer!.StopAsync();
            Directory.Delete(folder, recursive: true);
        }
    }

    private static Lazy<string> Psql { get; } = new(() => PostgresPrograms.Find("psql").First().PathOf("psql"));
}
