using System.Globalization;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>The printed tables of IEC 61709:2011, through the command line and the real SQL.</summary>
public class PrintedFactorTests : DatabaseTest
{
    private const double Dash = double.NaN;

    [Fact]
    public async Task All_1353_printed_cells_follow_from_the_equations()
    {
        // table, component_type, factor, theta_ref_c, input, value, printed, tolerance, misprint
        var cells = File.ReadLines(Repository.PathOf("tests/Reliability.Data.Tests/Data/printed-factors.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        await AddRates([
            .. cells
                .Select(cell =>
                    $"part_number={cell[1]}@{cell[3]} component_type={cell[1]} theta_ref_c={cell[3]} failure_rate=1"
                )
                .Distinct(),
        ]);

        var lines = (
            await Predict(
                Csv([.. cells.Select(cell => $"quantity=1 part_number={cell[1]}@{cell[3]} {cell[4]}={cell[5]}")])
            )
        ).Lines;

        Assert.Equal(1353, lines.Count);
        Assert.Equal(19, cells.Count(cell => cell[8] != ""));
        Assert.All(cells.Zip(lines), pair =>
        {
            var (cell, line) = pair;
            var (expected, tolerance) =
                cell[8] == "" ? (Parse(cell[6]), Parse(cell[7])) : (Parse(cell[8]), Parse(cell[8]) * 0.001);
            Assert.InRange(line.Factors[cell[2]], expected - tolerance, expected + tolerance);
            Near(line.Factors[cell[2]], line.FitEach);
        });
    }

    // Rows: stress regions 1 to 4. Columns: resistive, capacitive or lamp, inductive; each for DC, then AC.
    public static TheoryData<string, string, double[]> ContactTables =>
        new()
        {
            {
                "relay.low-current.plastic",
                "plain",
                [2, 2, 2, 2, Dash, Dash, 1, 1, 8, 8, 8, 8, 2, 2, 20, 20, 40, 40, 8, 8, 40, 40, Dash, Dash]
            },
            {
                "relay.general-purpose.plastic",
                "plain",
                [50, 50, 2, 1, Dash, Dash, 20, 10, 10, 5, 10, 5, 2, 1, 10, 5, 20, 10, 10, 2, 10, 5, 50, 20]
            },
            {
                "relay.general-purpose.hermetic",
                "gold",
                [20, 10, 2, 1, Dash, Dash, 20, 10, 10, 5, 10, 5, 2, 1, 10, 5, 20, 10, 10, 2, 10, 5, 50, 20]
            },
            {
                "relay.automotive.plastic",
                "plain",
                [.. Enumerable.Repeat(Dash, 12), 1, 1, 2, 2, 2, 2, 1, 1, 2, 2, 5, 5]
            },
            {
                "relay.automotive.plastic",
                "tungsten",
                [.. Enumerable.Repeat(Dash, 12), 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
            },
            {
                "switch.low-current.toggle",
                "plain",
                [2, 2, 2, 2, Dash, Dash, 1, 1, 8, 8, 8, 8, 2, 2, 20, 20, 40, 40, 8, 8, 40, 40, Dash, Dash]
            },
            {
                "switch.high-current.rocker",
                "plain",
                [50, 50, 2, 1, Dash, Dash, 20, 10, 10, 5, 10, 5, 2, 1, 10, 5, 20, 10, 10, 2, 10, 5, 50, 20]
            },
            {
                "switch.high-current.rocker",
                "gold",
                [20, 10, 2, 1, Dash, Dash, 20, 10, 10, 5, 10, 5, 2, 1, 10, 5, 20, 10, 10, 2, 10, 5, 50, 20]
            },
        };

    [Theory]
    [MemberData(nameof(ContactTables))]
    public async Task Tables_52_to_54_58_and_59_give_pi_es_and_a_dash_is_out_of_limits(
        string type,
        string contact,
        double[] printed
    )
    {
        await AddRates($"part_number=K component_type={type} failure_rate=1");
        var cases = (
            from region in Enumerable.Range(1, 4)
            from load in new[] { ("resistive", 0), ("capacitive", 2), ("lamp", 2), ("inductive", 4) }
            from supply in new[] { ("dc", 0), ("ac", 1) }
            select (
                Row: $"quantity=1 part_number=K contact={contact} "
                    + $"stress_region={region} load={load.Item1} supply={supply.Item1}",
                Factor: printed[((region - 1) * 6) + load.Item2 + supply.Item2]
            )
        ).ToList();

        var lines = (await Predict(Csv([.. cases.Select(item => item.Row)]))).Lines;

        Assert.Equal(
            cases.Select(item => double.IsNaN(item.Factor) ? ("out-of-limits", null) : ("rated", (double?)item.Factor)),
            lines.Select(line => (line.Status, line.FitEach))
        );
    }

    [Theory]
    [InlineData("lamp.incandescent", new[] { 0.02, 0.1, 0.2, 0.3, 0.6, 1, 1.7, 3, 4.5, 7, 17 })]
    [InlineData("lamp.halogen", new[] { Dash, Dash, Dash, Dash, 0.6, 1, 1.7, 3, Dash, Dash, Dash })]
    [InlineData("lamp.traffic", new[] { Dash, Dash, Dash, Dash, 0.6, 1, 2, 4, Dash, Dash, Dash })]
    [InlineData("lamp.glow", new[] { Dash, Dash, Dash, 0.5, 0.7, 1, 1.3, 1.6, 2, Dash, Dash })]
    public async Task Table_61_gives_pi_u_of_lamps(string type, double[] printed)
    {
        await AddRates($"part_number=H component_type={type} failure_rate=1");
        double[] ratios = [0.7, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2, 1.3];

        var lines = (
            await Predict(Csv([.. ratios.Select(ratio => $"quantity=1 part_number=H voltage_ratio={ratio}")]))
        ).Lines;

        Assert.Equal(printed, lines.Select(line => line.FitEach ?? Dash));
    }

    [Fact]
    public async Task Table_61_is_interpolated_log_linearly_has_a_floor_and_ends()
    {
        await AddRates("part_number=H component_type=lamp.incandescent failure_rate=1");

        Near(Math.Sqrt(7 * 17), (await PredictLine("part_number=H voltage_ratio=1.25")).FitEach);
        Near(0.02, (await PredictLine("part_number=H voltage_ratio=0.3")).FitEach);
        Near(0.6, (await PredictLine("part_number=H voltage_v=11.4 rated_voltage_v=12")).FitEach);
        Assert.Equal("out-of-limits", (await PredictLine("part_number=H voltage_ratio=1.31")).Status);
    }

    [Theory]
    [InlineData("component_type=ic.memory.sram.bipolar failure_rate=1e-7 unit=1/h", "ambient_c=65", 289.0)]
    [InlineData(
        "component_type=transistor.bipolar.universal failure_rate=20",
        "theta_op_c=90 voltage_ratio=0.8",
        106.7
    )]
    [InlineData(
        "component_type=capacitor.foil.polypropylene failure_rate=3.5 stated_at_c=50 voltage_ratio=0.5",
        "ambient_c=60 voltage_ratio=0.6",
        9.34
    )]
    [InlineData(
        "component_type=relay.general-purpose.plastic failure_rate=4",
        "ambient_c=70 voltage_v=220 current_a=4 rated_current_a=16 load=inductive supply=ac cycles_per_hour=1",
        141.1
    )]
    public async Task Annex_F(string rate, string line, double fit)
    {
        await AddRates($"part_number=F {rate}");

        Near(fit, (await PredictLine($"part_number=F {line}")).Fit, 0.0005);
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
