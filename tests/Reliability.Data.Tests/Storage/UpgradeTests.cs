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
                .GetFiles(Repository.PathOf("tests/Reliability.Data.Tests/Data"), "*.dump")
                .Select(Path.GetFileName),
        ];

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
