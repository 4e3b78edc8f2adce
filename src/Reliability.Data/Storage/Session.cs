using System.Diagnostics.CodeAnalysis;
using Dapper;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Reliability.Data.Storage;

/// <summary>One open transaction. Arguments are always parameters, never part of the SQL text.</summary>
public sealed class Session : IAsyncDisposable
{
    private readonly NpgsqlTransaction _transaction;

    [SuppressMessage(
        "Performance",
        "CA1859",
        Justification = "Disposing a session that never used EF Core must not load it."
    )]
    private IAsyncDisposable? _context;

    internal Session(NpgsqlConnection connection, NpgsqlTransaction transaction, CancellationToken cancellation)
    {
        Connection = connection;
        _transaction = transaction;
        Cancellation = cancellation;
    }

    /// <summary>It goes back to the pool without a reset, so change its settings only with <c>SET LOCAL</c>.</summary>
    public NpgsqlConnection Connection { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The tables through EF Core, within this transaction.</summary>
    public ReliabilityContext Context => (ReliabilityContext)(_context ??= CreateContext());

    /// <summary>See <see cref="DatabaseOptions.MayBlock"/>.</summary>
    internal bool Blocks { get; init; }

    /// <summary>A statement without rows. It travels with the session's first, which saves a round trip.</summary>
    internal string? Prelude { get; set; }

    public Task<int> ExecuteAsync(string sql, object? arguments = null) =>
        Connection.ExecuteAsync(Command(sql, arguments));

    public Task<T?> ScalarAsync<T>(string sql, object? arguments = null) =>
        Connection.ExecuteScalarAsync<T>(Command(sql, arguments));

    /// <summary>The values of a query of one column.</summary>
    public async Task<List<T>> ColumnAsync<T>(string sql, object? arguments = null) =>
        (await Connection.QueryAsync<T>(Command(sql, arguments))).AsList();

    /// <summary>
    /// The rows of a SELECT as records. They travel as JSON, which also carries arrays, dates and nested values.
    /// </summary>
    public async Task<List<T>> QueryAsync<T>(string select, object? arguments = null) =>
        (
            await ColumnAsync<string>($"SELECT to_json(result_row)::text FROM ({select}) result_row", arguments)
        ).ConvertAll(Json.Read<T>);

    /// <summary>
    /// Waits until no other transaction holds the lock of this name, and holds it to the end of this one.
    /// </summary>
    public Task LockAsync(string name) =>
        ExecuteAsync("SELECT pg_advisory_xact_lock(hashtextextended(@name, 61709))", new { name });

    public ValueTask DisposeAsync() => _context?.DisposeAsync() ?? ValueTask.CompletedTask;

    /// <summary>
    /// The rows of a statement whose arguments are $1, $2 and so on. It does without Dapper, whose start would take
    /// a tenth of a short run, so it is for what every prediction asks and for very many rows.
    /// </summary>
    internal async Task<List<T>> RowsAsync<T>(string sql, object?[] values, Func<NpgsqlDataReader, T> read)
    {
        List<T> rows = [];
        await ForEachRowAsync(sql, values, row => rows.Add(read(row)));
        return rows;
    }

    /// <summary>As <see cref="RowsAsync"/>, without keeping the rows.</summary>
    internal Task ForEachRowAsync(string sql, object?[] values, Action<NpgsqlDataReader> take)
    {
        if (!Blocks)
        {
            return ReadEachAsync(sql, values, take);
        }

        using var command = PlainCommand(sql, values);
        using var cancelling = Cancellation.Register(command.Cancel);
        Cancellation.ThrowIfCancellationRequested();
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            take(reader);
        }

        return Task.CompletedTask;
    }

    internal Task CommitAsync()
    {
        if (!Blocks)
        {
            return _transaction.CommitAsync(CancellationToken.None);
        }

        _transaction.Commit();
        return Task.CompletedTask;
    }

    /// <summary>As <see cref="RowsAsync"/>, for one column of text that is never null.</summary>
    internal Task<List<string>> TextsAsync(string sql, params object?[] values) =>
        RowsAsync(sql, values, row => row.GetString(0));

    private async Task ReadEachAsync(string sql, object?[] values, Action<NpgsqlDataReader> take)
    {
        await using var command = PlainCommand(sql, values);
        await using var reader = await command.ExecuteReaderAsync(Cancellation);
        while (await reader.ReadAsync(Cancellation))
        {
            take(reader);
        }
    }

    private NpgsqlBatch PlainCommand(string sql, object?[] values)
    {
        var batch = new NpgsqlBatch(Connection, _transaction);
        if (TakePrelude() is { } prelude)
        {
            batch.BatchCommands.Add(new NpgsqlBatchCommand(prelude));
        }

        var command = new NpgsqlBatchCommand(sql);
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        }

        batch.BatchCommands.Add(command);
        return batch;
    }

    private CommandDefinition Command(string sql, object? arguments) =>
        new(
            TakePrelude() is { } prelude ? $"{prelude};\n{sql}" : sql,
            arguments,
            _transaction,
            cancellationToken: Cancellation
        );

    private string? TakePrelude()
    {
        var prelude = Prelude;
        Prelude = null;
        return prelude;
    }

    private ReliabilityContext CreateContext()
    {
        var context = new ReliabilityContext(Connection);
        context.Database.UseTransaction(_transaction);
        return context;
    }
}
