using System.Text.Json.Nodes;
using Reliability.Data.Prediction;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// The populations of one fleet, under each set of conditions: all its returns, and each part that has a removal.
/// </summary>
internal sealed class FleetPopulations(
    FleetUnits fleet,
    Dictionary<FleetBuild, BomPositions> boms,
    FitSelection selection
)
{
    private const string SelectBuilds = """
        SELECT DISTINCT assembly_id, bom_assembly_id, bom_change_id FROM rel.field_units
        WHERE @Assembly::text IS NULL OR assembly = @Assembly
        """;

    private readonly long[] _jobIds = [.. fleet.JobIds];

    public static async Task<List<Population>> ReadAsync(Session session, FitSelection selection)
    {
        var keys = await session.BulkQueryAsync<BuildKey>(SelectBuilds, new { selection.Options.Assembly });
        if (keys.Count == 0 && selection.Options.Assembly is { } assembly)
        {
            throw new NotFoundException($"No units of \"{assembly}\" are stored. Import them with reldb field import.");
        }

        var builds = await FleetBuild.ReadAsync(session, keys);
        Dictionary<FleetBuild, BomPositions> boms = [];
        foreach (var ofFleet in builds.Values.Distinct().GroupBy(build => build.Assembly))
        {
            if (!await MayHoldPartAsync(session, ofFleet, selection.PartId))
            {
                continue;
            }

            foreach (var build in ofFleet)
            {
                var request = build.Request(new PredictionSettings());
                var lines = await Predictor.ReadLinesAsync(session, request, ("without_rates", true));
                boms[build] = await BomPositions.OfAsync(session, build.Name, lines, findsParts: true);
            }
        }

        var wanted = builds.Where(build => boms.ContainsKey(build.Value)).ToDictionary();
        var fleets = wanted.Count == 0 ? [] : await FleetUnits.ReadAsync(session, wanted);
        return [.. fleets.Values.SelectMany(fleet => new FleetPopulations(fleet, boms, selection).All())];
    }

    public static string? PendingDoubt(long removals) =>
        removals == 0 ? null : $"{Figures.Count(removals, "removal")} without a finding yet: counted as no failure";

    private static async Task<bool> MayHoldPartAsync(Session session, IEnumerable<FleetBuild> builds, long? partId)
    {
        foreach (var build in builds)
        {
            if (partId is null)
            {
                return true;
            }

            var positions = await BomPositions.ReadForFindingAsync(session, build, findsParts: true);
            if (positions.Lines.Any(line => line.PartId == partId))
            {
                return true;
            }
        }

        return false;
    }

    private static Dictionary<Watch, long> WatchesOf(IEnumerable<WatchedUnit> units) =>
        units.AggregateBy(unit => unit.Watch, 0L, (sum, unit) => sum + unit.Quantity).ToDictionary();

    // In a lot, the parts that one return names at one designator come from as many units.
    private static IEnumerable<AgeGroup> ReturnsAmong(IEnumerable<UnitRemoval> removals) =>
        removals
            .GroupBy(removal => (removal.Unit, removal.ReturnKey))
            .Select(rows =>
                AgeGroup.Repairs(
                    rows.Min(row => row.AgeHours),
                    rows.Max(row => row.Position.Designator is null ? 1 : Math.Min(row.Quantity, row.Unit.Quantity))
                )
            );

    private IEnumerable<Population> All()
    {
        var removals = fleet.Removals.ToLookup(removal => removal.Unit.Cohort);
        var cohorts = fleet.Units.GroupBy(unit => unit.Cohort);
        foreach (var alike in cohorts.GroupBy(cohort => (cohort.Key.AmbientC, cohort.Key.Environment)))
        {
            var subject = SubjectOf(alike.First().Key);
            if (!selection.NamesParts)
            {
                var units = alike.SelectMany(cohort => cohort);
                yield return OfReturns(subject, units, alike.SelectMany(cohort => removals[cohort.Key]));
            }

            var parts = alike.SelectMany(cohort => PartsOf(cohort, removals[cohort.Key])).GroupBy(part => part.Key);
            foreach (
                var part in parts.Where(part => selection.NamesParts || part.Any(one => one.Lives.Removals.Count > 0))
            )
            {
                yield return OfPart(subject, [.. part]);
            }
        }
    }

    private AgeFit SubjectOf(UnitCohort cohort)
    {
        (string Name, JsonNode? Value)[] stated = [("ambient_c", cohort.AmbientC), ("environment", cohort.Environment)];
        string?[] doubts =
        [
            fleet.Removals.Count + fleet.Unwatched == 0
                ? "no returns are stored for this fleet, so its zero failures may only mean that none were imported"
                : null,
            fleet.Unwatched == 0
                ? null
                : $"{Figures.Count(fleet.Unwatched, "repair record")} of {cohort.Build.Assembly} outside the ages "
                    + "that were watched: not counted",
            fleet.LacksWarranty
                ? "no end of warranty is stated, so every failure up to the cut-off is taken to have come back"
                : null,
        ];
        return new AgeFit
        {
            Assembly = cohort.Build.Assembly,
            Conditions = new JsonObject(
                stated.Where(one => one.Value is not null).Select(one => KeyValuePair.Create(one.Name, one.Value))
            ),
            JobIds = _jobIds,
            Warnings = [.. doubts.OfType<string>()],
        };
    }

    /// <summary>
    /// A repaired unit runs on at its age, so the fit is of returns for each unit, whatever their finding.
    /// </summary>
    private static Population OfReturns(
        AgeFit subject,
        IEnumerable<WatchedUnit> units,
        IEnumerable<UnitRemoval> removals
    )
    {
        var ages = new PopulationAges([.. ReturnsAmong(removals)], []);
        var returns = (long)ages.Groups.Sum(group => group.Failures);
        var watches = WatchesOf(units);
        foreach (var (watch, count) in watches)
        {
            ages.Groups.Add(new AgeGroup(watch.FromHours, watch.ToHours, count, 0));
            ages.Running.Add(new RunningGroup(watch.ToHours, watch.FurtherHours, count));
        }

        return new Population(subject with { Units = watches.Values.Sum(), Failures = returns }, () => ages);
    }

    /// <summary>The lines of a cohort, with those of one part under the same stresses together.</summary>
    private List<PartInCohort> PartsOf(IGrouping<UnitCohort, WatchedUnit> cohort, IEnumerable<UnitRemoval> removals)
    {
        var (bom, watches) = (boms[cohort.Key.Build], WatchesOf(cohort));
        var parts = bom
            .Lines.Where(line => line.CanFail && selection.Takes(line.PartId, line.ComponentType))
            .GroupBy(PartKey.Of)
            .ToDictionary(
                lines => lines.Key,
                lines => new PartInCohort(lines.Key, [.. lines], new(watches, lines.Sum(line => line.Quantity)))
            );
        foreach (var atPosition in removals.GroupBy(removal => removal.Position))
        {
            if (
                bom.Find(atPosition.Key).Line is { } index
                && bom.Lines[index] is { CanFail: true } line
                && parts.TryGetValue(PartKey.Of(line), out var part)
            )
            {
                var each = Math.Max(line.Quantity / Math.Max(line.Designators.Count * line.Copies, 1), 1);
                part.Lives.Removals.AddRange(atPosition.Select(removal => (removal, each)));
                part.IsUnsure |= atPosition.Key.Designator is null && parts.Keys.Count(part.Key.IsOfSamePart) > 1;
            }
        }

        return [.. parts.Values];
    }

    private Population OfPart(AgeFit ofFleet, List<PartInCohort> cohorts)
    {
        var (counting, line) = (selection.Counting, cohorts[0].Lines[0]);
        var removals = cohorts.SelectMany(cohort => cohort.Lives.Removals).Select(one => one.Removal).ToList();
        var pending = removals.Where(one => one.Finding == Findings.Pending).Sum(one => (long)one.Quantity);
        string?[] doubts =
        [
            counting.IsDesign ? PendingDoubt(pending) : null,
            cohorts.Exists(cohort => cohort.IsUnsure)
                ? "returns without a designator are all counted here, though the part also sits under other stresses"
                : null,
        ];
        var subject = ofFleet with
        {
            PartNumber = line.PartNumber,
            Manufacturer = line.Manufacturer,
            ComponentType = line.ComponentType ?? "other",
            Conditions = ofFleet.Conditions.DeepClone().AsObject(),
            Designators = [.. cohorts.SelectMany(cohort => cohort.Lines).SelectMany(DesignatorsOf).Distinct()],
            Units = cohorts.Sum(cohort => cohort.Lives.Parts),
            Failures = removals.Where(one => counting.Counts(one.Finding)).Sum(one => (long)one.Quantity),
            Warnings = [.. ofFleet.Warnings, .. doubts.OfType<string>()],
        };
        return new Population(subject, () =>
        {
            var ages = new PopulationAges();
            cohorts.ForEach(cohort => cohort.Lives.AddTo(ages, counting));
            return ages;
        });

        static IEnumerable<string> DesignatorsOf(PredictionLine line) =>
            line.Designators.Select(name => line.Location is null ? name : $"{line.Location}/{name}");
    }

    /// <summary>A part and its stresses. A line without a part number is known by its type and value.</summary>
    private sealed record PartKey(
        (long? Id, string? Name) Part,
        (double? AmbientC, double? ThetaOpC, string? Environment, double? Conversion) Climate,
        (double? Voltage, double? Current, double? Power) Ratios
    )
    {
        public static PartKey Of(PredictionLine line) =>
            new(
                (line.PartId, line.PartId is null ? line.PartNumber ?? $"{line.ComponentType} {line.Value}" : null),
                (line.AmbientC, line.ThetaOpC, line.Environment, line.Conversion),
                (line.VoltageRatio, line.CurrentRatio, line.PowerRatio)
            );

        public bool IsOfSamePart(PartKey other) => Part == other.Part;
    }

    private sealed record PartInCohort(PartKey Key, List<PredictionLine> Lines, PartLives Lives)
    {
        /// <summary>Whether some of its removals may belong to the same part under other stresses.</summary>
        public bool IsUnsure { get; set; }
    }
}
