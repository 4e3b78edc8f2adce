using Reliability.Data.FieldData;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>An export keeps the evidence and its links, so that evidence is never its own prior.</summary>
public sealed class EvidenceExportTests : FieldTest
{
    private const string Returns = ReturnsHeader + "01,L1,2025-02-01,C1,confirmed\n=2,L1,2025-02-02,C2,confirmed\n";

    private string _other;

    private string Exported => Path.Combine(Folder, "export");

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        _other = await TestServer.CreateDatabaseAsync();

        // Its parts then have other numbers than those here.
        (await Run("parts", "import", Write("part_number,component_type\nZ,other\n"), "--db", _other)).Expect();
        await StoreFleet();
        await Import(Returns);
    }

    public override async Task DisposeAsync()
    {
        await TestServer.DropDatabaseAsync(_other);
        await base.DisposeAsync();
    }

    [Fact]
    public async Task The_same_evidence_gives_the_same_rates_and_no_new_draft()
    {
        await Import(
            "lower,upper,status,count,batch,celsius\n5,9,interval,3,a|b,-5\n",
            "--part",
            "T",
            "--basis",
            "test"
        );
        var rates = await Derive("--prior");
        await Approve(rates[0], rates[2]);
        await ExportAndImport();
        (await Run("import", Exported, "--db", _other)).Expect();

        Assert.Equal("duplicate", (await Import(Returns, "--db", _other)).Status);
        var there = await Derive("--prior", "--db", _other);
        Assert.Equal(Figures(rates), Figures(there));
        Assert.Equal(["approved", "draft", "approved"], there.Select(rate => rate.Status));
        Assert.Contains("proves nothing", (await Run("field", "compare", "board", "--db", _other)).Error);

        await Import("hours,status,batch\n7,failed,A|B\n", "--part", "T", "--basis", "test", "--db", _other);
        Assert.Equal((1, 7.0), await Evidence("T", "--db", _other));
    }

    [Fact]
    public async Task Earlier_revisions_and_retractions_go_along()
    {
        await StoreAssembly("module", "designators,part_number,component_type\nC1,INNER,capacitor.ceramic\n");
        await StoreAssembly("board", "sub_assembly,quantity\nmodule,2\n");
        await Import("serial,in_service_on\nS,2025-01-01\n", "--assembly", "board", "--cutoff", "2025-01-11");
        await Import(ReturnsHeader + "3,S,2025-01-02,module/C1,confirmed\n");
        await StoreAssembly("module", "designators,part_number,component_type\nC1,LATER,capacitor.ceramic\n");
        var wrong = await Import("hours,failures\n1e6,10\n", "--part", "P");
        await Approve(await DerivePart("P"));
        await Retract(wrong.JobId);
        await ExportAndImport();

        Assert.Equal(Figures(await Derive("--dry-run")), Figures(await Derive("--dry-run", "--db", _other)));
        Assert.Equal((1, 480.0), await Evidence("INNER", "--db", _other));
        Mentions((await PredictLine("part_number=P", "--db", _other)).Notes, "job 5 was retracted");

        const string More = "serial,in_service_on,revision\nM,2025-01-01,1\nN,2025-01-01,2\n";
        await Import(More, "--assembly", "board", "--cutoff", "2025-01-02", "--db", _other);
        Assert.Equal((0, 100_024.0), await Evidence("MCU", "--db", _other));
        Assert.Equal((0, 48.0), await Evidence("LATER", "--db", _other));
    }

    [Fact]
    public async Task A_derived_rate_that_comes_without_its_links_is_no_prior()
    {
        await Approve(await DerivePart("CAP", "--prior"));
        (await Run("export", Exported)).Expect();
        File.Delete(Path.Combine(Exported, "field/rate-evidence.csv"));
        (await Run("import", Exported, "--db", _other)).Expect();

        var again = await DerivePart("CAP", "--prior", "--db", _other);

        Assert.Null(again.PriorWeightFailures);
        Mentions(again.Warnings, "this very evidence", "stands alone");
    }

    private static IEnumerable<string> Figures(List<DerivedRate> rates) =>
        rates.Select(rate =>
            $"{rate.PartNumber} {rate.Basis} {rate.Fit} {rate.ComponentHours} {Json.Write(rate.JobIds)}"
        );

    private async Task ExportAndImport()
    {
        (await Run("export", Exported)).Expect();
        (await Run("import", Exported, "--db", _other)).Expect();
    }
}
