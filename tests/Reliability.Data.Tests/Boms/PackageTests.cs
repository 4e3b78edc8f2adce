using Reliability.Data.Prediction;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Boms;

/// <summary>What the line stage reads from a line's texts.</summary>
public class PackageTests : DatabaseTest
{
    private const string Resistor = "component_type=resistor.metal-film";
    private const string Logic = "component_type=ic.logic.cmos";

    [Fact]
    public async Task A_package_and_its_pins_are_read_as_tools_and_people_write_them()
    {
        (string Cells, string Read)[] cases =
        [
            ($"{Resistor} footprint=Resistor_SMD:R_0201_0603Metric", "0201/"),
            ($"{Resistor} footprint=RESC1608X55N", "0603/"),
            ($"{Resistor} footprint=805", "0805/"),
            ($"{Resistor} footprint=0207/10", "AXIAL/2"),
            ($"{Resistor} part_number=RC1206FR-070603L", "1206/"),
            ($"{Resistor} part_number=301-1206-RC value=1210", "/"),
            ($"{Resistor} footprint=SMD description=RES~10K~0402", "0402/"),
            ($"{Resistor} footprint=R_0603 package=tube~17", "tube 17/"),
            ($"{Logic} footprint=Package_SO:MSOP-12-1EP_3x4mm", "TSSOP/12"),
            ($"{Logic} footprint=SOIC127P600X175-8N", "SO/8"),
            ($"{Logic} footprint=SOT-23-5", "SOT-23/5"),
            ($"{Logic} footprint=DIL06", "DIP/6"),
            ($"{Logic} description=IC~GATE~14DIP", "DIP/14"),
            ($"{Logic} description=up~to~3~A~LQFP~-40~C part_number=TPS2512", "QFP/"),
            ($"{Logic} footprint=SO8 package=QFN-32", "QFN/32"),
            ("component_type=transistor.mos.power footprint=TO-220AB", "TO-220/3"),
            ("component_type=diode.rectifier footprint=DO-214AA", "SMB/2"),
            ("component_type=connector.coaxial footprint=SMA_Edge_SMD", "SMD/"),
        ];

        var lines = await Explain(Csv([.. cases.Select(one => one.Cells)]));

        Assert.Equal(
            cases.Select(one => one.Read),
            lines.Select(line => $"{Input(line, "package")?.Value}/{Input(line, "package_pins")?.Value}")
        );
    }

    [Fact]
    public async Task A_stated_package_wins_over_a_stored_housing_and_that_over_the_footprint()
    {
        (await Run("parts", "import", Write(Csv($"part_number=SYN-1 {Resistor} housing=1206")))).Expect();

        var lines = await Explain(
            Csv(
                "part_number=SYN-1 footprint=R0603 package=2512",
                "part_number=SYN-1 footprint=R0603",
                $"{Resistor} footprint=R0603"
            )
        );

        Assert.Equal(
            ["2512 stated 1", "1206 stored 0.25", "0603 text 0.1"],
            lines.Select(line =>
                $"{Input(line, "package").Value} {Input(line, "package").Origin} {Input(line, "package_power_w").Value}"
            )
        );
    }

    [Fact]
    public async Task A_frequency_is_read_only_for_a_part_that_oscillates()
    {
        var lines = await Explain(
            Csv(
                "component_type=passive.crystal value=32.768kHz",
                "component_type=passive.crystal value=8M",
                "component_type=passive.oscillator description=Clock~25.175~MHz~50ppm",
                "component_type=passive.crystal value=8MHz frequency_hz=12~MHz",
                "component_type=inductor.emc value=600R@100MHz"
            )
        );

        Assert.Equal(
            [32768, 8e6, 25.175e6, 12e6, null],
            lines.Select(line => Input(line, "frequency_hz")?.Value?.GetDouble())
        );
    }

    [Theory]
    [InlineData("Package")]
    [InlineData("package")]
    public async Task Other_peoples_headers_keep_their_meaning(string header)
    {
        await StoreAssembly("board", $"Ref,Value,{header},placement,Frequency\nR1,10k,R0603,top,16\n");

        Assert.Equal(
            "R0603",
            await Scalar<string>("SELECT concat(footprint, package, placement, frequency_hz) FROM data.assembly_line")
        );
        Assert.Equal("R0603", await Scalar<string>("SELECT footprint FROM data.assembly_line"));
    }

    [Fact]
    public async Task Placement_is_read_in_capitals_beside_a_style_and_a_bad_cell_in_it_is_refused()
    {
        await StoreAssembly("board", "REF,VALUE,FIDES_STYLE,PLACEMENT\nR1,10k,,1.5\n");
        var bad = await Run("predict", Write("Ref,Value,placement\nR1,10k,1.5\nR2,10k,NaN\n"));

        Assert.Equal(1.5, await Scalar<double>("SELECT placement FROM data.assembly_line"));
        bad.Refused("row 3", "placement");
    }

    private static LineInput Input(PredictionLine line, string name) =>
        line.Inputs.SingleOrDefault(input => input.Input == name);

    private async Task<IReadOnlyList<PredictionLine>> Explain(string bom)
    {
        await StoreAssembly("board", bom);
        await AddRates("component_type=connector failure_rate=1");
        var request = new PredictionRequest("board", new());
        return (await new Predictor(Database).PredictAsync(request, withSteps: true)).Lines;
    }
}
