using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Reliability.Data.Statistics;

/// <summary>
/// The log-likelihood of a Weibull distribution (B.4.2), whose cumulative hazard is H(t) = (t / η)^β.
/// <code>
/// ln L = - Σ [H(last seen working) - H(first seen)]        for every unit
///        + Σ ln H'(t)                                      for each failure at a known age
///        + Σ ln [1 - exp(H(last seen working) - H(t))]     for each failure that was found at a read-out
/// </code>
/// Its parameters here are β and the level, ln H at <see cref="OldestWorkingHours"/>. For each β it is concave in that.
/// </summary>
internal sealed class WeibullLikelihood
{
    private readonly WeibullPowerSum _exposure = new();
    private readonly List<(double LogAfter, double LogBy, double Failures)> _readOuts = [];
    private readonly double _exactFailures;
    private readonly double _sumOfLogAges;

    /// <param name="groups">No failure among them is at the age 0.</param>
    public WeibullLikelihood(IReadOnlyList<AgeGroup> groups)
    {
        OldestWorkingHours = groups.Max(group =>
            Math.Max(
                group.Survivors > 0 && group.ToHours > group.FromHours ? group.ToHours : 0,
                group.Failures > 0 && LastWorking(group) > group.FromHours ? LastWorking(group) : 0
            )
        );
        if (OldestWorkingHours == 0)
        {
            return;
        }

        Dictionary<(double AfterHours, double ByHours), double> readOuts = [];
        foreach (var group in groups)
        {
            Expose(group.FromHours, group.ToHours, group.Survivors);
            Expose(group.FromHours, LastWorking(group), group.Failures);
            if (group.Failures > 0 && LastWorking(group) < group.ToHours)
            {
                var interval = (LastWorking(group), group.ToHours);
                readOuts[interval] = readOuts.GetValueOrDefault(interval) + group.Failures;
            }
            else if (group.Failures > 0)
            {
                _exactFailures += group.Failures;
                _sumOfLogAges += group.Failures * LogAge(group.ToHours);
            }
        }

        _readOuts.AddRange(
            readOuts.Select(pair => (LogAge(pair.Key.AfterHours), LogAge(pair.Key.ByHours), pair.Value))
        );
        Failures = _exactFailures + readOuts.Values.Sum();
    }

    /// <summary>The greatest age up to which a unit was seen to work. 0 where none was.</summary>
    public double OldestWorkingHours { get; }

    public double Failures { get; }

    /// <summary>ln H(t) is the level plus β times this.</summary>
    public double LogAge(double hours) => Math.Log(hours / OldestWorkingHours);

    public Slice At(double beta) => new(this, beta);

    /// <summary>
    /// The root between two values at which the function has opposite signs. Brent's search also wants the function
    /// within its accuracy of 0, which rounding can prevent in a large sample; its last bracket is then taken.
    /// </summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        _ = Brent.TryFindRoot(function, low, high, accuracy: 1e-9, maxIterations: 100, out var root);
        return root;
    }

    private static double LastWorking(AgeGroup group) => group.FailedAfterHours ?? group.ToHours;

    private void Expose(double fromHours, double toHours, double units)
    {
        if (toHours > fromHours)
        {
            _exposure.Add(toHours / OldestWorkingHours, units);
            _exposure.Add(fromHours / OldestWorkingHours, -units);
        }
    }

    /// <summary>The likelihood at one β, as a function of the level.</summary>
    internal sealed class Slice
    {
        /// <summary>Below a hazard of e to this power, the chance of failing is the hazard itself.</summary>
        private const double LogOfTiny = -30;

        private readonly WeibullLikelihood _whole;
        private readonly double _logExposure;
        private readonly double _constant;
        private readonly double[] _logWidths;

        public Slice(WeibullLikelihood whole, double beta)
        {
            _whole = whole;
            _logExposure = Math.Log(whole._exposure.At(beta));
            _constant =
                (whole._exactFailures * Math.Log(beta / whole.OldestWorkingHours)) + ((beta - 1) * whole._sumOfLogAges);
            _logWidths =
            [
                .. whole._readOuts.Select(readOut =>
                    (beta * readOut.LogBy) + Math.Log(ChanceOf(beta * (readOut.LogBy - readOut.LogAfter)))
                ),
            ];

            // Read-outs can only lower the level from where it would be if all ages were known.
            var highest = Math.Log(whole.Failures) - _logExposure;
            BestLevel = _logWidths.Length == 0 || Slope(highest) >= 0 ? highest : RootFrom(highest, -1, Slope);
            Peak = ValueAt(BestLevel);
        }

        public double BestLevel { get; }

        /// <summary>The profile likelihood: the greatest for this β.</summary>
        public double Peak { get; }

        /// <summary>
        /// The level below (-1) or above (+1) the best at which the likelihood has fallen to a value.
        /// </summary>
        public double LevelAt(double logLikelihood, int side) =>
            Peak <= logLikelihood
                ? BestLevel
                : RootFrom(BestLevel, side / Math.Sqrt(_whole.Failures), level => ValueAt(level) - logLikelihood);

        /// <summary>1 - exp(-hazard), without losing the digits of a small one.</summary>
        private static double ChanceOf(double hazard) => hazard > 40 ? 1 : -SpecialFunctions.Expm1(-hazard);

        private static double RootFrom(double start, double step, Func<double, double> function)
        {
            var (sign, near) = (Math.Sign(function(start)), start);
            while (Math.Sign(function(start + step)) == sign)
            {
                (near, step) = (start + step, 2 * step);
            }

            return Root(function, Math.Min(near, start + step), Math.Max(near, start + step));
        }

        private double ValueAt(double level)
        {
            var sum = _constant + (_whole._exactFailures * level) - Math.Exp(level + _logExposure);
            for (var i = 0; i < _logWidths.Length; i++)
            {
                var logHazard = level + _logWidths[i];
                var logChance = logHazard < LogOfTiny ? logHazard : Math.Log(ChanceOf(Math.Exp(logHazard)));
                sum += _whole._readOuts[i].Failures * logChance;
            }

            return sum;
        }

        private double Slope(double level)
        {
            var sum = _whole._exactFailures - Math.Exp(level + _logExposure);
            for (var i = 0; i < _logWidths.Length; i++)
            {
                var hazard = Math.Exp(Math.Clamp(level + _logWidths[i], LogOfTiny, -LogOfTiny));
                sum += _whole._readOuts[i].Failures * hazard * Math.Exp(-hazard) / ChanceOf(hazard);
            }

            return sum / _whole.Failures;
        }
    }
}
