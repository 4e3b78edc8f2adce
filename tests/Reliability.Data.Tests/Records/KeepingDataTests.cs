using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Records;

/// <summary>Export, backup and restore.</summary>
public class KeepingDataTests : DatabaseTest
{
    private static readonly string[] Conditions = ["--ambient", "61", "--environment", "ship", "--modes"];

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        (await Run("models", "import", Repository.PathOf("seed-data/examples/own-model"))).Expect();
        (
            await Run("rates", "import", Repository.PathOf("seed-data/examples/own-model-rate.csv"), "--approve")
        ).Expect();
        var ids = await AddRates(
            "manufacturer=Älpha part_number==X component_type=diode.universal alternative_numbers=X-TR "
                + "failure_rate=1.234 unit=per~10^6~h confidence_level=0.9 failures=1 stated_at_c=70.125",
            "part_number==X source_class=manufacturer failure_rate=7",
            "part_number=Y component_type=other failure_rate=1"
        );
        ids =
        [
            .. ids,
            .. await AddRates("part_number=Y failure_rate=2"),
            .. await AddRates("part_number=Y failure_rate=3"),
        ];
        await ImportRates(["part_number=Y failure_rate=99"]);
        (
            await Run(
                "rates",
                "withdraw",
                $"{ids[4]}",
                await Scalar<string>(
                    "SELECT id::text FROM data.rate WHERE component_type = 'passive.thermistor' AND source = 'textbook'"
                ),
                "--reason",
                "x"
            )
        ).Expect();
        (await Run("parts", "modes", Write("part_number,mode,share,justification\nY,stuck,1,analysis\n"))).Expect();
        (
            await Run("bom", "import", Repository.PathOf("seed-data/examples/board.csv"), "--assembly", "z/board")
        ).Expect();
        await StoreAssembly(
            "a rack",
            Csv(
                "sub_assembly=z/board quantity=2 redundancy=active temperature_rise_k=1.125",
                "designators=D1 part_number=x-tr quantity=1",
                "designators=D2 part_number=x-tr quantity=1",
                "part_number=Y quantity=1",
                "component_type=passive.thermistor quantity=1",
                "component_type=resistor.high-voltage resistance_ohm=1000 application=steady quantity=1",
                "designators=B1 component_type=other.battery quantity=1"
            )
        );
        (
            await Run(
                "decisions",
                "pin",
                $"{ids[1]}",
                "--assembly",
                "a rack",
                "--designator",
                "D2",
                "--reason",
                "agreed"
            )
        ).Expect();
        (
            await Run("decisions", "accept-risk", "--assembly", "a rack", "--designator", "B1", "--reason", "accepted")
        ).Expect();
        (await Run("sources", "disable", "sn-29500-2")).Expect();
        (await Run("policies", "second-person", "on")).Expect();
    }

    [Fact]
    public async Task An_export_imported_into_an_empty_database_gives_the_same_predictions()
    {
        var (folder, other) = (Path.Combine(Folder, "export"), await TestServer.CreateDatabaseAsync());

        (await Run("export", folder)).Expect();
        (await Run("import", folder, "--db", other)).Expect();

        static string Content(PredictionResult result) =>
            Json.Write(
                result with
                {
                    Settings = null,
                    Lines = [.. result.Lines.Select(line => line with { RateId = null, PartId = null })],
                }
            );
        Assert.Equal(
            Content(await PredictNamed("a rack", Conditions)),
            Content(await PredictNamed("a rack", [.. Conditions, "--db", other]))
        );
        Assert.Single(
            (await Run("rates", "list", "--status", "draft", "--db", other, "--format", "json")).Json.AsArray()
        );
        Assert.Contains("second person", (await Run("policies", "second-person", "--db", other)).Out);
        (await Run("export", folder)).Refused("not empty");
        await TestServer.DropDatabaseAsync(other);
    }

    [SkippableFact]
    public async Task A_restored_backup_has_the_same_predictions_and_history_and_overwrites_nothing_unasked()
    {
        TestServer.NeedPgDump();
        var (file, other) = (
            Path.Combine(Folder, "backup.dump"),
            await TestServer.CreateDatabaseAsync(migrated: false)
        );
        await Execute("CREATE VIEW public.ours AS SELECT * FROM rel.assembly_failure_rates");
        var (prediction, history) = (
            Json.Write(await PredictNamed("a rack", Conditions)),
            (await Run("history", "--limit", "100000", "--format", "json")).Out
        );

        (await Run("db", "backup", file)).Expect();
        (await Run("db", "restore", file, "--db", other)).Expect();

        Assert.Equal(prediction, Json.Write(await PredictNamed("a rack", [.. Conditions, "--db", other])));
        Assert.Equal(history, (await Run("history", "--limit", "100000", "--format", "json", "--db", other)).Out);
        (await Run("db", "backup", file)).Refused("exists");

        await StoreAssembly("later", Csv("component_type=passive.fuse"));
        var cut = Path.Combine(Folder, "cut.dump");
        File.WriteAllBytes(cut, File.ReadAllBytes(file)[..^2000]);
        (await Run("db", "restore", file)).Refused("--replace");
        (await Run("db", "restore", cut, "--replace")).Refused("Nothing was changed");
        (await Run("db", "restore", Write("not a backup"), "--replace")).Refused("not a backup");
        (await Run("predict", "later")).Expect();

        (await Run("db", "restore", file, "--replace")).Expect();
        (await Run("predict", "later")).Refused("no stored assembly");
        Assert.Equal(2, await Scalar<int>("SELECT count(*) FROM public.ours"));
        await TestServer.DropDatabaseAsync(other);
    }

    [SkippableFact]
    public async Task A_backup_of_a_newer_program_is_refused_before_it_replaces_anything()
    {
        TestServer.NeedPgDump();
        var (file, other) = (Path.Combine(Folder, "backup.dump"), await TestServer.CreateDatabaseAsync());
        await Execute("UPDATE data.installation SET program_version = '99.0.0'");
        (await Run("db", "backup", file)).Expect();

        (await Run("db", "restore", file, "--db", other)).Refused("newer reldb");

        (await Run("bom", "list", "--db", other)).Expect();
        await TestServer.DropDatabaseAsync(other);
    }
}
