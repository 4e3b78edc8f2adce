using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

internal sealed record ImportContext(Session Session, long JobId, Table Table, FieldImportOptions Options);

/// <summary>How the records of a job relate to what earlier jobs stated.</summary>
internal sealed record Changes(long New, long Revised, long Unchanged);

/// <summary>Where a kind's rows go, and SQL expressions over that table's columns.</summary>
/// <param name="Name">The table in schema <c>data</c>.</param>
/// <param name="Columns">What a reader writes, after <c>job_id</c> and <c>source_row</c>.</param>
/// <param name="Key">What a later job revises as a whole.</param>
/// <param name="Content">What it says.</param>
internal sealed record EvidenceTable(string Name, string Columns, string Key, string Content);

/// <summary>
/// One kind of file on its way into its table: rows are checked one by one and copied in, then checked as a set.
/// </summary>
internal abstract class EvidenceFile(ImportContext context, EvidenceTable target)
{
    private const int RowsPerReport = 10_000;

    /// <summary>
    /// The server holds the rows of a COPY for the trigger that guards the table. These fit in 64 MB.
    /// </summary>
    private const int RowsPerCopy = 250_000;

    /// <summary>Today in the time zone that is furthest ahead.</summary>
    public static DateOnly LatestDay => DateOnly.FromDateTime(DateTime.UtcNow.AddHours(14));

    public List<string> Warnings { get; } = [];

    protected ImportContext Context => context;

    protected Session Session => context.Session;

    protected long JobId => context.JobId;

    protected Table Table => context.Table;

    protected FieldImportOptions Options => context.Options;

    /// <summary>Known before <see cref="PrepareAsync"/>.</summary>
    protected RecordKeys Keys { get; private set; } = null!;

    /// <summary>Whether the table still holds every record that was written.</summary>
    protected bool KeepsAllWritten { get; private set; } = true;

    /// <summary>The rows that hold evidence.</summary>
    protected virtual IEnumerable<TableRow> Rows => TotalRows.Unlabelled(Table);

    protected virtual IEnumerable<string> UnreadHeaders => Table.UnmappedHeaders;

    public static EvidenceFile Of(string kind, ImportContext context) =>
        kind switch
        {
            "totals" => new TotalsFile(context),
            "lifetimes" => new LifetimesFile(context),
            "chart" => new ChartFile(context),
            "units" => new UnitsFile(context),
            _ => new ReturnsFile(context),
        };

    public static Task StoreBadRowsAsync(Session session, IReadOnlyList<FieldBadRow> rows) =>
        session.ExecuteAsync(
            """
            INSERT INTO data.field_bad_row
            SELECT * FROM json_populate_recordset(NULL::data.field_bad_row, @rows::json)
            """,
            new { rows = Json.WriteSparse(rows) }
        );

    /// <summary>
    /// Copies the rows in, and gives their number. The COPY pauses whenever a batch of bad rows is to be stored, so
    /// memory stays bounded.
    /// </summary>
    public async Task<long> CopyAsync(IProgress<long>? progress)
    {
        Keys = await RecordKeys.LoadAsync(Session);
        await PrepareAsync();
        await Session.ExecuteAsync("SET LOCAL work_mem = '64MB'");
        using var rows = Rows.GetEnumerator();
        long read = 0;
        for (var more = rows.MoveNext(); more; )
        {
            List<FieldBadRow> bad = [];
            var pauseAt = read + RowsPerCopy;
            await using (
                var copy = await Session.Connection.BeginRawBinaryCopyAsync(
                    $"COPY data.{target.Name} (job_id, source_row, {target.Columns}) FROM STDIN (FORMAT binary)",
                    Session.Cancellation
                )
            )
            {
                await using var writer = new RowWriter(copy, JobId, target.Columns.Split(',').Length);
                for (; more && read < pauseAt && bad.Count < BulkWrites.BatchRows; more = rows.MoveNext())
                {
                    Session.Cancellation.ThrowIfCancellationRequested();
                    var row = rows.Current;
                    Write(row, writer);
                    if (row.Problems.Count > 0)
                    {
                        bad.AddRange(BadRowsOf(row));
                    }

                    if (writer.IsFull)
                    {
                        await writer.SendAsync();
                    }

                    if (++read % RowsPerReport == 0)
                    {
                        progress?.Report(read);
                    }
                }

                await writer.FinishAsync();
            }

            if (bad.Count > 0)
            {
                await StoreBadRowsAsync(Session, bad);
            }
        }

        progress?.Report(read);
        Warn(read == 0, "there are no rows under the header.");
        Warn(
            UnreadHeaders.Any(),
            $"these columns are not read: {string.Join(", ", UnreadHeaders)}. To read one, give --map COLUMN=HEADER."
        );
        return read;
    }

    /// <summary>Adds the bad rows that only the database can tell.</summary>
    public abstract Task ValidateAsync();

    /// <summary>Fills in what the good rows take from one another and from earlier jobs.</summary>
    public virtual Task CompleteAsync() => Task.CompletedTask;

    /// <summary>Gives what the stored rows add up to, and warns of what they replace or leave open.</summary>
    public abstract Task<string> SummariseAsync();

    public virtual Task RemoveBadRowsAsync()
    {
        KeepsAllWritten = false;
        return Session.BulkExecuteAsync(
            $"""
            DELETE FROM data.{target.Name}
            WHERE job_id = @JobId AND source_row IN (SELECT source_row FROM data.field_bad_row WHERE job_id = @JobId)
            """,
            new { JobId }
        );
    }

    /// <summary>
    /// Takes out the records that a job from <paramref name="sinceJobId"/> on has stated, and gives the number that
    /// remain.
    /// </summary>
    public async Task<long> KeepOnlyUnstatedAsync(long sinceJobId)
    {
        KeepsAllWritten = false;
        await Session.BulkExecuteAsync(
            $"""
            DELETE FROM data.{target.Name} WHERE job_id = @JobId AND ({target.Key}) IN (
                SELECT {target.Key} FROM data.{target.Name}
                WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done' AND id >= @sinceJobId))
            """,
            new { JobId, sinceJobId }
        );
        return await CountAsync("true");
    }

    public async Task<Changes> CompareAsync()
    {
        var hasEarlier = await Session.ScalarAsync<bool>(
            $"""
            SELECT EXISTS (
                SELECT FROM data.field_job j
                WHERE status = 'done' AND EXISTS (SELECT FROM data.{target.Name} WHERE job_id = j.id OFFSET 0))
            """
        );
        if (!hasEarlier)
        {
            return new Changes(await CountStoredAsync(), 0, 0);
        }

        var digest = $"sum(hashtextextended(ROW({target.Content})::text, 0))";
        return (
            await Session.BulkQueryAsync<Changes>(
                $"""
                WITH later AS (
                    SELECT {target.Key} AS key, {digest} AS digest, count(*) AS records FROM data.{target.Name}
                    WHERE job_id = @JobId GROUP BY 1),
                earlier AS (
                    SELECT DISTINCT ON (1) {target.Key} AS key, {digest} AS digest FROM data.{target.Name}
                    WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done')
                        AND ({target.Key}) IN (SELECT key FROM later)
                    GROUP BY 1, job_id ORDER BY 1, job_id DESC)
                SELECT coalesce(sum(records) FILTER (WHERE e.key IS NULL), 0) AS new,
                       coalesce(sum(records) FILTER (WHERE e.digest <> l.digest), 0) AS revised,
                       coalesce(sum(records) FILTER (WHERE e.digest = l.digest), 0) AS unchanged
                FROM later l LEFT JOIN earlier e USING (key)
                """,
                new { JobId }
            )
        )[0];
    }

    /// <summary>Looks up what the rows will need, because the connection can do nothing else during a COPY.</summary>
    protected abstract Task PrepareAsync();

    /// <summary>Writes the row's records, or none if it adds a problem to the row.</summary>
    protected abstract void Write(TableRow row, RowWriter writer);

    /// <summary>The records that the job stores, once none is left to be taken out.</summary>
    protected virtual Task<long> CountStoredAsync() => CountAsync("true");

    protected virtual string? ReturnOf(TableRow row) => null;

    protected void Warn(bool condition, string warning)
    {
        if (condition)
        {
            Warnings.Add($"{Table.Name}: {warning}");
        }
    }

    protected Task<long> CountAsync(string condition) =>
        Session.BulkScalarAsync<long>(
            $"SELECT count(*) FROM data.{target.Name} r WHERE job_id = @JobId AND ({condition})",
            new { JobId }
        );

    /// <summary>Marks as bad what a query of <c>source_row</c> and a reason finds.</summary>
    protected Task RejectAsync(string? column, string select, object? arguments = null)
    {
        var parameters = new Dapper.DynamicParameters(arguments);
        parameters.AddDynamicParams(
            new { JobId, header = column is null ? null : Table.Mapping.GetValueOrDefault(column) }
        );
        return Session.BulkExecuteAsync(
            $"""
            INSERT INTO data.field_bad_row (job_id, header, source_row, reason)
            SELECT DISTINCT @JobId, @header::text, * FROM ({select}) bad
            """,
            parameters
        );
    }

    /// <summary>Within the file, a record that is repeated counts once, and one that is contradicted is bad.</summary>
    /// <param name="noun">What the key names.</param>
    /// <param name="among">The rows that can repeat.</param>
    /// <param name="item">What tells the records of one key apart.</param>
    /// <param name="shared">What they must have in common.</param>
    protected async Task SettleRepeatsAsync(string noun, string among = "true", string item = "0", string shared = "0")
    {
        var repeats = await Session.BulkScalarAsync<long>(
            $"""
            WITH repeated AS MATERIALIZED (
                SELECT {target.Key} AS key FROM data.{target.Name} WHERE job_id = @JobId AND {among}
                GROUP BY 1 HAVING count(*) > 1),
            candidate AS (
                SELECT ctid AS place, source_row, {target.Key} AS key, ROW({item})::text AS item,
                       ROW({target.Content})::text AS content, ROW({shared})::text AS shared
                FROM data.{target.Name}
                WHERE job_id = @JobId AND EXISTS (SELECT FROM repeated)
                    AND ({target.Key}) IN (SELECT key FROM repeated)),
            judged AS MATERIALIZED (
                SELECT place, source_row, row_number() OVER (same_item ORDER BY source_row) AS n,
                       min(source_row) OVER same_key AS first_row, max(source_row) OVER same_key AS last_row,
                       min(content) OVER same_item <> max(content) OVER same_item
                           OR min(shared) OVER same_key <> max(shared) OVER same_key AS differs
                FROM candidate WINDOW same_key AS (PARTITION BY key), same_item AS (PARTITION BY key, item)),
            bad AS (
                INSERT INTO data.field_bad_row (job_id, source_row, reason)
                SELECT DISTINCT @JobId, source_row, format(
                    'row %s is about the same %s and says something else. Keep the row that is right.',
                    CASE source_row WHEN first_row THEN last_row ELSE first_row END, @noun::text)
                FROM judged WHERE differs),
            gone AS (
                DELETE FROM data.{target.Name}
                WHERE ctid = ANY (ARRAY(SELECT place FROM judged WHERE n > 1 AND NOT differs))
                RETURNING source_row)
            SELECT count(DISTINCT source_row) FROM gone
            """,
            new { JobId, noun }
        );
        Warn(repeats > 0, $"what is repeated about the same {noun} counts once ({Figures.Count(repeats, "row")}).");
        KeepsAllWritten &= repeats == 0;
    }

    private IEnumerable<FieldBadRow> BadRowsOf(TableRow row) =>
        row.Problems.Select(problem => new FieldBadRow
        {
            JobId = JobId,
            SourceRow = row.RowNumber,
            Header = problem.Column,
            Reason = problem.Message,
            ReturnId = ReturnOf(row),
        });
}
