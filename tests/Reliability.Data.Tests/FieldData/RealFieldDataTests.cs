using System.Globalization;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>
/// Other people's files, read in place: Backblaze Drive Stats, Meeker and Escobar (SMRD.data), ReliaSoft, and
/// weibulltools.
/// </summary>
public sealed class RealFieldDataTests : FieldTest
{
    [SkippableFact]
    public async Task Backblaze_gives_every_published_annual_rate_and_a_bound_where_nothing_failed()
    {
        await ImportReal("backblaze-2026q1.csv");
        var rates = (await Derive()).ToDictionary(rate => rate.PartNumber);
        var published = File.ReadLines(Repository.RealFile("field/backblaze-2026q1.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        Assert.Equal(33, rates.Count);
        Assert.All(published, row =>
        {
            Assert.Equal(
                double.Parse(row[7], CultureInfo.InvariantCulture),
                rates[row[1]].PointFit.Value * 8760 / 1e7,
                0.005
            );
            Assert.Equal(double.Parse(row[7], CultureInfo.InvariantCulture), rates[row[1]].AfrPct.Value, 0.005);
        });
        Near(Math.Log(2) / (15858 * 24) * 1e9, rates["HMS5C4040BLE640"].Fit);
    }

    [SkippableFact]
    public async Task Meeker_and_escobar_give_their_counts_and_only_the_circuits_a_falling_rate()
    {
        await ImportReal("meeker-lfp1370.csv", "--part", "LFP");
        await ImportReal("meeker-fan.csv", "--part", "FAN", "--map", "failures=event");
        var (circuits, fans) = (await DerivePart("LFP"), await DerivePart("FAN"));
        Assert.Equal((28, 5_656_968.0), (circuits.Failures, Math.Round(circuits.ComponentHours)));
        Mentions(circuits.Warnings, "falling", "not constant");
        Assert.Equal((12, 344_440.0), (fans.Failures, fans.ComponentHours));
        Assert.DoesNotContain(fans.Warnings, warning => warning.Contains("not constant"));
    }

    [SkippableFact]
    public async Task Four_temperatures_pool_to_one_rate_at_one_temperature()
    {
        Assert.Contains("33 failures among 165 units", await ImportReal("meeker-devicea.csv", "--part", "A"));
        Mentions((await DerivePart("A")).Warnings, "10 to 80 °C", "--ea");

        var rate = await DerivePart("A", "--ea", "0.7");
        var rows = File.ReadLines(Repository.RealFile("field/meeker-devicea.csv"))
            .Skip(1)
            .Select(line => line.Split(','));
        Near(
            rows.Sum(row => Number(row[0]) * Number(row[2]) * Equations.Arrhenius(0.7, 40, Number(row[3]))),
            rate.EquivalentHours
        );
        Assert.Equal((33, 40.0), (rate.Failures, rate.StatedAtC.Value));

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [SkippableFact]
    public async Task A_warranty_chart_and_a_vehicle_list_give_their_counts()
    {
        Assert.Contains("390 shipped, 21 returned", await ImportReal("nevada-reliawiki-example.csv", "--part", "N"));
        Assert.Equal(21, (await Evidence("N")).Failures);

        const string Vehicles = "warranty-weibulltools-vehicles.csv";
        Assert.Contains("684 failures among 10,684 units", await ImportReal(Vehicles, "--part", "A"));
        await ImportReal(
            Vehicles,
            "--part",
            "B",
            "--kind",
            "lifetimes",
            "--map",
            "component_days=dis",
            "--map",
            "failures=status"
        );
        await ImportReal(Vehicles, "--part", "C", "--kind", "totals", "--map", "days=dis", "--map", "failures=status");
        Assert.Equal(
            3,
            (await Derive()).Count(rate => (rate.Failures, rate.ComponentHours) == (684, 5_858_995.0 * 24))
        );
    }

    [SkippableTheory]
    [InlineData("meeker-bearingcage.csv", "6 failures among 1,703 units in 1,014,146 h", 6, "states no temperature")]
    [InlineData("meeker-icdevice2.csv", "56 failures among 250 units", 56, "found at a read-out")]
    [InlineData("meeker-turbine.csv", "106 failures among 432 units", 106, "found at a read-out")]
    [InlineData("meeker-tantalum.csv", "40 failures", 40, "rated voltage")]
    [InlineData("nist-500h-test.csv", "10 failures among 20 units in 7,771 h", 10, "taken as hours")]
    public async Task Life_tests_are_read_as_published(string file, string counts, long failures, string warning)
    {
        var report = await Import(await File.ReadAllTextAsync(Repository.RealFile($"field/{file}")), "--part", "P");
        var rate = await DerivePart("P");

        Assert.Contains(counts, report.Message);
        Assert.Equal(failures, rate.Failures);
        Mentions(report.Warnings.Concat(rate.Warnings), warning);
    }

    private async Task<string> ImportReal(string name, params string[] options) =>
        (await Run(["field", "import", Repository.RealFile($"field/{name}"), .. options])).Expect().Out;
}
