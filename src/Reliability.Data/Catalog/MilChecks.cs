using Reliability.Data.Storage;

namespace Reliability.Data.Catalog;

/// <summary>Asks the database about the columns of MIL-HDBK-217F, so that an import can list every bad row.</summary>
internal static class MilChecks
{
    public static async Task<List<Problem>> FindProblemsAsync(
        Session session,
        IReadOnlyList<Ratings> rows,
        Func<int, Place> placeOf
    )
    {
        var indexes = Enumerable
            .Range(0, rows.Count)
            .Where(index => (rows[index].MilStyle ?? rows[index].MilInputs) is not null)
            .ToList();
        if (indexes.Count == 0)
        {
            return [];
        }

        var findings = await session.QueryAsync<Finding>(
            "SELECT place, column_name, message FROM rel.mil_problems(@styles, @inputs)",
            new
            {
                styles = indexes.Select(index => Storable(rows[index].MilStyle)).ToArray(),
                inputs = indexes.Select(index => Storable(rows[index].MilInputs)).ToArray(),
            }
        );
        return findings.ConvertAll(found => placeOf(indexes[found.Place - 1]).Problem(found.Message, found.ColumnName));
    }

    // PostgreSQL takes no NUL character, which the column's own rule reports.
    private static string? Storable(string? text) => text?.Replace('\0', ' ');

    private sealed record Finding(int Place, string ColumnName, string Message);
}
