using Reliability.Data.Precedence;
using Reliability.Data.Rates;
using Reliability.Data.Storage;

namespace Reliability.Data.Seeding;

/// <summary>
/// Loads <c>seed-data</c>. Loading it again changes nothing, and a team's own rows and settings are never touched.
/// </summary>
internal static class Seeder
{
    /// <summary>The shipped handbooks in the order that a new database prefers them.</summary>
    public static string[] ShippedOrder() =>
        [.. SeedFiles.Read<ShippedSource>("handbooks/sources.csv").Select(source => source.Name)];

    public static async Task SeedAsync(Session session)
    {
        await session.ExecuteAsync("SET LOCAL reldb.seeding = on");
        var handbooks = SeedFiles.Read<ShippedSource>("handbooks/sources.csv");
        await session.UpsertAsync(handbooks.Select(Json.Recast<Source>), mayUpdate: null);
        await session.UpsertAsync(
            [
                new Policy
                {
                    Name = Policy.Default,
                    SourceOrder = ShippedOrder(),
                    NearestLast = true,
                },
            ],
            mayUpdate: null
        );
        await session.UpsertAsync([new ReviewPolicy()], mayUpdate: null);
        foreach (var kind in TableKinds.All)
        {
            await kind.SeedAsync(session);
        }

        await HandbookRates.SeedAsync(session, handbooks);
        RefusedException.ThrowIfAny(
            (await session.ColumnAsync<string>("SELECT message FROM engine.model_problems")).ConvertAll(
                message => new Problem(message)
            )
        );
    }
}
