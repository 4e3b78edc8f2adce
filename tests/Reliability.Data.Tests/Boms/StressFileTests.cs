using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

public class StressFileTests
{
    private const string Bom = "Designator,Value\nR1-R4,1k 0.1W\nC1,1u/50V";

    [Fact]
    public void A_line_is_split_where_its_parts_differ()
    {
        var bom = Read(Bom, "Ref;Ambient (°C);Power (mW);Voltage\nr1-r2;85;;\nR2;85;12,5;\nC1;;;12 V");

        Assert.Equal("1:R1 1:R2 2:R3+R4 1:C1", bom.Counts());
        Assert.Equal(
            [(85, null, null), (85, 0.0125, null), (null, null, null), (null, null, 12)],
            bom.Lines.Select(line => (line.AmbientC, line.PowerW, line.VoltageV))
        );
        Assert.Equal([(1, 2), (2, 2), (3, 2), (4, 3)], bom.Lines.Select(line => (line.LineNumber, line.SourceRow)));
    }

    [Fact]
    public void It_wins_over_the_bom_and_says_so()
    {
        var line = Read("designators,value,ambient_c\nC1,1u/50V,40", "designators,ambient_c,rated_voltage_v\nC1,70,25")
            .Lines.Single();

        Assert.Equal((70, 25), (line.AmbientC, line.RatedVoltageV));
        Assert.Equal(["ambient_c of the stress file replaces the BOM's 40"], line.Notes);
    }

    [Theory]
    [InlineData(Bom, "designators,ambient_c\nR4-R5,85", "stress.csv, row 2, column designators: the BOM has no R5")]
    [InlineData(
        Bom,
        "designators,ambient_c\nR1-R2,85\nR2,70",
        "row 3, column ambient_c: an earlier row gives R2 another value, 85"
    )]
    [InlineData(Bom, "designators,ambient_c\n,85", "names no part")]
    [InlineData(Bom, "designators,warmth\nR1,85", "no column holds an operating condition")]
    [InlineData("designators,quantity\nR1 R2,3", "designators,ambient_c\nR1,85", "cannot be split")]
    [InlineData("designators,redundancy\nR1 R2,active", "designators,ambient_c\nR1,85", "redundant group")]
    public void What_does_not_join_is_refused(string bom, string stress, string message) =>
        Assert.Contains(message, Refusal(bom, stress));

    [Fact]
    public void A_misspelt_condition_gets_a_warning() =>
        Assert.Contains("powr_w", Assert.Single(Read(Bom, "designators,ambient_c,powr_w\nR1,85,1").Warnings));
}
