using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Exchange;

/// <summary>
/// Stores the field jobs of an export in their order, each with its evidence, and links the rates to them again. A job
/// that the database has already is not stored twice.
/// </summary>
/// <param name="session">The transaction that has stored the export's parts, rates and assemblies.</param>
/// <param name="find">A file of the export. Null where it lacks it.</param>
/// <param name="options">How to read the files.</param>
internal sealed class EvidenceImport(Session session, Func<string, TableSource?> find, TableOptions options)
{
    /// <summary>By the job's number in the export: its number here, and whether this import has stored it.</summary>
    private readonly Dictionary<long, (long Id, bool IsNew)> _jobs = [];

    /// <summary>Waits as a job does, for its turn and then for derivations. Call it before any other lock.</summary>
    public static async Task LockAsync(Session session)
    {
        await session.ExecuteAsync("SELECT pg_advisory_xact_lock(61709, 40)");
        await session.LockEvidenceAsync();
    }

    /// <param name="rateIdsByFile">The rate of each row of the export's files of rates.</param>
    public async Task<List<ImportReport>> ImportAsync(Dictionary<string, IReadOnlyList<long>> rateIdsByFile)
    {
        if (find(ExportFiles.FieldJobs) is not { } source)
        {
            return [];
        }

        var jobs = ImportedRows.Read<ExportedJob>(source, options);
        var fresh = await StartJobsAsync(jobs);
        List<ImportReport> reports = [jobs.Report(fresh.Count)];
        var rows = new EvidenceRows(session, _jobs);
        foreach (
            var sheet in new[]
            {
                EvidenceSheet.Records,
                EvidenceSheet.Units,
                EvidenceSheet.Returns,
                EvidenceSheet.BadRows,
            }
        )
        {
            reports.AddRange(find(sheet.File) is { } file ? [await rows.ImportAsync(sheet, file, options)] : []);
        }

        foreach (var job in fresh)
        {
            await FinishAsync(job);
        }

        if (find(ExportFiles.RateEvidence) is { } links)
        {
            reports.Add(await LinkAsync(ImportedRows.Read<ExportedLink>(links, options), rateIdsByFile));
        }

        // A rate can be linked only to a job that is done. Retracting that then flags the rate, as it did before.
        foreach (var job in fresh.Where(job => job.Status == "retracted"))
        {
            await session.ExecuteAsync(
                "UPDATE data.field_job SET status = 'retracted', retraction_reason = @RetractionReason WHERE id = @Id",
                new { _jobs[job.Job].Id, job.RetractionReason }
            );
        }

        return reports;
    }

    /// <summary>Gives each job its number here, and returns those that are new.</summary>
    private async Task<List<ExportedJob>> StartJobsAsync(ImportedRows<ExportedJob> jobs)
    {
        // The same file may have been imported several times, so each stored job stands for one of the export.
        const string FindSame = """
            SELECT min(id) FROM data.field_job
            WHERE file_sha256 = @FileSha256 AND options = @Options::jsonb AND id <> ALL (@taken)
                AND (status IN ('done', 'retracted')) = (@Status IN ('done', 'retracted'))
            """;
        var hadEvidence = await session.ScalarAsync<bool>(
            "SELECT EXISTS (SELECT FROM data.field_job WHERE status = 'done')"
        );
        List<ExportedJob> fresh = [];
        foreach (var job in jobs.Rows.OrderBy(job => job.Job))
        {
            var taken = _jobs.Values.Select(known => known.Id).ToArray();
            var same = await session.ScalarAsync<long?>(
                FindSame,
                new
                {
                    job.FileSha256,
                    job.Options,
                    job.Status,
                    taken,
                }
            );
            var id = same
                ?? await session.ScalarAsync<long>(
                    """
                    INSERT INTO data.field_job (file, file_sha256, options) VALUES (@File, @FileSha256, @Options::jsonb)
                    RETURNING id
                    """,
                    job
                );
            if (!_jobs.TryAdd(job.Job, (id, same is null)))
            {
                throw new RefusedException(new Problem($"job {job.Job} is listed twice. Keep one row.", jobs.File));
            }

            fresh.AddRange(same is null ? [job] : []);
        }

        if (hadEvidence && fresh.Exists(job => job.Status == "done"))
        {
            jobs.Warnings.Add(
                $"{jobs.File}: these jobs follow those that were here, and REPLACE their versions of the same records. "
                    + "The rates cite the jobs' earlier numbers: rel.rate_evidence has the new ones."
            );
        }

        return fresh;
    }

    private Task<int> FinishAsync(ExportedJob job)
    {
        var arguments = new Dapper.DynamicParameters(job);
        arguments.Add("id", _jobs[job.Job].Id);
        return session.ExecuteAsync(
            """
            UPDATE data.field_job
            SET status = CASE @Status WHEN 'retracted' THEN 'done' ELSE @Status END, kind = @Kind,
                rows_read = @RowsRead, rows_rejected = @RowsRejected, records_new = @RecordsNew,
                records_revised = @RecordsRevised, records_unchanged = @RecordsUnchanged, message = @Message,
                warnings = ARRAY(SELECT json_array_elements_text(@Warnings::json)) || format(
                    'It came with an export, where it was job %s, run by %s at %s.',
                    @Job, @StartedBy::text, @StartedAt::text)
            WHERE id = @id
            """,
            arguments
        );
    }

    private async Task<ImportReport> LinkAsync(
        ImportedRows<ExportedLink> file,
        Dictionary<string, IReadOnlyList<long>> rateIdsByFile
    )
    {
        var links = file.Rows.Zip(file.Places, LinkOf).ToList();
        var stored = 0;
        foreach (var batch in links.Chunk(BulkWrites.BatchRows))
        {
            stored += await session.ExecuteAsync(
                """
                INSERT INTO data.rate_evidence
                SELECT e.* FROM json_populate_recordset(NULL::data.rate_evidence, @rows::json) e
                JOIN data.rate x ON x.id = e.rate_id JOIN data.field_job j ON j.id = e.job_id
                WHERE x.stored_at = now() AND j.status = 'done'
                ON CONFLICT DO NOTHING
                """,
                new { rows = Json.Write(batch) }
            );
        }

        var unlinked = await session.ScalarAsync<long>(
            """
            SELECT count(DISTINCT e.rate_id) FROM unnest(@rateIds, @jobIds) e (rate_id, job_id)
            WHERE NOT EXISTS (SELECT FROM data.rate_evidence l WHERE l.rate_id = e.rate_id AND l.job_id = e.job_id)
            """,
            new
            {
                rateIds = links.Select(link => link.RateId).ToArray(),
                jobIds = links.Select(link => link.JobId).ToArray(),
            }
        );
        if (unlinked > 0)
        {
            file.Warnings.Add(
                $"{file.File}: the links of {Figures.Count(unlinked, "rate")} are not all stored, because the rate was "
                    + "here before or its job is retracted here. Derive such a rate again, and withdraw the old one."
            );
        }

        return file.Report(stored);

        RateEvidence LinkOf(ExportedLink link, Place place) =>
            rateIdsByFile.GetValueOrDefault(link.RateFile) is { } ids
            && link.RatePlace <= ids.Count
            && _jobs.TryGetValue(link.Job, out var job)
                ? new RateEvidence
                {
                    RateId = ids[link.RatePlace - 1],
                    JobId = job.Id,
                    ComponentHours = link.ComponentHours,
                    Failures = link.Failures,
                }
                : throw new RefusedException(place.Problem("the export has no such rate or job. Export it again."));
    }
}
