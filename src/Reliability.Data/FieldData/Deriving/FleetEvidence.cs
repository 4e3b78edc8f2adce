using System.Runtime.InteropServices;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The current units and returns of one assembly, which its bill of materials turns into exposures.</summary>
internal sealed class FleetEvidence
{
    public const string NoTemperature = "the evidence states no temperature: 40 °C ambient is assumed";
    public const string NoEnvironment = "the evidence states no environment: E1 is assumed";

    private const string SelectUnits = """
        SELECT assembly, ambient_c, environment, job_id, min(first_day) AS first_day, max(last_day) AS last_day,
               sum(first_spells) AS unit_count, bool_and(states_warranty) AS states_warranty,
               array_agg(entry_hours ORDER BY operating_hours, entry_hours) AS entry_hours,
               array_agg(operating_hours ORDER BY operating_hours, entry_hours) AS hours,
               array_agg(units ORDER BY operating_hours, entry_hours) AS units
        FROM (
            SELECT assembly, ambient_c, environment, job_id, entry_hours, operating_hours, sum(quantity) AS units,
                   coalesce(sum(quantity) FILTER (WHERE spell = 1), 0) AS first_spells,
                   bool_and(warranty_end IS NOT NULL) AS states_warranty,
                   min(least(in_service_on, cutoff)) AS first_day,
                   max(least(cutoff, greatest(in_service_on, least(out_of_service_on, cutoff, warranty_end))))
                       AS last_day
            FROM rel.field_units WHERE @assembly::text IS NULL OR assembly = @assembly GROUP BY 1, 2, 3, 4, 5, 6) u
        GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4
        """;

    private readonly ILookup<FleetConditions, UnitGroup> _units;
    private readonly Counting _counting;
    private FleetReturns? _joined;

    private FleetEvidence(IGrouping<string, UnitGroup> units, Counting counting)
    {
        (Assembly, _counting) = (units.Key, counting);
        _units = units.ToLookup(group => new FleetConditions(group.AmbientC, group.Environment));
    }

    public string Assembly { get; }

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

    private bool HasReturns => Returns.JobIds.Count > 0;

    private FleetReturns Returns => _joined ?? throw new InvalidOperationException("Call JoinReturns first.");

    /// <summary>
    /// Every assembly that has units, or only the named one. <see cref="JoinReturns"/> completes them.
    /// </summary>
    public static async Task<List<FleetEvidence>> ReadUnitsAsync(Session session, string? assembly, Counting counting)
    {
        var units = await session.BulkQueryAsync<UnitGroup>(SelectUnits, new { assembly });
        return [.. units.GroupBy(group => group.Assembly).Select(fleet => new FleetEvidence(fleet, counting))];
    }

    /// <summary>Gives each fleet its returns, and puts a warning first where some have lost their unit.</summary>
    public static void JoinReturns(List<FleetEvidence> fleets, CurrentReturns returns, List<string> warnings)
    {
        fleets.ForEach(fleet => fleet._joined = returns.ByAssembly.GetValueOrDefault(fleet.Assembly) ?? new());
        if (returns.Orphans > 0)
        {
            warnings.Insert(
                0,
                $"{Figures.Count(returns.Orphans, "repair record")} no longer match one unit, and are not counted. "
                    + "Import their units again; rel.field_returns lists them as no-unit."
            );
        }
    }

    /// <summary>The assemblies in it whose bill of materials was imported again after the units.</summary>
    public Task<List<string>> FindRevisedAsync(Session session, BomPositions positions) =>
        session.ColumnAsync<string>(
            """
            SELECT assembly FROM rel.assemblies
            WHERE assembly = ANY (@names) AND revision > 1
                AND stored_at > (SELECT min(started_at) FROM data.field_job WHERE id = ANY (@jobIds))
            ORDER BY 1
            """,
            new
            {
                names = positions
                    .Lines.Select(line => line.Assembly)
                    .Append(Assembly)
                    .OfType<string>()
                    .Distinct()
                    .ToArray(),
                jobIds = UnitGroups.Select(group => group.JobId).Distinct().ToArray(),
            }
        );

    /// <summary>An exposure for each fitted electrical line under each set of conditions that the units have.</summary>
    /// <param name="positions">The bill of materials.</param>
    /// <param name="evaluated">Its lines under each of the <see cref="Conditions"/>, in their order.</param>
    /// <param name="revised">From <see cref="FindRevisedAsync"/>.</param>
    public List<Exposure> Expose(
        BomPositions positions,
        IReadOnlyList<List<EvaluatedLine>> evaluated,
        List<string> revised
    )
    {
        var cohorts = _units.Zip(evaluated, CohortOf).ToList();
        var unplaced = Place(positions, cohorts);
        UnplacedFailures = unplaced.Sum(FailuresOf);
        Doubts.AddRange(FindDoubts(unplaced, revised));
        return [.. cohorts.SelectMany(cohort => cohort.ByLine).OfType<Exposure>()];
    }

    private static int? LineOf(BomPositions positions, NamedPosition named) =>
        positions.Find(named).Line is { } index && positions.Lines[index].CanFail ? index : null;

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
        var byLine = lines.Select(line => line.Converted.CanFail ? ExposureOf(line) : null);
        return new Cohort(alike.Key, new TimeOnTest(alike.SelectMany(SpellsOf)), [.. byLine]);

        Exposure ExposureOf(EvaluatedLine line)
        {
            var exposure = new Exposure(line, "units", "field")
            {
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
            foreach (var jobId in Returns.JobIds)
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
        removals.Sort((one, other) => (one.AgeHours, one.Quantity).CompareTo((other.AgeHours, other.Quantity)));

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
            }
        }

        return unplaced;
    }

    private long FailuresOf(Removal removal) =>
        _counting.Counts(Returns.FindingOf(removal)) && !_counting.IsEarly(removal.AgeHours) ? removal.Quantity : 0;

    private IEnumerable<Spell> SpellsOf(UnitGroup group) =>
        group.Spells.Select(spell => spell.After(_counting.EarlyLifeHours ?? 0));

    private IEnumerable<string> FindDoubts(List<Removal> unplaced, List<string> revised)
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
            revised.Count == 0
                ? null
                : $"the bill of materials of {string.Join(" and ", revised)} was imported again after the units: "
                    + "all hours are credited to the parts that it lists now",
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
    private sealed record Cohort(FleetConditions Conditions, TimeOnTest TimeOnTest, Exposure?[] ByLine);

    private sealed record UnitGroup(
        string Assembly,
        double? AmbientC,
        string? Environment,
        long JobId,
        DateOnly FirstDay,
        DateOnly LastDay,
        long UnitCount,
        bool StatesWarranty,
        double[] EntryHours,
        double[] Hours,
        long[] Units
    )
    {
        public IEnumerable<Spell> Spells =>
            Units.Select((units, i) => new Spell(units, EntryHours[i], EntryHours[i] + Hours[i]));
    }
}
