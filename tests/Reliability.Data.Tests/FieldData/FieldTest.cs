using System.Text.Json.Nodes;
using Reliability.Data.FieldData;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>
/// Short ways to run the field commands. All data in these tests is synthetic, unless it is read from a real file.
/// </summary>
public abstract class FieldTest : DatabaseTest
{
    protected const string ReturnsHeader = "return_id,serial,date,designator,finding\n";

    protected Task<CliResult> TryImport(string text, params string[] options) =>
        RunWarm(["field", "import", Write(text), .. options]);

    protected async Task<FieldImportReport> Import(string text, params string[] options) =>
        Json.Read<FieldImportReport>((await TryImport(text, [.. options, "--format", "json"])).Expect().Out);

    protected async Task<List<DerivedRate>> Derive(params string[] options) =>
        Json.Read<List<DerivedRate>>(
            (await RunWarm(["field", "derive", "--format", "json", .. options])).Expect(0, 3).Out
        );

    protected async Task<DerivedRate> DerivePart(string part, params string[] options) =>
        Assert.Single(await Derive(["--part", part, .. options]));

    /// <summary>The failures and observed hours that the current evidence gives for a part.</summary>
    protected async Task<(long Failures, double Hours)> Evidence(string part, params string[] options) =>
        await DerivePart(part, [.. options, "--dry-run"]) is var rate ? (rate.Failures, rate.ComponentHours) : default;

    protected async Task Approve(params DerivedRate[] rates) =>
        (
            await RunWarm([
                "rates",
                "approve",
                .. rates.Select(rate => $"{rate.RateId}"),
                "--override",
                "--reason",
                "test",
            ])
        ).Expect();

    protected async Task Retract(long? job) =>
        (await RunWarm("field", "retract", $"{job}", "--reason", "wrong export")).Expect();

    protected async Task<JsonObject> StoredRate(DerivedRate rate) =>
        Assert.Single(
            await Query("SELECT * FROM rel.failure_rate_catalog WHERE rate_id = @RateId", new { rate.RateId })
        );

    protected async Task<string[]> JobStatuses() =>
        [.. (await new FieldJobs(Database).ListAsync()).Select(job => job.Status).Reverse()];

    /// <summary>
    /// A board with CAP at C1 and C2 and MCU at U1, and a lot of 100 that runs 100 days of 10 h: 1,000 h each.
    /// </summary>
    protected async Task<FieldImportReport> StoreFleet()
    {
        await StoreAssembly(
            "board",
            "designators,part_number,component_type\nC1 C2,CAP,capacitor.ceramic\nU1,MCU,ic.processor.cmos\n"
        );
        return await Import(
            "lot,quantity,in_service_on,hours_per_day,ambient_c,environment\nL1,100,2025-01-01,10,40,E1\n",
            "--assembly",
            "board",
            "--cutoff",
            "2025-04-11"
        );
    }

    protected static void Mentions(IEnumerable<string> warnings, params string[] words) =>
        Assert.Contains(warnings, warning => words.All(warning.Contains));
}
