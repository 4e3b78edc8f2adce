using Microsoft.EntityFrameworkCore;

namespace Reliability.Data.Rates;

/// <summary>Moves rates through their review. The database enforces the order, and records who and when.</summary>
public sealed class RateReview(ReliabilityDatabase database)
{
    /// <summary>Approves drafts: all of them, or none.</summary>
    /// <param name="ids">The drafts.</param>
    /// <param name="reason">Why. Needed with <paramref name="overrideObjection"/>.</param>
    /// <param name="overrideObjection">Approves a draft whose evidence is too thin or has been retracted.</param>
    /// <param name="version">The <see cref="Rate.ChangeId"/> that the caller last saw.</param>
    /// <param name="cancellation">Cancels the change.</param>
    public Task<List<Rate>> ApproveAsync(
        IReadOnlyList<long> ids,
        string? reason = null,
        bool overrideObjection = false,
        long? version = null,
        CancellationToken cancellation = default
    ) =>
        MoveAsync(
            ids,
            "draft",
            "approved",
            reason,
            version,
            rate =>
                (rate.DecisionReason, rate.Overridden) = (
                    NullIfBlank(reason),
                    overrideObjection && (rate.Objection ?? rate.Flag) is not null
                ),
            cancellation
        );

    public Task<List<Rate>> RejectAsync(
        IReadOnlyList<long> ids,
        string? reason,
        long? version = null,
        CancellationToken cancellation = default
    ) =>
        MoveAsync(
            ids,
            "draft",
            "rejected",
            reason,
            version,
            rate => rate.DecisionReason = NullIfBlank(reason),
            cancellation
        );

    public Task<List<Rate>> WithdrawAsync(
        IReadOnlyList<long> ids,
        string? reason,
        long? version = null,
        CancellationToken cancellation = default
    ) =>
        MoveAsync(
            ids,
            "approved",
            "withdrawn",
            reason,
            version,
            rate => rate.RetirementReason = NullIfBlank(reason),
            cancellation
        );

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    private Task<List<Rate>> MoveAsync(
        IReadOnlyList<long> ids,
        string from,
        string to,
        string? reason,
        long? version,
        Action<Rate> edit,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            reason,
            async session =>
            {
                var rates = await session
                    .Context.Set<Rate>()
                    .Where(rate => ids.Contains(rate.Id))
                    .OrderBy(rate => rate.Id)
                    .ToListAsync(cancellation);
                if (ids.Except(rates.Select(rate => rate.Id)).ToList() is [var missing, ..])
                {
                    throw RateCatalog.NoSuchRate(missing);
                }

                foreach (var rate in rates)
                {
                    if (rate.Status != from)
                    {
                        throw new ConflictException(
                            $"Rate {rate.Id} is {rate.Status}, so it cannot be {to}. "
                                + "A draft is approved or rejected; an approved rate is withdrawn."
                        );
                    }

                    session.Context.Entry(rate).Property(stored => stored.ChangeId).OriginalValue = version
                        ?? rate.ChangeId;
                    rate.Status = to;
                    edit(rate);
                }

                await session.Context.SaveChangesAsync(cancellation);
                return rates;
            },
            cancellation
        );
}
