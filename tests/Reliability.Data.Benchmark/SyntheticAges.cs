using System.Globalization;

namespace Reliability.Data.Benchmark;

/// <summary>Seeded lifetimes of one part with β = 1.7 and η = 50,000 h, each watched for its own time.</summary>
internal static class SyntheticAges
{
    public static string Write(string path, int units)
    {
        var random = new Random(61709);
        File.WriteAllLines(path, Enumerable.Range(0, units).Select(Row).Prepend("serial,hours,status"));
        return path;

        string Row(int unit)
        {
            var lifeHours = 50_000 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.7);
            var watchedHours = 60_000 * random.NextDouble();
            var status = lifeHours < watchedHours ? "failed" : "survived";
            return string.Create(
                CultureInfo.InvariantCulture,
                $"A{unit:D7},{Math.Min(lifeHours, watchedHours):0.0000},{status}"
            );
        }
    }
}
