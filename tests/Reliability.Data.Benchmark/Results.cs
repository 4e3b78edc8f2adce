namespace Reliability.Data.Benchmark;

/// <summary>The figures of one scale, printed as a Markdown table while they are measured.</summary>
internal sealed class Results
{
    private readonly Dictionary<string, double> _secondsByWork = [];

    public Results(string title) =>
        Console.WriteLine($"\n{title}\n\n| Work | Measured | Baseline | Ratio | Target |\n{Rule(5)}");

    /// <param name="work">What was measured.</param>
    /// <param name="target">The highest ratio that is acceptable, if there is one.</param>
    /// <param name="seconds">The time of the work, then that of its baseline.</param>
    public void Add(string work, double? target, double[] seconds)
    {
        _secondsByWork[work] = seconds[0];
        var (measured, baseline) = (Timing.Show(seconds[0]), Timing.Show(seconds[1]));
        var goal = target is null ? "" : $"{target} ×";
        Console.WriteLine($"| {work} | {measured} | {baseline} | {seconds[0] / seconds[1]:0.0} × | {goal} |");
    }

    public void CompareWith(Results tenth)
    {
        Console.WriteLine("\nTen times the data (target: at most 12 ×)\n");
        Console.WriteLine($"| Work | A tenth | Whole | Ratio |\n{Rule(4)}");
        foreach (var (work, seconds) in _secondsByWork)
        {
            var small = tenth._secondsByWork[work];
            Console.WriteLine($"| {work} | {Timing.Show(small)} | {Timing.Show(seconds)} | {seconds / small:0.0} × |");
        }
    }

    private static string Rule(int columns) => string.Concat(Enumerable.Repeat("| --- ", columns)) + "|";
}
