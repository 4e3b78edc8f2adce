using Npgsql;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Storage;

/// <summary>
/// The queries that do without Dapper, in a session that waits on its own thread and in one that does not.
/// </summary>
public sealed class PlainQueryTests : DatabaseTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Arguments_stay_values(bool blocks)
    {
        const string Sql = "SELECT unnest(ARRAY[$1, ($2 * 2)::text, coalesce($3::text, 'null')])";

        var texts = await TextsAsync(blocks, Sql, ["'; --", 0.25, null], CancellationToken.None);

        Assert.Equal(["'; --", "0.5", "null"], texts);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancelling_stops_a_query_that_the_server_is_running(bool blocks)
    {
        const string Sleepers =
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";
        using var stop = new CancellationTokenSource();
        var running = Task.Run(() => TextsAsync(blocks, "SELECT pg_sleep(120)::text", [], stop.Token));
        while (!running.IsCompleted && await Scalar<int>(Sleepers) == 0)
        {
            await Task.Delay(10);
        }

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    private async Task<List<string>> TextsAsync(bool blocks, string sql, object[] values, CancellationToken stop)
    {
        await using var connection = await Database.OpenConnectionAsync(TargetSessionAttributes.Primary, stop);
        await using var transaction = await connection.BeginTransactionAsync(stop);
        await using var session = new Session(connection, transaction, stop) { Blocks = blocks };
        return await session.TextsAsync(sql, values);
    }
}
