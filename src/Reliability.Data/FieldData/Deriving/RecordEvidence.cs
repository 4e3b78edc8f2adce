using System.Text.Json.Nodes;
using Reliability.Data.Boms;
using Reliability.Data.Prediction;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Turns the current totals, lifetimes and charts into exposures.</summary>
internal static class RecordEvidence
{
    private const string InOven = "on test, the part is at the stated temperature: no self-heating is added";

    private const string Select = $"""
        WITH merged AS (
            SELECT part_id, manufacturer, part_number, component_type, kind, basis, conditions,
                   min(first_day) AS first_day, max(last_day) AS last_day,
                   bool_and(warranty_months IS NOT NULL) AS states_warranty,
                   job_id, finding, from_hours, to_hours, failed_after_hours,
                   sum(survivors) AS survivors, sum(failures) AS failures
            FROM rel.field_spells WHERE @partId::bigint IS NULL OR part_id = @partId
            GROUP BY 1, 2, 3, 4, 5, 6, 7, job_id, finding, from_hours, to_hours, failed_after_hours),
        population AS (
            SELECT part_id, manufacturer, part_number, component_type, kind, basis, conditions,
                   min(first_day) AS first_day, max(last_day) AS last_day, bool_and(states_warranty) AS states_warranty,
                   json_agg(
                       json_build_object(
                           'job_id', job_id, 'finding', finding, 'from_hours', from_hours, 'to_hours', to_hours,
                           'failed_after_hours', failed_after_hours, 'survivors', survivors, 'failures', failures)
                       ORDER BY to_hours, from_hours, failed_after_hours, job_id, finding) AS groups
            FROM merged GROUP BY 1, 2, 3, 4, 5, 6, 7)
        SELECT r.*, basis = 'test' AND {Ovens.IsUnheated} AS is_in_oven
        FROM population r
        LEFT JOIN data.part p ON p.id = r.part_id JOIN data.component_type t ON t.code = r.component_type
        ORDER BY 1, 4, 5, 6, 7
        """;

    public static async Task<List<Exposure>> ReadAsync(
        Session session,
        long? partId,
        Counting counting,
        LineEvaluator evaluator
    )
    {
        var exposures = new List<Exposure>();
        var populations = await session.BulkQueryAsync<Population>(Select, new { partId });
        var wearing = populations.Exists(population => population.Kind != "totals")
            ? await FindWearingAsync(session, partId, counting)
            : [];
        foreach (var batch in populations.Chunk(BulkWrites.BatchRows))
        {
            var request = new PredictionRequest(
                "field evidence",
                new PredictionSettings(),
                Array.ConvertAll(batch, LineOf)
            );
            var lines = await evaluator.EvaluateAsync(request);
            var counted = await LineEvaluator.ConvertAsync(
                session,
                request with
                {
                    Settings = new PredictionSettings { Method = "count" },
                }
            );

            foreach (var (population, line, count) in batch.Zip(lines, counted))
            {
                // The record knows its part, even where the number has since become ambiguous.
                var converted = line.Converted with { PartId = population.PartId };
                var exposure = Expose(
                    population,
                    new EvaluatedLine(converted, line.Rated, count.ThetaOpC),
                    counting,
                    UnusedStresses.Of(line.Converted)
                );
                exposure.ShowsWearOut = exposure.Ages is not null && wearing.Contains(population.Key);
                exposures.Add(exposure);
            }
        }

        return exposures;
    }

    /// <summary>Those to which <c>reldb field fit</c> gives the verdict of wear-out.</summary>
    private static async Task<HashSet<FitKey>> FindWearingAsync(Session session, long? partId, Counting counting)
    {
        var selection = new FitSelection(new FitOptions(), counting, partId, null);
        var populations = await RecordPopulations.ReadAsync(session, selection);
        await session.ExecuteAsync("SET LOCAL max_parallel_workers_per_gather TO DEFAULT");
        return
        [
            .. from population in populations
            where WeibullFit.Of(population.ReadAges().Groups)?.ShowsWearOut is true
            let fit = population.Subject
            select new FitKey(
                fit.Manufacturer,
                fit.PartNumber,
                fit.ComponentType,
                fit.Basis,
                fit.Conditions.ToJsonString()
            ),
        ];
    }

    private static BomLine LineOf(Population population)
    {
        var line = Json.Recast<BomLine>(population.Conditions);
        return line with
        {
            PartNumber = population.PartNumber,
            Manufacturer = population.Manufacturer,
            ComponentType = population.ComponentType,
            SelfHeatingK = population.IsInOven ? 0 : line.SelfHeatingK,
        };
    }

    private static Exposure Expose(
        Population population,
        EvaluatedLine line,
        Counting counting,
        IEnumerable<string> unused
    )
    {
        var doubts = Doubts(population, counting).Concat(unused).ToList();
        var exposure = new Exposure(line, population.Kind, population.Basis)
        {
            From = population.FirstDay,
            Until = population.LastDay,
            Defaults = [.. Defaults(population)],
            Doubts = doubts,
        };
        var hasAges = population.Kind != "totals";

        // When in its month a unit failed is not known, so a cell that reaches into the early life is left out whole.
        var groups = population
            .Groups.Where(group => population.Kind != "chart" || !(group.FromHours < counting.EarlyLifeHours))
            .ToList();
        var timeOnTest = new TimeOnTest(hasAges ? groups.SelectMany(SpellsOf) : []);

        // Nothing comes back from a chart's first half month, but its units are watched from new.
        exposure.Ages = population.Kind == "chart" && timeOnTest.Ages is { } ages ? (0, ages.ToHours) : timeOnTest.Ages;

        // The test needs the age of every failure, and the middle of a long interval says nothing of it.
        var showsTrend = !population.ReadOuts.Any();
        foreach (var group in groups)
        {
            var failures =
                counting.Counts(group.Finding) && !(hasAges && counting.IsEarly(group.FailedAtHours))
                    ? group.Failures
                    : 0;
            exposure.Add(
                group.JobId,
                hasAges ? SpellsOf(group).Sum(spell => spell.UnitHours) : group.Survivors * group.ToHours,
                failures
            );
            exposure.Trend = exposure.Trend.Plus(timeOnTest.Score(group.FailedAtHours, showsTrend ? failures : 0));
            exposure.Removals = exposure.Removals.Plus(group.Finding, group.Failures);
        }

        if (population is { Kind: "chart", StatesWarranty: false })
        {
            var returned = groups.FindAll(group => group.Failures > 0);
            var oldestHours = returned.Count == 0 ? 0 : returned.Max(group => group.ToHours);
            var returns = returned.Sum(group => group.Failures);
            doubts.AddRange(WarrantyCheck.Doubts(timeOnTest, returns, oldestHours, "the chart"));
        }

        return exposure;

        IEnumerable<Spell> SpellsOf(Group group) =>
            new Spell[]
            {
                new(group.Survivors, group.FromHours, group.ToHours),
                new(group.Failures, group.FromHours, group.FailedAtHours),
            }.Select(spell => spell.After(counting.EarlyLifeHours ?? 0));
    }

    private static IEnumerable<string> Defaults(Population population)
    {
        var conditions = population.Conditions;
        if (population.IsInOven)
        {
            yield return InOven;
        }

        if (!conditions.ContainsKey("ambient_c") && !conditions.ContainsKey("theta_op_c"))
        {
            yield return FleetEvidence.NoTemperature;
        }

        if (!conditions.ContainsKey("environment"))
        {
            yield return FleetEvidence.NoEnvironment;
        }
    }

    private static IEnumerable<string> Doubts(Population population, Counting counting)
    {
        if (population.Kind == "totals" && counting.EarlyLifeHours is not null)
        {
            yield return "totals have no ages, so their early life is not left out";
        }

        if (population.ReadOuts.Any())
        {
            yield return "failures that were found at a read-out count their hours to the middle of its interval, "
                + "and the trend test is not made on them";
        }

        if (population.Kind == "chart" && counting.IsDesign)
        {
            yield return "a chart has no findings, so every return counts as a failure";
        }

        if (population.Kind != "chart" && !counting.IsDesign && population.Groups.All(group => group.Finding is null))
        {
            yield return $"the {population.Kind} give failures only: removals without a fault may be missing";
        }
    }

    private sealed record Population(
        long? PartId,
        string? Manufacturer,
        string? PartNumber,
        string ComponentType,
        string Kind,
        string Basis,
        JsonObject Conditions,
        DateOnly? FirstDay,
        DateOnly? LastDay,
        bool StatesWarranty,
        bool IsInOven,
        Group[] Groups
    )
    {
        public FitKey Key => new(Manufacturer, PartNumber, ComponentType, Basis, Conditions.ToJsonString());

        public IEnumerable<Group> ReadOuts =>
            Kind == "lifetimes" ? Groups.Where(group => group.FailedAfterHours is not null) : [];
    }

    private sealed record FitKey(
        string? Manufacturer,
        string? PartNumber,
        string? ComponentType,
        string Basis,
        string Conditions
    );

    // For totals, Survivors is the number of rows that have these hours.
    private sealed record Group(
        long JobId,
        string? Finding,
        double FromHours,
        double ToHours,
        double? FailedAfterHours,
        long Survivors,
        long Failures
    )
    {
        public double FailedAtHours => ((FailedAfterHours ?? ToHours) + ToHours) / 2;
    }
}
