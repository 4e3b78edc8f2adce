using System.Diagnostics;

namespace Reliability.Data.Benchmark;

/// <summary>Imports the units and their returns, beside a bare copy of the returns into a like table.</summary>
internal sealed class ReturnsImport(Site site, SyntheticFiles files, Results results)
{
    private long _peakBytes;

    public async Task RunAsync()
    {
        await site.RunToolAsync("field", "import", files.WriteUnits(), "--cutoff", "2025-01-01");
        var returns = files.WriteReturns("R");
        var copy = await CopyAsync(returns);
        var import = await Timing.OnceAsync(() => ImportAsync(returns));
        results.Add("Import the returns", 2, [import, copy]);
        Console.WriteLine($"| Its peak memory | {_peakBytes / 1_000_000} MB | | | 300 MB |");
        await site.SettleAsync();
    }

    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private async Task<double> CopyAsync(string returns)
    {
        const string Columns = "return_id, serial, returned_on, designator, finding";
        await site.WriteAsync(
            """
            CREATE TABLE public.baseline (LIKE data.field_return INCLUDING ALL);
            ALTER TABLE public.baseline
                ALTER job_id SET DEFAULT 1, ALTER source_row SET DEFAULT 1, ALTER quantity SET DEFAULT 1
            """
        );
        await site.SettleAsync();
        var seconds = await Timing.OnceAsync(() =>
            site.PsqlAsync($"\\copy public.baseline ({Columns}) FROM '{returns}' CSV HEADER")
        );
        await site.WriteAsync("DROP TABLE public.baseline");
        await site.SettleAsync();
        return seconds;
    }

    private async Task ImportAsync(string returns)
    {
        var process = site.StartTool("field", "import", returns);
        using var watched = Process.GetProcessById(process.Id);
        var finished = Site.FinishAsync(process);
        while (await Task.WhenAny(finished, Task.Delay(50)) != finished)
        {
            watched.Refresh();
            _peakBytes = Math.Max(_peakBytes, PeakOf(watched));
        }

        await finished;
    }
}
