using System.Reflection;

namespace Reliability.Data.Storage;

/// <summary>Where a row of an import came from.</summary>
public readonly record struct Place(string? File, int? Row)
{
    public Problem Problem(string message, string? column = null) => new(message, File, Row, column);

    public override string ToString() => Row is null ? File ?? "" : $"{File}, row {Row}";
}

/// <summary>
/// Tries rows against a table's cross-column checks and foreign keys before they are written, so that an import
/// can list every bad row with its place. It only reads, and so works on a standby too.
/// </summary>
internal static class RowChecks
{
    /// <param name="session">The transaction.</param>
    /// <param name="rows">The rows, or objects with some of the table's columns.</param>
    /// <param name="placeOf">The place of the row with this index.</param>
    /// <param name="skipped">Properties whose foreign key the import itself will satisfy.</param>
    public static async Task<List<Problem>> FindProblemsAsync<TTable>(
        this Session session,
        IEnumerable<object> rows,
        Func<int, Place> placeOf,
        params string[] skipped
    )
    {
        var table = TableMap.Of(typeof(TTable));
        var checks = typeof(TTable).GetCustomAttributes<CheckAttribute>().ToList();
        var references = typeof(TTable)
            .GetCustomAttributes<ReferencesAttribute>()
            .Where(reference => !skipped.Contains(reference.Property))
            .ToList();
        var tests = checks
            .Select(check => $"NOT ({check.Sql}), NULL::text")
            .Concat(references.Select(MissingTargetSql<TTable>))
            .Select((test, index) => $"({index}, {test})")
            .ToList();

        var problems = new List<Problem>();
        var known = new Dictionary<ReferencesAttribute, List<string>>();
        var offset = 0;
        foreach (var batch in tests.Count == 0 ? [] : rows.Chunk(BulkWrites.BatchRows))
        {
            var found = await session.QueryAsync<Finding>(
                $"""
                WITH r AS (SELECT * FROM {table.JsonRows} WITH ORDINALITY)
                SELECT r.ordinality - 1 AS row, f.test, f.found
                FROM r, LATERAL (VALUES {string.Join(", ", tests)}) f (test, fails, found)
                WHERE f.fails
                ORDER BY 1, 2
                """,
                new { rows = Json.WriteSparse(batch) }
            );
            foreach (var finding in found)
            {
                var place = placeOf(offset + finding.Row);
                problems.Add(
                    finding.Test < checks.Count
                        ? place.Problem(checks[finding.Test].Advice)
                        : await UnknownAsync(
                            session,
                            references[finding.Test - checks.Count],
                            finding.Found!,
                            place,
                            known
                        )
                );
            }

            offset += batch.Length;
        }

        return problems;
    }

    /// <summary>
    /// Two values for the row <c>r</c>: whether what it refers to is missing, and the name that it gives.
    /// </summary>
    private static string MissingTargetSql<TTable>(ReferencesAttribute reference)
    {
        var (table, target) = (TableMap.Of(typeof(TTable)), TableMap.Of(reference.Target));
        var column = $"r.\"{Json.NameOf(reference.Property)}\"";
        var ownRows =
            reference.Target == typeof(TTable) && table.Columns.Contains(table.Keys[0])
                ? $" AND {column} NOT IN (SELECT \"{table.Keys[0]}\" FROM r)"
                : "";
        return $"""
            {column} IS NOT NULL
                AND NOT EXISTS (SELECT FROM data.{target.Name} t WHERE t."{KeyOf(reference)}" = {column}){ownRows},
            {column}::text
            """;
    }

    /// <summary>
    /// Suggests a stored name. <paramref name="known"/> keeps each target's names, so that they are read once.
    /// </summary>
    private static async Task<Problem> UnknownAsync(
        Session session,
        ReferencesAttribute reference,
        string name,
        Place place,
        Dictionary<ReferencesAttribute, List<string>> known
    )
    {
        var target = TableMap.Of(reference.Target).Name;
        if (!known.TryGetValue(reference, out var names))
        {
            known[reference] = names = await session.ColumnAsync<string>(
                $"SELECT \"{KeyOf(reference)}\"::text FROM data.{target} ORDER BY 1 LIMIT 2000"
            );
        }

        return place.Problem(
            $"Unknown {target.Replace('_', ' ')} \"{name}\". {Spelling.Suggest(name, names)}",
            Json.NameOf(reference.Property)
        );
    }

    private static string KeyOf(ReferencesAttribute reference) =>
        reference.TargetProperty is { } property ? Json.NameOf(property) : TableMap.Of(reference.Target).Keys[0];

    private sealed record Finding(int Row, int Test, string? Found);
}
