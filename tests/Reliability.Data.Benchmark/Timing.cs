using System.Diagnostics;

namespace Reliability.Data.Benchmark;

internal static class Timing
{
    public static async Task<double> OnceAsync(Func<Task> work)
    {
        var watch = Stopwatch.StartNew();
        await work();
        return watch.Elapsed.TotalSeconds;
    }

    /// <summary>The median seconds of each work. They take turns, so that a busy moment slows all alike.</summary>
    public static async Task<double[]> MediansAsync(int warmUps, int runs, params Func<Task>[] works)
    {
        var seconds = Array.ConvertAll(works, _ => new List<double>());
        for (var run = 0; run < warmUps + runs; run++)
        {
            foreach (var (work, times) in works.Zip(seconds))
            {
                times.Add(await OnceAsync(work));
            }
        }

        return Array.ConvertAll(seconds, times => times.Skip(warmUps).Order().ElementAt(runs / 2));
    }

    public static string Show(double seconds) => seconds < 1 ? $"{1000 * seconds:0.#} ms" : $"{seconds:0.0#} s";
}
