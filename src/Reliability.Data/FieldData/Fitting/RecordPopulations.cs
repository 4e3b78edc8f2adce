using System.Text.Json.Nodes;
using Npgsql;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The current lifetimes, snapshots and charts, as a population for each part, basis and conditions.</summary>
internal static class RecordPopulations
{
    // Spells that differ only in their ages and counts travel as one row.
    private const string Select = """
        SELECT s.part_id, p.manufacturer, p.part_number, s.component_type, s.basis, s.conditions::text,
            kind, job_id, finding, first_day, last_day, warranty_months,
            from_hours, to_hours, survivors, failures, failed_after_hours
        FROM (
            SELECT part_id, component_type, basis, conditions, kind, job_id, finding, first_day, last_day,
                warranty_months, array_agg(from_hours) AS from_hours, array_agg(to_hours) AS to_hours,
                array_agg(survivors) AS survivors, array_agg(failures) AS failures,
                array_agg(coalesce(failed_after_hours, -1)) AS failed_after_hours
            FROM rel.field_spells WHERE $1::bigint IS NULL OR part_id = $1
            GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
        ) s LEFT JOIN data.part p ON p.id = s.part_id
        """;

    // A snapshot's key is that of its unit, a bar and the day.
    private const string CountSnapshotUnits = """
        SELECT count(DISTINCT left(record_key, -11)) FROM rel.field_records
        WHERE observed_on IS NOT NULL AND part_id IS NOT DISTINCT FROM @PartId::bigint
            AND (component_type, basis, conditions) = (@ComponentType, @Basis, @Conditions::jsonb)
        """;

    public static async Task<List<Population>> ReadAsync(Session session, FitSelection selection)
    {
        // In a parallel plan, every worker would gather the latest version of every record for itself.
        await session.ExecuteAsync("SET LOCAL max_parallel_workers_per_gather = 0");
        List<(Key Key, Spells Spells)> rows = [];
        await using var query = new NpgsqlCommand(Select, session.Connection);
        query.Parameters.Add(new NpgsqlParameter<long?> { TypedValue = selection.PartId });
        await session.BulkReadAsync(query, row =>
        {
            if (selection.Takes(row.IdAt(0), row.GetString(3)))
            {
                var key = new Key(
                    row.IdAt(0),
                    row.TextAt(1),
                    row.TextAt(2),
                    row.GetString(3),
                    row.GetString(4),
                    row.GetString(5)
                );
                rows.Add((key, Spells.Read(row)));
            }
        });

        List<Population> populations = [];
        foreach (var alike in rows.GroupBy(row => row.Key, row => row.Spells))
        {
            var snapshotUnits = alike.Any(spells => spells.IsSnapshot)
                ? await session.BulkScalarAsync<long>(CountSnapshotUnits, alike.Key)
                : 0;
            populations.Add(PopulationOf(alike.Key, [.. alike], snapshotUnits, selection));
        }

        return populations;
    }

    private static Population PopulationOf(Key key, List<Spells> all, long snapshotUnits, FitSelection selection)
    {
        var withAges = all.FindAll(spells => spells.Kind != "totals");
        var lifetimes = withAges.FindAll(spells => spells is { Kind: "lifetimes", IsSnapshot: false });
        var cells = withAges.FindAll(spells => spells.Kind == "chart");
        var ages = new PopulationAges();
        withAges.ForEach(spells => ages.Groups.AddRange(spells.Counted(selection.Counting)));

        var yearHours = selection.Options.HoursPerYear ?? Figures.HoursInYear;
        var lastSnapshot = withAges.Where(spells => spells.IsSnapshot).Max(spells => spells.LastDay);
        ages.Running.AddRange(
            from spells in lifetimes.Concat(withAges.Where(day => day.IsSnapshot && day.LastDay == lastSnapshot))
            from watched in spells.Groups
            select new RunningGroup(watched.ToHours, yearHours, watched.Survivors)
        );
        var assumesYear = ages.Running.Exists(group => group.Units > 0) && key.Basis == "field";
        var shipped = cells.GroupBy(cell => cell.FirstDay).Sum(cohort => AddCohort([.. cohort], ages));

        var counted = (withAges.Count > 0 ? withAges : all).Where(spells => selection.Counting.Counts(spells.Finding));
        var pending = withAges.Where(spells => spells.Finding == Findings.Pending).Sum(spells => spells.Failures);
        string?[] doubts =
        [
            withAges.Count > 0 && withAges.Count < all.Count ? "its totals have no ages, and are not fitted" : null,
            cells.Count > 0 && selection.Counting.IsDesign
                ? "a chart has no findings, so every return counts as a failure"
                : null,
            selection.Counting.IsDesign ? FleetPopulations.PendingDoubt(pending) : null,
            assumesYear
                ? $"the forecast takes every survivor to run on, and be seen, for {Figures.Number(yearHours)} h"
                : null,
        ];
        var subject = new AgeFit
        {
            PartNumber = key.PartNumber,
            Manufacturer = key.Manufacturer,
            ComponentType = key.ComponentType,
            Basis = key.Basis,
            Conditions = JsonNode.Parse(key.Conditions)!.AsObject(),
            Units = lifetimes.Sum(spells => spells.Survivors + spells.Failures) + snapshotUnits + shipped,
            Failures = counted.Sum(spells => spells.Failures),
            JobIds = [.. all.Select(spells => spells.JobId).Distinct().Order()],
            Warnings = [.. doubts.OfType<string>()],
        };
        return new Population(subject, () => ages);
    }

    /// <summary>Completes the ages of one ship month of a chart, and gives the number of its units.</summary>
    private static long AddCohort(List<Spells> cells, PopulationAges ages)
    {
        var (firstMonth, lastMonth) = (cells.Min(cell => cell.Month), cells.Max(cell => cell.Month));
        var first = cells.FindAll(cell => cell.Month == firstMonth);

        // A chart that begins with the month after shipping has its units from new: none came back before.
        ages.Groups.AddRange(
            from cell in first
            where firstMonth == 1
            from watched in cell.Groups
            select new AgeGroup(0, watched.FromHours, watched.Survivors + watched.Failures, 0)
        );
        ages.Running.AddRange(
            from cell in cells
            where cell.Month == lastMonth
            from watched in cell.Groups
            let monthHours = lastMonth == 0 ? 2 * watched.ToHours : watched.FromHours / (lastMonth - 0.5)
            let months = Math.Min(12, cell.WarrantyMonths - lastMonth - 0.5 ?? 12)
            select new RunningGroup(watched.ToHours, months * monthHours, watched.Survivors)
        );
        return first.Sum(cell => cell.Survivors + cell.Failures);
    }

    private sealed record Key(
        long? PartId,
        string? Manufacturer,
        string? PartNumber,
        string ComponentType,
        string Basis,
        string Conditions
    );

    private sealed record Spells(
        string Kind,
        long JobId,
        string? Finding,
        DateOnly? FirstDay,
        DateOnly? LastDay,
        int? WarrantyMonths,
        AgeGroup[] Groups
    )
    {
        public bool IsSnapshot => Kind == "lifetimes" && LastDay is not null && FirstDay == LastDay;

        /// <summary>For cells of a chart: the months from shipping to theirs.</summary>
        public int Month =>
            (12 * (LastDay!.Value.Year - FirstDay!.Value.Year)) + LastDay.Value.Month - FirstDay.Value.Month;

        public long Survivors => (long)Groups.Sum(group => group.Survivors);

        public long Failures => (long)Groups.Sum(group => group.Failures);

        public static Spells Read(NpgsqlDataReader row)
        {
            var (from, to) = (row.GetFieldValue<double[]>(12), row.GetFieldValue<double[]>(13));
            var (survivors, failures) = (row.GetFieldValue<long[]>(14), row.GetFieldValue<long[]>(15));
            var after = row.GetFieldValue<double[]>(16);
            var groups = new AgeGroup[to.Length];
            for (var i = 0; i < groups.Length; i++)
            {
                groups[i] = new AgeGroup(from[i], to[i], survivors[i], failures[i], after[i] < 0 ? null : after[i]);
            }

            return new Spells(
                row.GetString(6),
                row.GetInt64(7),
                row.TextAt(8),
                row.GetFieldValue<DateOnly?>(9),
                row.GetFieldValue<DateOnly?>(10),
                row.GetFieldValue<int?>(11),
                groups
            );
        }

        /// <summary>
        /// A removal that does not count is a survivor, up to the age at which it was last seen working.
        /// </summary>
        public IEnumerable<AgeGroup> Counted(Counting counting) =>
            counting.Counts(Finding)
                ? Groups
                : Groups.SelectMany(group =>
                    new AgeGroup[]
                    {
                        new(group.FromHours, group.ToHours, group.Survivors, 0),
                        new(group.FromHours, group.FailedAfterHours ?? group.ToHours, group.Failures, 0),
                    }
                );
    }
}
