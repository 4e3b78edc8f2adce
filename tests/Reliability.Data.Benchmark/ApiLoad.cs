using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using Reliability.Data.Access;

namespace Reliability.Data.Benchmark;

/// <summary>32 clients predict stored boards through the API on loopback for a minute, while imports of returns run one after the other.</summary>
internal static class ApiLoad
{
    private const int Clients = 32;
    private static readonly TimeSpan Duration = TimeSpan.FromMinutes(1);

    public static async Task RunAsync(Site site)
    {
        var key = await new ApiKeys(site.Database).CreateAsync("benchmark", "reader");
        var files = Enumerable.Range(1, 3).Select(n => site.WriteReturns($"L{n}")).ToList();
        using var server = site.StartTool("serve", "--urls", "http://127.0.0.1:0");
        try
        {
            var url = (await server.StandardError.ReadLineAsync())!
                .Split(' ', ';')
                .First(word => word.StartsWith("http://127.0.0.1:", StringComparison.Ordinal));
            _ = server.StandardError.ReadToEndAsync();
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                DefaultRequestHeaders = { Authorization = new("Bearer", key) },
            };
            var (seconds, errors, clock) = (new ConcurrentBag<double>(), 0, Stopwatch.StartNew());
            var imports = Task.Run(async () =>
            {
                foreach (var file in files.TakeWhile(_ => clock.Elapsed < Duration))
                {
                    await Site.FinishAsync(site.StartTool("field", "import", file));
                }

                return clock.Elapsed;
            });
            await Task.WhenAll(
                Enumerable
                    .Range(0, Clients)
                    .Select(async seed =>
                    {
                        var random = new Random(seed);
                        while (clock.Elapsed < Duration)
                        {
                            seconds.Add(
                                await Timing.OnceAsync(async () =>
                                {
                                    using var answer = await client.PostAsJsonAsync(
                                        $"{url}/api/v1/predictions",
                                        new { assembly = $"board-{random.Next(1, 2001)}", ambient_c = 55 }
                                    );
                                    Interlocked.Add(ref errors, answer.IsSuccessStatusCode ? 0 : 1);
                                })
                            );
                        }
                    })
            );
            var (elapsed, sorted) = (clock.Elapsed, seconds.Order().ToList());
            Console.WriteLine(
                $"\nAPI, {Clients} clients: {sorted.Count} predictions, {errors} errors, {sorted.Count / elapsed.TotalSeconds:0.0} a second, "
                    + $"median {Timing.Show(sorted[sorted.Count / 2])}, 99th percentile {Timing.Show(sorted[(int)(0.99 * sorted.Count)])}; imports ran for {(await imports).TotalSeconds:0} s"
            );
        }
        finally
        {
            server.Kill();
        }
    }
}
