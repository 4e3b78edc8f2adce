using Reliability.Data.Catalog;
using Reliability.Data.Rates;
using Reliability.Data.Records;
using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Records;

public class ReviewTests : DatabaseTest
{
    private const string X = "part_number=X component_type=other";

    [Fact]
    public async Task A_revision_supersedes_and_of_two_rivals_only_one_is_approved()
    {
        var first = (await AddRates($"{X} failure_rate=1"))[0];
        var rivals = await ImportRates([
            $"{X} failure_rate=2 supersedes={first}",
            $"{X} failure_rate=3 supersedes={first} source=depot",
        ]);
        var tool = new Tool(("RELDB_DB", ConnectionString));

        // Both approvals are under way before either can finish.
        var approvals = await Database.WriteAsync(null, async session =>
        {
            await session.ExecuteAsync("SELECT FROM data.rate WHERE id = @first FOR UPDATE", new { first });
            var started = rivals.Select(id => tool.Run("rates", "approve", $"{id}")).ToList();
            await Tool.Until(async () =>
                await Scalar<int>(
                    """
                    SELECT count(*) FROM pg_stat_activity
                    WHERE datname = current_database() AND wait_event_type = 'Lock'
                    """
                ) == 2
            );
            return started;
        });
        var results = await Task.WhenAll(approvals);

        Assert.Single(results, result => result.ExitCode == 0);
        results.Single(result => result.ExitCode != 0).Refused("another revision has superseded");
        Assert.Equal(
            "approved,draft,superseded",
            await Scalar<string>(
                "SELECT string_agg(status, ',' ORDER BY status) FROM data.rate WHERE part_id IS NOT NULL"
            )
        );
    }

    [Fact]
    public async Task Review_goes_one_way_and_needs_its_reasons()
    {
        var ids = await ImportRates([$"{X} failure_rate=1", $"{X} failure_rate=2 source=depot"]);

        (await Run("rates", "reject", $"{ids[0]}", "--reason", " ")).Refused("reason");
        (await Run("rates", "withdraw", $"{ids[0]}", "--reason", "x")).Refused("is draft");
        (await Run("rates", "reject", $"{ids[0]}", "--reason", "typo")).Expect();
        (await Run("rates", "approve", $"{ids[1]}", $"{ids[0]}")).Refused("is rejected");

        Assert.Equal("draft", (string)(await new RateCatalog(Database).GetAsync(ids[1]))["status"]);
    }

    [Fact]
    public async Task The_second_person_rule()
    {
        (await Run("policies", "second-person", "on")).Expect();
        var id = (await ImportRates([$"{X} failure_rate=1 originator=Author"]))[0];

        (await Run("rates", "approve", $"{id}")).Refused("second person");
        User = "author";
        (await Run("rates", "approve", $"{id}")).Refused("second person");
        User = "reviewer";
        (await Run("rates", "approve", $"{id}")).Expect();
    }

    [Fact]
    public async Task Two_people_editing_at_once_never_overwrite_each_other()
    {
        var id = (
            await new RowEditor<Part>(Database).SaveAsync(new Part { PartNumber = "X", ComponentType = "other" })
        ).Id;
        var editor = new RowEditor<Part>(Database);
        var (mine, theirs) = (await editor.GetAsync(id), await editor.GetAsync(id));

        await editor.SaveAsync(theirs with { Housing = "theirs" });

        await Assert.ThrowsAsync<ConflictException>(() => editor.SaveAsync(mine with { Description = "mine" }));
        Assert.Equal("theirs", (await editor.GetAsync(id)).Housing);
    }

    [Fact]
    public async Task Impact_shows_what_would_move_and_changes_nothing()
    {
        await PreferTextbook();
        var approved = (await AddRates($"{X} failure_rate=10"))[0];
        var draft = (await ImportRates([$"{X} failure_rate=25 issued_on=2010-01-01 supersedes={approved}"]))[0];
        await StoreAssembly("card", Csv("part_number=x quantity=2", "component_type=passive.fuse quantity=1"));
        await StoreAssembly("rack", Csv("sub_assembly=card quantity=3"));
        await StoreAssembly("other", Csv("component_type=passive.fuse"));

        var approving = await new Auditor(Database).ImpactAsync(draft);
        var withdrawing = (await Run("rates", "impact", $"{approved}", "--format", "json")).Expect().Json;

        Assert.Equal(
            [new AssemblyImpact("rack", 90, 180, 90, 1, 0, 0), new AssemblyImpact("card", 30, 60, 30, 1, 0, 0)],
            approving
        );
        Assert.Equal((-60, 6), ((double)withdrawing[0]["change_fit"], (int)withdrawing[0]["unrated_after"]));
        Assert.Equal(90, (await PredictNamed("rack")).TotalFit);
    }

    [Fact]
    public async Task The_audit_finds_expired_ageing_missing_and_disagreeing_data()
    {
        await PreferTextbook();
        await Execute("UPDATE data.source SET enabled = false WHERE only_if_named");
        var today = $"{DateTime.UtcNow:yyyy-MM-dd}";
        await AddRates(
            "part_number=OLD component_type=other failure_rate=1 issued_on=2001-01-01",
            "part_number=GONE component_type=other failure_rate=1 valid_until=2021-01-01",
            $"part_number=FAR component_type=passive.fuse failure_rate=101 issued_on={today}",
            $"part_number=TEN component_type=passive.fuse failure_rate=100 issued_on={today}",
            $"part_number=HOT component_type=capacitor.ceramic failure_rate=100 stated_at_c=150 issued_on={today}"
        );
        await StoreAssembly("board", Csv("part_number=GONE", "part_number=OLD"));

        var findings = (await Run("audit", "--format", "json"))
            .Expect()
            .Json.AsArray()
            .Select(finding => $"{finding["finding"]} {finding["subject"]}");

        Assert.Equal(
            [
                "ageing OLD",
                "ageing iec-60115-1",
                "ageing mil-hdbk-217f",
                "ageing sn-29500-2",
                "ageing textbook",
                "disagreement FAR",
                "expired GONE",
                "no-data GONE",
            ],
            findings.Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("--only-source", "maker", 2)]
    [InlineData("--max-age-years", "30", 2)]
    [InlineData("--min-hours", "2000000", 2)]
    [InlineData("--min-failures", "4", 2)]
    [InlineData("--min-failures", "3", 1)]
    [InlineData("--source-order", "depot,lab", 3)]
    public async Task A_named_policy_changes_the_choice(string option, string value, double fit)
    {
        const string Old = "basis=field component_hours=1000000 failures=3";
        await AddRates(
            $"{X} failure_rate=1 {Old} issued_on=1990-01-01",
            $"{X} failure_rate=2 source_class=manufacturer source=maker basis=expert",
            $"{X} failure_rate=3 {Old} source=depot issued_on=1980-01-01"
        );

        (await Run("policies", "set", "strict", option, value, "--reason", "contract 7")).Expect();
        var result = await Predict(Csv("part_number=X"), "--policy", "strict");

        Assert.Equal((fit, "contract 7"), (result.TotalFit, result.PolicyJustification));
        Near(1, (await PredictLine("part_number=X")).Fit);
    }

    [Fact]
    public async Task A_pin_wins_with_its_justification_until_its_rate_is_withdrawn()
    {
        var ids = await AddRates(
            $"{X} failure_rate=1",
            $"{X} failure_rate=2 source_class=manufacturer",
            $"{X} failure_rate=3 source_class=handbook"
        );
        await StoreAssembly("board", "designators,part_number\nU1,X\nU2,X\n");
        (await Run("decisions", "pin", $"{ids[1]}", "--part", "X")).Expect(2);
        (await Run("decisions", "pin", "1", "--part", "X", "--reason", "x")).Refused("not a rate of that part");
        (
            await Run("decisions", "pin", $"{ids[1]}", "--assembly", "board", "--designator", "U9", "--reason", "x")
        ).Refused("no part U9");

        (await Run("decisions", "pin", $"{ids[1]}", "--part", "X", "--reason", "maker's figure agreed")).Expect();
        (
            await Run(
                "decisions",
                "pin",
                $"{ids[2]}",
                "--assembly",
                "board",
                "--designator",
                "U2",
                "--reason",
                "worst case"
            )
        ).Expect();

        Assert.Equal(
            [(2, "maker's figure agreed"), (3, "worst case")],
            (await PredictNamed("board")).Lines.Select(line => (line.Fit.Value, line.PinnedBecause))
        );
        Assert.Contains("rate pinned: worst case", (await Run("predict", "board")).Out);
        (await Run("rates", "withdraw", $"{ids[2]}", "--reason", "x")).Expect();
        Assert.Contains(
            $"the pinned rate {ids[2]} cannot be used for this line",
            (await PredictNamed("board")).Lines[1].Notes
        );
    }

    [Fact]
    public async Task An_accepted_risk_closes_the_gap_but_the_total_stays_a_lower_bound()
    {
        await PreferTextbook();
        await StoreAssembly("board", "designators,component_type\nB1,other.battery\nF1,passive.fuse\n");
        (await Run("predict", "board")).Expect(3);

        (
            await Run(
                "decisions",
                "accept-risk",
                "--assembly",
                "board",
                "--designator",
                "B1",
                "--reason",
                "replaced yearly"
            )
        ).Expect();

        var text = (await Run("predict", "board")).Expect(0).Out;
        Assert.All(["at least 10 FIT", "risk accepted: replaced yearly"], part => Assert.Contains(part, text));
    }
}
