using Reliability.Data.Prediction;
using Reliability.Data.Records;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Records;

public class HistoryTests : DatabaseTest
{
    [Fact]
    public async Task As_of_repeats_a_prediction_exactly_after_everything_has_changed()
    {
        var ids = await AddRates(
            "part_number=C component_type=capacitor.ceramic rated_voltage_v=16 failure_rate=0.1234567890123456"
        );
        await StoreAssembly(
            "card",
            Csv(
                "part_number=C voltage_v=11.1",
                "part_number=LATER",
                "component_type=ic.logic.ttl",
                "component_type=lamp.glow voltage_ratio=1.02",
                "component_type=passive.fuse"
            )
        );
        await StoreAssembly("rack", Csv("sub_assembly=card quantity=3 temperature_rise_k=7.7"));
        (await Run("profiles", "import", Write("profile,phase,share,ambient_c\np,a,0.3,71.3\np,b,0.7,30\n"))).Expect();
        string[] options = ["--environment", "E2", "--profile", "p", "--modes"];
        var before = await PredictNamed("rack", options);

        await AddRates(
            $"part_number=C failure_rate=9 supersedes={ids[0]}",
            "part_number=LATER component_type=other failure_rate=5"
        );
        await StoreAssembly("card", Csv("component_type=passive.crystal"));
        await Execute(
            """
            UPDATE data.part SET rated_voltage_v = 50, part_number = part_number || '-B';
            UPDATE data.temperature_model SET ea1_ev = 0.9, justification = 'x';
            UPDATE data.load_point SET factor = 2 * factor + ratio, justification = 'x';
            UPDATE data.environment SET pi_e = 7, justification = 'x' WHERE code = 'E2';
            UPDATE data.policy SET source_order = '{textbook}';
            UPDATE data.source SET enabled = false, provenance = 'other' WHERE name = 'sn-29500-quoted';
            UPDATE data.profile_phase SET share = 0.5 WHERE profile = 'p';
            DELETE FROM data.type_mode_share
            """
        );

        var repeated = await PredictNamed("rack", [.. options, "--as-of", Figures.Moment(before.Settings.AsOf.Value)]);

        Assert.Equal(Json.Write(before), Json.Write(repeated));
        Assert.NotEqual(before.TotalFit, (await PredictNamed("rack", options)).TotalFit);
        Near(
            before.TotalFit,
            await Scalar<double>(
                """
                SELECT sum(fit)
                FROM rel.predict('rack', environment => 'E2', profile => 'p', as_of => @moment::timestamptz)
                """,
                new { moment = Figures.Moment(before.Settings.AsOf.Value) }
            ),
            1e-14
        );
        (await Run("predict", "rack", "--as-of", "2001-01-01")).Refused("history starts at");
    }

    [Fact]
    public async Task A_change_counts_from_its_commit_not_from_its_start()
    {
        await PreferTextbook();
        await StoreAssembly("board", Csv("component_type=passive.fuse"));

        var (during, moment) = await Database.WriteAsync(null, async session =>
        {
            await session.ExecuteAsync("UPDATE data.assembly_line SET quantity = 2");
            return (await PredictNamed("board"), await Scalar<string>("SELECT to_json(clock_timestamp()) #>> '{}'"));
        });

        Assert.Equal(
            (10, 10, 20),
            (
                during.TotalFit,
                (await PredictNamed("board", "--as-of", moment)).TotalFit,
                (await PredictNamed("board")).TotalFit
            )
        );
    }

    [Fact]
    public async Task The_trail_has_who_when_and_why_of_every_step_and_of_direct_sql()
    {
        var id = (await ImportRates(["part_number=X component_type=other failure_rate=5"]))[0];
        User = "reviewer";
        (await Run("rates", "approve", $"{id}", "--reason", "checked")).Expect();
        await Execute(
            """
            SET LOCAL reldb.reason = 'by hand';
            UPDATE data.rate SET status = 'withdrawn', retirement_reason = 'bad lot' WHERE id = @id
            """,
            new { id }
        );

        var trail = await new Auditor(Database).TrailAsync("rate", $"{id}");

        Assert.Equal(
            [("tester", "withdrawn"), ("reviewer", "approved"), ("tester", "draft")],
            trail.Select(entry => (entry.Actor, (string)entry.NewValues["status"]))
        );
        Assert.Equal(["by hand", "checked"], trail.Take(2).Select(entry => entry.Reason));
        Assert.Equal("approved", (string)trail[0].OldValues["status"]);
        Assert.Contains("by hand", (await Run("history", "--limit", "1")).Expect().Out);
        await Assert.ThrowsAsync<RefusedException>(() => Execute("DELETE FROM history.row_version"));
        await Assert.ThrowsAsync<RefusedException>(() => Execute("UPDATE history.change SET actor = 'nobody'"));
    }

    [Fact]
    public async Task A_diff_splits_the_change_into_bom_conditions_and_data()
    {
        var ids = await AddRates("part_number=C component_type=capacitor.ceramic failure_rate=10");
        await StoreAssembly("board", "designators,part_number\nC1 C2,C\n");
        (await Run("predict", "board", "--save", "A", "--justification", "first release")).Expect();
        await AddRates($"part_number=C failure_rate=15 supersedes={ids[0]}");
        await StoreAssembly("board", "designators,part_number\nC1 C2 C3,C\n");
        (await Run("predict", "board", "--ambient", "60", "--save", "B")).Expect();
        var hotter = Arrhenius(0.35, 40, 60);

        var diff = Json.Read<PredictionDiff>((await Run("diff", "A", "B", "--format", "json")).Expect().Out);
        var back = await new PredictionComparer(Database).CompareAsync("B", "A");

        Near(2 * 5, diff.DataFit);
        Near(30 * (hotter - 1), diff.ConditionsFit);
        Near(15 * hotter, diff.BomFit);
        Near(diff.ChangeFit, diff.DataFit + diff.ConditionsFit + diff.BomFit, 1e-14);
        Assert.Equal((-diff.BomFit, -diff.DataFit), (back.BomFit, back.DataFit));
        Assert.Equal(("C3", "added"), (diff.Lines[0].Part, diff.Lines[0].What));
    }

    [Fact]
    public async Task A_saved_file_keeps_its_inputs_and_never_changes()
    {
        await PreferTextbook();
        var file = Write(Csv("component_type=passive.fuse ambeint_c=90"));
        (await Run("predict", file, "--save", "frozen", "--justification", "customer's method")).Expect();
        (await Run("sources", "disable", "mil-hdbk-217f")).Expect();

        var saved = await new SavedPredictions(Database).GetAsync("frozen");

        Assert.All(["customer's method", "parts stress", "mil-hdbk-217f"], part =>
            Assert.Contains(part, saved.Justification)
        );
        Assert.Equal(
            Json.Write(saved.Result),
            Json.Write(await new Predictor(Database).PredictAsync(saved.Request, withSteps: true))
        );
        Assert.Contains("ambeint_c", Assert.Single(saved.Request.Warnings));
        Assert.Contains("10 FIT", (await Run("predictions", "show", "frozen")).Expect().Out);
        (await Run("predict", file, "--save", "frozen")).Refused("never changes");
        await Assert.ThrowsAsync<RefusedException>(() => Execute("DELETE FROM data.saved_prediction"));
    }
}
