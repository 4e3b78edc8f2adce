using MathNet.Numerics.Distributions;

namespace Reliability.Data.Statistics;

/// <summary>
/// Laplace's test on the scale of total time on test. At a constant rate, the share of a population's hours that lies
/// below the age of a failure is uniform on 0 to 1, whatever the censoring.
/// Each population has its own scale, so the sums of several add up.
/// </summary>
/// <param name="Failures">Failures whose age is known.</param>
/// <param name="ShareSum">The sum of their shares.</param>
public readonly record struct TrendTest(long Failures, double ShareSum)
{
    /// <summary>With fewer, the sum of the shares is too far from normal.</summary>
    public const int FewestFailures = 4;

    /// <summary>
    /// Standard normal at a constant rate; negative where the rate falls with age. Null with too few failures.
    /// </summary>
    public double? Z => Failures < FewestFailures ? null : (ShareSum - (Failures / 2.0)) / Math.Sqrt(Failures / 12.0);

    /// <summary>Two-sided.</summary>
    public double? PValue => Z is { } z ? 2 * Normal.CDF(0, 1, -Math.Abs(z)) : null;

    public TrendTest Plus(TrendTest other) => new(Failures + other.Failures, ShareSum + other.ShareSum);
}

/// <summary>Units that were watched from one age to another, in operating hours.</summary>
public readonly record struct Spell(double Units, double FromHours, double ToHours)
{
    public double UnitHours => Units * Math.Max(0, ToHours - FromHours);

    /// <summary>The part of the spell above an age.</summary>
    public Spell After(double ageHours) => this with { FromHours = Math.Max(FromHours, ageHours) };
}

/// <summary>The total time on test of one population, as a function of age.</summary>
public sealed class TimeOnTest
{
    private readonly List<double> _ages = [];
    private readonly List<(double HoursBelow, double UnitsAbove)> _steps = [];

    public TimeOnTest(IEnumerable<Spell> spells)
    {
        var changes = spells
            .Where(spell => spell.UnitHours > 0)
            .SelectMany(spell =>
                new[] { (Age: spell.FromHours, spell.Units), (Age: spell.ToHours, Units: -spell.Units) }
            );
        var units = 0.0;
        foreach (
            var change in changes.GroupBy(change => change.Age, change => change.Units).OrderBy(change => change.Key)
        )
        {
            TotalHours += _ages.Count == 0 ? 0 : units * (change.Key - _ages[^1]);
            units += change.Sum();
            _ages.Add(change.Key);
            _steps.Add((TotalHours, units));
        }
    }

    public double TotalHours { get; }

    /// <summary>The least and the greatest age at which a unit was watched. Null where none was.</summary>
    internal (double FromHours, double ToHours)? Ages => _ages.Count == 0 ? null : (_ages[0], _ages[^1]);

    /// <summary>
    /// What failures at this age add to the test. One that ends the observation says nothing about a trend.
    /// </summary>
    public TrendTest Score(double ageHours, long failures)
    {
        if (_ages.Count == 0 || ageHours >= _ages[^1])
        {
            return default;
        }

        var found = _ages.BinarySearch(ageHours);
        var step = found >= 0 ? found : ~found - 1;
        var hoursBelow = step < 0 ? 0 : _steps[step].HoursBelow + (_steps[step].UnitsAbove * (ageHours - _ages[step]));
        return new TrendTest(failures, failures * hoursBelow / TotalHours);
    }
}
