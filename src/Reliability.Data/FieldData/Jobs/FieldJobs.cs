using System.Text.Json.Nodes;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>A row of <c>rel.field_jobs</c>, whose column comments describe each property.</summary>
public sealed record FieldJobEntry(
    long JobId,
    string Status,
    string? Kind,
    string File,
    string FileSha256,
    JsonObject Options,
    long? RowsRead,
    long? RowsRejected,
    long? RecordsNew,
    long? RecordsRevised,
    long? RecordsUnchanged,
    string? Message,
    IReadOnlyList<string> Warnings,
    DateTimeOffset StartedAt,
    string StartedBy,
    DateTimeOffset? FinishedAt,
    DateTimeOffset? RetractedAt,
    string? RetractedBy,
    string? RetractionReason
);

/// <summary>A job with its first 1,000 bad rows, and the rates that rest on it.</summary>
public sealed record FieldJobDetails(FieldJobEntry Job, IReadOnlyList<Problem> BadRows, IReadOnlyList<long> RateIds);

/// <summary>
/// Lists and retracts import jobs. It reads from the primary, which alone can tell a running job from an interrupted
/// one.
/// </summary>
public sealed class FieldJobs(ReliabilityDatabase database)
{
    /// <summary>The jobs, newest first.</summary>
    /// <param name="beforeId">Only jobs below this one, for the next page.</param>
    /// <param name="limit">Null: all.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<List<FieldJobEntry>> ListAsync(
        long? beforeId = null,
        int? limit = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadLatestAsync(
            session =>
                session.QueryAsync<FieldJobEntry>(
                    """
                    SELECT * FROM rel.field_jobs WHERE @beforeId::bigint IS NULL OR job_id < @beforeId
                    ORDER BY job_id DESC LIMIT @limit::int
                    """,
                    new { beforeId, limit }
                ),
            cancellation
        );

    public async Task<FieldJobDetails> GetAsync(long id, CancellationToken cancellation = default)
    {
        // A job that ends between the snapshot and the look at its lock seems interrupted, but not twice.
        var details = await database.ReadLatestAsync(session => GetAsync(session, id), cancellation);
        return details.Job.Status == "interrupted"
            ? await database.ReadLatestAsync(session => GetAsync(session, id), cancellation)
            : details;
    }

    /// <summary>
    /// Takes a job's evidence out of use, which brings back what it revised. The database flags the rates that rest on
    /// it.
    /// </summary>
    public Task<FieldJobDetails> RetractAsync(long id, string reason, CancellationToken cancellation = default) =>
        database.WriteAsync(
            reason,
            async session =>
            {
                await session.LockEvidenceAsync();
                if ((await GetAsync(session, id)).Job.Status is not "done" and var status)
                {
                    throw new ConflictException(
                        $"Job {id} is {(status == "duplicate" ? "a duplicate" : status)}, so none of its evidence "
                            + "is in use. Only a job that is done can be retracted: see reldb field jobs."
                    );
                }

                await session.ExecuteAsync(
                    """
                    UPDATE data.field_job SET status = 'retracted', retraction_reason = nullif(btrim(@reason), '')
                    WHERE id = @id
                    """,
                    new { id, reason }
                );
                return await GetAsync(session, id);
            },
            cancellation
        );

    private static async Task<FieldJobDetails> GetAsync(Session session, long id) =>
        new(
            (
                await session.QueryAsync<FieldJobEntry>("SELECT * FROM rel.field_jobs WHERE job_id = @id", new { id })
            ).SingleOrDefault() ?? throw new NotFoundException($"There is no job {id}. See reldb field jobs."),
            await session.QueryAsync<Problem>(
                """
                SELECT reason AS message, source_row AS row, header AS "column" FROM rel.field_bad_rows
                WHERE job_id = @id ORDER BY 2, 3, 1 LIMIT 1000
                """,
                new { id }
            ),
            await session.ColumnAsync<long>(
                "SELECT rate_id FROM rel.rate_evidence WHERE job_id = @id ORDER BY 1",
                new { id }
            )
        );
}
