using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>
/// Turns the ages of units into those of their parts: a part that is removed ends its life, and a new one begins at 0.
/// Where a return does not show which of several parts it was, as in a lot, it is taken to be the oldest.
/// </summary>
/// <param name="watches">The cohort's units, by how they were watched.</param>
/// <param name="partsPerUnit">The parts of this population in each unit.</param>
internal sealed class PartLives(IReadOnlyDictionary<Watch, long> watches, long partsPerUnit)
{
    /// <summary>Each with the parts that one designator stands for on its line.</summary>
    public List<(UnitRemoval Removal, long PartsAtPosition)> Removals { get; } = [];

    /// <summary>Those that were built in, and those that replaced them.</summary>
    public long Parts => (partsPerUnit * watches.Values.Sum()) + Removals.Sum(one => (long)one.Removal.Quantity);

    public void AddTo(PopulationAges ages, Counting counting)
    {
        Dictionary<Watch, long> removedOriginals = [];
        foreach (var ofUnit in Removals.GroupBy(one => one.Removal.Unit))
        {
            var unit = ofUnit.Key;
            var originals = partsPerUnit * unit.Quantity;

            // Named positions first, so that a return without a designator takes an original that is left.
            foreach (
                var position in ofUnit.GroupBy(one => one.Removal.Position.Designator).OrderBy(at => at.Key is null)
            )
            {
                var here = position.Key is null ? originals : position.First().PartsAtPosition * unit.Quantity;
                var removed = Renew(
                    unit.Watch,
                    Math.Min(here, originals),
                    position.Select(one => one.Removal),
                    ages,
                    counting
                );
                originals -= removed;
                removedOriginals[unit.Watch] = removedOriginals.GetValueOrDefault(unit.Watch) + removed;
            }
        }

        foreach (var (watch, units) in watches)
        {
            var parts = (units * partsPerUnit) - removedOriginals.GetValueOrDefault(watch);
            if (parts > 0)
            {
                ages.Groups.Add(new AgeGroup(watch.FromHours, watch.ToHours, parts, 0));
                ages.Running.Add(new RunningGroup(watch.ToHours, watch.FurtherHours, parts));
            }
        }
    }

    /// <summary>
    /// Follows one position of one unit or lot, and gives the number of its originals that were removed.
    /// </summary>
    private static long Renew(
        Watch watch,
        long originals,
        IEnumerable<UnitRemoval> removals,
        PopulationAges ages,
        Counting counting
    )
    {
        var originalsLeft = originals;
        List<(double FittedAtHours, long Parts)> replacements = [];
        foreach (
            var removal in removals.OrderBy(one => one.AgeHours).ThenBy(one => one.Finding, StringComparer.Ordinal)
        )
        {
            var wanted = (long)removal.Quantity;
            var taken = Math.Min(wanted, originalsLeft);
            End(watch.FromHours, removal.AgeHours, taken);
            (originalsLeft, wanted) = (originalsLeft - taken, wanted - taken);
            for (var i = 0; wanted > 0 && i < replacements.Count; i++)
            {
                var (fittedAtHours, parts) = replacements[i];
                taken = Math.Min(wanted, parts);
                End(0, removal.AgeHours - fittedAtHours, taken);
                (replacements[i], wanted) = ((fittedAtHours, parts - taken), wanted - taken);
            }

            // More than the position can have held: all that is known is the unit's age.
            End(removal.AgeHours, removal.AgeHours, wanted);
            replacements.Add((removal.AgeHours, removal.Quantity - wanted));

            void End(double fromHours, double toHours, long parts)
            {
                if (parts > 0)
                {
                    var failures = counting.Counts(removal.Finding) ? parts : 0;
                    ages.Groups.Add(new AgeGroup(fromHours, toHours, parts - failures, failures));
                }
            }
        }

        foreach (var (fittedAtHours, parts) in replacements.Where(fitted => fitted.Parts > 0))
        {
            var ageHours = Math.Max(watch.ToHours - fittedAtHours, 0);
            ages.Groups.Add(new AgeGroup(0, ageHours, parts, 0));
            ages.Running.Add(new RunningGroup(ageHours, watch.FurtherHours, parts));
        }

        return originals - originalsLeft;
    }
}
