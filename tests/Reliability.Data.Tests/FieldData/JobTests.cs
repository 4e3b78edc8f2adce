using System.Security.Cryptography;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

public sealed class JobTests : FieldTest
{
    private const string Totals = "component_hours,failures\n1000000,4\n";

    private static string ManyReturns =>
        ReturnsHeader + string.Concat(Enumerable.Range(0, 12_000).Select(id => $"{id},L1,2025-02-01,C1,confirmed\n"));

    [Fact]
    public async Task A_job_is_recorded_and_only_other_options_make_the_same_file_count_again()
    {
        Assert.Contains("Dry run", (await TryImport(Totals, "--part", "P", "--dry-run")).Expect().Out);
        Assert.Equal(
            0,
            await Scalar<long>(
                """
                SELECT (SELECT count(*) FROM data.field_job) + (SELECT count(*) FROM data.field_record)
                    + (SELECT count(*) FROM data.part)
                """
            )
        );
        await Import(Totals, "--part", "P");
        await Import(Totals, "--part", "P", "--kind", "totals");
        await Import(Totals, "--part", "Q");
        await Retract(1);
        (await Run("field", "retract", "2", "--reason", "x")).Refused("duplicate");
        await Import(Totals, "--part", "P");
        Assert.Equal(["retracted", "duplicate", "done", "done"], await JobStatuses());

        var job = (await new FieldJobs(Database).GetAsync(1)).Job;
        Assert.Equal(
            (
                Convert.ToHexStringLower(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(Totals))),
                "tester",
                1L,
                "wrong export"
            ),
            (job.FileSha256, job.StartedBy, job.RowsRead.Value, job.RetractionReason)
        );
    }

    [Fact]
    public async Task Stored_evidence_cannot_be_changed_with_sql()
    {
        await Import(Totals, "--part", "P");
        await Derive();
        string[] changes =
        [
            "UPDATE data.field_record SET failures = 0",
            "DELETE FROM data.field_record",
            "TRUNCATE data.field_return",
            "INSERT INTO data.field_record SELECT * FROM data.field_record",
            "UPDATE data.field_job SET status = 'running'",
            "UPDATE data.field_job SET status = 'retracted'",
            "DELETE FROM data.rate_evidence",
            "INSERT INTO data.rate_evidence (rate_id, job_id, component_hours, failures) VALUES (1, 1, 0, 0)",
        ];
        foreach (var change in changes)
        {
            await Assert.ThrowsAnyAsync<RefusedException>(() => Execute(change));
        }

        Assert.Equal((4, 1e6), await Evidence("P"));
    }

    [Fact]
    public async Task An_importer_can_import_and_derive_but_neither_approve_nor_retract()
    {
        await StoreFleet();
        var url = (await Run("db", "grant", $"importer {Guid.NewGuid():N}", "--role", "importer")).Expect().Out.Trim();
        var returns = await Import(
            ReturnsHeader + "1,L1,2025-02-01,C1,confirmed\n2,L9,2025-02-01,C1,confirmed\n",
            "--rejects",
            Path.Combine(Folder, "rejects.csv"),
            "--db",
            url
        );
        await Import(Totals, "--part", "P", "--db", url);
        var rates = await Derive("--db", url);
        (await Run("rates", "approve", $"{rates[^1].RateId}", "--db", url)).Expect(1);
        (await Run("field", "retract", $"{returns.JobId}", "--reason", "test", "--db", url)).Refused("curator");
        (await Run("field", "retract", $"{returns.JobId}", "--reason", "test")).Expect();
        Assert.Equal(
            "CAP MCU",
            await Scalar<string>(
                """
                SELECT string_agg(part_number, ' ' ORDER BY part_number) FROM rel.failure_rate_catalog
                WHERE flag IS NOT NULL
                """
            )
        );
    }

    [Fact]
    public async Task A_cancelled_job_is_recorded_and_stores_nothing()
    {
        await StoreFleet();
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            new FieldImporter(Database).ImportAsync(
                TableSource.FromText("returns", ManyReturns),
                new(),
                new OnRows(stop.Cancel),
                stop.Token
            )
        );
        Assert.Equal(["done", "cancelled"], await JobStatuses());
        Assert.Equal(0, await Scalar<long>("SELECT count(*) FROM data.field_return"));
    }

    [Fact]
    public async Task A_file_that_changes_under_the_job_is_refused()
    {
        var text = Totals;
        var importer = new FieldImporter(Database) { Started = _ => text += "5,0\n" };
        var source = new TableSource("export", () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)));
        Assert.Contains(
            "changed while",
            (
                await Assert.ThrowsAsync<RefusedException>(() =>
                    importer.ImportAsync(source, new() { PartNumber = "P" })
                )
            ).Message
        );
    }

    [Fact]
    public async Task More_bad_rows_than_a_batch_all_reach_the_rejects()
    {
        await StoreFleet();
        using var rejects = new StringWriter();
        var text =
            ManyReturns.Replace("confirmed", "unheard of", StringComparison.Ordinal)
            + "last,L1,2025-02-01,C1,confirmed\n";
        var report = await new FieldImporter(Database) { Rejects = rejects }.ImportAsync(
            TableSource.FromText("returns", text),
            new()
        );
        Assert.Equal(
            (12_000L, 1L, 12_001),
            (report.RowsRejected.Value, report.RecordsNew.Value, rejects.ToString().Count(letter => letter == '\n'))
        );
    }

    [Fact]
    public async Task A_killed_job_shows_as_interrupted_and_two_more_at_once_count_once()
    {
        await StoreFleet();
        var (tool, file) = (new Tool(("RELDB_DB", ConnectionString)), Write(ManyReturns));

        // Checking the rows reads the bill of materials, so the lock stops the job after its COPY.
        await Database.WriteAsync(null, async session =>
        {
            await session.ExecuteAsync("LOCK data.assembly_line");
            using var process = tool.Start("field", "import", file);
            await Tool.Until(() =>
                Scalar<bool>(
                    """
                    SELECT EXISTS (
                        SELECT FROM pg_locks WHERE NOT granted AND relation = 'data.assembly_line'::regclass
                            AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
                    """
                )
            );
            Assert.Equal(["done", "running"], await JobStatuses());
            process.Kill();
            await Tool.Until(async () => (await JobStatuses())[1] == "interrupted");
            return 0;
        });

        Assert.All(await Task.WhenAll(tool.Run("field", "import", file), Run("field", "import", file)), result =>
            result.Expect()
        );
        Assert.Equal(["done", "interrupted", "done", "duplicate"], await JobStatuses());
        Assert.Equal(12_000, await Scalar<long>("SELECT count(*) FROM data.field_return"));
    }

    private sealed class OnRows(Action action) : IProgress<long>
    {
        public void Report(long value) => action();
    }
}
