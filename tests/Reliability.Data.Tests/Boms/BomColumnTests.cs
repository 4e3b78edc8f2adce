using Reliability.Data.Boms;
using Reliability.Data.Importing;
using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

public class BomColumnTests
{
    [Theory]
    [InlineData(
        "\"Reference\",\"Value\",\"Datasheet\",\"Footprint\",\"Qty\",\"DNP\"\n"
            + "\"R1,R2\",\"10k\",\"~\",\"0603\",\"2\",\"\""
    )]
    [InlineData("Ref,Qnty,Value,Cmp name,Footprint,Description,Vendor\n\"R1, R2, \",2,10k,R,0603,Resistor,")]
    [InlineData("Comment,Designator,Footprint,LCSC Part #\n10k,\"R1,R2\",0603,C25804")]
    [InlineData(
        "\"Qty\";\"Value\";\"Device\";\"Package\";\"Parts\";\"Description\";\n"
            + "\"2\";\"10k\";\"R-EU_R0603\";\"0603\";\"R1, R2\";\"RESISTOR\";"
    )]
    [InlineData("Qty Value Device     Package Parts\n2   10k   R-EU_R0603 0603    R1, R2")]
    [InlineData("Item\tQuantity\tReference\tPart\tPCB Footprint\n1\t2\tR1,R2\t10k\t0603")]
    [InlineData("Pos;Anzahl;Bauteil;Wert;Bauform\n1;2;R1, R2;10k;0603")]
    [InlineData("Repère;Qté;Valeur;Boîtier;Référence\nR1 R2;2;10k;0603;RC0603FR-0710KL")]
    [InlineData("序号,位号,数量,规格型号,封装\n1,R1，R2,2,10k,0603")]
    [InlineData("Id;Bezeichner;GehÃ¤use;StÃ¼ckzahl;Bezeichnung\n1;R1,R2;0603;2;10k")]
    [InlineData("Index,Qty,Value,Package,References\n\"R1, R2\",2,10k,0603,Yageo RC0603FR-0710KL")]
    public void Each_tools_headers_are_understood(string text)
    {
        var line = Line(text);

        Assert.Equal(["R1", "R2"], line.Designators);
        Assert.Equal(
            (2, "10k", "0603", "resistor.metal-film", 10_000),
            (line.Quantity, line.Value, line.Footprint, line.GuessedType, line.ResistanceOhm)
        );
    }

    [Theory]
    [InlineData("Part Number,Manufacturer Part Number\n296-1395-5-ND,LM358P", "LM358P")]
    [InlineData("Designator,Value,MPN,Supplier Part\nU1,LM358(SO8),,C7950", "LM358")]
    [InlineData("Designator,Value,MPN,Supplier Part\nC1,100nF,N/A,C14663", "C14663")]
    [InlineData("Designator,Comment,LibRef\nC1,1uF,GRM188R61C105KA93D", "GRM188R61C105KA93D")]
    [InlineData("Designator,Manufacturer and part number\nU1,\"Texas Instruments LM358P, Onsemi LM358N\"", "LM358P")]
    [InlineData("Designator,Value\nR1,49R9", null)]
    [InlineData("Designator,Value\nC1,100NF/50V", null)]
    [InlineData("Designator,Value\nY1,32.768KHZ", null)]
    [InlineData("Designator,Value\nJ1,HEADER-2X05", null)]
    public void The_part_number_is_the_best_one_there_is(string text, string? expected) =>
        Assert.Equal(expected, Line(text).PartNumber);

    [Fact]
    public void Foreign_headers_that_look_like_ours_are_not_taken_for_them()
    {
        var line = Line(
            "Designator,Value,Type,Component Type,Load,Supply,Power,Voltage (V),"
                + "Required,Contact,Quality,Notes,Assembly\n"
                + "R1,1k,SMD,Resistor,Y,Mouser,0.25W,150,1,Anna,AEC-Q200,reorder,SMT"
        );

        Assert.Equal((0.25, 150, true), (line.RatedPowerW, line.RatedVoltageV, line.Fitted));
        Assert.All(
            new object[]
            {
                line.ComponentType,
                line.Load,
                line.Supply,
                line.PowerW,
                line.VoltageV,
                line.Required,
                line.Contact,
                line.Quality,
                line.SubAssembly,
            },
            Assert.Null
        );
        Assert.DoesNotContain("reorder", line.Notes);
    }

    [Fact]
    public void Map_makes_a_voltage_column_the_operating_one()
    {
        var options = new TableOptions { Map = new Dictionary<string, string> { ["voltage_v"] = "Voltage (mV)" } };
        var line = BomReader
            .Read(TableSource.FromText("b", "Designator,Voltage (mV)\nC1,500"), new() { Table = options })
            .Lines.Single();

        Assert.Equal((0.5, null), (line.VoltageV, line.RatedVoltageV));
    }

    [Fact]
    public void Our_own_names_read_as_written()
    {
        var lines = Read(
            """
            part_number,component_type,assembly,quantity,fitted,redundancy,required,notes,load,power_w,duty
            ABC 123,,,,,,,,,,
            ,my.own-type,,3,no,,,first; second,Inductive,250 mW,50 %
            ,,Power supply,3,,active,2,,,,
            """
        ).Lines;

        Assert.Equal(("ABC 123", 1, 2), (lines[0].PartNumber, lines[0].Quantity, lines[0].SourceRow));
        Assert.Equal(
            ("my.own-type", 3, false, "inductive", 0.25, 0.5),
            (lines[1].ComponentType, lines[1].Quantity, lines[1].Fitted, lines[1].Load, lines[1].PowerW, lines[1].Duty)
        );
        Assert.Equal(["first", "second"], lines[1].Notes);
        Assert.Equal(
            ("Power supply", "active", 2, null),
            (lines[2].SubAssembly, lines[2].Redundancy, lines[2].Required, lines[2].GuessedType)
        );
    }

    [Theory]
    [InlineData("part_number\nA 1\n\nTotal Phase TP240\nB2")]
    [InlineData("component_type\nresistor\nresistor\nic")]
    [InlineData("part_number,description\nA,\n\nB 2,\n,Ceramic capacitor")]
    [InlineData("part_number,quantity,ambient_c\nA,1,40\nB 2\nC")]
    public void A_row_with_one_cell_under_our_names_is_a_part(string text) =>
        Assert.Equal("1: 1: 1:", Read(text).Counts());

    [Theory]
    [InlineData("load", "heavy")]
    [InlineData("supply", "Mouser")]
    [InlineData("fitted", "perhaps")]
    [InlineData("ambient_c", "-300")]
    [InlineData("power_w", "NaN")]
    [InlineData("duty", "50")]
    [InlineData("pins", "0")]
    public void A_bad_value_under_our_names_is_refused(string column, string cell) =>
        Assert.StartsWith($"bom.csv, row 2, column {column}: ", Refusal($"designators,{column}\nR1,{cell}"));

    [Fact]
    public void A_row_of_ours_that_names_no_part_is_not_lost() =>
        Assert.Equal("1: 5:", Read("part_number,quantity\nA,1\n,5").Counts());

    [Theory]
    [InlineData("C1", "100nF/50V", "", 50.0, null, null)]
    [InlineData("C1", "4u7/6V3", "", 6.3, null, null)]
    [InlineData("C1", "1n 2kV", "", 2000.0, null, null)]
    [InlineData("C1", "10u 6,3V", "", 6.3, null, null)]
    [InlineData("C1", "10u", "16V or 25V", null, null, null)]
    [InlineData("R1", "10k", "RES 1/4W 5%", null, 0.25, null)]
    [InlineData("L1", "10uH", "INDUCTOR 570MA", null, null, 0.57)]
    [InlineData("D1", "12V", "Zener 500mW", null, 0.5, null)]
    [InlineData("D1", "", "Schottky, Vf 0.45V", null, null, null)]
    [InlineData("U1", "12V", "Regulator 1A", null, null, null)]
    [InlineData("K1", "24V", "Relay, coil 17mA", null, null, null)]
    public void Ratings_are_read_from_text_with_a_note(
        string designator,
        string value,
        string description,
        double? volts,
        double? watts,
        double? amps
    )
    {
        var line = Line($"Designator,Value,Description\n{designator},\"{value}\",\"{description}\"");

        Assert.Equal((volts, watts, amps), (line.RatedVoltageV, line.RatedPowerW, line.RatedCurrentA));
        Assert.Equal((volts ?? watts ?? amps) is null ? 0 : 1, line.Notes.Length);
    }

    [Fact]
    public void A_stated_rating_wins_over_the_text() =>
        Assert.Equal(25, Line("designators,value,rated_voltage_v\nC1,1u/50V,25").RatedVoltageV);

    [Theory]
    [InlineData("J1", "PinHeader_2x05_P2.54mm_Vertical", 10)]
    [InlineData("J1", "CONN TERM BLOCK 3POS 7.62MM", 3)]
    [InlineData("J1", "RJ45_8P8C", 8)]
    [InlineData("J1", "Jack 3x4mm", null)]
    [InlineData("J1", "Socket 4 x 12 mm", null)]
    [InlineData("J1", "Header 2.54 pitch", null)]
    [InlineData("RN1", "R_Array_Convex_4x0402", 4)]
    [InlineData("RN1", "9 pins bussed", 8)]
    [InlineData("U1", "W25Q80DV", 8_388_608)]
    [InlineData("U1", "SRAM 256Kb 55ns", 262_144)]
    public void Pins_elements_and_bits_are_read_from_text(string designator, string value, int? expected)
    {
        var line = Line($"Designator,Value\n{designator},{value}");

        Assert.Equal(expected, line.Pins ?? line.Elements ?? line.MemoryBits);
    }
}
