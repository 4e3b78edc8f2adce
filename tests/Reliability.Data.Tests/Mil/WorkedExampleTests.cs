using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Mil;

/// <summary>The handbook's own examples, but for the hybrid, and whole boards.</summary>
public class WorkedExampleTests : MilTest
{
    [Fact]
    public async Task Section_5_13_cmos_gate_array()
    {
        var line = await Line(
            "component_type=ic.logic.cmos gates=250 pins=24 power_w=0.075 environment=AIC "
                + "mil_inputs=package_kind=glass-dip;case_c=48;screening_points=80"
        );

        Assert.Equal(50, line.ThetaOpC.Value, 0);
        Assert.Equal(20, line.BaseFit.Value, 9);
        Assert.Equal(0.29, line.Factors["pi_t"], 2);
        Assert.Equal(3.1, line.Factors["pi_q"], 1);
        Assert.Equal(0.15, Rate(line).Value, 2);
    }

    [Fact]
    public async Task Section_5_13_flotox_eeprom()
    {
        var line = await Line(
            "component_type=ic.memory.eeprom memory_bits=131072 pins=28 theta_op_c=80 environment=AUC quality=B-1 "
                + "mil_inputs=package_kind=glass-dip;write_cycles=10000"
        );

        Assert.Equal(3.4, line.BaseFit.Value, 9);
        Assert.Equal(0.93, Rate(line).Value, 2);
    }

    [Fact]
    public async Task Section_5_13_gaas_mmic()
    {
        var line = await Line(
            "component_type=ic.rf.gaas transistors=4 pins=16 theta_op_c=145 environment=GB quality=B-1 "
                + "mil_inputs=package_kind=flatpack;years_in_production=1"
        );

        Assert.Equal(0.061, line.Factors["pi_t"], 3);
        Assert.Equal(1.5, line.Factors["pi_l"], 1);
        Assert.Equal(2.5, Rate(line).Value, 1);
    }

    [Fact]
    public async Task Section_6_15_dual_transistor()
    {
        const string Side =
            "component_type=transistor.bipolar.universal rated_power_w=0.35 quality=JAN mil_inputs=circuit=linear";

        var sides = await Lines(
            [$"{Side} voltage_ratio=0.5 theta_op_c=62", $"{Side} voltage_ratio=0.3 theta_op_c=59"],
            "--environment",
            "NS"
        );

        Assert.Equal(0.011, sides.Sum(Rate).Value, 3);
    }

    // The printed 0.049 is the product of factors that were rounded first, and pi_V is that of the rounded S.
    [Fact]
    public async Task Section_10_2_capacitor()
    {
        const string Part =
            "mil_style=CQ capacitance_f=1.5e-8 rated_voltage_v=400 ambient_c=50 quality=non-ER environment=GF";

        var exact = await Line($"{Part} voltage_v=200 mil_inputs=ac_voltage_v=50");
        var rounded = await Line($"{Part} voltage_ratio=0.68");

        Near(0.04656, Rate(exact), 1e-3);
        Assert.Equal(1.6, rounded.Factors["pi_t"], 1);
        Assert.Equal(0.69, rounded.Factors["pi_c"], 2);
        Assert.Equal(2.9, rounded.Factors["pi_v"], 1);
        var ofPrintedFactors = rounded.Factors.Aggregate(rounded.BaseFit.Value / 1000, (rate, factor) =>
            rate * Math.Round(factor.Value, factor.Value < 1 ? 2 : 1)
        );
        Assert.Equal(0.049, ofPrintedFactors, 3);
    }

    // The printed 10.3 comes from lives that were rounded to 55,000 and 290,000 h. Unrounded they give 10.24.
    [Fact]
    public async Task Section_12_1_motor()
    {
        var line = await Line("component_type=other.motor ambient_c=50 mil_inputs=design_life_h=87600");

        Near(10.24, Rate(line), 1e-3);
        Near(10.3, Rate(line), 0.01);
    }

    [Fact]
    public async Task Section_16_2_surface_mount_board()
    {
        var line = await Line(
            "mil_style=board-surface-mount power_w=0.5 cycles_per_hour=0.03 environment=GF "
                + "mil_inputs=joint_distance_mil=740;joint_height_mil=5;lead=leadless;body=plastic;"
                + "substrate=epoxy-glass;theta_jc_k_per_w=20;design_life_h=175200"
        );

        Assert.Equal(0.4, Rate(line).Value, 1);
        Near(0.3652, Rate(line), 1e-3);
    }

    [SkippableTheory]
    [InlineData("ESC (Sapog)")]
    [InlineData("FMU v3")]
    public async Task A_published_board_by_parts_count(string board)
    {
        var rows = SharedRows("worked-example-boards.csv", "board", "environment", "part", "quantity", "recomputed")
            .FindAll(row => row.Text("board") == board);
        var parts = rows.FindAll(row => !row.Text("part").StartsWith("TOTAL", StringComparison.Ordinal));
        var items = (await Query("SELECT part, item, up_to FROM data.mil_parts_count")).ToDictionary(row =>
            (string)row["part"]
        );
        double Total(string name) => Number(rows.Single(row => row.Text("part") == name).Text("recomputed"));

        // The analysis counts each connector as a mated pair.
        var lines = await Lines(
            parts.Select(part =>
            {
                var item = items[part.Text("part")];
                var inputs = (double)item["up_to"] < 1e18 ? $"complexity={item["up_to"]}" : "mated_pair=yes";
                return $"quantity={part.Text("quantity")} mil_style={item["item"]} mil_inputs={inputs}";
            }),
            "--method",
            "count",
            "--environment",
            rows[0].Text("environment")
        );

        Assert.All(parts.Zip(lines), pair => Near(Number(pair.First.Text("recomputed")), Rate(pair.Second), 1e-9));
        Near(Total("TOTAL, commercial"), lines.Sum(Rate), 1e-6);
        Near(
            Total("TOTAL, every piQ = 1"),
            lines.Sum(line => Rate(line) / line.Factors.GetValueOrDefault("pi_q", 1)),
            1e-5
        );
    }

    [SkippableFact]
    public async Task At_least_95_percent_of_the_parts_on_the_real_boards_are_rated()
    {
        var (boards, rated, placed) = (0, 0L, 0L);

        foreach (var row in File.ReadLines(Repository.RealFile("bom-facts.csv")).Skip(1))
        {
            var file = Repository.RealFile($"boms/{row.Split(',')[0]}");
            var lines = (await PredictNamed(file, "--handbook", Source)).Lines;
            boards++;
            rated += lines.Where(line => line.Source == Source && line.Fit > 0).Sum(line => line.Quantity);
            placed += lines.Where(line => line.Fit is not null || line.IsGap).Sum(line => line.Quantity);
        }

        Assert.Equal(22, boards);
        Assert.InRange((double)rated / placed, 0.95, 1);
    }
}
