using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using Reliability.Data.Access;

namespace Reliability.Data.Benchmark;

/// <summary>
/// 32 clients predict stored boards through the API on loopback for a minute, while imports of returns run one after
/// the other.
/// </summary>
internal sealed class ApiLoad(Site site)
{
    private const int Clients = 32;
    private static readonly TimeSpan Duration = TimeSpan.FromMinutes(1);

    private readonly ConcurrentBag<double> _seconds = [];
    private readonly Stopwatch _clock = new();
    private int _errors;

    public async Task RunAsync()
    {
        var key = await new ApiKeys(site.Database).CreateAsync("benchmark", "reader");
        var files = Enumerable.Range(1, 3).Select(n => new SyntheticFiles(site).WriteReturns($"L{n}")).ToList();
        using var server = site.StartTool("serve", "--urls", "http://127.0.0.1:0");
        try
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            client.BaseAddress = await AddressOfAsync(server);
            client.DefaultRequestHeaders.Authorization = new("Bearer", key);

            _clock.Start();
            var imports = Task.Run(() => ImportAsync(files));
            await Task.WhenAll(Enumerable.Range(0, Clients).Select(seed => PredictAsync(client, new Random(seed))));
            Report(_clock.Elapsed, await imports);
        }
        finally
        {
            server.Kill();
        }
    }

    private static async Task<Uri> AddressOfAsync(Process server)
    {
        var words = (await server.StandardError.ReadLineAsync())!.Split(' ', ';');
        _ = server.StandardError.ReadToEndAsync();
        return new Uri(words.First(word => word.StartsWith("http://127.0.0.1:", StringComparison.Ordinal)));
    }

    private async Task<TimeSpan> ImportAsync(List<string> files)
    {
        foreach (var file in files.TakeWhile(_ => _clock.Elapsed < Duration))
        {
            await site.RunToolAsync("field", "import", file);
        }

        return _clock.Elapsed;
    }

    private async Task PredictAsync(HttpClient client, Random random)
    {
        while (_clock.Elapsed < Duration)
        {
            var request = new { assembly = $"board-{random.Next(1, 2001)}", ambient_c = 55 };
            var watch = Stopwatch.StartNew();
            using var answer = await client.PostAsJsonAsync("/api/v1/predictions", request);
            _seconds.Add(watch.Elapsed.TotalSeconds);
            Interlocked.Add(ref _errors, answer.IsSuccessStatusCode ? 0 : 1);
        }
    }

    private void Report(TimeSpan elapsed, TimeSpan importing)
    {
        var sorted = _seconds.Order().ToList();
        var median = Timing.Show(sorted[sorted.Count / 2]);
        var slow = Timing.Show(sorted[(int)(0.99 * sorted.Count)]);
        Console.WriteLine(
            $"\nAPI, {Clients} clients: {sorted.Count} predictions, {_errors} errors, "
                + $"{sorted.Count / elapsed.TotalSeconds:0.0} a second, median {median}, 99th percentile {slow}; "
                + $"imports ran for {importing.TotalSeconds:0} s"
        );
    }
}
