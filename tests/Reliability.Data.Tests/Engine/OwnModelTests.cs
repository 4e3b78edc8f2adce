using Reliability.Data.Storage;
using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Support.Equations;

namespace Reliability.Data.Tests.Engine;

public class OwnModelTests : DatabaseTest
{
    [Fact]
    public async Task The_documented_example_is_equation_2_9_and_survives_an_upgrade()
    {
        const string Line = "component_type=resistor.high-voltage resistance_ohm=2000000 application=Pulsed";
        (await Run("models", "import", Repository.PathOf("seed-data/examples/own-model"))).Expect();
        (
            await Run("rates", "import", Repository.PathOf("seed-data/examples/own-model-rate.csv"), "--approve")
        ).Expect();

        await Installer.InstallAsync(Database, default);

        Near((2 * 6 * 1.6 * 3) + 0.5, (await PredictLine(Line, "--environment", "ship")).Fit);
        Assert.Equal("out-of-limits", (await PredictLine(Line, "--environment", "E3")).Status);
        Assert.Contains(
            "needs application",
            (await PredictLine("component_type=resistor.high-voltage resistance_ohm=1000")).Notes[0]
        );
        Near(5 * 25, (await PredictLine("component_type=passive.fuse", "--environment", "ship")).Fit);
    }

    [Fact]
    public async Task Own_constants_and_reference_conditions_replace_the_shipped_ones()
    {
        await AddRates("part_number=C component_type=capacitor.ceramic failure_rate=10");
        Write("code,ea1_ev,floor_c,justification\nceramic,0.5,20,life test 7\n", "ours/temperature-models.csv");
        Write(
            "code,name,theta_ref_c,temperature_model,justification\n"
                + "capacitor.ceramic,Ceramic,50,ceramic,our cabinets\n",
            "ours/component-types.csv"
        );

        var result = (await Run("models", "import", Path.Combine(Folder, "ours"))).Expect();
        await Installer.InstallAsync(Database, default);

        Assert.Contains("1 approved rate(s)", result.Error);
        Near(10 * Arrhenius(0.5, 50, 70), (await PredictLine("part_number=C", "--ambient", "60")).Fit);
    }

    [Fact]
    public async Task A_teams_set_of_shares_replaces_the_shipped_set_for_good()
    {
        (
            await Run(
                "models",
                "import",
                "failure-modes",
                Write("component_type,mode,share,justification\ncapacitor.mica,open,100 %,our returns\n")
            )
        ).Expect();

        await Installer.InstallAsync(Database, default);

        Assert.Equal(
            "open",
            Assert.Single((await Predict(Csv("component_type=capacitor.mica"), "--modes")).Modes).Mode
        );
    }

    [Theory]
    [InlineData("environments", "code=yard name=Yard pi_e=3", "justification")]
    [InlineData("environments", "code=yard name=Yard pi_e=0 justification=x", "row 2, column pi_e")]
    [InlineData("environments", "code=e1 name=Other pi_e=2 justification=x", "differ only in case")]
    [InlineData(
        "component-types",
        "code=widget.small name=W theta_ref_c=40 justification=x",
        "add the type widget first"
    )]
    [InlineData(
        "component-types",
        "code=widget name=W theta_ref_c=40 temperature_model=warm justification=x",
        "row 2, column temperature_model"
    )]
    [InlineData("component-types", "code=widget name=W justification=x", "theta_ref_c")]
    [InlineData("temperature-models", "code=x weight_a=0.5 ea1_ev=0.3 floor_c=25 justification=x", "ea2_ev")]
    [InlineData(
        "model-factors",
        "stress_model=textbook factor=k1 input=environment matches=moon value=2 justification=x",
        "\"moon\""
    )]
    [InlineData("failure-modes", "component_type=passive.fuse mode=open share=0.9 justification=x", "add up to 90 %")]
    [InlineData("profiles", "profile=day phase=on share=0.9", "add up to 90 %")]
    public async Task A_bad_model_is_refused_whole(string kind, string row, string message)
    {
        var changes = await Scalar<int>("SELECT count(*) FROM history.change");

        (await Run("models", "import", kind, Write(Csv(row)))).Refused(message);

        Assert.Equal(changes, await Scalar<int>("SELECT count(*) FROM history.change"));
    }

    [Fact]
    public async Task The_reference_views()
    {
        await AddRates("part_number=X component_type=ic.processor.cmos iec_class=EE:IC:DIG:MUC failure_rate=1");

        Assert.Equal("E2", await Scalar<string>("SELECT code FROM rel.environments WHERE '3K7' = ANY (iec_classes)"));
        Assert.Equal(22, await Scalar<int>("SELECT count(*) FROM rel.handbooks"));
        Assert.Equal(
            "X",
            await Scalar<string>("SELECT string_agg(part_number, ',') FROM rel.catalog_in_class('IECREF:CO:EE:IC:DIG')")
        );
        Assert.All(
            (await Run("rates", "list", "--iec-class", "EE:CAP:FIX:ELC", "--format", "json")).Expect().Json.AsArray(),
            rate => Assert.Matches("aluminium|tantalum", (string)rate["component_type"])
        );
        Assert.Equal(
            ["EE:MIC", "EM:MIC"],
            await Scalar<string[]>("SELECT array_agg(code ORDER BY code) FROM rel.iec_classes WHERE code ~ '^..:MIC$'")
        );
        (await Run("rates", "list", "--iec-class", "EE:CA")).Refused("no IEC 61360 class");
    }
}
