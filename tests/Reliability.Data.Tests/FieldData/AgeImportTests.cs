namespace Reliability.Data.Tests.FieldData;

/// <summary>Read-outs, late entry, snapshots and charts by age.</summary>
public sealed class AgeImportTests : FieldTest
{
    private const string Daily = "date,serial_number,model,failure,power_on_hours\n";

    [Theory]
    [InlineData("hours_from,hours,status,count\n0,168,Left,1\n168,500,Interval,2\n1000,1000,Right,74\n")]
    [InlineData("lower,upper,event,count\n168,168,left censored,1\n168,500,failed,2\n1000,Inf,Right,74\n")]
    [InlineData("lower,upper,count\n,168,1\n168,500,2\n1000,,74\n")]
    public async Task A_failure_between_read_outs_keeps_both_ages_and_counts_to_their_middle(string file)
    {
        Assert.Contains("3 failures among 77 units in 74,752 h", (await Import(file, "--part", "P")).Message);
        Assert.Equal("0..168 168..500 ..1000", await Ages("hours_from"));
        var rate = await DerivePart("P");
        Assert.Equal((3, 84 + (2 * 334) + 74_000), (rate.Failures, rate.ComponentHours));
        Mentions(rate.Warnings, "read-out");
    }

    [Fact]
    public async Task Ages_without_a_unit_are_in_that_of_the_lifetime()
    {
        await Import("entry,lower,days,status\n1,2,4,interval\n1,,3,left\n", "--part", "P", "--hours-per-day", "10");
        Assert.Equal(("10..30 20..40", "10..30 10..40"), (await Ages("hours_from"), await Ages("entry_hours")));
        Assert.Equal((2, 10 + 20.0), await Evidence("P"));
    }

    [Theory]
    [InlineData("500,168,interval,", "ends before it begins")]
    [InlineData(",168,interval,", "--map hours_from=HEADER")]
    [InlineData(",168,survived,200", "the observation begins after")]
    [InlineData("100,168,failed,120", "the observation begins after")]
    [InlineData(",17280000,survived,", "1,973 years")]
    public async Task An_age_that_cannot_be_true_is_a_bad_row(string cells, string reason) =>
        (await TryImport($"hours_from,hours,status,entry_hours\n{cells}\n", "--part", "P")).Refused("row 2", reason);

    [Fact]
    public async Task Without_a_status_two_equal_ages_are_not_guessed_at() =>
        (await TryImport("lower,upper,count\n168,500,2\n1000,1000,74\n", "--part", "P")).Refused("row 3", "status");

    [Fact]
    public async Task Days_win_over_a_time_without_a_unit()
    {
        var report = await Import("serial,time,days,status\nA,8640000,100,1\nB,17280000,200,0\n", "--part", "P");
        Mentions(report.Warnings, "not read: time");
        Assert.Equal((1, 7200.0), await Evidence("P"));
    }

    [Fact]
    public async Task A_bare_frequency_counts_units()
    {
        await Import("Time,Censored,Frequency\n50,0,1\n500,1,10\n", "--part", "P");
        Assert.Equal((1, 5050.0), await Evidence("P"));
    }

    [Fact]
    public async Task A_snapshot_counts_its_day_and_not_the_hours_before()
    {
        var report = await Import(Daily + "2025-01-01,D1,P,0,30000\n2025-01-01,D2,P,1,31000\n2025-01-01,D3,P,0,10\n");
        Assert.Contains("1 failure in 3 unit-days", report.Message);
        Assert.Equal("0..10 29976..30000 30976..31000", await Ages("entry_hours"));
        Assert.Equal((1, 58.0), await Evidence("P"));
    }

    [Fact]
    public async Task Snapshots_add_up_in_any_order_and_each_covers_the_time_since_the_one_before()
    {
        await Import(Daily + "2025-02-01,D1,P,0,30500\n2025-02-02,D1,P,1,30508\n");
        var early = await Import(Daily + "2025-01-01,d 1,P,0,30000\n2025-02-01,d 1,P,0,30500\n");
        Assert.Equal((1, 24 + 508.0), await Evidence("P"));
        await Retract(early.JobId);
        Assert.Equal((1, 24 + 8.0), await Evidence("P"));

        (await TryImport(Daily + "2025-02-03,D1,P,0,100\n")).Refused("An age cannot fall");
        (await TryImport(Daily + "2025-01-31,D1,P,0,100\n")).Refused("cannot have run so long");
        (await TryImport(Daily + "2025-02-03,D1,P,1,30508\n")).Refused("failed on both days");
    }

    [Fact]
    public async Task Dates_of_failure_make_no_snapshots()
    {
        var report = await Import(Daily + "2025-01-01,D1,P,1E+00,300\n,D2,P,0.00,500\n,D1,Q,0,9\n");
        Mentions(report.Warnings, "not read: date");
        Assert.Equal((1, 800.0), await Evidence("P"));
    }

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("1E+00,2.0,3")]
    [InlineData("MIS 1,MIS 2,MIS 3")]
    public async Task A_chart_by_months_in_service_has_the_cells_of_one_by_return_month(string headers)
    {
        await Import($"Ship month,Shipped,{headers}\n2025-01,100,1,2,1\n2025-02,100,1,1,\n", "--part", "P");
        Assert.Equal((6, (99.5 + 98 + 96.5 + 99.5 + 98.5) * 730), await Evidence("P"));

        const string ByMonth = "ship_month,shipped,2025-02,2025-03,2025-04\n2025-01,100,1,2,1\n2025-02,100,,1,1\n";
        Assert.Equal(7, (await Import(ByMonth, "--part", "P")).RecordsUnchanged);
    }

    [Fact]
    public async Task A_chart_by_age_must_have_its_first_month() =>
        (await TryImport("ship_month,shipped,first,2,3\n2025-01,100,1,2,1\n", "--part", "P")).Refused("none left out");

    [Fact]
    public async Task The_hours_of_a_chart_stop_with_its_warranty_and_its_cut_off()
    {
        const string Chart = "ship_month,shipped,1,2,3,4,5,6\n2025-01,1000,4,2,0,0,0,0\n";
        await Import(Chart, "--part", "P");
        Mentions((await DerivePart("P")).Warnings, "returns of the chart end", "--warranty-months");

        // The second cell covers the ages 1.5 to 2.
        await Import(Chart, "--part", "P", "--warranty-months", "2");
        Assert.Equal((6, (998 + (995 / 2.0)) * 730), await Evidence("P"));
        await Import(Chart, "--part", "Q", "--cutoff", "2025-03-15");
        Assert.Equal((4, 998.0 * 730), await Evidence("Q"));
    }

    private Task<string> Ages(string column) =>
        Scalar<string>($"SELECT string_agg(concat({column}, '..', hours), ' ' ORDER BY hours) FROM rel.field_records");
}
