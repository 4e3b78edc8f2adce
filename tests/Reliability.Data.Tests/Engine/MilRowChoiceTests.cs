using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

public class MilRowChoiceTests : DatabaseTest
{
    private static readonly string[] ByMil = ["--handbook", "mil-hdbk-217f-n2"];

    [Theory]
    [InlineData("TO-3", 10)]
    [InlineData("TO-220", 5)]
    public async Task A_transistor_takes_the_thermal_resistance_that_6_14_gives_its_package(string package, int kPerW)
    {
        var line = await PredictLine(
            $"component_type=transistor.bipolar.universal footprint={package} power_w=2",
            ByMil
        );

        // The case is 5 K above the ambient of 40 °C.
        Near(45 + (2 * kPerW), line.ThetaOpC);
    }

    [Fact]
    public async Task A_capacitive_load_takes_the_row_for_lamps_and_says_so()
    {
        var line = await PredictLine(
            "component_type=relay.general-purpose.plastic load=capacitive current_ratio=0.2",
            ByMil
        );

        // 13.1: pi_L = exp((S / 0.2)²)
        Near(Math.E, line.Factors["pi_l"]);
        Assert.Contains(line.Notes, note => note.Contains("row for lamps", StringComparison.Ordinal));
    }
}
