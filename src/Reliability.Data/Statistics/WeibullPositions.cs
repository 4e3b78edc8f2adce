namespace Reliability.Data.Statistics;

/// <summary>
/// The points of a probability plot, which assume no distribution: Kaplan and Meier's estimate or, with read-outs,
/// Turnbull's. Each is an age and the cumulative hazard there, -ln(1 - share failed).
/// </summary>
internal sealed class WeibullPositions
{
    private const int MostPoints = 150;
    private const int MostReadOuts = 60;
    private const int MostRounds = 5_000;

    /// <summary>The ages at which the estimate can step, rising.</summary>
    private readonly double[] _steps;

    /// <summary>At each step, the units that are known to have come through it.</summary>
    private readonly double[] _survivors;

    /// <summary>The failures, by the first and the last step at which they can lie.</summary>
    private readonly Dictionary<(int First, int Last), double> _failures = [];

    private WeibullPositions(IReadOnlyList<AgeGroup> groups, bool hasReadOuts)
    {
        double[] ages = [.. groups.Where(group => group.Failures > 0).Select(group => group.ToHours).Distinct()];
        Array.Sort(ages);
        _steps = hasReadOuts ? Thinned(ages, MostReadOuts) : ages;
        _survivors = new double[_steps.Length + 1];
        foreach (var group in groups)
        {
            var entry = StepsUpTo(group.FromHours);
            Survive(entry, StepsUpTo(group.ToHours), group.Survivors);
            if (group.Failures > 0)
            {
                var last = Array.BinarySearch(_steps, group.ToHours) is var found && found >= 0 ? found : ~found;
                var first = Math.Min(StepsUpTo(group.FailedAfterHours ?? group.ToHours), last);
                Survive(entry, first, group.Failures);
                _failures[(first, last)] = _failures.GetValueOrDefault((first, last)) + group.Failures;
            }
        }

        for (var step = 1; step < _steps.Length; step++)
        {
            _survivors[step] += _survivors[step - 1];
        }
    }

    /// <summary>
    /// Where no unit was watched from new, the points start from the fit's own hazard at the first age that was.
    /// </summary>
    public static IReadOnlyList<(double Hours, double Hazard)> Of(WeibullFit fit)
    {
        var hasReadOuts = fit.Groups.Any(group => group.Failures > 0 && group.FailedAfterHours < group.ToHours);
        var positions = new WeibullPositions(fit.Groups, hasReadOuts);
        var working = Math.Exp(-fit.Curve.HazardAt(fit.Groups.Min(group => group.FromHours)));
        List<(double Hours, double Hazard)> points = [];
        foreach (var (hours, chance) in positions._steps.Zip(positions.Chances()))
        {
            // A failure at a known age is plotted in the middle of its step.
            var plotted = working * (1 - (hasReadOuts ? chance : chance / 2));
            working *= 1 - chance;
            if (plotted is > 1e-9 and < 1)
            {
                points.Add((hours, -Math.Log(plotted)));
            }
        }

        return Thinned([.. points], MostPoints);
    }

    /// <summary>The first and the last of them, and others at ranks that grow as the axis of a plot does.</summary>
    private static T[] Thinned<T>(T[] all, int most) =>
        all.Length <= most
            ? all
            :
            [
                .. Enumerable
                    .Range(0, most)
                    .Select(index => (int)Math.Round((all.Length - 1) * Math.Pow(index / (most - 1.0), 3)))
                    .Distinct()
                    .Select(rank => all[rank]),
            ];

    private int StepsUpTo(double hours) =>
        Array.BinarySearch(_steps, hours) is var found && found >= 0 ? found + 1 : ~found;

    private void Survive(int fromStep, int beforeStep, double units)
    {
        if (beforeStep > fromStep)
        {
            _survivors[fromStep] += units;
            _survivors[beforeStep] -= units;
        }
    }

    /// <summary>
    /// At each step, the chance that a unit which reaches it fails there. Each round shares the failures out among
    /// their steps by the chances so far, and counts again (Turnbull's self-consistency).
    /// </summary>
    private double[] Chances()
    {
        var chances = Array.ConvertAll(_steps, _ => 1.0 / (_steps.Length + 1));
        for (var (round, change) = (0, 1.0); round < MostRounds && change > 1e-10; round++)
        {
            var (failed, survived) = (new double[_steps.Length], _survivors[..]);
            foreach (var ((first, last), failures) in _failures)
            {
                var working = 1.0;
                for (var step = first; step <= last; step++)
                {
                    working *= 1 - chances[step];
                }

                var (scale, left) = (failures / (1 - working), failures);
                for (var step = first; step < last; step++)
                {
                    var here = scale * chances[step];
                    (scale, left) = (scale - here, left - here);
                    failed[step] += here;
                    survived[step] += Math.Max(left, 0);
                }

                failed[last] += Math.Max(left, 0);
            }

            var next = failed.Select((count, step) => count > 0 ? count / (count + survived[step]) : 0).ToArray();
            change = next.Zip(chances, (one, other) => Math.Abs(one - other)).Max();
            chances = next;
        }

        return chances;
    }
}
