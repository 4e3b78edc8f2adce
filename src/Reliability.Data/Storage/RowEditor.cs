using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;

namespace Reliability.Data.Storage;

/// <summary>
/// Reads and edits single rows of a versioned table, such as parts, sources and policies,
/// so that no edit overwrites another.
/// </summary>
public sealed class RowEditor<T>(ReliabilityDatabase database)
    where T : class, IVersioned, new()
{
    private static readonly TableMap Map = TableMap.Of(typeof(T));

    /// <summary>The row with this primary key, or null.</summary>
    public Task<T?> FindAsync(object key, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(
            async session =>
                (
                    await session.QueryAsync<T>(
                        $"SELECT * FROM data.{Map.Name} WHERE {Map.Keys[0]} = @key",
                        new { key }
                    )
                ).SingleOrDefault(),
            cancellation
        );

    public async Task<T> GetAsync(object key, CancellationToken cancellation = default) =>
        await FindAsync(key, cancellation)
        ?? throw new NotFoundException($"There is no {Map.Name.Replace('_', ' ')} \"{key}\".");

    /// <summary>Rows of a table whose key is a name, in its order.</summary>
    public Task<List<T>> ListAsync(string? after = null, int? limit = null, CancellationToken cancellation = default) =>
        database.ReadAsync(
            session =>
                session.QueryAsync<T>(
                    $"""
                    SELECT * FROM data.{Map.Name}
                    WHERE @after::text IS NULL OR {Map.Keys[0]} > @after
                    ORDER BY {Map.Keys[0]}
                    LIMIT @limit
                    """,
                    new { after, limit }
                ),
            cancellation
        );

    /// <summary>
    /// Inserts a row whose <see cref="IVersioned.ChangeId"/> is 0, or else replaces that version of it.
    /// </summary>
    /// <exception cref="ConflictException">The row exists already, or has changed since that version.</exception>
    public Task<T> SaveAsync(T row, string? reason = null, CancellationToken cancellation = default) =>
        database.WriteAsync(
            reason,
            async session =>
            {
                RefusedException.ThrowIfAny(RowBinder<T>.Validate(row));
                RefusedException.ThrowIfAny(await session.FindProblemsAsync<T>([row], _ => default));
                session.Context.Entry(row).State = row.ChangeId == 0 ? EntityState.Added : EntityState.Modified;
                await session.Context.SaveChangesAsync(cancellation);
                return row;
            },
            cancellation
        );
}
