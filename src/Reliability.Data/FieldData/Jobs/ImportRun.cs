using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>The steps of one job within its transaction: read, copy, validate, and set the bad rows aside.</summary>
internal sealed class ImportRun(
    TableSource source,
    FieldImportOptions options,
    TextWriter? rejects,
    IProgress<long>? progress
)
{
    private const int BadRowsKept = 1_000;
    private const int BadRowsListed = 40;
    private static readonly string[] RejectHeaders = ["rejected_row", "rejected_because"];

    /// <summary>What is known so far, for the record of a job that fails.</summary>
    public FieldImportReport Report { get; private set; } = new() { File = source.Name };

    /// <summary>The first bad rows of a job that they stopped.</summary>
    public IReadOnlyList<FieldBadRow> BadRows { get; private set; } = [];

    public async Task<FieldImportReport> LoadAsync(Session session, long jobId, JobKey job)
    {
        var kind = options.Kind ?? KindDetector.Detect(source, options.Table);
        var table = FieldColumns.Open(source, kind, options.Table);
        Report = Report with { JobId = jobId, Kind = kind, Mapping = table.Mapping };
        options.Check(kind);
        var earlier = await FindEarlierAsync(session, job, kind);
        if (earlier is [{ RowsRejected: 0 } first, ..])
        {
            await WriteRejectsAsync(session, jobId, table);
            return Report with
            {
                Status = "duplicate",
                Message = $"job {first.Id} stored the same file with the same options",
            };
        }

        await session.ExecuteAsync("SAVEPOINT loading");
        var file = EvidenceFile.Of(kind, new ImportContext(session, jobId, table, options));
        var read = await file.CopyAsync(progress);

        // The file is hashed again on another core, while the server validates.
        var hashing = Task.Run(() => FieldImporter.HashAsync(source, session.Cancellation), session.Cancellation);
        await Task.WhenAll(hashing, file.ValidateAsync());
        if (await hashing != job.Sha256)
        {
            throw source.Refusal("the file changed while it was being read. Import it again when it is complete.");
        }

        Report = Report with { RowsRead = read, RowsRejected = await CountBadRowsAsync(session, jobId) };
        if (Report.RowsRejected is > 0 and var rejected)
        {
            if (rejects is null)
            {
                throw await RefusalAsync(session, jobId, kind, rejected);
            }

            await file.RemoveBadRowsAsync();
            Report = Report with { RowsRejected = await CountBadRowsAsync(session, jobId) };
        }

        await WriteRejectsAsync(session, jobId, table);

        // A file that had bad rows is tried again for those rows alone: the others must not undo what later jobs have
        // revised.
        if (earlier.Count > 0 && await file.KeepOnlyUnstatedAsync(sinceJobId: earlier[0].Id) == 0)
        {
            await session.ExecuteAsync("ROLLBACK TO loading");
            return Report with
            {
                Status = "duplicate",
                Message =
                    $"job {earlier[0].Id} stored the same file with the same options, "
                    + "and none of its bad rows has become good",
            };
        }

        await file.CompleteAsync();
        var changes = await file.CompareAsync();
        return Report with
        {
            RecordsNew = changes.New,
            RecordsRevised = changes.Revised,
            RecordsUnchanged = changes.Unchanged,
            Message = await file.SummariseAsync(),
            Warnings = [.. table.Warnings, .. file.Warnings],
        };
    }

    /// <summary>The jobs that stored the same file with the same options.</summary>
    private static Task<List<Earlier>> FindEarlierAsync(Session session, JobKey job, string kind) =>
        session.QueryAsync<Earlier>(
            """
            SELECT id, rows_rejected FROM data.field_job
            WHERE status = 'done' AND file_sha256 = @Sha256 AND kind = @kind
                AND options - 'kind' = @Options::jsonb - 'kind'
            ORDER BY id
            """,
            new
            {
                job.Sha256,
                job.Options,
                kind,
            }
        );

    private static Task<long> CountBadRowsAsync(Session session, long jobId) =>
        session.ScalarAsync<long>(
            "SELECT count(DISTINCT source_row) FROM data.field_bad_row WHERE job_id = @jobId",
            new { jobId }
        );

    private static Task<List<FieldBadRow>> ReadBadRowsAsync(Session session, long jobId, int afterRow, int rows) =>
        session.QueryAsync<FieldBadRow>(
            """
            SELECT * FROM data.field_bad_row WHERE job_id = @jobId AND source_row > @afterRow AND source_row <= (
                SELECT max(source_row) FROM (
                    SELECT source_row FROM data.field_bad_row WHERE job_id = @jobId AND source_row > @afterRow
                    ORDER BY 1 LIMIT @rows) page)
            ORDER BY source_row, header, reason
            """,
            new
            {
                jobId,
                afterRow,
                rows,
            }
        );

    private async Task<RefusedException> RefusalAsync(Session session, long jobId, string kind, long rejected)
    {
        BadRows = await ReadBadRowsAsync(session, jobId, 0, BadRowsKept);
        var more =
            BadRows.Count <= BadRowsListed ? ""
            : options.DryRun ? " The first are listed."
            : $" The first are listed; for more: reldb field jobs {jobId}.";
        return new RefusedException([
            new Problem(
                $"{Figures.Count(rejected, "bad row")} among {Figures.Number(Report.RowsRead!.Value)}, "
                    + $"read as {kind}, so nothing is stored. "
                    + $"Correct the file, or store its good rows with --rejects FILE.{more}",
                source.Name
            ),
            .. BadRows
                .Take(BadRowsListed)
                .Select(row => new Problem(row.Reason, source.Name, row.SourceRow, row.Header)),
        ]);
    }

    private async Task WriteRejectsAsync(Session session, long jobId, Table table)
    {
        if (rejects is null)
        {
            return;
        }

        var headers = table.Headers.Index().Where(header => !RejectHeaders.Contains(header.Item)).ToList();
        CsvText.WriteRow(rejects, [.. headers.Select(header => header.Item), .. RejectHeaders]);
        using var rows = table.Rows.GetEnumerator();
        for (
            var after = 0;
            await ReadBadRowsAsync(session, jobId, after, BulkWrites.BatchRows) is [.., var last] page;
            after = last.SourceRow
        )
        {
            foreach (var bad in page.GroupBy(row => row.SourceRow))
            {
                while (rows.MoveNext() && rows.Current.RowNumber < bad.Key)
                {
                    session.Cancellation.ThrowIfCancellationRequested();
                }

                var reasons = string.Join(' ', bad.Select(row => new Problem(row.Reason, Column: row.Header)));
                CsvText.WriteRow(
                    rejects,
                    [
                        .. headers.Select(header => rows.Current.Text(header.Index)),
                        bad.Key,
                        reasons,
                        .. rows.Current.Cells.Skip(table.Headers.Count),
                    ]
                );
            }
        }

        // Before the commit, so that rows which cannot be written out are not lost.
        await rejects.FlushAsync(session.Cancellation);
    }

    private sealed record Earlier(long Id, long RowsRejected);
}
