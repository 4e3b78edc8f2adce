using Reliability.Data.Boms;
using Reliability.Data.Importing;
using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

public class MultiLevelTests
{
    private const string Header = "Level,Part Number,Description,Qty,Ref Des\n";

    /// <summary>Two racks of three boards with a relay and two resistors, a fuse in each rack, a switch.</summary>
    private static readonly string[] Rows =
    [
        "900-1,Rack,2,",
        "800-1,Relay board,3,",
        "G5LE-1,Relay,1,K1",
        "RC0603,Resistor,2,R1 R2",
        "F-1,Fuse,1,F1",
        "S-1,Switch,1,S1",
    ];

    [Theory]
    [InlineData("Level,", "1,|2,|3,|3,|2,|1,")]
    [InlineData("Level,", "1.0,|2.0,|3.0,|3.0,|2.0,|1.0,")]
    [InlineData("Lvl,", "0,|1,|2,|2,|1,|0,")]
    [InlineData("Explosion level,", ".1,|..2,|...3,|...3,|..2,|.1,")]
    [InlineData("Level,", "1,|1.1,|1.1.1,|1.1.2,|1.2,|2,")]
    [InlineData("Item,", "1,|1.1,|1.1.1,|1.1.2,|1.2,|2,")]
    [InlineData("", "|.|..|..|.|")]
    [InlineData("", "|  |    |    |  |")]
    [InlineData("Parent,", "TOP,|900-1,|800-1,|800-1,|900-1,|TOP,")]
    public void Each_way_to_write_levels_multiplies_and_rates_no_parent(string header, string starts)
    {
        var rows = starts.Split('|').Zip(Rows, string.Concat);
        var bom = Read($"{header}Part Number,Description,Qty,Ref Des\n{string.Join('\n', rows)}");

        Assert.Equal("6:K1 12:R1+R2 2:F1 1:S1", bom.Counts());
        Assert.Equal("G5LE-1", bom.Lines[0].PartNumber);
        Assert.Contains("4 lines, 1 header, 2 assemblies", Assert.Single(bom.Warnings));
    }

    [Theory]
    [InlineData("Parent", "B,RC0603,Resistor,1,R1|,A,Rack,2,|A,B,Board,3,|,B,Board,1,")]
    [InlineData("Parent", ",A,Rack,2,|A,B,Board,3,|B,RC0603,Resistor,1,R1|,B,Board,1,|B,RC0603,Resistor,1,R1")]
    [InlineData("Level", "1,A,Rack,2,|2,B,Board,3,|3,RC0603,Resistor,1,R1|1,B,Board,1,")]
    public void An_assembly_that_is_used_twice_counts_twice_however_often_it_is_spelt_out(string header, string rows) =>
        Assert.Equal(
            "6:R1 1:R1",
            Read($"{header},Part Number,Description,Qty,Ref Des\n{rows.Replace('|', '\n')}").Counts()
        );

    [Theory]
    [InlineData("Qty", "8,R1 R2", null, 8)]
    [InlineData("Qty", "3,", null, 12)]
    [InlineData("Total qty", "8,", null, 8)]
    [InlineData("Qty per", "8,", null, 32)]
    [InlineData("Qty", "8,", "rolled-up", 8)]
    [InlineData("Qty", "8,", "per-parent", 32)]
    public void The_file_or_the_option_tells_what_the_quantities_count(
        string header,
        string cells,
        string? option,
        int parts
    )
    {
        var text = $"Level,Description,{header},Ref Des\n1,Board,4,\n2,Resistor,{cells}";
        var bom = BomReader.Read(TableSource.FromText("b", text), new() { Table = new() { Quantities = option } });

        Assert.Equal(parts, Assert.Single(bom.Lines).Quantity);
    }

    [Theory]
    [InlineData(Header + "1,A,Board,4,\n2,B,Resistor,8,", "--quantities per-parent or --quantities rolled-up")]
    [InlineData(Header + "1,A,Board,2,\n2,B,Resistor,2,R1\n2,C,Resistor,1,R2", "--quantities")]
    [InlineData(Header + "1,A,Board,999999,\n2,B,Resistor,999998,", "more than 1000000000")]
    [InlineData("Parent,Part Number,Qty\nB,A,1\nA,B,1\n,C,1", "contains itself")]
    [InlineData("Level,Part Number,Qty,redundancy\n1,A,2,active\n2,LM358,1,", "sub_assembly")]
    public void What_is_unclear_or_impossible_is_refused(string text, string message) =>
        Assert.Contains(message, Refusal(text));

    [Theory]
    [InlineData(Header + "1,A,Microcontroller,1,U1\n2,FW-1,Firmware,1,", "1:U1 1:")]
    [InlineData("Item,Value,Qty,Ref Des\n1,1k,2,R1 R2\n1.1,2k,1,R3", "2:R1+R2 1:R3")]
    [InlineData("Description,Qty\nRelay,2\n Resistor,1", "2: 1:")]
    public void A_part_does_not_vanish_as_the_parent_of_what_follows_it(string text, string counts) =>
        Assert.Equal(counts, Read(text).Counts());

    [Fact]
    public void A_parent_hands_down_its_conditions_and_its_absence()
    {
        var lines = Read(
            """
            Level,Description,Qty,Ref Des,temperature_rise_k,duty,Fitted
            0,Product,0,,5,,
            1,Board,1,A1,10,0.5,
            2,Resistor,1,R1,1,0.5,
            1,Option board,1,A2,,,no
            2,Resistor,1,R1,,,
            """
        ).Lines;

        Assert.Equal(
            [(16, 0.25, true), (5, null, false)],
            lines.Select(line => (line.TemperatureRiseK, line.Duty, line.Fitted))
        );
    }

    [Fact]
    public void A_parent_without_a_quantity_is_one_with_a_warning() =>
        Assert.Contains(
            "row 2: this assembly has no quantity given",
            Read(Header + "1,A,Board,,\n2,B,Resistor,1,R1\n1,C,Switch,1,S1").Warnings[0]
        );

    [Fact]
    public void The_review_sheet_counts_the_same()
    {
        var again = Read(Written(Read(Header + "1,A,Board,4,\n2,B,Resistor,2,R1 R2").Lines));

        Assert.Equal("8:R1+R2", again.Counts());
        Assert.Empty(again.Warnings);
    }
}
