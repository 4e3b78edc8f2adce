using Dapper;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Permissions.AccessSql;

namespace Reliability.Data.Tests.Permissions;

public class CommitStampTests : DatabaseTest
{
    private const string Immediate = "SET CONSTRAINTS ALL IMMEDIATE";
    private const string OneMore = "UPDATE data.assembly_line SET quantity = quantity + 1";

    [Fact]
    public async Task Immediate_constraints_stamp_nothing_early_and_block_nobody()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse"));
        await using var session = await (await Login.Grant(Database, "curator")).Connect();
        string[] orders =
        [
            $"{Immediate}; {OneMore}",
            $"{OneMore}; {Immediate}",
            $"{Immediate}; {OneMore}; {Immediate}; {Immediate}; UPDATE data.assembly SET imported_from = 'by hand'",
            $"{OneMore}; SAVEPOINT s; {Immediate}; ROLLBACK TO s; {Immediate}",
            $"SAVEPOINT s; {OneMore}; {Immediate}; ROLLBACK TO s; {OneMore}; {Immediate}; SET CONSTRAINTS ALL DEFERRED",
            $"DO $$ BEGIN {OneMore}; {Immediate}; END $$",
        ];

        foreach (var (index, order) in orders.Index())
        {
            await session.ExecuteAsync($"BEGIN; {order}");
            await Execute($"SET LOCAL lock_timeout = '5s'; {AddPart($"P{index}")}");
            var during = await Scalar<string>("SELECT to_json(clock_timestamp()) #>> '{}'");
            await session.ExecuteAsync("COMMIT");

            Assert.Equal(25 * (index + 1), (await PredictNamed("board", "--as-of", during)).TotalFit);
            Assert.Equal(25 * (index + 2), (await PredictNamed("board")).TotalFit);
            Assert.Equal(
                1,
                await Scalar<int>(
                    "SELECT count(*) FROM history.change WHERE (committed_at <= @during::timestamptz) IS NOT TRUE",
                    new { during }
                )
            );
        }
    }

    [Fact]
    public async Task Other_rules_still_become_immediate()
    {
        var curator = await Login.Grant(Database, "curator");

        await curator.Refused(
            $"BEGIN; {Immediate}; {AddPart("X")}; DELETE FROM data.type_mode_share WHERE mode = 'open'; ROLLBACK",
            "add up to"
        );
    }

    [Fact]
    public async Task A_writer_cannot_run_its_own_code_between_the_stamp_and_the_commit()
    {
        var importer = await Login.Grant(Database, "importer");
        const string OwnTrigger = """
            CREATE TEMP TABLE own (n int);
            CREATE FUNCTION pg_temp.late() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
            CREATE CONSTRAINT TRIGGER late AFTER INSERT ON own INITIALLY DEFERRED
            FOR EACH ROW EXECUTE FUNCTION pg_temp.late()
            """;

        await importer.Refused($"{AddPart("X")}; DECLARE late CURSOR WITH HOLD FOR SELECT 1", "WITH HOLD");
        await importer.Refused($"{OwnTrigger}; {AddPart("X")}; INSERT INTO own VALUES (1)", "deferrable constraint");

        await using var session = await importer.Connect();
        await session.ExecuteAsync($"{OwnTrigger}; DECLARE earlier CURSOR WITH HOLD FOR SELECT 1");
        await session.ExecuteAsync($"SELECT * FROM own; {AddPart("X")}");
        Assert.Equal(1, await Scalar<int>("SELECT count(*) FROM data.part"));
    }

    [Fact]
    public async Task A_bulk_load_that_switches_triggers_off_is_still_stamped()
    {
        await Execute($"{AddPart("X")}; SET LOCAL session_replication_role = replica");

        Assert.Equal(0, await Scalar<int>("SELECT count(*) FROM history.change WHERE committed_at IS NULL"));
    }
}
