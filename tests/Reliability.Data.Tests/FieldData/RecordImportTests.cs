namespace Reliability.Data.Tests.FieldData;

public sealed class RecordImportTests : FieldTest
{
    private const string Totals = "part_number,period,component_hours,failures\n";

    [Fact]
    public async Task Overlapping_totals_count_once_and_a_retraction_brings_back_what_it_revised()
    {
        var first = await Import(Totals + "P,2025-Q1,1000,1\nP,2025-Q2,2000,2\n");
        var second = await Import(Totals + "P,2025-04-01..2025-06-30,2000,2\np,2025-Q1,1000,3\nP,Q3 2025,4000,4\n");
        Assert.Equal(
            (1L, 1L, 1L),
            (second.RecordsNew.Value, second.RecordsRevised.Value, second.RecordsUnchanged.Value)
        );
        Assert.Equal((9, 7000.0), await Evidence("P"));

        (await TryImport(Totals + "P,2025-03..2025-04,500,0\n")).Refused(
            "row 2",
            "overlaps 2025-01-01..2025-03-31 of job 2"
        );
        var half = await Import(Totals + "P,2025-H1,3500,6\n");
        Mentions(half.Warnings, "2 shorter ones");
        Assert.Equal((10, 7500.0), await Evidence("P"));

        await Retract(half.JobId);
        await Retract(first.JobId);
        Assert.Equal((9, 7000.0), await Evidence("P"));
    }

    [Fact]
    public async Task Undated_evidence_replaces_loudly_and_batches_add()
    {
        await Import("component_hours,failures\n1000,1\n", "--part", "P");
        Mentions(
            (await Import("component_days,failures\n100,2\n", "--part", "P")).Warnings,
            "REPLACES",
            "1 failure in 1,000 h",
            "--batch NAME"
        );
        Assert.Equal((2, 2400.0), await Evidence("P"));
        (await TryImport(Totals + "P,2025,5,0\n")).Refused("the undated total");

        await Import("component_hours,failures\n600,0\n", "--part", "P", "--batch", "north");
        Assert.Equal((2, 3000.0), await Evidence("P"));
        Mentions(
            (await Import("component_hours,failures\n600,0\n", "--part", "P", "--batch", "south")).Warnings,
            "same file",
            "BOTH COUNT"
        );

        await Import("hours,status,count,ambient_c\n1000,survived,77,125\n", "--part", "L");
        Mentions(
            (await Import("hours,status,count,ambient_c\n1000,survived,77,150\n", "--part", "L")).Warnings,
            "REPLACES",
            "--batch NAME"
        );
    }

    [Fact]
    public async Task Rows_of_one_file_add_up_unless_they_repeat_or_overlap()
    {
        var report = await Import(
            "part_number,from,to,hours,failures\nP,2025-01-01,2025-02-01,100,1\nP,2025-02-01,2025-03-01,200,0\n"
                + "P,2025-02-01,2025-03-01,200,0\nP,2025-02-01,2025-03-01,400,2\n"
        );
        Mentions(report.Warnings, "1 row", "counts once");
        Assert.Equal((3, 700.0), await Evidence("P"));
        (await TryImport(Totals + "Q,2025,100,1\nQ,2025-03,10,0\n")).Refused("row 3", "overlaps that of row 2");
    }

    [Fact]
    public async Task A_lifetime_with_a_serial_revises_only_its_own_unit()
    {
        await Import("serial,days,status\nA,10,running\nB,10,running\n", "--part", "P", "--hours-per-day", "8");
        await Import("serial,hours,failed,finding\nb,120,1,confirmed\nC,50,1,NFF\n", "--part", "P");
        Assert.Equal((1, 250.0), await Evidence("P"));
        Assert.Equal((2, 250.0), await Evidence("P", "--purpose", "logistics"));
        Assert.Equal((1, 20.0), await Evidence("P", "--early-life", "100"));
        (await TryImport("serial,hours,status\nD,5,failed\nD,9,survived\n", "--part", "P")).Refused(
            "row 3 is about the same serial"
        );
        Mentions((await Import("serial,hours,status\nA,5,survived\n", "--part", "P")).Warnings, "REPLACES", "1 serial");
    }

    [Fact]
    public async Task Rolling_windows_of_a_chart_merge_by_cell()
    {
        await Import("ship_month,shipped,2025-02,2025-03\n2025-01,100,2,3\n2025-02,50,,1\n", "--part", "P");
        var later = await Import(
            "ship_month,shipped,2025-03,2025-04,2025-05\n2025-01,100,3,4,\n2025-02,50,1,0,\n",
            "--part",
            "P"
        );
        Mentions(later.Warnings, "last 1 month", "not counted");

        // In each month, the survivors count in full and the returned by half.
        var months = 99 + 96.5 + 93 + 49.5 + 49;
        Assert.Equal((10, months * 730), await Evidence("P"));
        Assert.Equal((7, (96.5 + 93 + 49) * 730), await Evidence("P", "--early-life", "730"));
        (await TryImport("ship_month,shipped,2025-05\n2025-02,50,50\n", "--part", "P")).Refused(
            "51 units are returned"
        );
        (await TryImport("ship_month,shipped,2025-01\n2025-02,50,1\n", "--part", "P")).Refused(
            "column 2025-01",
            "before the ship month"
        );
        (await TryImport("ship_month,shipped,2025-03,2025-06\n2025-01,50,1,1\n", "--part", "P")).Refused(
            "none left out"
        );
    }

    [Fact]
    public async Task Headers_are_read_as_people_write_them()
    {
        await Import("Time (days);Hours Per Day;Event;Qty\n10;0,5;F;2\n20;1;S;3\n", "--part", "P");
        await Import(
            "Shipped in \\ returned in,Shipped,01/02/2025,01/03/2025\n01/01/2025,100,2,0\n01/02/2025,10,,0\n",
            "--part",
            "Q"
        );
        Assert.Equal(
            [(2L, 70.0), (2, (99 + 98 + 10) * 730)],
            (await Derive()).Select(rate => (rate.Failures, rate.ComponentHours))
        );
    }

    [Fact]
    public async Task Bad_input_names_its_place_and_stores_nothing()
    {
        const string File =
            "part_number,component_type,component_hours,failures,environment\nGOOD,,10,0,\nA,,-1,0,\nB,,10,,\n"
            + "C,,10,1.5,\nD,capacitor.cermic,10,0,\nE,,10,0,E9\nF,,0,2,\n,,10,0,\n";
        (await TryImport(File)).Refused(
            "7 bad rows among 8",
            "row 3, column component_hours",
            "row 4, column failures",
            "row 5",
            "capacitor.ceramic",
            "row 7, column environment",
            "row 8",
            "row 9"
        );
        (await TryImport("hours,failures\n10,0\n")).Refused("--part NUMBER");
        (await TryImport("hours,failures\n10,0\n", "--part", "P", "--cutoff", "2025-01-01")).Refused(
            "--cutoff goes with units"
        );
        (await TryImport("hours,failures,count\n1000,0,77\n", "--part", "P")).Refused(
            "--kind lifetimes",
            "--kind totals"
        );
        (await TryImport("a,b\n1,2\n")).Refused("--kind");
        Assert.Equal(
            0,
            await Scalar<long>("SELECT (SELECT count(*) FROM data.field_record) + (SELECT count(*) FROM data.part)")
        );
        Assert.Equal(Enumerable.Repeat("failed", 5), await JobStatuses());
    }
}
