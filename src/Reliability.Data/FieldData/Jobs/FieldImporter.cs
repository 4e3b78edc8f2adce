using System.Security.Cryptography;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Runs import jobs, one at a time for each database. A job stores all its good rows or none, and is recorded whatever
/// its outcome.
/// </summary>
public sealed class FieldImporter(ReliabilityDatabase database)
{
    /// <summary>Later than every real job, and never committed.</summary>
    private const long DryRunJobId = long.MaxValue;

    private static readonly WaitingLine Line = new();

    /// <summary>
    /// Told the job's number as soon as <see cref="FieldJobs"/> shows it, which is when its turn has come.
    /// </summary>
    public Action<long>? Started { get; init; }

    /// <summary>
    /// Takes the bad rows as CSV, with their reasons; the good rows are then stored. Null: a bad row stops the job.
    /// </summary>
    public TextWriter? Rejects { get; init; }

    /// <param name="source">The file.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="progress">Told the number of rows read so far.</param>
    /// <param name="cancellation">Cancels the job, and stores no evidence.</param>
    /// <exception cref="RefusedException">
    /// The file cannot be read, or has bad rows and <see cref="Rejects"/> is null.
    /// </exception>
    public async Task<FieldImportReport> ImportAsync(
        TableSource source,
        FieldImportOptions options,
        IProgress<long>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var job = new JobKey(
            source.Name,
            await HashAsync(source, cancellation),
            Json.WriteSparse(options with { DryRun = false, Table = options.Table with { MaxBytes = 0 } })
        );
        var run = new ImportRun(source, options, Rejects, progress);
        if (options.DryRun)
        {
            return await database.WriteAsync(null, session => TryAsync(session, run, job), cancellation);
        }

        // The outer transaction only holds the lock by which rel.field_jobs tells a running job from one whose
        // process has died.
        return await Line.WriteAsync(
            database,
            null,
            async guard =>
            {
                await guard.ExecuteAsync(
                    "SET LOCAL idle_in_transaction_session_timeout = 0; SELECT pg_advisory_xact_lock(61709, 40)"
                );
                return await RunAsync(run, job, cancellation);
            },
            cancellation
        );
    }

    internal static async Task<string> HashAsync(TableSource source, CancellationToken cancellation)
    {
        await using var stream = new BufferedStream(source.Open(), 1 << 20);
        return Convert.ToHexStringLower(await SHA256.HashDataAsync(stream, cancellation));
    }

    /// <summary>Does all the work of a job, and takes it back.</summary>
    private static async Task<FieldImportReport> TryAsync(Session session, ImportRun run, JobKey job)
    {
        await session.LockEvidenceAsync();
        await session.ExecuteAsync("SAVEPOINT dry_run");
        await session.ExecuteAsync(
            """
            INSERT INTO data.field_job (id, file, file_sha256, options)
            VALUES (@DryRunJobId, @File, @Sha256, @Options::jsonb)
            """,
            new
            {
                DryRunJobId,
                job.File,
                job.Sha256,
                job.Options,
            }
        );
        var report = await run.LoadAsync(session, DryRunJobId, job);
        await session.ExecuteAsync("ROLLBACK TO dry_run");
        return report with { JobId = null };
    }

    private static async Task<FieldImportReport> FinishAsync(Session session, FieldImportReport report)
    {
        await session.ExecuteAsync(
            """
            UPDATE data.field_job
            SET status = @Status, kind = @Kind, rows_read = @RowsRead, rows_rejected = @RowsRejected,
                records_new = @RecordsNew, records_revised = @RecordsRevised, records_unchanged = @RecordsUnchanged,
                message = @Message, warnings = @Warnings
            WHERE id = @JobId
            """,
            new
            {
                report.JobId,
                report.Status,
                report.Kind,
                report.RowsRead,
                report.RowsRejected,
                report.RecordsNew,
                report.RecordsRevised,
                report.RecordsUnchanged,
                report.Message,
                Warnings = report.Warnings.ToArray(),
            }
        );
        return report;
    }

    private async Task<FieldImportReport> RunAsync(ImportRun run, JobKey job, CancellationToken cancellation)
    {
        var reason = $"import of {job.File}";
        var id = await database.WriteAsync(
            reason,
            session =>
                session.ScalarAsync<long>(
                    """
                    INSERT INTO data.field_job (file, file_sha256, options) VALUES (@File, @Sha256, @Options::jsonb)
                    RETURNING id
                    """,
                    job
                ),
            cancellation
        );
        try
        {
            Started?.Invoke(id);
            return await database.WriteAsync(
                reason,
                async session =>
                {
                    await session.LockEvidenceAsync();
                    return await FinishAsync(session, await run.LoadAsync(session, id, job));
                },
                cancellation
            );
        }
        catch (Exception error)
        {
            var outcome = run.Report with
            {
                JobId = id,
                Status = cancellation.IsCancellationRequested ? "cancelled" : "failed",
            };
            await RecordAsync(
                reason,
                outcome with
                {
                    Message = cancellation.IsCancellationRequested ? null : Figures.Shorten(error.Message, 2000),
                },
                run.BadRows
            );
            throw;
        }
    }

    private async Task RecordAsync(string reason, FieldImportReport outcome, IReadOnlyList<FieldBadRow> badRows)
    {
        try
        {
            await database.WriteAsync(reason, async session =>
            {
                await EvidenceFile.StoreBadRowsAsync(session, badRows);
                return await FinishAsync(session, outcome);
            });
        }
        catch (RefusedException)
        {
            // The database is out of reach. The job then shows as interrupted, and the caller gets the first error.
        }
    }
}

/// <summary>A job with the same bytes and options as an earlier one repeats it, whatever the file is called.</summary>
internal sealed record JobKey(string File, string Sha256, string Options);
