using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

public class PrecedenceTests : DatabaseTest
{
    private const string Part = "part_number=X component_type=capacitor.tantalum.solid";
    private const string Type = "component_type=capacitor.tantalum.solid";

    // In each case the loser is better by every later rule, and is stored last.
    [Theory]
    [InlineData(
        "component_type=capacitor basis=expert",
        Part + " source_class=manufacturer basis=field issued_on=2025-01-01",
        "user data comes before manufacturer data"
    )]
    [InlineData(
        Type + " source_class=manufacturer basis=expert",
        Part + " source_class=handbook basis=field issued_on=2025-01-01",
        "manufacturer data comes before handbook data"
    )]
    [InlineData(Part + " basis=expert", Type + " basis=field issued_on=2025-01-01", "exact part")]
    [InlineData(
        "component_type=capacitor.tantalum basis=expert",
        "component_type=capacitor basis=field issued_on=2025-01-01",
        "narrower type"
    )]
    [InlineData(Part + " basis=field", Part + " basis=test issued_on=2025-01-01", "basis field comes before test")]
    [InlineData(Part + " basis=test", Part + " basis=expert issued_on=2025-01-01", "basis test comes before expert")]
    [InlineData(
        Part + " source_class=handbook source=mil-hdbk-217f",
        Part + " source_class=handbook source=unlisted issued_on=2025-01-01",
        "the policy puts mil-hdbk-217f before unlisted"
    )]
    [InlineData(Part + " issued_on=2021-01-01", Part + " issued_on=2020-01-01", "was issued later")]
    [InlineData(Type + " source_class=manufacturer", Part + " valid_until=2021-01-01", "expired on 2021-01-01")]
    [InlineData(Type + " source_class=manufacturer", Part + " unit=per~cycle", "needs cycles_per_hour")]
    [InlineData(Type + " source_class=manufacturer", Part + " purpose=logistics", "derived for logistics")]
    public async Task Each_rule_decides_and_the_loser_keeps_its_reason(string winner, string loser, string reason)
    {
        var ids = await AddRates(
            $"{Part} source_class=handbook source=zz issued_on=1990-01-01 failure_rate=1",
            $"{winner} failure_rate=11",
            $"{loser} failure_rate=22"
        );

        var candidates = await Query("SELECT * FROM rel.rate_candidates('x')");

        Near(11, (await PredictLine("part_number=X")).Fit);
        Assert.Equal(ids[1], (long)Assert.Single(candidates, rate => (bool)rate["chosen"])["rate_id"]);
        Assert.Contains(reason, (string)candidates.Single(rate => (long)rate["rate_id"] == ids[2])["reason"]);
    }

    [Fact]
    public async Task Among_equals_the_rate_stored_last_wins()
    {
        await AddRates($"{Part} failure_rate=1");
        await AddRates($"{Part} failure_rate=2");

        Near(2, (await PredictLine("part_number=X")).Fit);
    }

    [Fact]
    public async Task A_draft_counts_only_once_it_is_approved()
    {
        var id = (await ImportRates([$"{Part} failure_rate=3"]))[0];
        Assert.Equal("sn-29500-quoted", (await PredictLine("part_number=X")).Source);

        (await Run("rates", "approve", $"{id}")).Expect();

        Near(3, (await PredictLine("part_number=X")).Fit);
    }

    [Fact]
    public async Task Handbooks_go_in_their_order_and_one_that_lacks_an_input_is_passed_over()
    {
        var result = await Predict(
            Csv(
                "component_type=ic.logic.ttl",
                "component_type=resistor.metal-film quality=E6 rated_power_w=0.25",
                "component_type=resistor.metal-film quality=E6",
                "component_type=connector.rectangular pins=4",
                "component_type=switch.low-current.toggle",
                "component_type=other.nixie"
            )
        );

        Assert.Equal(
            ["sn-29500-2", "iec-60115-1", "sn-29500-quoted", "fides-2022", "mil-hdbk-217f-n2", "textbook"],
            result.Lines.Select(line => line.Source)
        );
    }

    [Fact]
    public async Task A_source_can_be_switched_off_or_be_the_only_one()
    {
        Assert.Equal("textbook", (await PredictLine("component_type=ic.logic.ttl", "--source", "textbook")).Source);
        Assert.Equal("no-data", (await PredictLine("component_type=passive.fuse", "--source", "textbook")).Status);
        (await Run("predict", Write(Csv("component_type=other")), "--source", "texbook")).Refused(
            "no source \"texbook\"",
            "textbook"
        );

        (await Run("sources", "disable", "sn-29500-2")).Expect();

        Assert.Equal("fides-2022", (await PredictLine("component_type=ic.logic.ttl")).Source);
    }

    [Fact]
    public async Task A_line_finds_its_part_by_any_number_and_the_manufacturer_breaks_only_a_tie()
    {
        await AddRates(
            "manufacturer=Alpha part_number=ONE in_house_number=100-1 "
                + "alternative_numbers=ONE-TR;ONE-B component_type=other failure_rate=1",
            "manufacturer=Alpha part_number=TWO component_type=other failure_rate=2",
            "manufacturer=Beta part_number=TWO component_type=other failure_rate=3"
        );

        var lines = (
            await Predict(
                Csv(
                    "quantity=1 part_number=~one~ manufacturer=Gamma",
                    "quantity=1 part_number=100-1",
                    "quantity=1 part_number=one-tr",
                    "quantity=1 part_number=TWO manufacturer=BETA",
                    "quantity=1 part_number=TWO"
                )
            )
        ).Lines;

        Assert.Equal([1, 1, 1, 3, null], lines.Select(line => line.Fit));
        Assert.Contains(lines[4].Notes, note => note.Contains("give the manufacturer"));
        (await Run("explain", "two")).Refused("Give the manufacturer");
    }

    [Fact]
    public async Task A_stated_or_stored_type_wins_over_a_guess()
    {
        await AddRates("part_number=X component_type=passive.crystal failure_rate=5");

        var lines = (
            await Predict("designators,part_number,component_type,value\nR1,X,,10k\nR2,,passive.fuse,10k\nR3,,,10k\n")
        ).Lines;

        Assert.Equal(
            [("passive.crystal", "stored"), ("passive.fuse", "stated")],
            lines.Take(2).Select(line => (line.ComponentType, line.TypeBasis))
        );
        Assert.StartsWith("resistor", lines[2].ComponentType);
        Assert.Contains(lines[2].Notes, note => note.StartsWith("type guessed", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Explain_guesses_the_type_of_a_part_that_is_not_stored_and_says_so()
    {
        var text = (await Run("explain", "LM358DR")).Expect().Out;

        Assert.All(["ic.opamp.bipolar", "sn-29500-2", "type guessed", "not stored"], part =>
            Assert.Contains(part, text)
        );
    }

    [Fact]
    public async Task Explain_shows_the_winner_each_loser_and_each_step_with_its_clause()
    {
        await AddRates(
            "part_number=Q component_type=transistor.bipolar.universal failure_rate=20",
            "part_number=Q source_class=manufacturer failure_rate=5"
        );

        var text = (await Run("explain", "q", "--set", "theta_op_c=90", "--set", "voltage_ratio=80%")).Expect().Out;

        Assert.All(
            [
                "106.7 FIT",
                "wins",
                "user data comes before manufacturer data",
                "user data comes before handbook data",
                "from 55 °C to 90 °C",
                "equation (6), Table 22",
                "equation (3), Table 20",
                "Table 4",
            ],
            part => Assert.Contains(part, text)
        );
    }
}
