using Reliability.Data.Statistics;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

public sealed class DeriveTests : FieldTest
{
    [Fact]
    public async Task A_draft_states_its_evidence_and_its_conditions()
    {
        await Import(
            "part_number,component_type,period,component_hours,failures,ambient_c,environment\n"
                + "R,resistor.metal-film,2025-Q1,1e8,0,40,E1\nR,,2025-Q2,2e8,0,70,e2\n",
            "--basis",
            "test"
        );
        var rate = await DerivePart("R");
        var hours = (1e8 * Equations.Resistor(55, 40)) + (2e8 * 2 * Equations.Resistor(55, 70));
        Assert.Equal(3e8, rate.ComponentHours);
        Near(hours, rate.EquivalentHours);
        Near(Math.Log(2) / hours * 1e9, rate.Fit);
        Near(Math.Log(20) / hours * 1e9, rate.UpperFit);

        var stored = await StoredRate(rate);
        string[] columns =
        [
            "status",
            "source_class",
            "basis",
            "purpose",
            "theta_ref_c",
            "stated_at_c",
            "environment",
            "failures",
            "confidence_level",
            "interval_level",
            "data_from",
            "data_until",
            "originator",
        ];
        Assert.Equal(
            "draft user test design 55 55 E1 0 0.5 0.9 2025-01-01 2025-06-30 tester",
            string.Join(' ', columns.Select(column => stored[column]))
        );
        Assert.Contains("field job 1", (string)stored["calculation_reference"]);
        Assert.Equal(
            3e8,
            await Scalar<double>(
                "SELECT component_hours FROM rel.rate_evidence WHERE rate_id = @RateId AND job_id = 1",
                new { rate.RateId }
            )
        );
    }

    [Theory]
    [InlineData("E1", false)]
    [InlineData("E2", true)]
    [InlineData("E3", false)]
    public async Task A_field_rate_knows_where_it_was_observed(string environment, bool warns)
    {
        await Import(
            "part_number,component_type,period,component_hours,failures,environment\n"
                + "R,resistor.metal-film,2025-Q1,1e9,4,E1\n"
        );
        await StoreAssembly("board", "designators,part_number\nR1,R\n");
        string[] fleet = ["--assembly", "board", "--cutoff", "2025-01-01", "--environment", "E3"];
        await Import("serial_number,in_service_on\nS1,2024-01-01\n", fleet);
        await Approve(await DerivePart("R"));

        var line = (await Predict($"designators,part_number,environment\nR1,R,{environment}\n")).Lines.Single();

        var expected = "a field rate from E1 and E3 is converted to E2, where it has not been observed";
        Assert.Equal(warns ? [expected] : [], line.Warnings);
    }

    [Theory]
    [InlineData("part")]
    [InlineData("type")]
    public async Task Predicting_at_the_conditions_of_the_evidence_gives_back_its_failures(string by)
    {
        string[] lines =
        [
            "part_number=SMALL component_type=ic.processor.cmos transistors=4000 ambient_c=60",
            "part_number=LARGE component_type=ic.processor.cmos transistors=400000 ambient_c=30 duty=0.3",
            "part_number=LARGE component_type=ic.processor.cmos transistors=40000 theta_op_c=95",
            "part_number=CAP component_type=capacitor.ceramic voltage_ratio=0.9 environment=E3",
            "part_number=CAP2 component_type=capacitor.ceramic ambient_c=10",
            "part_number=RES component_type=resistor.metal-film power_ratio=0.9 ambient_c=55",
            "part_number=RELAY component_type=relay.general-purpose.plastic cycles_per_hour=30 voltage_v=24 "
                + "current_a=2 supply=dc ambient_c=70",
            "part_number=CMOS component_type=ic.logic.cmos-b voltage_v=12",
            "part_number=LED component_type=opto.led current_ratio=0.9",
            "part_number=LAMP component_type=lamp.incandescent voltage_ratio=1.1",
            "part_number=ODD component_type=passive.varistor ambient_c=85",
        ];
        await Import(Csv([.. lines.Select(line => $"{line} component_hours=1e6 failures=5")]));
        var rates = await Derive("--by", by, "--ea", "0.5");
        await Approve([.. rates]);
        var predicted = (await Predict(Csv([.. lines.Select(line => $"quantity=1 {line}")]))).Lines.ToLookup(line =>
            line.RateId
        );
        Assert.Equal(11, rates.Sum(rate => predicted[rate.RateId].Count()));
        Assert.All(rates, rate =>
            Near(ConfidenceBounds.UpperFit(rate.Failures, 1e6, 0.5), predicted[rate.RateId].Sum(line => line.Fit))
        );
    }

    [Fact]
    public async Task A_life_test_is_accelerated_as_the_engine_does_it()
    {
        await Import("hours,failures,theta_op_c\n1e5,2,125\n", "--part", "P", "--type", "diode.rectifier");
        var rate = await DerivePart("P", "--ea", "0.9");
        Near(
            new LifeTest
            {
                ComponentHours = 1e5,
                Failures = 2,
                Confidence = 0.5,
                TestTempC = 125,
                UseTempC = 70,
                ActivationEnergyEv = 0.9,
            }
                .Evaluate()
                .UpperFit.Value,
            rate.Fit
        );
        Near(1e5 * Equations.Arrhenius(0.9, 70, 125), rate.EquivalentHours);
    }

    [Fact]
    public async Task Thin_evidence_takes_an_override_or_a_prior()
    {
        var handbook = (
            await AddRates("source_class=handbook part_number=P component_type=capacitor.ceramic failure_rate=5")
        )[0];
        await Import("hours,failures\n1000,0\n", "--part", "P");
        var thin = await DerivePart("P");
        Near(693_147.18, thin.Fit, 1e-8);
        (await Run("rates", "approve", $"{thin.RateId}")).Refused("too thin", "in place of 5 FIT", "--override");

        var blend = await DerivePart("P", "--prior");
        Near(Math.Log(2) / (1000 + (Math.Log(2) / 5e-9)) * 1e9, blend.Fit);
        (await Run("rates", "approve", $"{blend.RateId}")).Expect();
        var stored = await StoredRate(blend);
        Assert.Equal((handbook, 1.0), ((long)stored["prior_rate_id"], (double)stored["prior_weight_failures"]));

        // The approved blend is not the prior of the next one.
        var again = await DerivePart("P", "--prior");
        Assert.Equal((blend.RateId, blend.Fit, "approved"), (again.RateId, again.Fit, again.Status));

        await Import("hours,failures\n1e9,0\n", "--part", "P");
        Assert.Null((await DerivePart("P")).Objection);
    }

    [Fact]
    public async Task A_result_of_fides_is_never_a_prior()
    {
        (await Run("parts", "import", Write("part_number,component_type\nLED,opto.led\n"))).Expect();
        await Import("hours,failures\n1000,0\n", "--part", "LED");

        var derived = await DerivePart("LED", "--prior");

        Near(Math.Log(2) / 1000 * 1e9, derived.Fit);
        Mentions(derived.Warnings, "FIDES", "stands alone");
    }

    [Fact]
    public async Task Only_new_evidence_makes_a_draft_and_it_supersedes_the_rate_in_use()
    {
        const string Header = "period,hours,failures\n";
        await Import(Header + "2024,1e6,10\n", "--part", "P");
        var first = await DerivePart("P");
        Assert.Equal(Json.Write(first), Json.Write(await DerivePart("P")));
        await Approve(first);
        await Import(Header + "2024,1000000,10\n", "--part", "P");
        Assert.Equal(first.RateId, (await DerivePart("P")).RateId);

        await Import(Header + "2025,1e6,20\n", "--part", "P");
        var second = await DerivePart("P");
        var logistics = await DerivePart("P", "--purpose", "logistics");
        await Approve(second, logistics);
        Assert.Equal(first.RateId, (long)(await StoredRate(second))["supersedes_id"]);
        Assert.Equal("superseded", (string)(await StoredRate(first))["status"]);
        Assert.Equal(second.RateId, (await PredictLine("part_number=P")).RateId);
        Assert.Equal(logistics.RateId, (await PredictLine("part_number=P", "--purpose", "logistics")).RateId);
    }

    [Fact]
    public async Task Retracting_a_job_flags_its_rates_and_the_rest_gives_a_new_draft()
    {
        await Import("hours,failures\n1e6,10\n", "--part", "P", "--batch", "a");
        var wrong = await Import("hours,failures\n1e6,30\n", "--part", "P", "--batch", "b");
        var (approved, draft) = (await DerivePart("P"), await DerivePart("P", "--purpose", "logistics"));
        await Approve(approved);
        await Retract(wrong.JobId);
        Mentions((await PredictLine("part_number=P")).Notes, "rate in doubt", "job 2 was retracted (wrong export)");
        (await Run("rates", "approve", $"{draft.RateId}")).Refused("retracted");

        var mended = await DerivePart("P");
        (await Run("rates", "approve", $"{mended.RateId}")).Expect();
        Assert.Equal((10, mended.RateId), (mended.Failures, (await PredictLine("part_number=P")).RateId));
    }

    [Fact]
    public async Task Hours_that_no_factor_converts_are_left_out_loudly()
    {
        await Import(
            "part_number,hours,failures,voltage_ratio\nP,1e6,4,0.5\nP,1000,7,1.5\nQ,1000,1,2\n",
            "--type",
            "capacitor.ceramic"
        );
        (await Run("field", "derive")).Expect(3);
        var rates = await Derive();
        Assert.Equal((4, 1e6), (rates[0].Failures, rates[0].ComponentHours));
        Mentions(rates[0].Warnings, "7 failures in 1,000 h are LEFT OUT", "voltage ratio 1.5");
        Assert.NotNull(rates[0].Objection);
        Assert.Equal((null, null), (rates[1].Fit, rates[1].RateId));
    }

    [Fact]
    public async Task A_part_whose_type_is_only_guessed_is_stored_with_a_warning()
    {
        await StoreAssembly("board", "designators,part_number,value,footprint\nR1,SYN-1,10k,0603\n");
        await Import("serial,in_service_on\nS,2025-01-01\n", "--assembly", "board", "--cutoff", "2025-01-02");
        Assert.Contains("would be stored", (await Run("field", "derive", "--dry-run")).Expect().Error);
        Assert.Equal(0, await Scalar<long>("SELECT count(*) FROM data.part"));
        var rate = Assert.Single(await Derive());
        Assert.Equal(("SYN-1", 24.0), (rate.PartNumber, rate.ComponentHours));
        Mentions((await DerivePart("SYN-1")).Warnings, "type", "guess");
    }
}
