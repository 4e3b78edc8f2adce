namespace Reliability.Data.Tests.FieldData;

public sealed class BasisTests : FieldTest
{
    private const string Header = "part_number,component_type,component_hours,failures,theta_op_c\n";

    [Fact]
    public async Task A_test_neither_dilutes_nor_replaces_the_field_and_the_field_rate_wins()
    {
        await Import(Header + "P,ic.opamp.cmos,1e8,20,\n");
        await Import(Header + "P,ic.opamp.cmos,2e7,0,150\n", "--basis", "test");

        var rates = await Derive();

        Assert.Equal(
            [("field", 20L, 1e8), ("test", 0, 2e7)],
            rates.Select(r => (r.Basis, r.Failures, r.ComponentHours))
        );

        // The median of chi-square with 42 degrees of freedom is 41.335.
        Near(41.335 / 2e8 * 1e9, rates[0].Fit, 1e-4);
        Assert.All(rates, rate => Mentions(rate.Warnings, "field and test disagree", "206.7 FIT"));
        await Approve(rates[0]);
        await Approve(rates[1]);
        Assert.Equal(rates[0].RateId, (await PredictLine("part_number=P")).RateId);
        Assert.Equal(["approved", "approved"], (await Derive()).Select(rate => rate.Status));
    }

    [Fact]
    public async Task Thin_field_evidence_does_not_outrank_a_test_unasked()
    {
        await Import(Header + "P,,1000,0,\n");
        await Import(Header + "P,,1e8,10,\n", "--basis", "test");

        var rates = await Derive();

        Assert.Contains("too thin to outrank the test", rates[0].Objection);
        Assert.DoesNotContain(rates[1].Warnings, warning => warning.Contains("disagree"));
    }

    [Fact]
    public async Task One_file_under_both_bases_counts_twice_and_says_so()
    {
        await Import(Header + "P,,1000,0,\n");
        Mentions((await Import(Header + "P,,1000,0,\n", "--basis", "test")).Warnings, "BOTH COUNT", "retract 1");
    }
}
