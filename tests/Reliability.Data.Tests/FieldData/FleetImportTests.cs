namespace Reliability.Data.Tests.FieldData;

public sealed class FleetImportTests : FieldTest
{
    [Fact]
    public async Task Design_counts_confirmed_failures_and_logistics_every_removal()
    {
        await StoreFleet();
        await Import(
            ReturnsHeader
                + """
                1,L1,2025-01-06,C1,confirmed
                2,l1,2025-02-01,"C1, c2",Component failure
                2,L1,2025-02-01,U1,secondary
                3,L1,2025-02-02,C1,NFF
                4,L1,2025-02-03,C2,No fault found
                5,L1,2025-02-04,C2,misuse
                6,L1,2025-02-05,C2,design error
                7,L1,2025-02-06,C2,
                8,L1,2025-02-07,,confirmed
                9,L1,2025-04-12,C1,confirmed
                """
        );
        var design = await DerivePart("CAP");
        Assert.Equal((3, 200_000.0), (design.Failures, design.ComponentHours));
        Mentions(design.Warnings, "28.6 %", "20 %");
        Mentions(design.Warnings, "1 removal without a finding");
        Mentions(design.Warnings, "1 confirmed failure", "no part");
        Mentions(design.Warnings, "1 removal", "after the cut-off");
        Assert.Equal((8, 200_000.0), await Evidence("CAP", "--purpose", "logistics"));
        Assert.Equal((2, 180_000.0), await Evidence("CAP", "--early-life", "100"));
        Assert.Equal((0, 100_000.0), await Evidence("MCU"));

        await Import(
            "lot,quantity,in_service_on,hours_per_day\nL1,100,2025-01-01,10\n",
            "--assembly",
            "board",
            "--cutoff",
            "2025-04-21"
        );
        Assert.Equal((4, 220_000.0), await Evidence("CAP"));
    }

    [Fact]
    public async Task A_later_diagnosis_revises_the_whole_return_and_an_old_file_does_not_undo_it()
    {
        await StoreFleet();
        const string First =
            ReturnsHeader
            + "1,L1,2025-02-01,C1,confirmed\n1,L1,2025-02-01,C2,confirmed\n2,L1,2025-02-02,C1,confirmed\n"
            + "2,L1,2025-02-02,C1,confirmed\n";
        await Import(First);
        Assert.Equal(3, (await Evidence("CAP")).Failures);
        var later = await Import(ReturnsHeader + "1,L1,2025-02-01,C1,misuse\n2,L1,2025-02-02,C1,confirmed\n");
        Assert.Equal((0L, 1L, 1L), (later.RecordsNew.Value, later.RecordsRevised.Value, later.RecordsUnchanged.Value));
        Assert.Equal("duplicate", (await Import(First)).Status);
        Assert.Equal(1, (await Evidence("CAP")).Failures);
        await Retract(later.JobId);
        Assert.Equal(3, (await Evidence("CAP")).Failures);

        await Import("serial,in_service_on\nL2,2025-01-01\n", "--assembly", "board", "--cutoff", "2025-04-11");
        Mentions(
            (await Import(ReturnsHeader + "1,L2,2025-02-01,C1,confirmed\n")).Warnings,
            "REPLACES 1 return of another serial"
        );
    }

    [Fact]
    public async Task Bad_returns_stop_the_job_or_go_to_the_rejects_and_can_be_tried_again()
    {
        await StoreFleet();
        const string Returns =
            ReturnsHeader
            + """
                1,L1,2025-02-01,C1,confirmed
                2,L1,2024-12-31,C1,confirmed
                3,L2,2025-02-01,C1,confirmed
                4,L1,2025-02-01,C9,confirmed
                4,L1,2025-02-01,C2,confirmed
                5,L1,2025-02-01,C1,=open()
                6,L1,2025-02-01,C1,confirmed
                6,L1,2025-02-01,C1,nff
                """;
        (await TryImport(Returns)).Refused(
            "6 bad rows",
            "row 3, column date",
            "before the service",
            "row 4, column serial",
            "unknown serial",
            "row 5: unknown designator",
            "--finding",
            "row 9"
        );
        Assert.Equal(
            [3, 4, 5, 7, 8, 9],
            (await Run("field", "jobs", "2", "--format", "json"))
                .Json["bad_rows"]
                .AsArray()
                .Select(row => (int)row["row"])
        );
        Assert.Equal(0, await Scalar<long>("SELECT count(*) FROM data.field_return"));

        var rejects = Path.Combine(Folder, "rejects.csv");
        Assert.Equal(7, (await Import(Returns, "--rejects", rejects)).RowsRejected);
        var lines = await File.ReadAllLinesAsync(rejects);
        Assert.Equal(8, lines.Length);
        Assert.StartsWith("4,L1,2025-02-01,C2,confirmed,6,\"row 5 of the same return", lines[4]);
        Assert.Contains(",'=open(),", lines[5]);
        Assert.Equal("duplicate", (await Import(Returns, "--rejects", rejects)).Status);
        Assert.Equal(lines, await File.ReadAllLinesAsync(rejects));

        await Import(ReturnsHeader + "1,L1,2025-02-01,C1,nff\n");
        await Import("serial,in_service_on\nL2,2025-01-01\n", "--assembly", "board", "--cutoff", "2025-04-11");
        Assert.Equal(1, (await Import(Returns, "--rejects", rejects)).RecordsNew);
        Assert.Equal(
            "1 no-fault-found, 3 confirmed",
            await Scalar<string>(
                "SELECT string_agg(return_id || ' ' || finding, ', ' ORDER BY return_id) FROM rel.field_returns"
            )
        );
    }

    [Theory]
    [InlineData("L9,2025-02-01,C1,,", "unknown serial")]
    [InlineData("L1,2024-12-31,C1,,", "before the service")]
    [InlineData("L1,2025-02-01,D1,,", "unknown designator")]
    [InlineData("L1,2025-02-01,C1,MCU,", "is CAP, not")]
    [InlineData("L1,2025-02-01,C1,,other", "belongs to a unit of board.")]
    [InlineData("TWIN,2025-02-01,C1,,", "of board and of other")]
    public async Task One_bad_return_among_good_ones_stops_the_job(string cells, string reason)
    {
        await StoreFleet();
        await StoreAssembly("other", "designators,component_type\nC1,capacitor.ceramic\nD1,diode.universal\n");
        await Import(
            "serial,assembly,in_service_on\nTWIN,board,2025-01-01\nTWIN,other,2025-01-01\nO1,other,2025-01-01\n",
            "--cutoff",
            "2025-04-11"
        );
        var result = await TryImport(
            $"""
            return_id,serial,date,designator,part_number,assembly
            1,O1,2025-01-01,D1,,
            2,{cells}
            3,L1,2025-01-01,C1,CAP,board
            """
        );
        result.Refused("1 bad row", "row 3", reason);
    }

    [Theory]
    [InlineData("")]
    [InlineData("2,L1,2025-04-12,C1,confirmed\n")]
    public async Task The_report_counts_a_record_once_even_if_it_is_repeated(string repeat)
    {
        await StoreFleet();
        var report = await Import(
            $"""
            {ReturnsHeader}1,L1,2025-04-11,C1,confirmed
            2,L1,2025-04-12,C1,confirmed
            3,L1,2025-04-01,C1,
            4,L1,2025-04-01,,nff
            5,L1,2025-04-01,,misuse
            {repeat}
            """
        );
        Assert.Equal((5, "5 repair records, 2 confirmed"), (report.RecordsNew, report.Message));
        Mentions(report.Warnings, ": 1 record after the units' cut-off");
        Mentions(report.Warnings, ": 1 record without a finding");
        Mentions(report.Warnings, ": 2 records without a designator");
    }

    [Fact]
    public async Task A_file_that_takes_several_copies_loses_no_row()
    {
        await StoreFleet();
        var rows = Enumerable.Range(1, 100_001).Select(id => $"{id},L1,2025-02-01,C1,confirmed\n");
        await Import(ReturnsHeader + string.Concat(rows));
        Assert.Equal(
            "100001 rows, ids to 100001",
            await Scalar<string>(
                "SELECT format('%s rows, ids to %s', count(*), max(return_id::int)) FROM data.field_return"
            )
        );
    }

    [Fact]
    public async Task Hours_and_designators_go_through_nested_assemblies()
    {
        await StoreAssembly(
            "module",
            "designators,part_number,component_type\nC1 C2,CAP,capacitor.ceramic\nR1,,resistor.metal-film\n"
        );
        await StoreAssembly(
            "rack",
            "designators,part_number,component_type,sub_assembly\nA1 A2 A3,,,module\nC1,BIG,capacitor.tantalum.solid,\n"
        );
        await Import(
            "serial,in_service_on,out_of_service_on\nS1,2025-01-01,\nS2,2025-01-01,2025-01-06\nS3,2025-02-01,\n",
            "--assembly",
            "rack",
            "--cutoff",
            "2025-01-11"
        );
        const string Header = "rma,serial,date,designator,part,finding\n";
        await Import(
            Header
                + "1,S1,2025-01-02,A2/C1,,failed\n2,S1,2025-01-03,C2,,failed\n3,S2,2025-01-04,,cap,failed\n"
                + "4,S1,2025-01-05,C1,,failed\n5,S1,2025-01-05,R1,,failed\n6,S1,2025-01-05,A3,,failed\n"
        );
        var rates = await Derive();
        Assert.Equal(
            [("BIG", 1L, 360.0), ("CAP", 3, 6 * 360), ("resistor.metal-film", 1, 3 * 360)],
            rates.Select(rate => (rate.PartNumber ?? rate.ComponentType, rate.Failures, rate.ComponentHours))
        );
        Mentions(rates[0].Warnings, "1 confirmed failure", "no part");
        (
            await TryImport(
                Header + "7,S1,2025-01-02,A4/C1,,failed\n8,S1,2025-01-02,C1,CAP,failed\n9,S1,2025-01-02,,X,failed\n"
            )
        ).Refused("unknown designator \"A4/C1\"", "is BIG, not \"CAP\"", "no part \"X\"");
    }

    [Fact]
    public async Task Two_assemblies_may_share_a_serial_where_the_returns_say_which()
    {
        await StoreFleet();
        await StoreAssembly("other", "designators,part_number,component_type\nC1,CAP2,capacitor.ceramic\n");
        const string Returns = ReturnsHeader + "1,L1,2025-02-01,C1,confirmed\n",
            Units = "serial,in_service_on\nL1,2025-01-01\n";
        await Import(Returns);
        (await TryImport(Units, "--assembly", "other", "--cutoff", "2025-04-11")).Refused(
            "its returns name no assembly"
        );
        await Import(Returns, "--assembly", "board");
        Mentions((await Import(Units, "--assembly", "other", "--cutoff", "2025-04-11")).Warnings, "BOTH COUNT");
        (await TryImport(ReturnsHeader + "2,L1,2025-02-01,C1,confirmed\n")).Refused("board and of other");
        Assert.Equal([1L, 0], (await Derive("--type", "capacitor")).Select(rate => rate.Failures));
    }

    [Fact]
    public async Task What_is_missing_from_a_fleet_is_said()
    {
        var units = await StoreFleet();
        (await TryImport("serial,in_service_on\nS,2025-01-01\n", "--assembly", "board")).Refused("--cutoff");
        (
            await TryImport("serial,in_service_on\nS,2025-01-01\n", "--assembly", "bord", "--cutoff", "2025-02-01")
        ).Refused("Unknown assembly", "board");
        Assert.Contains("no returns are stored", (await DerivePart("CAP")).Objection);

        await Import("return_id,serial,date,designator\n1,L1,2025-02-01,C1\n", "--finding", "blank=confirmed");
        await StoreAssembly("board", "designators,part_number,component_type\nC2,CAP,capacitor.ceramic\n");
        Assert.Contains("stay with the earlier bill of materials", (await Run("field", "derive")).Expect().Error);
        var moved = await Import(
            "lot,in_service_on,revision\nL1,2025-01-01,2\n",
            "--assembly",
            "board",
            "--cutoff",
            "2025-04-11"
        );
        Mentions((await DerivePart("CAP")).Warnings, "1 confirmed failure", "no part");

        await Retract(units.JobId);
        await Retract(moved.JobId);
        Assert.Contains("1 repair record no longer match", (await Run("field", "derive")).Expect().Error);
    }

    [Fact]
    public async Task Compare_marks_only_what_chance_does_not_explain()
    {
        await StoreFleet();
        await AddRates("part_number=CAP failure_rate=5000", "part_number=MCU failure_rate=10000");
        await Import(
            ReturnsHeader
                + string.Concat(
                    Enumerable
                        .Range(1, 9)
                        .Select(id => $"{id},L1,2025-02-01,{(id == 1 ? "U1" : id == 2 ? "" : "C1")},confirmed\n")
                )
        );
        var result = (await Run("field", "compare", "board", "--format", "json")).Expect().Json;
        Assert.Equal(
            [("CAP", 1.0, 7, "higher"), ("MCU", 1, 1, "consistent"), (null, 0, 1, "no-prediction")],
            result["parts"]
                .AsArray()
                .Select(part =>
                    (
                        (string)part["part_number"],
                        Math.Round((double?)part["predicted"] ?? 0, 9),
                        (int)part["observed"],
                        (string)part["verdict"]
                    )
                )
        );
        Near(
            2 * (1 - ((1 + 1 + (1 / 2.0) + (1 / 6.0) + (1 / 24.0) + (1 / 120.0) + (1 / 720.0)) / Math.E)),
            (double)result["parts"][0]["p_value"],
            1e-6
        );
        Assert.Equal((9, "higher"), ((int)result["total"]["observed"], (string)result["total"]["verdict"]));
        Assert.Contains(
            "lower bound",
            (await Run("field", "compare", "board", "--source", "sn-29500-2")).Expect(3).Error
        );
    }
}
