using Dapper;
using Npgsql;

namespace Reliability.Data.Storage;

/// <summary>
/// Stops the statement of a cancelled transaction from a second connection. Npgsql cannot cancel a COPY that the server
/// is holding up, as it does while it waits for a lock.
/// </summary>
internal static class StuckWrite
{
    /// <summary>Names the transaction, because a pooler soon gives the server's process to another client.</summary>
    public const string NameSql = "pg_backend_pid() || ' ' || extract(epoch FROM now())";

    private const string CancelSql = """
        SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE pid || ' ' || extract(epoch FROM xact_start) = @name
        """;

    /// <summary>Nearly every statement ends by itself within this.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    /// <summary>Does the work of the transaction that <see cref="NameSql"/> called <paramref name="name"/>.</summary>
    public static async Task<T> GuardAsync<T>(
        ReliabilityDatabase database,
        string name,
        Session session,
        Func<Session, Task<T>> work
    )
    {
        using var ended = new CancellationTokenSource();
        var stopping = Task.CompletedTask;
        try
        {
            await using var registration = session.Cancellation.Register(() =>
                stopping = StopAsync(database, name, ended.Token)
            );
            return await work(session);
        }
        catch (PostgresException error)
            when (error.SqlState == PostgresErrorCodes.QueryCanceled && session.Cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The change was cancelled.", error, session.Cancellation);
        }
        finally
        {
            await ended.CancelAsync();
            await stopping;
        }
    }

    private static async Task StopAsync(ReliabilityDatabase database, string name, CancellationToken ended)
    {
        try
        {
            while (true)
            {
                await Task.Delay(Patience, ended);
                await using var connection = await database.OpenConnectionAsync(TargetSessionAttributes.Primary, ended);
                await connection.ExecuteAsync(new CommandDefinition(CancelSql, new { name }, cancellationToken: ended));
            }
        }
        catch (Exception error) when (error is OperationCanceledException or NpgsqlException)
        {
            // The transaction has ended, or the server is out of reach and will end it.
        }
    }
}
