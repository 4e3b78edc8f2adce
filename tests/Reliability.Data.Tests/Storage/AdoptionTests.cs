using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Storage;

/// <summary>A database of 0.1.0 keeps its numbers until its team adopts the shipped order.</summary>
public class AdoptionTests : DatabaseTest
{
    // At the textbook's own conditions these are 500 and 30 FIT. The third has no rate in 0.1.0.
    private const string Board = """
        component_type,ambient_c,voltage_ratio
        capacitor.aluminium.non-solid,50,0.5
        inductor.emc,50,
        passive.surge-arrester,,
        """;

    private static readonly string[] NewOrder =
    [
        "sn-29500-2",
        "iec-60115-1",
        "sn-29500-quoted",
        "fides-2022",
        "mil-hdbk-217f-n2",
        "textbook",
        "mil-hdbk-217f",
    ];

    [Fact]
    public async Task A_new_database_has_the_shipped_order_and_nothing_to_adopt()
    {
        var adoption = (await Run("policies", "adopt", "--reason", "r", "--format", "json")).Expect().Json;

        Assert.False((bool)adoption["changed"]);
        Assert.Equal(NewOrder, adoption["source_order"].AsArray().Select(name => (string)name));
    }

    [Fact]
    public async Task An_upgrade_says_what_is_new_and_keeps_numbers_gaps_and_rate_ids()
    {
        var said = (await Upgrade()).Error;

        // A file from before the upgrade names none of the new columns.
        (await Run("sources", "import", Write("name,title\nsn-29500-quoted,Siemens\n"))).Expect();
        var result = await PredictNamed("probe");

        Assert.Contains("second-hand: fides-2022, mil-hdbk-217f-n2, sn-29500-quoted", said);
        Assert.Contains("reldb policies adopt --dry-run", said);
        Assert.Equal(["textbook", "textbook", null], result.Lines.Select(line => line.Source));
        Near(530, result.TotalFit);
        Assert.Equal(
            0,
            await Scalar<long>("SELECT count(*) FROM data.rate WHERE seed_key > '' AND status <> 'approved'")
        );
        Near(1, (await PredictNamed("probe", "--handbook", "sn-29500")).Lines[2].Fit);
        Near(1, (await PredictNamed("probe", "--source", "sn-29500-quoted")).Lines[2].Fit);
    }

    [Fact]
    public async Task Adopting_does_what_the_preview_showed_and_leaves_the_past_and_other_policies_alone()
    {
        await Upgrade();
        (await Run("policies", "set", "theirs", "--reason", "as it was")).Expect();
        var before = await PredictNamed("probe", "--save", "before");

        var preview = (await Run("policies", "adopt", "--dry-run", "--format", "json"))
            .Expect()
            .Json.AsArray()
            .Single(row => (string)row["assembly"] == "probe");
        Near(530, (await PredictNamed("probe")).TotalFit);
        (await Run("policies", "adopt", "--reason", "agreed in review")).Expect();

        var after = await PredictNamed("probe");
        Assert.All(after.Lines, line => Assert.Equal("sn-29500-quoted", line.Source));
        Near(530, (double)preview["fit_before"]);
        Near(after.TotalFit, (double)preview["fit_after"]);
        Assert.Equal((1, 0), ((int)preview["unrated_before"], (int)preview["unrated_after"]));
        Assert.Null(preview["change_share"]);
        Near(530, (await PredictNamed("probe", "--policy", "theirs")).TotalFit);
        Near(530, (await PredictNamed("probe", "--as-of", Figures.Moment(before.Settings.AsOf.Value))).TotalFit);
        Near(530, await Scalar<double>("SELECT total_fit FROM rel.saved_predictions WHERE name = 'before'"));
        Assert.Equal(
            "tester",
            await Scalar<string>("SELECT actor FROM rel.audit_trail('policy') WHERE reason = 'agreed in review'")
        );
    }

    [Fact]
    public async Task A_teams_own_sources_keep_their_side_of_the_shipped_ones()
    {
        await Execute(
            """
            INSERT INTO data.source (name) VALUES ('first'), ('between'), ('last');
            UPDATE data.policy SET source_order = '{first, sn-29500-2, between, textbook, last}';
            """
        );

        var adoption = (await Run("policies", "adopt", "--reason", "r", "--format", "json")).Expect().Json;

        Assert.Equal(
            ["first", "between", .. NewOrder, "last"],
            adoption["source_order"].AsArray().Select(name => (string)name)
        );
    }

    [Fact]
    public async Task Adopting_takes_a_curator_a_reason_and_a_policy_that_exists()
    {
        await Upgrade();
        var url = (await Run("db", "grant", $"clerk {Guid.NewGuid():N}", "--role", "importer")).Expect().Out.Trim();

        (await Run("policies", "adopt", "--dry-run", "--db", url)).Expect();
        (await Run("policies", "adopt", "--reason", "r", "--db", url)).Refused("may not");
        (await Run("policies", "adopt", "--reason", " ")).Refused("reason");
        (await Run("policies", "adopt", "--reason", "r", "--policy", "none")).Refused("no policy");
        (await Run("policies", "adopt")).Expect(2);
        Near(530, (await PredictNamed("probe")).TotalFit);
    }

    private async Task<CliResult> Upgrade()
    {
        var restored = await Run(
            "db",
            "restore",
            Repository.PathOf("tests/Reliability.Data.Tests/Data/reldb-0.1.0.dump")
        );
        await StoreAssembly("probe", Board);
        return restored.Expect();
    }
}
