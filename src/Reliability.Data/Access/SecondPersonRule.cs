using Reliability.Data.Storage;

namespace Reliability.Data.Access;

/// <param name="NeedsSecondPerson">Whether the rule is on.</param>
/// <param name="ChangeProposedBy">The curator who has proposed the opposite. Null: nobody.</param>
internal sealed record SecondPersonState(bool NeedsSecondPerson, string? ChangeProposedBy);

/// <summary>Reads and changes the second-person rule. The database decides who may.</summary>
internal sealed class SecondPersonRule(ReliabilityDatabase database)
{
    public Task<SecondPersonState> GetAsync(CancellationToken cancellation) =>
        database.ReadLatestAsync(ReadAsync, cancellation);

    /// <summary>Asking for the state that holds already drops a proposal.</summary>
    public Task<SecondPersonState> SetAsync(bool isOn, string? reason, CancellationToken cancellation) =>
        UpdateAsync("needs_second_person = @isOn, change_proposed_by = NULL", isOn, reason, cancellation);

    /// <summary>Proposes a state, for another curator to set.</summary>
    public Task<SecondPersonState> ProposeAsync(bool isOn, string? reason, CancellationToken cancellation) =>
        UpdateAsync(
            "change_proposed_by = CASE WHEN needs_second_person <> @isOn THEN 'me' END",
            isOn,
            reason,
            cancellation
        );

    private static async Task<SecondPersonState> ReadAsync(Session session) =>
        (await session.QueryAsync<SecondPersonState>("SELECT * FROM data.review_policy")).Single();

    private Task<SecondPersonState> UpdateAsync(
        string assignments,
        bool isOn,
        string? reason,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            reason,
            async session =>
            {
                await session.ExecuteAsync($"UPDATE data.review_policy SET {assignments}", new { isOn });
                return await ReadAsync(session);
            },
            cancellation
        );
}
