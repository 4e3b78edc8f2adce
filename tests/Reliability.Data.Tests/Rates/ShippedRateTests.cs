using System.Globalization;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Rates;

/// <summary>
/// The shipped handbooks against a second transcription, which a model made from the sources without seeing the first.
/// </summary>
public class ShippedRateTests : DatabaseTest
{
    // The textbook's figures hold at 50 °C ambient and half load; a lamp's at its rated voltage.
    [Theory]
    [InlineData("sn-29500-2", 158, "")]
    [InlineData("textbook", 47, "ambient_c=50 voltage_ratio=0.5")]
    [InlineData("mil-hdbk-217f", 28, "")]
    public async Task Every_printed_figure_comes_out_at_its_own_conditions(string source, int count, string conditions)
    {
        // source, component_type, size, theta_c, fit, provisional
        var printed = File.ReadLines(Repository.PathOf("tests/Reliability.Data.Tests/Data/printed-handbooks.csv"))
            .Select(line => line.Split(','))
            .Where(row => row[0] == source)
            .ToList();

        var lines = (
            await Predict(
                Csv([
                    .. printed.Select(row =>
                        $"component_type={row[1]} transistors={row[2]} memory_bits={row[2]} pins=1 {conditions}"
                        + (row[1].StartsWith("lamp", StringComparison.Ordinal) ? " voltage_ratio=1" : "")
                    ),
                ]),
                "--source",
                source
            )
        ).Lines;

        Assert.Equal((count, count), (printed.Count, lines.Count));
        Assert.All(printed.Zip(lines), pair =>
        {
            var (row, line) = pair;
            Near(double.Parse(row[4], CultureInfo.InvariantCulture), line.Fit);
            Assert.True(row[3] == "" || row[3] == $"{line.ThetaOpC}");
            Assert.Equal(
                row[5] == "true",
                line.Notes.Any(note => note.StartsWith("provisional", StringComparison.Ordinal))
            );
        });
    }

    [Fact]
    public async Task A_stored_rating_wins_over_one_that_was_only_read_out_of_a_text()
    {
        await AddRates("part_number=CAP-1 component_type=capacitor.ceramic rated_voltage_v=100 failure_rate=1");

        var lines = (
            await Predict(
                "designators,part_number,value,voltage_v,rated_voltage_v\n"
                    + "C1,CAP-1,100nF/50V,25,\nC2,CAP-1,100nF,25,50\n"
            )
        ).Lines;

        Assert.Equal([0.25, 0.5], lines.Select(line => line.VoltageRatio));
        Assert.Contains(lines[0].Notes, note => note.Contains("stored part's ratings"));
    }
}
