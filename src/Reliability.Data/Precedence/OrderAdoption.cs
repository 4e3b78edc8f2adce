using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.Precedence;

/// <summary>A row of <c>rel.adoption_impact</c>.</summary>
public sealed record AdoptionChange(
    string Assembly,
    double? FitBefore,
    double? FitAfter,
    double? ChangeShare,
    long UnratedBefore,
    long UnratedAfter
)
{
    /// <summary>Why the assembly is too large to predict. Null for any other.</summary>
    public string? Problem { get; init; }
}

/// <summary>A policy's order of sources after adopting, and whether that changed it.</summary>
public sealed record Adoption(string Policy, bool Changed, string[] SourceOrder);

/// <summary>An upgrade changes no policy. This shows what the shipped order of handbooks does, and adopts it.</summary>
public sealed class OrderAdoption(ReliabilityDatabase database)
{
    /// <summary>What to tell after an upgrade. Null where the default policy lists every shipped handbook.</summary>
    public async Task<string?> NewsAsync(CancellationToken cancellation)
    {
        var unused = await database.ReadLatestAsync(
            session =>
                session.TextsAsync(
                    """
                    SELECT s.name FROM data.source s, data.policy p
                    WHERE p.name = 'default' AND s.only_if_named AND s.name <> ALL (p.source_order)
                    ORDER BY s.name
                    """
                ),
            cancellation
        );
        return unused is []
            ? null
            : $"""
                New handbooks, all second-hand: {string.Join(", ", unused)}.
                Your policies do not use them, so your numbers stay. --handbook and reldb compare reach them.
                A new database prefers them to the textbook, and a handbook's own row to another's nearest equivalent.
                  reldb policies adopt --dry-run      shows what that would do to each assembly
                  reldb policies adopt --reason TEXT  adopts it
                """;
    }

    /// <summary>Each stored assembly by the policy of <paramref name="settings"/>, now and after adopting.</summary>
    public Task<List<AdoptionChange>> PreviewAsync(PredictionSettings settings, CancellationToken cancellation) =>
        database.ReadAsync(
            session =>
                session.QueryAsync<AdoptionChange>(
                    "SELECT * FROM rel.adoption_impact(@ambient, @environment, @options::jsonb)",
                    new PredictionRequest("", settings).ToArguments()
                ),
            cancellation
        );

    public Task<Adoption> AdoptAsync(string policy, string? reason, CancellationToken cancellation) =>
        string.IsNullOrWhiteSpace(reason)
            ? throw new RefusedException("Give a reason for adopting the shipped order. It goes into the audit trail.")
            : database.WriteAsync(reason, session => AdoptAsync(session, policy), cancellation);

    private static async Task<Adoption> AdoptAsync(Session session, string policy)
    {
        var changed = await session.ExecuteAsync(
            """
            UPDATE data.policy SET source_order = rel.adopted_order(source_order), nearest_last = true
            WHERE name = @policy AND (source_order <> rel.adopted_order(source_order) OR nearest_last IS NOT TRUE)
            """,
            new { policy }
        );
        var order = await session.ColumnAsync<string>(
            "SELECT unnest(source_order) FROM data.policy WHERE name = @policy",
            new { policy }
        );
        return order is []
            ? throw new NotFoundException($"There is no policy \"{policy}\". See reldb policies list.")
            : new Adoption(policy, changed > 0, [.. order]);
    }
}
