using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Seeding;

/// <summary>
/// A team's own types, constants, tables, environments, rules, profiles and policies, from files and back.
/// </summary>
public sealed class ModelStore(ReliabilityDatabase database)
{
    private const string ReferenceConditions = """
        SELECT t.code || ' ' || concat_ws('|', t.theta_ref_c, u.reference, i.reference, t.reference_cycles_per_hour)
        FROM data.component_type t
        LEFT JOIN data.load_model u ON u.code = t.voltage_model
        LEFT JOIN data.load_model i ON i.code = t.current_model
        """;

    private const string WarningsOfMovedRates = """
        SELECT format('The reference conditions of %s have changed. '
                      || '%s approved rate(s) state no temperature or stress ratio of their own, '
                      || 'and now hold at the new ones: revise those that should not.', component_type, count(*))
        FROM rel.failure_rate_catalog
        WHERE status = 'approved' AND NOT is_shipped AND component_type = ANY (@moved)
          AND (num_nonnulls(theta_ref_c, stated_at_c) = 0
               OR voltage_model IS NOT NULL AND num_nonnulls(voltage_ratio, voltage_v) = 0
               OR current_model IS NOT NULL AND current_ratio IS NULL)
        GROUP BY component_type
        """;

    /// <summary>Imports files in one transaction, each after those that it may refer to.</summary>
    public Task<List<ImportReport>> ImportAsync(
        IReadOnlyList<(TableKind Kind, TableSource Source)> files,
        TableOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        database.WriteAsync(
            $"import of {string.Join(", ", files.Select(file => file.Source.Name))}",
            async session =>
            {
                var before = await session.ColumnAsync<string>(ReferenceConditions);
                var reports = new List<ImportReport>();
                foreach (
                    var (kind, source) in TableKinds.All.SelectMany(kind => files.Where(file => file.Kind == kind))
                )
                {
                    reports.Add(await kind.ImportAsync(session, source, options));
                }

                // A rate that states no conditions holds at its type's, so moving those changes what the rate says.
                var moved = before
                    .Except(await session.ColumnAsync<string>(ReferenceConditions))
                    .Select(row => row.Split(' ')[0])
                    .ToArray();
                var warnings = await session.ColumnAsync<string>(WarningsOfMovedRates, new { moved });
                return reports
                    .Select(
                        (report, index) =>
                            index < reports.Count - 1
                                ? report
                                : report with
                                {
                                    Warnings = [.. report.Warnings, .. warnings],
                                }
                    )
                    .ToList();
            },
            cancellation
        );

    /// <summary>The stored rows of one kind, in its import format.</summary>
    public Task<Sheet> ListAsync(TableKind kind, bool withShipped = true, CancellationToken cancellation = default) =>
        database.ReadAsync(session => kind.ExportAsync(session, withShipped), cancellation);
}
