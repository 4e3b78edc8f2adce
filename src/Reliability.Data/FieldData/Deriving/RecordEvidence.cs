using System.Text.Json.Nodes;
using Reliability.Data.Boms;
using Reliability.Data.Prediction;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Turns the current totals, lifetimes and charts into exposures.</summary>
internal static class RecordEvidence
{
    // In a chart, units ship in the middle of their month and return in the middle of theirs. A cell covers the ages
    // that fall into its return month, for the units that had not come back before.
    private const string Select = """
        WITH r AS MATERIALIZED (SELECT * FROM rel.field_records WHERE @partId::bigint IS NULL OR part_id = @partId),
        cell AS (
            SELECT *,
                   sum(units) OVER cohort - sum(failures) OVER (cohort ORDER BY returned_in NULLS FIRST) AS survivors,
                   (12 * extract(year FROM age(returned_in, shipped_in))
                       + extract(month FROM age(returned_in, shipped_in)))::float8 AS months
            FROM r WHERE kind = 'chart' WINDOW cohort AS (PARTITION BY part_id, component_type, batch, shipped_in)),
        spell AS (
            SELECT part_id, manufacturer, part_number, component_type, kind, basis, conditions, job_id, finding,
                   period_from, period_until, failures, coalesce(units - failures, 1) AS survivors,
                   0 AS from_hours, hours AS to_hours, hours AS failed_at_hours
            FROM r WHERE kind <> 'chart'
            UNION ALL
            SELECT part_id, manufacturer, part_number, component_type, kind, basis, conditions, job_id, finding,
                   shipped_in, (returned_in + interval '1 month')::date - 1, failures, greatest(survivors, 0),
                   greatest(months - 0.5, 0) * hours, (months + 0.5) * hours, greatest(months, 0.25) * hours
            FROM cell WHERE returned_in IS NOT NULL),
        merged AS (
            SELECT part_id, manufacturer, part_number, component_type, kind, basis, conditions,
                   min(period_from) AS first_day, max(period_until) AS last_day,
                   job_id, finding, from_hours, to_hours, failed_at_hours,
                   sum(survivors) AS survivors, sum(failures) AS failures
            FROM spell GROUP BY 1, 2, 3, 4, 5, 6, 7, job_id, finding, from_hours, to_hours, failed_at_hours)
        SELECT part_id, manufacturer, part_number, component_type, kind, basis, conditions,
               min(first_day) AS first_day, max(last_day) AS last_day,
               json_agg(
                   json_build_object(
                       'job_id', job_id, 'finding', finding, 'from_hours', from_hours, 'to_hours', to_hours,
                       'failed_at_hours', failed_at_hours, 'survivors', survivors, 'failures', failures)
                   ORDER BY to_hours, from_hours, job_id, finding) AS groups
        FROM merged GROUP BY 1, 2, 3, 4, 5, 6, 7 ORDER BY 1, 4, 5, 6, 7
        """;

    public static async Task<List<Exposure>> ReadAsync(
        Session session,
        long? partId,
        Counting counting,
        LineEvaluator evaluator
    )
    {
        var exposures = new List<Exposure>();
        foreach (
            var batch in (await session.BulkQueryAsync<Population>(Select, new { partId })).Chunk(BulkWrites.BatchRows)
        )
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
                exposures.Add(Expose(population, new EvaluatedLine(converted, line.Rated, count.ThetaOpC), counting));
            }
        }

        return exposures;
    }

    private static BomLine LineOf(Population population) =>
        Json.Recast<BomLine>(population.Conditions) with
        {
            PartNumber = population.PartNumber,
            Manufacturer = population.Manufacturer,
            ComponentType = population.ComponentType,
        };

    private static Exposure Expose(Population population, EvaluatedLine line, Counting counting)
    {
        var exposure = new Exposure(line, population.Kind, population.Basis)
        {
            From = population.FirstDay,
            Until = population.LastDay,
            Defaults = [.. Defaults(population.Conditions)],
            Doubts = [.. Doubts(population, counting)],
        };
        var hasAges = population.Kind != "totals";

        // When in its month a unit failed is not known, so a cell that reaches into the early life is left out whole.
        var groups = population
            .Groups.Where(group => population.Kind != "chart" || !(group.FromHours < counting.EarlyLifeHours))
            .ToList();
        var timeOnTest = new TimeOnTest(hasAges ? groups.SelectMany(SpellsOf) : []);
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
            exposure.Trend = exposure.Trend.Plus(timeOnTest.Score(group.FailedAtHours, failures));
            exposure.Removals = exposure.Removals.Plus(group.Finding, group.Failures);
        }

        return exposure;

        IEnumerable<Spell> SpellsOf(Group group) =>
            new Spell[]
            {
                new(group.Survivors, group.FromHours, group.ToHours),
                new(group.Failures, group.FromHours, group.FailedAtHours),
            }.Select(spell => spell.After(counting.EarlyLifeHours ?? 0));
    }

    private static IEnumerable<string> Defaults(JsonObject conditions)
    {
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
        Group[] Groups
    );

    // For totals, Survivors is the number of rows that have these hours.
    private sealed record Group(
        long JobId,
        string? Finding,
        double FromHours,
        double ToHours,
        double FailedAtHours,
        long Survivors,
        long Failures
    );
}
