using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>Says where a new rate displaces another by nothing but its date or by being stored later.</summary>
internal static class TiedRates
{
    private const int MostNamed = 20;

    public static async Task WarnAsync(Session session, List<long> newIds, List<string> warnings)
    {
        var ties = await session.QueryAsync<Tie>(
            """
            WITH fresh AS MATERIALIZED (SELECT * FROM data.rate WHERE id = ANY (@ids)),
            pair AS (
                SELECT n, o FROM fresh n JOIN data.rate o ON o.part_id = n.part_id
                UNION ALL
                SELECT n, o FROM fresh n JOIN data.rate o ON o.part_series = n.part_series
                UNION ALL
                SELECT n, o FROM fresh n JOIN data.rate o ON o.component_type = n.component_type
                WHERE n.part_series IS NULL AND o.part_series IS NULL AND o.seed_key IS NULL)
            SELECT (n).id, (o).id AS other_id, (n).source = (o).source AS is_of_one_source,
                (n).issued_on IS NOT DISTINCT FROM (o).issued_on AS is_of_one_day
            FROM pair
            WHERE (o).id < (n).id AND (o).status IN ('draft', 'approved')
                AND (o).id IS DISTINCT FROM (n).supersedes_id
                AND ((o).source_class, (o).basis, (o).purpose, (o).size_above, (o).size_up_to, (o).variant)
                    IS NOT DISTINCT FROM
                    ((n).source_class, (n).basis, (n).purpose, (n).size_above, (n).size_up_to, (n).variant)
                AND ((o).id >= @firstId OR ((o).source, (o).issued_on) IS NOT DISTINCT FROM ((n).source, (n).issued_on))
            ORDER BY 1, 2
            LIMIT @most
            """,
            new
            {
                ids = newIds.ToArray(),
                firstId = newIds.FirstOrDefault(),
                most = MostNamed,
            }
        );
        warnings.AddRange(
            ties.Select(tie =>
                $"Rates {tie.OtherId} and {tie.Id} are for the same parts, with the same class and basis. "
                + "They are not pooled: where both fit a line, "
                + (tie.IsOfOneSource ? "" : "a policy's order of sources decides, or else ")
                + (
                    tie.IsOfOneDay
                        ? $"rate {tie.Id} is used only for being stored later. "
                        : "the later issue is used. "
                )
                + "To pool test lots, import them in one file under one source."
            )
        );
    }

    private sealed record Tie(long Id, long OtherId, bool IsOfOneSource, bool IsOfOneDay);
}
