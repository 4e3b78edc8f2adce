using System.Collections.Concurrent;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Runs one piece of work at a time for each database. Those that wait here hold no connection, so they cannot drain
/// the pool from which the running one needs two.
/// </summary>
internal sealed class WaitingLine
{
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _turns = new();

    /// <summary>Waits for its turn, and then runs the work in a transaction that may write.</summary>
    public async Task<T> WriteAsync<T>(
        ReliabilityDatabase database,
        string? reason,
        Func<Session, Task<T>> work,
        CancellationToken cancellation
    )
    {
        var turn = _turns.GetOrAdd(database.ConnectionString, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            return await database.WriteAsync(reason, work, cancellation);
        }
        finally
        {
            turn.Release();
        }
    }
}
