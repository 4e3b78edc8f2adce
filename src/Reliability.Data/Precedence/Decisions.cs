using System.Text.Json.Nodes;
using Reliability.Data.Assemblies;
using Reliability.Data.Catalog;
using Reliability.Data.Storage;

namespace Reliability.Data.Precedence;

/// <summary>A stored part, or the line of a stored assembly that holds a designator.</summary>
public sealed record DecisionTarget(
    string? PartNumber = null,
    string? Manufacturer = null,
    string? Assembly = null,
    string? Designator = null
);

/// <summary>Pins rates and records accepted risks (D.2). A part or a line has one decision at a time.</summary>
public sealed class Decisions(ReliabilityDatabase database)
{
    /// <summary>
    /// Makes one of the target's approved rates win,
    /// whatever the order of precedence and the policy's limits on age and evidence.
    /// </summary>
    /// <returns>The decision's number.</returns>
    public Task<long> PinAsync(
        DecisionTarget target,
        long rateId,
        string justification,
        CancellationToken cancellation = default
    ) =>
        database.WriteAsync(
            justification,
            async session =>
            {
                var id = await StoreAsync(session, target, rateId, justification);
                var candidates = await session.QueryAsync<RateCandidate>(
                    target.Assembly is null
                        ? "SELECT * FROM rel.rate_candidates(@PartNumber, @Manufacturer)"
                        : """
                        SELECT c.* FROM rel.assembly_lines l, rel.line_candidates(@Assembly, ARRAY[l.line_number]) c
                        WHERE l.assembly = @Assembly AND @Designator = ANY (l.designators)
                        """,
                    target
                );
                return candidates.Find(rate => rate.RateId == rateId)?.Status switch
                {
                    "approved" => id,
                    null => throw new RefusedException(
                        $"Rate {rateId} is not a rate of that part or of its type. "
                            + "To use a similar part's figure, import it for this part with the basis expert."
                    ),
                    var status => throw new RefusedException(
                        $"Rate {rateId} is {status}. Only an approved rate can be pinned."
                    ),
                };
            },
            cancellation
        );

    /// <summary>
    /// Records that the target may stay without a rate. Totals remain lower bounds, but the gap is no longer open.
    /// </summary>
    /// <returns>The decision's number.</returns>
    public Task<long> AcceptRiskAsync(
        DecisionTarget target,
        string justification,
        CancellationToken cancellation = default
    ) => database.WriteAsync(justification, session => StoreAsync(session, target, null, justification), cancellation);

    public Task RemoveAsync(long id, string reason, CancellationToken cancellation = default) =>
        database.WriteAsync(
            reason,
            async session =>
                await session.ExecuteAsync("DELETE FROM data.decision WHERE id = @id", new { id }) == 1
                    ? true
                    : throw new NotFoundException($"There is no decision {id}. See reldb decisions list."),
            cancellation
        );

    /// <summary>The rows of <c>rel.decisions</c>.</summary>
    public Task<List<JsonObject>> ListAsync(CancellationToken cancellation = default) =>
        database.ReadAsync(
            session => session.QueryAsync<JsonObject>("SELECT * FROM rel.decisions ORDER BY decision_id"),
            cancellation
        );

    /// <summary>
    /// Stores a decision.
    /// Without <paramref name="mustApply"/>, its designator need not be in the assembly's current revision.
    /// </summary>
    internal static async Task<long> StoreAsync(
        Session session,
        DecisionTarget target,
        long? rateId,
        string justification,
        bool mustApply = true
    )
    {
        await CheckAsync(session, target, rateId, mustApply);
        var partId = target.PartNumber is null
            ? (long?)null
            : await PartCatalog.FindAsync(session, target.PartNumber, target.Manufacturer, default);
        var id = await session.ScalarAsync<long?>(
            """
            INSERT INTO data.decision (part_id, assembly_id, designator, rate_id, justification)
            VALUES (@partId, (SELECT id FROM data.assembly WHERE name = @Assembly), @Designator, @rateId,
                    @justification)
            ON CONFLICT DO NOTHING
            RETURNING id
            """,
            new
            {
                partId,
                target.Assembly,
                target.Designator,
                rateId,
                justification,
            }
        );
        return id
            ?? throw new ConflictException(
                "There is a decision for that already. See reldb decisions list, and remove it first."
            );
    }

    private static async Task CheckAsync(Session session, DecisionTarget target, long? rateId, bool mustApply)
    {
        if (
            target
            is not (
                { PartNumber: not null, Assembly: null, Designator: null }
                or { PartNumber: null, Assembly: not null, Designator: not null }
            )
        )
        {
            throw new RefusedException("Name a part, or an assembly and a designator.");
        }

        if (
            mustApply
            && target.Assembly is not null
            && !(await AssemblyStore.GetAsync(session, target.Assembly)).Lines.Any(line =>
                line.SubAssembly is null && line.Designators.Contains(target.Designator)
            )
        )
        {
            throw new NotFoundException(
                $"{target.Assembly} lists no part {target.Designator}. "
                    + "For a part of a sub-assembly, name that assembly."
            );
        }

        if (
            rateId is { } rate
            && !await session.ScalarAsync<bool>("SELECT EXISTS (SELECT FROM data.rate WHERE id = @rate)", new { rate })
        )
        {
            throw Rates.RateCatalog.NoSuchRate(rate);
        }
    }
}
