using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Storage;

/// <summary>
/// Each released version's dump opens whole. scripts/make-fixture.sh says what a dump holds;
/// a released one is never made again.
/// </summary>
public class UpgradeTests : DatabaseTest
{
    public static TheoryData<string> Dumps =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("tests/Reliability.Data.Tests/Data"), "reldb-?.?.?.dump")
                .Select(Path.GetFileName),
        ];

    [Fact]
    public async Task A_rating_that_the_first_release_read_from_text_still_gives_way_to_the_stored_part_at_any_moment()
    {
        var dump = Repository.PathOf("tests/Reliability.Data.Tests/Data/reldb-0.1.0-text-ratings.dump");
        (await Run("db", "restore", dump, "--replace")).Expect();
        var saved = await new Data.Records.SavedPredictions(Database).GetAsync("first");
        var then = Figures.Moment(saved.Request.Settings.AsOf.Value);

        // The text says 16 V and the stored part 50 V. The first revision has 8 V on it, and the second 10 V.
        Near(10.0 / 50, (await PredictNamed("board")).Lines[0].VoltageRatio);
        Near(8.0 / 50, (await PredictNamed("board", "--as-of", then)).Lines[0].VoltageRatio);
        Near(8.0 / 50, (await new Prediction.Predictor(Database).PredictAsync(saved.Request)).Lines[0].VoltageRatio);
    }

    [Theory]
    [MemberData(nameof(Dumps))]
    public async Task A_dump_of_a_released_version_keeps_its_predictions_history_evidence_and_views(string dump)
    {
        (await Run("db", "restore", Repository.PathOf($"tests/Reliability.Data.Tests/Data/{dump}"))).Expect();

        var saved = await new Data.Records.SavedPredictions(Database).GetAsync("first");

        // Two cards of three parts, at 10 FIT when saved and revised to 20 since, in E2.
        Assert.Equal(2 * 3 * 10 * 2, saved.Result.TotalFit);
        Assert.Equal(
            saved.Result.TotalFit,
            (
                await PredictNamed(
                    "rack",
                    "--environment",
                    "E2",
                    "--as-of",
                    Figures.Moment(saved.Request.Settings.AsOf.Value)
                )
            ).TotalFit
        );
        Assert.Equal(2 * 3 * 20 * 5, (await PredictNamed("rack", "--environment", "ship")).TotalFit);
        Assert.Equal(2 * 3 * 20, await Scalar<double>("SELECT fit FROM public.analysts_view"));
        Assert.Equal(
            "superseded",
            await Scalar<string>(
                """
                SELECT new_values ->> 'status' FROM rel.audit_trail('rate')
                WHERE action = 'update' AND actor = 'fixture'
                """
            )
        );
        Assert.Equal(4, (int)(await Run("field", "derive", "--format", "json")).Expect().Json[0]["failures"]);
    }
}
