namespace Reliability.Data.Tests.Support;

/// <summary>Holds other connections' queries up at a known point.</summary>
public static class Locks
{
    public static Task WhileLocked(this ReliabilityDatabase database, string locking, Func<Task> work) =>
        database.WriteAsync(null, async session =>
        {
            await session.ExecuteAsync(locking);
            await work();
            return true;
        });

    /// <summary>Until this many queries that begin with <paramref name="start"/> wait for a lock.</summary>
    public static Task UntilWaiting(this ReliabilityDatabase database, int queries, string start = "") =>
        Tool.Until(async () =>
            await database.ReadAsync(session =>
                session.ScalarAsync<int>(
                    """
                    SELECT count(*) FROM pg_stat_activity
                    WHERE datname = current_database() AND wait_event_type = 'Lock' AND starts_with(query, @start)
                    """,
                    new { start }
                )
            ) == queries
        );
}
