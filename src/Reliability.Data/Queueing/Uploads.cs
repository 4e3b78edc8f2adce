using System.Text.Json.Nodes;
using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Storage;

namespace Reliability.Data.Queueing;

/// <summary>What an uploaded file holds, and how to read it.</summary>
/// <param name="Target">One of <see cref="Targets"/>.</param>
public sealed record ImportOrder(string Target)
{
    public static IReadOnlyList<string> Targets { get; } = ["rates", "bom", "field"];

    public TableOptions Table { get; init; } = new();

    /// <summary>For a bill of materials: the name to store it under.</summary>
    public string? Assembly { get; init; }

    /// <summary>For rates: whether to approve them at once. The caller checks that the uploader may.</summary>
    public bool Approve { get; init; }

    /// <summary>For rates: the value of each column that the file lacks.</summary>
    public IReadOnlyDictionary<string, string> Set { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// For field data: what the user says about the file. <see cref="Table"/> takes the place of its own.
    /// </summary>
    public FieldImportOptions Field { get; init; } = new();

    /// <summary>
    /// For field data: whether to store the good rows in spite of bad ones, which the field job then lists.
    /// </summary>
    public bool KeepGoodRows { get; init; }
}

/// <summary>An upload, and how far its import is: queued, running, done or failed.</summary>
public sealed record ImportStatus(
    long Id,
    string Target,
    string FileName,
    string State,
    string RequestedBy,
    DateTimeOffset RequestedAt,
    long? RowsRead,
    DateTimeOffset? FinishedAt,
    JsonObject? Result,
    IReadOnlyList<Problem>? Problems
);

/// <summary>
/// Uploads that wait in the database for any server to import them. One runs at a time, in the order of upload, however
/// many servers there are: returns may need the units that were uploaded just before.
/// </summary>
public sealed class Uploads(ReliabilityDatabase database)
{
    private const int MostAttempts = 3;
    private const string Select = """
        SELECT id, "order" ->> 'target' AS target, file_name, state, requested_by, requested_at, rows_read,
               finished_at, result, problems
        FROM data.queued_import
        """;

    public async Task<ImportStatus> EnqueueAsync(
        string fileName,
        byte[] content,
        ImportOrder order,
        CancellationToken cancellation = default
    )
    {
        if (
            !ImportOrder.Targets.Contains(order.Target)
            || (order.Target == "bom" && order.Assembly is null)
            || ((order.Approve || order.Set.Count > 0) && order.Target != "rates")
            || (order.Field.DryRun && order.Target != "field")
        )
        {
            throw new RefusedException(
                $"The target is one of {string.Join(", ", ImportOrder.Targets)}. "
                    + "A bom needs an assembly; approve and set are for rates, and a dry run for field data."
            );
        }

        var id = await database.WriteAsync(
            null,
            session =>
                session.ScalarAsync<long>(
                    """
                    INSERT INTO data.queued_import
                        (file_name, content, "order", requested_by, requested_as, requested_at, state, attempts)
                    VALUES (@fileName, @content, @order::jsonb, @Actor, @Role, now(), 'queued', 0) RETURNING id
                    """,
                    new
                    {
                        fileName,
                        content,
                        order = Json.Write(order),
                        database.Actor,
                        database.Role,
                    }
                ),
            cancellation
        );
        return await GetAsync(id, cancellation);
    }

    public Task<ImportStatus> GetAsync(long id, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(
            async session =>
                (await session.QueryAsync<ImportStatus>($"{Select} WHERE id = @id", new { id })).SingleOrDefault()
                ?? throw new NotFoundException($"There is no import {id}."),
            cancellation
        );

    /// <summary>Uploads, newest first.</summary>
    public Task<List<ImportStatus>> ListAsync(
        string? state = null,
        long? before = null,
        int? limit = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadLatestAsync(
            session =>
                session.QueryAsync<ImportStatus>(
                    $"""
                    {Select}
                    WHERE (@before::bigint IS NULL OR id < @before) AND (@state::text IS NULL OR state = @state)
                    ORDER BY id DESC LIMIT @limit
                    """,
                    new
                    {
                        state,
                        before,
                        limit,
                    }
                ),
            cancellation
        );

    /// <summary>Imports the oldest upload that waits. False where none does, or another server is at work.</summary>
    public Task<bool> RunNextAsync(CancellationToken cancellation = default) =>
        database.WriteAsync(null, turn => RunNextAsync(turn, cancellation), cancellation);

    // The transaction only holds the turn. It ends with its server, and the next server then finds the upload still
    // running.
    private async Task<bool> RunNextAsync(Session turn, CancellationToken cancellation)
    {
        const string Oldest = "SELECT min(id) FROM data.queued_import WHERE state IN ('queued', 'running')";
        if (
            !await turn.ScalarAsync<bool>("SELECT pg_try_advisory_xact_lock(61709, 4)")
            || await turn.ScalarAsync<long?>(Oldest) is not { } id
        )
        {
            return false;
        }

        await UpdateAsync(id, "state = 'running', attempts = attempts + 1", null, cancellation);
        var jobs = await turn.QueryAsync<Job>(
            """
            SELECT file_name, "order", requested_by, requested_as, attempts FROM data.queued_import WHERE id = @id
            """,
            new { id }
        );
        var content = await turn.ScalarAsync<byte[]>(
            "SELECT content FROM data.queued_import WHERE id = @id",
            new { id }
        );
        await UpdateAsync(
            id,
            "state = @State, result = @Result::json, problems = @Problems::json, content = NULL, finished_at = now()",
            await AttemptAsync(id, jobs[0], content!, cancellation),
            CancellationToken.None
        );
        return true;
    }

    private async Task<Outcome> AttemptAsync(long id, Job job, byte[] content, CancellationToken cancellation)
    {
        try
        {
            if (job.Attempts > MostAttempts)
            {
                throw new RefusedException(
                    $"The import was interrupted {MostAttempts} times, and is given up. "
                        + "See the server's log, then upload the file again."
                );
            }

            var report = await ImportAsync(id, job, TableSource.FromBytes(job.FileName, content), cancellation);
            return new Outcome("done", Json.Write(report), null);
        }
        catch (RefusedException refusal) when (refusal is not UnavailableException)
        {
            return new Outcome("failed", null, Json.Write(refusal.Problems.Take(1000)));
        }
    }

    private async Task<object> ImportAsync(long id, Job job, TableSource source, CancellationToken cancellation)
    {
        var (uploader, order) = (database.As(job.RequestedBy, job.RequestedAs), job.Order);
        if (order.Target == "rates")
        {
            return await new RateImporter(uploader).ImportAsync(
                source,
                order.Set,
                order.Approve,
                order.Table,
                cancellation
            );
        }

        if (order.Target == "field")
        {
            return await ImportFieldDataAsync(id, uploader, order, source, cancellation);
        }

        var bom = await new BomFiles(uploader).ReadAsync(
            source,
            new BomOptions { Table = order.Table },
            cancellation: cancellation
        );
        var report = await new AssemblyStore(uploader).StoreAsync(
            order.Assembly,
            $"{bom.Name} (upload {id})",
            bom.Lines,
            version: null,
            isRepeatable: true,
            cancellation
        );
        return report with { Warnings = [.. bom.Warnings, .. report.Warnings] };
    }

    /// <summary>Shows the rows that are read so far, once a second.</summary>
    private async Task<FieldImportReport> ImportFieldDataAsync(
        long id,
        ReliabilityDatabase uploader,
        ImportOrder order,
        TableSource source,
        CancellationToken cancellation
    )
    {
        var importer = new FieldImporter(uploader) { Rejects = order.KeepGoodRows ? TextWriter.Null : null };
        var options = order.Field with { Table = order.Table };
        var progress = new Counter();
        var import = Task.Run(
            () => importer.ImportAsync(source, options, progress, cancellation),
            CancellationToken.None
        );
        while (await Task.WhenAny(import, Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None)) != import)
        {
            await UpdateAsync(id, "rows_read = @Rows", new { progress.Rows }, CancellationToken.None);
        }

        return await import;
    }

    private Task<int> UpdateAsync(long id, string assignments, object? values, CancellationToken cancellation) =>
        database.WriteAsync(
            null,
            session =>
            {
                var arguments = new Dapper.DynamicParameters(values);
                arguments.Add("id", id);
                return session.ExecuteAsync($"UPDATE data.queued_import SET {assignments} WHERE id = @id", arguments);
            },
            cancellation
        );

    private sealed class Counter : IProgress<long>
    {
        public long Rows { get; private set; }

        public void Report(long value) => Rows = value;
    }

    private sealed record Outcome(string State, string? Result, string? Problems);

    private sealed record Job(
        string FileName,
        ImportOrder Order,
        string RequestedBy,
        string? RequestedAs,
        int Attempts
    );
}
