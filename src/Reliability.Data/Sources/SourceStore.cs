using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Reliability.Data.Rates;

/// <summary>The named sources of rates.</summary>
public sealed class SourceStore(ReliabilityDatabase database)
{
    /// <summary>The rows of <c>rel.sources</c>.</summary>
    public Task<List<JsonObject>> ListAsync(CancellationToken cancellation = default) =>
        database.ReadAsync(
            session => session.QueryAsync<JsonObject>("SELECT * FROM rel.sources ORDER BY name"),
            cancellation
        );

    /// <summary>Switches a source on or off. Its rates stay, and predictions pass over them while it is off.</summary>
    public Task<Source> SwitchAsync(
        string name,
        bool enabled,
        string? reason = null,
        CancellationToken cancellation = default
    ) =>
        database.WriteAsync(
            reason,
            async session =>
            {
                var source = await session
                    .Context.Set<Source>()
                    .SingleOrDefaultAsync(source => source.Name == name, cancellation)
                    ?? throw new NotFoundException($"There is no source \"{name}\". See reldb sources list.");
                source.Enabled = enabled;
                await session.Context.SaveChangesAsync(cancellation);
                return source;
            },
            cancellation
        );
}
