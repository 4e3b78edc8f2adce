using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>Life tests and reports as people write them.</summary>
public sealed class TotalsImportTests : FieldTest
{
    [Fact]
    public async Task The_hours_of_lots_on_test_are_multiplied_by_their_sample_size()
    {
        var report = await Import(
            "Part Number,Lot,Test Temp (°C),Hours,Sample Size,Failures\nP,A,125,1000,77,0\nP,B,125,1000,77,1\n"
                + "P,C,125,1000,77,0\nP,,,3000,231,1\n"
        );
        Assert.Equal("1 failure in 231,000 component hours at 125 °C", report.Message);
        Mentions(report.Warnings, "the basis is test");

        report = await Import("part,device hours,sample size,failures\nQ,77000,77,0\n");
        Assert.Equal("0 failures in 77,000 component hours", report.Message);
    }

    [Fact]
    public async Task The_scale_and_the_temperature_of_a_header_are_applied()
    {
        var report = await Import(
            "part_number,TESTED HRS (K) @ 125C,units tested,failures\nP,19457,400,1\n",
            "--map",
            "component_hours=TESTED HRS (K) @ 125C"
        );
        Assert.Equal("1 failure in 19,457,000 component hours at 125 °C", report.Message);
    }

    [Theory]
    [InlineData("", "", 0)]
    [InlineData(",power_w", ",2", 0)]
    [InlineData(",self_heating_k", ",5", 5)]
    [InlineData(",power_w,rth_k_per_w", ",2,10", 20)]
    public async Task An_oven_gains_only_the_self_heating_that_is_stated(string headers, string cells, double riseK)
    {
        var report = await Import(
            $"part_number,component_type,Temperature,Device Hours,Failures{headers}\n"
                + $"P,ic.processor.cmos,125,231000,3{cells}\n",
            "--basis",
            "test"
        );
        var rate = await DerivePart("P", "--ea", "0.7");
        Near(231_000 * Equations.Arrhenius(0.7, rate.StatedAtC.Value, 125 + riseK), rate.EquivalentHours);
        Assert.Equal(riseK == 0, report.Warnings.Any(warning => warning.Contains("no self-heating is added")));
    }

    [Theory]
    [InlineData("Acme,Total")]
    [InlineData("Acme,All drives")]
    [InlineData("Acme,Acme subtotal")]
    [InlineData("Acme Total,")]
    [InlineData("Acme,")]
    public async Task A_total_row_is_no_part(string label)
    {
        var report = await Import(
            $"mfg,model,component_hours,failures\nAcme,SUM110,100,1\nAcme,B,200,2\n{label},300,3\n",
            "--type",
            "other"
        );
        Mentions(report.Warnings, "row 4: passed over as a total");
        Assert.Equal(["B", "SUM110"], (await Derive()).Select(rate => rate.PartNumber));
    }

    [Fact]
    public async Task A_sum_under_another_name_counts_with_a_warning() =>
        Mentions(
            (await Import("part,component_hours,failures\nA,100,1\nB,200,2\nFleet,300,3\n")).Warnings,
            "row 4",
            "sum of the rows above"
        );

    [Theory]
    [InlineData("1000,77,78,", "more failures than units")]
    [InlineData("3,,5000,", "more failures than component hours")]
    [InlineData("1000,,1,2099", "in the future")]
    public async Task A_count_that_cannot_be_true_is_a_bad_row(string cells, string reason) =>
        (await TryImport($"component_hours,sample_size,failures,period\n{cells}\n", "--part", "P")).Refused(reason);

    [Fact]
    public async Task A_voltage_without_its_rating_is_named()
    {
        const string Test = "hours,event,volts\n20,Failure,35\n";
        Mentions((await Import(Test, "--part", "P", "--type", "capacitor.tantalum.solid")).Warnings, "rated voltage");
        Mentions((await DerivePart("P")).Warnings, "voltage_v is not used", "rated_voltage_v");

        await Import("hours,event,volts,rated_voltage_v\n20,Failure,35,50\n", "--part", "P");
        Assert.DoesNotContain((await DerivePart("P")).Warnings, warning => warning.Contains("is not used"));
    }

    [Fact]
    public async Task A_stress_that_no_factor_converts_is_named_for_a_record_and_for_a_fleet()
    {
        await Import("component_hours,failures,load\n1e6,2,inductive\n", "--part", "P", "--type", "passive.fuse");
        await StoreAssembly("board", "designators,part_number,component_type,voltage_v\nF1,Q,passive.fuse,12\n");
        await Import("serial,in_service_on\nS,2024-01-01\n", "--assembly", "board", "--cutoff", "2025-01-01");

        Mentions((await DerivePart("P")).Warnings, "load is not used", "no factor");
        Mentions((await DerivePart("Q")).Assumptions, "not used: voltage_v");
    }

    [Fact]
    public async Task Unknown_headers_are_quoted_from_the_first_row() =>
        (await TryImport("FAMILY,N,KHRS,BAD\nAMPLIFIER,400,120,0\nREFERENCE,300,90,1\n", "--part", "P")).Refused(
            "(\"FAMILY\", \"N\", \"KHRS\", \"BAD\")"
        );

    [Fact]
    public async Task A_column_that_is_not_read_settles_the_thousands()
    {
        await Import("part_number,component_hours,failures,rate\nP,\"19,457\",1,0.005\nQ,\"9,852\",0,0.009\n");
        Assert.Equal((1, 19_457.0), await Evidence("P"));
    }
}
