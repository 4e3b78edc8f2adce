using System.Runtime.InteropServices;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The current units and returns of one build, whose bill of materials turns them into exposures.</summary>
internal sealed class FleetEvidence
{
    public const string NoTemperature = "the evidence states no temperature: 40 °C ambient is assumed";
    public const string NoEnvironment = "the evidence states no environment: E1 is assumed";

    private readonly ILookup<FleetConditions, UnitGroup> _units;
    private readonly Counting _counting;
    private FleetReturns? _joined;

    /// <summary>The jobs that state returns of the assembly, of whichever revision.</summary>
    private List<long> _returnJobIds = [];

    private FleetEvidence(IGrouping<FleetBuild, UnitGroup> units, Counting counting)
    {
        (Build, _counting) = (units.Key, counting);
        _units = units.ToLookup(group => new FleetConditions(group.AmbientC, group.Environment));
    }

    public FleetBuild Build { get; }

    /// <summary>Says where its hours go, unless that is the assembly's current bill of materials.</summary>
    public string? RevisionNote =>
        Build.IsCurrent
            ? null
            : $"the hours and returns of {Figures.Count(Units, "unit")} stay with the earlier bill of materials that "
                + $"they were built to: {Build.Name}. If a later revision only corrects it, import those units "
                + "again with --revision NUMBER.";

    /// <summary>Each set of conditions that its units have.</summary>
    public IEnumerable<FleetConditions> Conditions => _units.Select(alike => alike.Key);

    /// <summary>Whether any of its returns gives a part number.</summary>
    public bool NamesParts => Returns.Positions.Any(named => named.PartNumber is not null);

    public long Units => UnitGroups.Sum(group => group.UnitCount);

    public double UnitHours => UnitGroups.SelectMany(SpellsOf).Sum(spell => spell.UnitHours);

    /// <summary>Failures that count, but on no line. Known once the exposures are.</summary>
    public long UnplacedFailures { get; private set; }

    /// <summary>Why the counts of all its parts may mislead. Known once the exposures are.</summary>
    public List<string> Doubts { get; } = [];

    private IEnumerable<UnitGroup> UnitGroups => _units.SelectMany(alike => alike);

    private string Assembly => Build.Name;

    private bool HasReturns => _returnJobIds.Count > 0;

    private FleetReturns Returns => _joined ?? throw new InvalidOperationException("Call JoinReturns first.");

    /// <summary>
    /// Every build that has units, or only those of the named assembly. <see cref="JoinReturns"/> completes them.
    /// </summary>
    public static async Task<List<FleetEvidence>> ReadUnitsAsync(
        Session session,
        Dictionary<BuildKey, FleetBuild> builds,
        string? assembly,
        Counting counting
    )
    {
        var units = await UnitGroup.ReadAsync(session, assembly);
        return
        [
            .. units
                .GroupBy(group => builds[new BuildKey(group.AssemblyId, group.BomAssemblyId, group.BomChangeId)])
                .Select(fleet => new FleetEvidence(fleet, counting)),
        ];
    }

    /// <summary>Gives each fleet its returns, and puts a warning first where some have lost their unit.</summary>
    public static void JoinReturns(List<FleetEvidence> fleets, CurrentReturns returns, List<string> warnings)
    {
        var jobIds = returns
            .ByBuild.SelectMany(fleet => fleet.Value.JobIds.Select(id => (fleet.Key.Assembly, id)))
            .ToLookup(pair => pair.Assembly, pair => pair.id);
        foreach (var fleet in fleets)
        {
            fleet._joined = returns.ByBuild.GetValueOrDefault(fleet.Build) ?? new();
            fleet._returnJobIds = [.. jobIds[fleet.Build.Assembly].Distinct()];
        }

        if (returns.Orphans > 0)
        {
            warnings.Insert(
                0,
                $"{Figures.Count(returns.Orphans, "repair record")} no longer match one unit, and are not counted. "
                    + "Import their units again; rel.field_returns lists them as no-unit."
            );
        }
    }

    /// <summary>An exposure for each fitted electrical line under each set of conditions that the units have.</summary>
    /// <param name="positions">The bill of materials.</param>
    /// <param name="evaluated">Its lines under each of the <see cref="Conditions"/>, in their order.</param>
    public List<Exposure> Expose(BomPositions positions, IReadOnlyList<List<EvaluatedLine>> evaluated)
    {
        var cohorts = _units.Zip(evaluated, CohortOf).ToList();
        var unplaced = Place(positions, cohorts);
        MarkWearOut(positions, cohorts);
        UnplacedFailures = unplaced.Sum(FailuresOf);
        Doubts.AddRange(FindDoubts(unplaced));
        return [.. cohorts.SelectMany(cohort => cohort.ByLine).OfType<Exposure>()];
    }

    private static int? LineOf(BomPositions positions, NamedPosition named) =>
        positions.Find(named).Line is { } index && positions.Lines[index].CanFail ? index : null;

    /// <summary>Judges the lines of one part together, by the ages of the units.</summary>
    private static void MarkWearOut(BomPositions positions, List<Cohort> cohorts)
    {
        var parts = positions
            .Lines.Index()
            .GroupBy(
                line => (line.Item.PartId, line.Item.PartId is null ? line.Item.ComponentType : null),
                line => line.Index
            );
        foreach (var lines in parts)
        {
            foreach (var cohort in cohorts)
            {
                var failures = lines.Sum(line => cohort.ByLine[line]?.Failures ?? 0);
                if (cohort.WearOut?.ShowsWearOut(failures, lines.Sum(line => cohort.LogAgeSums[line])) is true)
                {
                    lines
                        .Select(line => cohort.ByLine[line])
                        .OfType<Exposure>()
                        .ToList()
                        .ForEach(exposure => exposure.ShowsWearOut = true);
                }
            }
        }
    }

    /// <summary>The hours of units that share their conditions, as yet without failures.</summary>
    private Cohort CohortOf(IGrouping<FleetConditions, UnitGroup> alike, List<EvaluatedLine> lines)
    {
        var hoursByJob = alike.Select(group => (group.JobId, SpellsOf(group).Sum(spell => spell.UnitHours))).ToList();
        var from = alike.Min(group => group.FirstDay);
        var until = alike.Max(group => group.LastDay);
        string?[] assumed =
        [
            alike.Key.AmbientC is null ? NoTemperature : null,
            alike.Key.Environment is null ? NoEnvironment : null,
        ];
        var defaults = assumed.OfType<string>().ToList();
        var objection = HasReturns
            ? null
            : $"no returns are stored for {Assembly}, so its zero failures may only mean that they were not imported";
        var spells = alike.SelectMany(SpellsOf).ToList();
        var timeOnTest = new TimeOnTest(spells);
        var byLine = lines.Select(line => line.Converted.CanFail ? ExposureOf(line) : null);
        var wearOut = timeOnTest.TotalHours > 0 ? new WearOutTest(spells) : null;
        return new Cohort(alike.Key, timeOnTest, [.. byLine], wearOut, new double[lines.Count]);

        Exposure ExposureOf(EvaluatedLine line)
        {
            var exposure = new Exposure(line, "units", "field")
            {
                Ages = timeOnTest.Ages,
                From = from,
                Until = until,
                Defaults = defaults,
                Doubts = Doubts,
                Objection = objection,
            };
            foreach (var (jobId, unitHours) in hoursByJob)
            {
                exposure.Add(jobId, unitHours * line.Converted.Quantity, 0);
            }

            // That a file of returns does not name a part is evidence too.
            foreach (var jobId in _returnJobIds)
            {
                exposure.Add(jobId, 0, 0);
            }

            return exposure;
        }
    }

    /// <summary>Adds each removal to its exposure, and gives those that are on no electrical line.</summary>
    private List<Removal> Place(BomPositions positions, List<Cohort> cohorts)
    {
        var byConditions = cohorts.ToDictionary(cohort => cohort.Conditions);
        var cohortAt = Returns.Conditions.Select(conditions => byConditions[conditions]).ToArray();
        var lineAt = Returns.Positions.Select(named => LineOf(positions, named)).ToArray();

        // The server sends the rows in any order, on which the last digit of a sum must not depend.
        var removals = CollectionsMarshal.AsSpan(Returns.InService);
        removals.Sort();

        List<Removal> unplaced = [];
        foreach (var removal in removals)
        {
            var cohort = cohortAt[removal.Conditions];
            if (lineAt[removal.Position] is not { } line)
            {
                unplaced.Add(removal);
            }
            else if (cohort.ByLine[line] is { } exposure)
            {
                var failures = FailuresOf(removal);
                exposure.Add(removal.JobId, 0, failures);
                exposure.Removals = exposure.Removals.Plus(Returns.FindingOf(removal), removal.Quantity);
                exposure.Trend = exposure.Trend.Plus(cohort.TimeOnTest.Score(removal.AgeHours, failures));
                cohort.LogAgeSums[line] += failures * cohort.WearOut?.LogAge(removal.AgeHours) ?? 0;
            }
        }

        return unplaced;
    }

    private long FailuresOf(Removal removal) =>
        _counting.Counts(Returns.FindingOf(removal)) && !_counting.IsEarly(removal.AgeHours) ? removal.Quantity : 0;

    private IEnumerable<Spell> SpellsOf(UnitGroup group) =>
        group.Spells.Select(spell => spell.After(_counting.EarlyLifeHours ?? 0));

    private IEnumerable<string> FindDoubts(List<Removal> unplaced)
    {
        var removals = Returns.InService.Aggregate(default(Removals), (sum, one) =>
            sum.Plus(Returns.FindingOf(one), one.Quantity)
        );
        var unplacedPending = _counting.IsDesign
            ? unplaced
                .Where(removal => Returns.FindingOf(removal) == Findings.Pending)
                .Sum(removal => (long)removal.Quantity)
            : 0;
        var (late, early) = (Returns.PartsAfterCutoff, Returns.PartsBeforeService);
        string?[] doubts =
        [
            HasReturns ? null : $"no returns are stored for {Assembly}, so none of its parts has a failure",
            removals.NoFaultWarning($"the removals from {Assembly}"),
            UnplacedFailures == 0
                ? null
                : $"{Figures.Count(UnplacedFailures, _counting.IsDesign ? "confirmed failure" : "removal")} of "
                    + $"{Assembly} on no electrical part of its bill of materials: "
                    + "counted for no part, so the parts' rates may be too low",
            unplacedPending == 0
                ? null
                : $"{Figures.Count(unplacedPending, "return")} of {Assembly} with neither a part nor a finding yet: "
                    + "not counted, so the parts' rates may be too low",
            late == 0
                ? null
                : $"{Figures.Count(late, "removal")} from {Assembly} after the cut-off: "
                    + "not counted, and neither are those hours",
            Returns.PartsAfterWarranty == 0
                ? null
                : $"{Figures.Count(Returns.PartsAfterWarranty, "removal")} from {Assembly} after the end of the "
                    + "warranty: not counted, and neither are those hours",
            early == 0
                ? null
                : $"{Figures.Count(early, "removal")} from {Assembly} before the unit's revised service date: "
                    + "not counted",
        ];
        return doubts.OfType<string>().Concat(WarrantyDoubts());
    }

    private IEnumerable<string> WarrantyDoubts()
    {
        // They are sorted by age.
        if (Returns.InService is not [.., var oldest] || UnitGroups.All(group => group.StatesWarranty))
        {
            return [];
        }

        // One unit that comes back may lose several parts. Beyond a hundred returns, their number changes nothing.
        var returns = Returns.InService.DistinctBy(removal => removal.AgeHours).Take(100).Count();
        var timeOnTest = new TimeOnTest(UnitGroups.SelectMany(group => group.Spells));
        return WarrantyCheck.Doubts(timeOnTest, returns, oldest.AgeHours, Assembly);
    }

    /// <summary>The units under one set of conditions. A line that cannot fail has no exposure.</summary>
    private sealed record Cohort(
        FleetConditions Conditions,
        TimeOnTest TimeOnTest,
        Exposure?[] ByLine,
        WearOutTest? WearOut,
        double[] LogAgeSums
    );
}
