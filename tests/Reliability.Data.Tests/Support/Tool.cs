using System.Diagnostics;

namespace Reliability.Data.Tests.Support;

/// <summary>Runs reldb, or another program, as a real process.</summary>
public sealed class Tool(params (string Name, string Value)[] environment)
{
    public Process Start(params string[] arguments) =>
        StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, "reldb.dll"), .. arguments]);

    public Task<CliResult> Run(params string[] arguments) => Finish(Start(arguments));

    public Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("RELDB_DB");
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    public static async Task<CliResult> Finish(Process process)
    {
        using (process)
        {
            var texts = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            await process.WaitForExitAsync();
            return new CliResult(process.ExitCode, texts[0], texts[1]);
        }
    }

    /// <summary>
    /// Waits for something that another process brings about. The limit only keeps a broken test from hanging.
    /// </summary>
    public static async Task Until(Func<Task<bool>> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
        {
            await Task.Delay(25, limit.Token);
        }
    }
}
