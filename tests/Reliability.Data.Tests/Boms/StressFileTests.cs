using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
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
    [InlineData("C1", "voltage_ratio=0.5", "voltage_v=24", "voltage_v=24")]
    [InlineData("C1", "voltage_v=8", "voltage_ratio=0.9", "voltage_ratio=0.9")]
    [InlineData("L1", "current_ratio=0.1 voltage_v=5", "current_a=3", "current_a=3 voltage_v=5")]
    [InlineData("R1", "power_ratio=0.1", "power_w=1", "power_w=1")]
    [InlineData("R1", "self_heating_k=5", "power_ratio=0.9", "power_ratio=0.9")]
    [InlineData("U1", "temperature_rise_k=15", "ambient_c=85", "ambient_c=85")]
    [InlineData("Q1", "self_heating_k=10", "power_w=2 rth_k_per_w=50", "power_w=2 rth_k_per_w=50")]
    [InlineData("Q1", "theta_op_c=60 rth_k_per_w=50", "power_w=2", "power_w=2 rth_k_per_w=50")]
    [InlineData("Q1", "theta_op_c=60", "self_heating_k=70", "self_heating_k=70")]
    [InlineData("Q1", "power_w=2 rth_k_per_w=50", "theta_op_c=90", "power_w=2 theta_op_c=90")]
    [InlineData("Q1", "theta_op_c=60", "ambient_c=85", "ambient_c=85")]
    [InlineData("K1", "stress_region=1", "voltage_v=230 current_a=5", "current_a=5 voltage_v=230")]
    public void It_replaces_the_boms_statement_in_any_form(string part, string bom, string stress, string left)
    {
        var line = Read(Table(part, bom), Table(part, stress)).Lines.Single();

        Assert.Equal(left, Conditions(line));
        Assert.Contains("is replaced by the stress file's", Assert.Single(line.Notes));
    }

    [Fact]
    public void A_power_that_gives_no_temperature_leaves_the_boms_and_says_so()
    {
        var line = Read(Table("Q1", "self_heating_k=60"), Table("Q1", "power_w=2")).Lines.Single();

        Assert.Equal("power_w=2 self_heating_k=60", Conditions(line));
        Assert.Contains("still sets the temperature", Assert.Single(line.Notes));
    }

    [Fact]
    public void Parts_that_it_does_not_name_keep_their_statement() =>
        Assert.Equal(
            ["voltage_v=24", "voltage_ratio=0.5"],
            Read(Table("C1 C2", "voltage_ratio=0.5"), Table("C1", "voltage_v=24")).Lines.Select(Conditions)
        );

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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_takes_a_map_and_a_sheet(bool asItsOwn)
    {
        var book = Importing.Synthetic.Xlsx(
            new Sheet(
                "Cold",
                ["designators", "ambient_c"],
                [
                    ["C1", 0],
                ]
            ),
            new Sheet(
                "Hot",
                ["Where", "Warmth"],
                [
                    ["C1", 85],
                ]
            )
        );
        Dictionary<string, string> map = new() { ["designators"] = "Where", ["ambient_c"] = "Warmth" };
        BomOptions options = asItsOwn
            ? new() { StressMap = map, StressSheet = "Hot" }
            : new()
            {
                Table = new() { Map = map, Sheet = "Hot" },
            };

        var bom = BomReader.Read(
            TableSource.FromText("b", Bom),
            options with
            {
                Stress = TableSource.FromBytes("s", book),
            }
        );

        Assert.Equal([null, 85], bom.Lines.Select(line => line.AmbientC));
    }

    [Fact]
    public void A_misspelt_condition_gets_a_warning() =>
        Assert.Contains("powr_w", Assert.Single(Read(Bom, "designators,ambient_c,powr_w\nR1,85,1").Warnings));

    private static string Table(string designators, string pairs)
    {
        var cells = pairs.Split(' ').Select(pair => pair.Split('=')).Prepend(["designators", designators]).ToList();
        return $"{string.Join(',', cells.Select(cell => cell[0]))}\n{string.Join(',', cells.Select(cell => cell[1]))}";
    }

    private static string Conditions(BomLine line) =>
        string.Join(
            ' ',
            RowBinder<OperatingConditions>
                .Properties.Where(property => property.Get(line) is not null)
                .Select(property => $"{property.Column.Name}={CsvText.Format(property.Get(line))}")
                .Order(StringComparer.Ordinal)
        );
}
