using System.Globalization;
using Reliability.Data.Benchmark;

// benchmark.sh passes: a scratch folder, the installed tool, an empty console program, and the scale (1, or 10 for the larger pair).
if (args is not [var folder, var tool, var emptyProgram, var scaleText])
{
    Console.Error.WriteLine("Run ./benchmark.sh");
    return 2;
}

var largest = double.Parse(scaleText, CultureInfo.InvariantCulture);
var times = new List<Dictionary<string, double>>();
Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
foreach (var scale in new[] { largest / 10, largest })
{
    await using var site = await Site.CreateAsync(Path.Combine(folder, $"scale-{scale}"), tool, scale);
    Console.WriteLine(
        $"\nScale {scale}\n\n| Work | Measured | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |"
    );
    times.Add(await new Workloads(site, emptyProgram).RunAsync());
    if (scale == 1)
    {
        await ApiLoad.RunAsync(site);
    }
}

Console.WriteLine(
    $"\nTen times the data (target: at most 12 ×)\n\n| Work | Scale {largest / 10} | Scale {largest} | Ratio |\n| --- | --- | --- | --- |"
);
foreach (var (work, small) in times[0])
{
    Console.WriteLine(
        $"| {work} | {Timing.Show(small)} | {Timing.Show(times[1][work])} | {times[1][work] / small:0.0} × |"
    );
}

return 0;
