using Reliability.Data.Records;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Permissions.AccessSql;

namespace Reliability.Data.Tests.Permissions;

public class SecondPersonTests : DatabaseTest
{
    private const string Propose = "UPDATE data.review_policy SET change_proposed_by = 'somebody else'";

    [Fact]
    public async Task One_curator_cannot_change_the_rule_in_any_way()
    {
        var (ann, service) = (await Login.Grant(Database, "curator"), await Login.Grant(Database, "service"));
        await ann.Refused(RuleOn, "second person");
        await Execute(RuleOn);

        await ann.Refused($"{RuleOff}; {AddRate()}; {ApproveDrafts}; {RuleOn}", "second person");
        await ann.Refused($"{RuleOff}, change_proposed_by = 'bob'", "second person");
        await ann.Refused($"{Propose}; {RuleOff}", "second person");
        await ann.Refused("DELETE FROM data.review_policy", "permission denied");
        await ann.Refused(
            """
            INSERT INTO data.review_policy (id, needs_second_person) VALUES (true, false)
            ON CONFLICT (id) DO UPDATE SET needs_second_person = false
            """,
            "second person"
        );
        await ann.Execute(Propose);
        await ann.Refused(RuleOff, "second person");
        (await Run("models", "import", "review", Write("needs_second_person\nfalse\n"), "--db", ann.Url)).Refused(
            "second person"
        );
        await service.Execute($"SET reldb.actor = 'token:one'; {Propose}");
        await service.Refused($"SET reldb.actor = 'token:two'; {RuleOff}", "second person");

        Assert.True(await Scalar<bool>("SELECT needs_second_person FROM data.review_policy"));
    }

    [Fact]
    public async Task Two_curators_change_it_once_and_the_trail_names_both()
    {
        var (ann, bob) = (await Login.Grant(Database, "curator", "ann"), await Login.Grant(Database, "curator", "bob"));
        Task<CliResult> Rule(Login login, params string[] words) =>
            Run(["policies", "second-person", .. words, "--db", login.Url]);
        await Execute(RuleOn);

        (await Rule(ann, "off")).Refused("second-person off --propose");
        (await Rule(ann, "off", "--propose", "--reason", "bob leaves")).Expect();
        Assert.Contains($"must approve each rate. {ann.Name} proposes", (await Rule(bob)).Expect().Out);
        Assert.Contains("may approve it", (await Rule(bob, "off", "--reason", "agreed")).Expect().Out);
        (await Rule(bob, "on")).Refused("second person");

        var trail = await new Auditor(Database).TrailAsync("review_policy", most: 2);
        Assert.Equal([(bob.Name, "agreed"), (ann.Name, "bob leaves")], trail.Select(step => (step.Actor, step.Reason)));
        Assert.False((bool)trail[0].NewValues["needs_second_person"]);
        Assert.Equal(ann.Name, (string)trail[0].OldValues["change_proposed_by"]);

        (await Rule(ann, "on", "--propose")).Expect();
        Assert.DoesNotContain("proposes", (await Rule(bob, "off")).Expect().Out);
        (await Rule(bob, "on")).Refused("second person");
    }

    [Fact]
    public async Task What_a_transaction_changes_and_undoes_is_in_the_trail_and_at_no_moment()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse"));
        await Execute($"{RuleOn}; {AddRate("flag", "doubtful")}");

        await Execute(
            $"""
            {RuleOff};
            UPDATE data.rate SET flag = NULL WHERE status = 'draft';
            {ApproveDrafts};
            UPDATE data.rate SET flag = 'doubtful' WHERE seed_key IS NULL;
            {RuleOn};
            INSERT INTO data.source (name) VALUES ('brief');
            UPDATE data.source SET title = 'Brief' WHERE name = 'brief';
            DELETE FROM data.source WHERE name = 'brief';
            UPDATE data.assembly SET revision = 7;
            UPDATE data.assembly SET revision = 1;
            UPDATE data.assembly_line SET quantity = 1000;
            UPDATE data.assembly_line SET quantity = 2
            """
        );
        var moment = Figures.Moment((await PredictNamed("board")).Settings.AsOf.Value);
        await Execute("UPDATE data.assembly_line SET quantity = 3");

        Assert.Equal(
            ["update true", "update false", "update true", "insert false"],
            await Steps("review_policy", null, "needs_second_person")
        );
        var id = await Scalar<string>("SELECT id::text FROM data.rate WHERE seed_key IS NULL");
        Assert.Equal(["update doubtful", "update", "update", "insert doubtful"], await Steps("rate", id, "flag"));
        Assert.Equal(["delete", "update Brief", "insert"], await Steps("source", "brief", "title"));
        Assert.Equal(2 * 25, (await PredictNamed("board", "--as-of", moment)).TotalFit);
        Assert.Equal(1, await Scalar<int>("SELECT count(*) FROM rel.assembly_revisions"));
    }

    [Fact]
    public async Task A_row_that_gets_another_key_leaves_its_old_one_in_the_trail()
    {
        await Execute("INSERT INTO data.source (name) VALUES ('old')");

        await Execute("UPDATE data.source SET name = 'new' WHERE name = 'old'");

        Assert.Equal(["delete", "insert old"], await Steps("source", "old", "name"));
        Assert.Equal(["insert new"], await Steps("source", "new", "name"));
    }

    private Task<List<string>> Steps(string table, string key, string column) =>
        Database.ReadAsync(session =>
            session.ColumnAsync<string>(
                "SELECT concat_ws(' ', action, new_values ->> @column) FROM rel.audit_trail(@table, @key::text)",
                new
                {
                    table,
                    key,
                    column,
                }
            )
        );
}
