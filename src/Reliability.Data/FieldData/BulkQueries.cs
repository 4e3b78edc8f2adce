using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Statements over the evidence tables. The planner has no statistics of rows that were just copied in, takes them for
/// a few, and would join a million with a million in a nested loop, or sort them to find a few groups.
/// </summary>
internal static class BulkQueries
{
    private const string Begin = """
        SET LOCAL enable_nestloop = off; SET LOCAL enable_mergejoin = off; SET LOCAL enable_sort = off;
        SET LOCAL jit = off; SET LOCAL work_mem = '64MB'
        """;

    private const string End = """
        SET LOCAL enable_nestloop TO DEFAULT; SET LOCAL enable_mergejoin TO DEFAULT; SET LOCAL enable_sort TO DEFAULT;
        SET LOCAL work_mem TO DEFAULT
        """;

    /// <summary>Keeps imports, derivations and retractions apart until the transaction ends.</summary>
    public static Task LockEvidenceAsync(this Session session) =>
        session.ExecuteAsync("SELECT pg_advisory_xact_lock(61709, 41)");

    public static Task<List<T>> BulkQueryAsync<T>(this Session session, string select, object? arguments = null) =>
        RunAsync(session, () => session.QueryAsync<T>(select, arguments));

    public static Task<int> BulkExecuteAsync(this Session session, string sql, object? arguments = null) =>
        RunAsync(session, () => session.ExecuteAsync(sql, arguments));

    public static Task<T?> BulkScalarAsync<T>(this Session session, string sql, object? arguments = null) =>
        RunAsync(session, () => session.ScalarAsync<T>(sql, arguments));

    /// <summary>Streams the rows of a query, for those that are too many to travel as JSON.</summary>
    public static async Task BulkReadAsync(this Session session, NpgsqlCommand query, Action<NpgsqlDataReader> readRow)
    {
        await session.ExecuteAsync(Begin);
        await using (var rows = await query.ExecuteReaderAsync(session.Cancellation))
        {
            while (await rows.ReadAsync(session.Cancellation))
            {
                readRow(rows);
            }
        }

        await session.ExecuteAsync(End);
    }

    private static async Task<T> RunAsync<T>(Session session, Func<Task<T>> work)
    {
        await session.ExecuteAsync(Begin);
        var result = await work();
        await session.ExecuteAsync(End);
        return result;
    }
}
