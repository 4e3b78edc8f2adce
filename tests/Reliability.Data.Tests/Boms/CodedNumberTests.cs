using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

/// <summary>The expected values are model-labelled, from the makers' ordering codes.</summary>
public class CodedNumberTests
{
    [Theory]
    [InlineData("GRM188R71E104KA01D", 100e-9, 25, "X7R", "0603")]
    [InlineData("GRM1555C1H4R7CA01D", 4.7e-12, 50, "C0G", "0402")]
    [InlineData("C1005X5R0J105K050BB", 1e-6, 6.3, "X5R", "0402")]
    [InlineData("C0603C0G1E100D030BA", 10e-12, 25, "C0G", "0201")]
    [InlineData("CGA3E2X7R1H104K080AA", 100e-9, 50, "X7R", "0603")]
    [InlineData("C0603C104K5RACTU", 100e-9, 50, "X7R", "0603")]
    [InlineData("CL21A106KOQNNNE", 10e-6, 16, "X5R", "0805")]
    [InlineData("CC0402JRNPO9BN220", 22e-12, 50, "C0G", "0402")]
    [InlineData("08055C104KAT2A", 100e-9, 50, "X7R", "0805")]
    [InlineData("EMK212BJ106KG-T", 10e-6, 16, "X5R", "0805")]
    [InlineData("VJ0805Y104KXXCW1BC", 100e-9, 25, "X7R", "0805")]
    [InlineData("0603B104K500NT", 100e-9, 50, "X7R", "0603")]
    [InlineData("TAJB106K016RNJ", 10e-6, 16, null, "EIA-3528-21")]
    [InlineData("T520B227M006ATE025", 220e-6, 6.3, null, null)]
    [InlineData("293D106X9016B2TE3", 10e-6, 16, null, "EIA-3528-21")]
    [InlineData("EEE-FK1V101P", 100e-6, 35, null, null)]
    [InlineData("UVR1H010MDD", 1e-6, 50, null, null)]
    [InlineData("EKY-500ELL101MHB5D", 100e-6, 50, null, null)]
    [InlineData("25YXF470MEFC10X16", 470e-6, 25, null, null)]
    public void A_capacitors_number_gives_its_ratings(
        string number,
        double farads,
        double volts,
        string? dielectric,
        string? size
    )
    {
        var line = Line($"Designator,MPN\nC1,{number}");

        Assert.Equal(
            (farads, volts, dielectric, size),
            (line.CapacitanceF, line.RatedVoltageV, line.Technology, line.Footprint)
        );
        Assert.Contains(line.Notes, note => note.EndsWith(" from the part number", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("RC0603FR-074K7L", 4_700, "0603")]
    [InlineData("CRCW06032M80FKEA", 2_800_000, "0603")]
    [InlineData("CRCW080549R9FKEA", 49.9, "0805")]
    [InlineData("ERJ-3EKF3093V", 309_000, "0603")]
    [InlineData("ERJ-2GEJ103X", 10_000, "0402")]
    [InlineData("RK73H1JTTD1002F", 10_000, "0603")]
    [InlineData("RMCF0805JT330R", 330, "0805")]
    [InlineData("CR0805-FX-3302ELF", 33_000, "0805")]
    [InlineData("0603WAF9001T5E", 9_000, "0603")]
    [InlineData("MCR03ERTJ221", 220, "0603")]
    public void A_resistors_number_gives_its_ohms_and_size(string number, double ohms, string size)
    {
        var line = Line($"Designator,MPN\nR1,{number}");

        Assert.Equal((ohms, size), (line.ResistanceOhm, line.Footprint));
    }

    [Fact]
    public void What_the_file_says_wins_over_the_number()
    {
        var line = Line("Designator,Value,Footprint,MPN\nC1,1u/16V,0805,GRM188R71E104KA01D");

        Assert.Equal((1e-6, 16, "0805"), (line.CapacitanceF, line.RatedVoltageV, line.Footprint));
    }

    [Theory]
    [InlineData("ERF5-075-05.0-L-DV-TR", "", 150)]
    [InlineData("SSW-126-01-G-D", "26 positions per row", 52)]
    [InlineData("TSW-104-07-G-S", "", 4)]
    [InlineData("B4B-PH-K-S(LF)(SN)", "", 4)]
    [InlineData("DF40C-100DP-0.4V(51)", "", 100)]
    [InlineData("FH12-24S-0.5SH(55)", "", 24)]
    [InlineData("43045-0800", "", 8)]
    [InlineData("22-23-2031", "", 3)]
    [InlineData("61300411121", "", 4)]
    [InlineData("PPTC102LFBN-RC", "", 20)]
    [InlineData("282834-4", "", 4)]
    [InlineData("", "RJ45 jack", 8)]
    [InlineData("", "Dual RJ45 jack", null)]
    [InlineData("", "8 (6 + 2) position SIM card connector", 8)]
    public void A_connectors_series_or_standard_gives_its_pins(string number, string description, int? pins) =>
        Assert.Equal(pins, Line($"Designator,MPN,Description\nJ1,{number},{description}").Pins);
}
