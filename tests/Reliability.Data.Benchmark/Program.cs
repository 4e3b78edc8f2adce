using System.Globalization;
using Reliability.Data.Benchmark;

// benchmark.sh passes a scratch folder, the installed tool, an empty console program, and the larger of two scales.
if (args is not [var folder, var tool, var emptyProgram, var scaleText])
{
    Console.Error.WriteLine("Run ./benchmark.sh");
    return 2;
}

var largest = double.Parse(scaleText, CultureInfo.InvariantCulture);
Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
var tenth = await MeasureAsync(largest / 10);
var whole = await MeasureAsync(largest);
whole.CompareWith(tenth);
return 0;

async Task<Results> MeasureAsync(double scale)
{
    await using var site = await Site.CreateAsync(Path.Combine(folder, $"scale-{scale}"), tool, scale);
    var results = new Results($"Scale {scale}");
    await new Workloads(site, emptyProgram, results).RunAsync();
    if (scale == 1)
    {
        await new ApiLoad(site).RunAsync();
        await new RateWrites(site).RunAsync();
    }

    return results;
}
