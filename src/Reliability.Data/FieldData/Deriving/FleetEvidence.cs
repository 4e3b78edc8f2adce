using Reliability.Data.Prediction;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The current units and returns of one assembly, which its bill of materials turns into exposures.</summary>
internal sealed class FleetEvidence
{
    public const string NoTemperature = "the evidence states no temperature: 40 °C ambient is assumed";
    public const string NoEnvironment = "the evidence states no environment: E1 is assumed";

    private readonly List<UnitGroup> _units;
    private readonly List<ReturnGroup> _returns;
    private readonly Counting _counting;

    private FleetEvidence(string assembly, List<UnitGroup> units, List<ReturnGroup> returns, Counting counting) =>
        (Assembly, _units, _returns, _counting) = (assembly, units, returns, counting);

    public string Assembly { get; }

    public long Units => _units.Sum(group => group.Units.Sum());

    public double UnitHours => _units.SelectMany(SpellsOf).Sum(spell => spell.UnitHours);

    /// <summary>Failures that count, but on no line. Known once the exposures are.</summary>
    public long UnplacedFailures { get; private set; }

    /// <summary>Why the counts of all its parts may mislead. Known once the exposures are.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>Every assembly that has units, or only the named one.</summary>
    /// <param name="session">The transaction.</param>
    /// <param name="assembly">Null: all.</param>
    /// <param name="counting">What counts.</param>
    /// <param name="warnings">Told of returns that have lost their unit.</param>
    public static async Task<List<FleetEvidence>> ReadAsync(
        Session session,
        string? assembly,
        Counting counting,
        List<string> warnings
    )
    {
        var units = await session.BulkQueryAsync<UnitGroup>(
            """
            SELECT assembly, ambient_c, environment, job_id, min(first_day) AS first_day, max(last_day) AS last_day,
                   array_agg(operating_hours ORDER BY operating_hours) AS hours,
                   array_agg(units ORDER BY operating_hours) AS units
            FROM (SELECT assembly, ambient_c, environment, job_id, operating_hours, sum(quantity) AS units,
                         min(least(in_service_on, cutoff)) AS first_day,
                         max(least(out_of_service_on, cutoff)) AS last_day
                  FROM rel.field_units WHERE @assembly::text IS NULL OR assembly = @assembly GROUP BY 1, 2, 3, 4, 5) u
            GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4
            """,
            new { assembly }
        );
        var returns = await session.BulkQueryAsync<ReturnGroup>(
            """
            SELECT assembly, ambient_c, environment, job_id, designator, part_number, finding, timing,
                   array_agg(coalesce(age_hours, 0)) AS ages_hours, array_agg(quantity) AS quantities
            FROM rel.field_returns WHERE @assembly::text IS NULL OR coalesce(assembly, @assembly) = @assembly
            GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 ORDER BY 1, 2, 3, 4, 5, 6, 7, 8
            """,
            new { assembly }
        );
        returns.ForEach(group => Array.Sort(group.AgesHours, group.Quantities));
        if (returns.Where(group => group.Assembly is null).Sum(group => group.Quantities.Length) is > 0 and var orphans)
        {
            warnings.Add(
                $"{Figures.Count(orphans, "repair record")} no longer match one unit, and are not counted. "
                    + "Import their units again; rel.field_returns lists them as no-unit."
            );
        }

        var byAssembly = returns.ToLookup(group => group.Assembly);
        return
        [
            .. units
                .GroupBy(group => group.Assembly)
                .Select(fleet => new FleetEvidence(fleet.Key, [.. fleet], [.. byAssembly[fleet.Key]], counting)),
        ];
    }

    /// <summary>An exposure for each fitted electrical line under each set of conditions that the units have.</summary>
    public async Task<List<Exposure>> ExposeAsync(Session session, BomPositions positions, Evaluate evaluate)
    {
        var placed = _returns
            .Where(group => group.Timing == "in-service")
            .Select(group => (Returns: group, Line: LineOf(positions, group)))
            .ToList();
        UnplacedFailures = placed
            .Where(pair => pair.Line is null)
            .Sum(pair => Counted(pair.Returns).Sum(failure => failure.Count));
        Doubts.AddRange(
            FindDoubts(
                placed.Where(pair => pair.Line is null).Select(pair => pair.Returns).ToList(),
                await FindRevisedAsync(session, positions)
            )
        );

        var exposures = new List<Exposure>();
        var returnsByConditions = placed.ToLookup(pair => (pair.Returns.AmbientC, pair.Returns.Environment));
        var returnJobs = _returns.Select(group => group.JobId).Distinct().ToList();
        foreach (var alike in _units.GroupBy(group => (group.AmbientC, group.Environment)))
        {
            var lines = await evaluate(
                new PredictionRequest(
                    Assembly,
                    new PredictionSettings { AmbientC = alike.Key.AmbientC, Environment = alike.Key.Environment }
                )
            );
            if (!lines.Select(line => line.Converted.Label).SequenceEqual(positions.Lines.Select(line => line.Label)))
            {
                throw new ConflictException(
                    $"The bill of materials of {Assembly} changed in the meantime, and nothing was stored. Try again."
                );
            }

            var timeOnTest = new TimeOnTest(alike.SelectMany(SpellsOf));
            var hoursByJob = alike
                .Select(group => (group.JobId, Hours: SpellsOf(group).Sum(spell => spell.UnitHours)))
                .ToList();
            var returnsByLine = returnsByConditions[alike.Key].ToLookup(pair => pair.Line, pair => pair.Returns);
            string[] defaults =
            [
                .. new[]
                {
                    alike.Key.AmbientC is null ? NoTemperature : null,
                    alike.Key.Environment is null ? NoEnvironment : null,
                }.OfType<string>(),
            ];
            foreach (var (index, line) in lines.Index().Where(line => line.Item.Converted.CanFail))
            {
                var exposure = new Exposure(line, positions.Lines[index].ThetaOpC ?? 0, "units", "field")
                {
                    From = alike.Min(group => group.FirstDay),
                    Until = alike.Max(group => group.LastDay),
                    Defaults = defaults,
                    Doubts = Doubts,
                    Objection =
                        _returns.Count == 0
                            ? $"no returns are stored for {Assembly}, "
                                + "so its zero failures may only mean that they were not imported"
                            : null,
                };
                hoursByJob.ForEach(job => exposure.Add(job.JobId, job.Hours * line.Converted.Quantity, 0));

                // That a file of returns does not name a part is evidence too.
                returnJobs.ForEach(jobId => exposure.Add(jobId, 0, 0));
                foreach (var group in returnsByLine[index])
                {
                    exposure.Add(group.JobId, 0, Counted(group).Sum(failure => failure.Count));
                    exposure.Removals = exposure.Removals.Plus(group.Finding, group.Quantities.Sum());
                    exposure.Trend = Counted(group)
                        .Aggregate(exposure.Trend, (trend, failure) =>
                            trend.Plus(timeOnTest.Score(failure.AgeHours, failure.Count))
                        );
                }

                exposures.Add(exposure);
            }
        }

        return exposures;
    }

    private static int? LineOf(BomPositions positions, ReturnGroup group) =>
        positions.Find(group.Designator, group.PartNumber).Line is { } index && positions.Lines[index].CanFail
            ? index
            : null;

    private IEnumerable<Spell> SpellsOf(UnitGroup group) =>
        group.Hours.Zip(group.Units, (hours, units) => new Spell(units, _counting.EarlyLifeHours ?? 0, hours));

    private IEnumerable<(double AgeHours, long Count)> Counted(ReturnGroup group) =>
        group
            .AgesHours.Zip(group.Quantities)
            .Where(failure => _counting.Counts(group.Finding) && !_counting.IsEarly(failure.First));

    private Task<List<string>> FindRevisedAsync(Session session, BomPositions positions) =>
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
                jobIds = _units.Select(group => group.JobId).Distinct().ToArray(),
            }
        );

    private IEnumerable<string> FindDoubts(List<ReturnGroup> unplaced, List<string> revised)
    {
        var removals = _returns
            .Where(group => group.Timing == "in-service")
            .Aggregate(default(Removals), (sum, group) => sum.Plus(group.Finding, group.Quantities.Sum()));
        var unplacedPending = _counting.IsDesign
            ? unplaced.Where(group => group.Finding == Findings.Pending).Sum(group => group.Quantities.Sum())
            : 0;
        var (late, early) = (Timed("after-cutoff"), Timed("before-service"));
        string?[] doubts =
        [
            _returns.Count == 0 ? $"no returns are stored for {Assembly}, so none of its parts has a failure" : null,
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
            early == 0
                ? null
                : $"{Figures.Count(early, "removal")} from {Assembly} before the unit's revised service date: "
                    + "not counted",
            revised.Count == 0
                ? null
                : $"the bill of materials of {string.Join(" and ", revised)} was imported again after the units: "
                    + "all hours are credited to the parts that it lists now",
        ];
        return doubts.OfType<string>();

        long Timed(string timing) =>
            _returns.Where(group => group.Timing == timing).Sum(group => group.Quantities.Sum());
    }

    private sealed record UnitGroup(
        string Assembly,
        double? AmbientC,
        string? Environment,
        long JobId,
        DateOnly FirstDay,
        DateOnly LastDay,
        double[] Hours,
        long[] Units
    );

    private sealed record ReturnGroup(
        string? Assembly,
        double? AmbientC,
        string? Environment,
        long JobId,
        string? Designator,
        string? PartNumber,
        string Finding,
        string Timing,
        double[] AgesHours,
        long[] Quantities
    );
}
