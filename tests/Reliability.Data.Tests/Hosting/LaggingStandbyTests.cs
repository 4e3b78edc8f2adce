using System.Runtime.Versioning;
using Npgsql;
using Reliability.Data.Hosting;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Hosting;

/// <summary>The standby stops where a part has 994 FIT. The primary goes on to revise it to 264.</summary>
[UnsupportedOSPlatform("windows")]
public class LaggingStandbyTests : DeployedTest
{
    private const string Rate = "part_number=X component_type=other";

    private string StandbyUrl => LoopbackServer.Url(Owner, Name, Standby);

    private string BothUrl => LoopbackServer.Url(Owner, Name, Standby, Primary);

    public override async Task DisposeAsync()
    {
        await Standby.AdministerAsync("SELECT pg_wal_replay_resume()::text");
        await base.DisposeAsync();
    }

    [Fact]
    public async Task A_moment_beyond_the_standby_is_answered_by_the_primary_or_refused()
    {
        var (before, after) = await LagAsync();
        var file = Write(Csv("part_number=X quantity=1"));

        var lagging = await PredictNamed("board", "--db", BothUrl);

        Assert.Equal((994, before), (lagging.TotalFit, Figures.Moment(lagging.Settings.AsOf.Value)));
        Assert.Equal(994, (await PredictNamed("board", "--as-of", before, "--db", StandbyUrl)).TotalFit);
        Assert.Equal(264, (await PredictNamed("board", "--as-of", after, "--db", BothUrl)).TotalFit);
        Assert.Equal(264, (await PredictNamed(file, "--as-of", after, "--db", BothUrl)).TotalFit);
        string[][] commands =
        [
            ["predict", "board"],
            ["predict", file],
            ["compare", "board"],
            ["explain", "X"],
        ];
        foreach (var command in commands)
        {
            (await Run([.. command, "--as-of", after, "--db", StandbyUrl])).Refused("standby", "no primary");
        }

        var twoStandbys = LoopbackServer.Url(Owner, Name, Standby, Standby);
        (await Run("predict", "board", "--as-of", after, "--db", twoStandbys)).Refused("standby", "no primary");
        string[] calls =
        [
            $"predict('board', as_of => '{after}')",
            "predict('board', as_of => now())",
            $$"""predict('board', as_of => '{{before}}', options => '{"bom_as_of": "{{after}}"}')""",
            $$"""system_figures('board', options => '{"as_of": "{{after}}"}')""",
            $"bom_as_of('board', '{after}')",
            $"find_part('X', as_of => '{after}')",
        ];
        foreach (var call in calls)
        {
            var asking = LoopbackServer.SqlAsync(StandbyUrl, $"SELECT count(*)::text FROM rel.{call}");
            Assert.Equal("RL004", (await Assert.ThrowsAsync<PostgresException>(() => asking)).SqlState);
        }

        var ofEarlierBom = $$"""rel.predict('board', options => '{"as_of": "now", "bom_as_of": "{{before}}"}')""";
        Assert.Equal("994", await LoopbackServer.SqlAsync(StandbyUrl, $"SELECT fit::text FROM {ofEarlierBom}"));
        Assert.Equal(264, (await PredictNamed("board", "--db", $"{BothUrl}?target_session_attrs=primary")).TotalFit);
        (await Run("predict", "board", "--db", $"{StandbyUrl}?target_session_attrs=read-write")).Refused("standby");
    }

    [Fact]
    public async Task A_standby_that_stopped_days_ago_does_not_claim_the_data_of_today()
    {
        await LagAsync(daysAgo: 3);

        var lagging = await PredictNamed("board", "--db", StandbyUrl);

        var repeated = await PredictNamed("board", "--as-of", Figures.Moment(lagging.Settings.AsOf.Value));
        Assert.Equal((994, 994), (lagging.TotalFit, repeated.TotalFit));
    }

    [Fact]
    public async Task A_standby_leaves_today_to_the_primary_once_a_rate_has_expired_since_its_last_change()
    {
        var (before, _) = await LagAsync(daysAgo: 3, $"valid_until={DateTime.UtcNow.AddDays(-2):yyyy-MM-dd}");

        (await Run("predict", "board", "--db", StandbyUrl)).Refused("standby", "run out");

        Assert.Equal(264, (await PredictNamed("board", "--db", BothUrl)).TotalFit);
        Assert.Equal(994, (await PredictNamed("board", "--db", StandbyUrl, "--as-of", before)).TotalFit);
    }

    [Fact]
    public async Task A_moment_that_has_not_come_or_that_the_transaction_cannot_see_is_refused()
    {
        await StoreAssembly("board", Csv("component_type=passive.fuse"));
        var soon = Figures.Moment(DateTimeOffset.UtcNow.AddHours(1));

        (await Run("predict", "board", "--as-of", soon)).Refused("in the future");
        (await Run("predict", "board", "--as-of", soon, "--save", "early")).Refused("in the future");

        Task<RefusedException> Refusal(string moment) =>
            Assert.ThrowsAsync<RefusedException>(() =>
                Query($"SELECT fit FROM rel.predict('board', as_of => {moment})")
            );
        Assert.Contains("in the future", (await Refusal("'infinity'")).Message);
        Assert.Contains("history starts", (await Refusal("'-infinity'")).Message);
        Assert.Contains("Ask again in a new one", (await Refusal("clock_timestamp()")).Message);
        Assert.Single(await Query("SELECT fit FROM rel.predict('board', as_of => now())"));
    }

    [Fact]
    public async Task An_export_comes_from_the_primary()
    {
        await LagAsync();
        var folder = Path.Combine(Folder, "export");

        (await Run("export", folder, "--db", BothUrl)).Expect();

        Assert.Contains(Directory.GetFiles(folder, "*.csv"), file => File.ReadAllText(file).Contains(",264,"));
    }

    [SkippableFact]
    public async Task A_backup_comes_from_the_primary_or_says_how_old_it_is()
    {
        TestServer.NeedPgDump();
        var (before, after) = await LagAsync();
        var (current, old) = (Path.Combine(Folder, "current.dump"), Path.Combine(Folder, "old.dump"));

        var ofBoth = (await Run("db", "backup", current, "--db", BothUrl)).Expect();
        var ofStandby = (await Run("db", "backup", old, "--db", StandbyUrl, "--format", "json")).Expect();

        Assert.Equal(("", true), (ofBoth.Error, ofBoth.Out.Contains(after)));
        Assert.Matches($"standby.*{before}, 0 h .* ago", ofStandby.Error);
        Assert.True((bool)ofStandby.Json["from_standby"]);
        await using var standby = await ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = StandbyUrl });
        await Assert.ThrowsAsync<RefusedException>(() => new Backups(standby).BackUpAsync($"{old}.2"));
        (await Run("db", "restore", current, "--replace", "--db", StandbyUrl)).Refused("standby");

        (await Run("db", "restore", current, "--replace", "--db", BothUrl)).Expect();
        Assert.Equal(264, (await PredictNamed("board")).TotalFit);
    }

    /// <summary>Gives the standby's last moment, and the primary's.</summary>
    private async Task<(string Before, string After)> LagAsync(int daysAgo = 0, string firstRate = "")
    {
        async Task<string> LastChange() =>
            Figures.Moment(await Scalar<DateTime>("SELECT max(committed_at) FROM history.change"));
        await AddRates($"{Rate} failure_rate=994 {firstRate}");
        await StoreAssembly("board", Csv("part_number=X quantity=1"));
        await Primary.AdministerAsync(
            $"""
            SET session_replication_role = replica;
            UPDATE history.change SET committed_at = committed_at - interval '{daysAgo} days'
            """,
            Name
        );
        var before = await LastChange();
        var position = await Primary.AdministerAsync("SELECT pg_current_wal_lsn()::text");
        await UntilAsync($"pg_last_wal_replay_lsn() >= '{position}'");
        await Standby.AdministerAsync("SELECT pg_wal_replay_pause()::text");
        await UntilAsync("pg_get_wal_replay_pause_state() = 'paused'");

        await AddRates($"{Rate} failure_rate=264");
        if (daysAgo > 0)
        {
            await Primary.AdministerAsync(
                $"""
                SET session_replication_role = replica;
                UPDATE history.change SET committed_at = committed_at - interval '1 day' WHERE committed_at > '{before}'
                """,
                Name
            );
        }

        return (before, await LastChange());
    }

    private Task UntilAsync(string condition) =>
        Tool.Until(async () => await Standby.AdministerAsync($"SELECT ({condition})::text") == "true");
}
