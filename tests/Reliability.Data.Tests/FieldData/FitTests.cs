using System.Globalization;
using Reliability.Data.FieldData;
using Reliability.Data.Statistics;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.FieldData;

/// <summary>From stored evidence to its fits. <see cref="WeibullTests"/> holds the statistics themselves.</summary>
public sealed class FitTests : FieldTest
{
    public static TheoryData<string> PublishedFits =>
        [.. File.ReadLines(Repository.PathOf("tests/Reliability.Data.Tests/Data/weibull-fits.csv")).Skip(1)];

    [SkippableTheory, MemberData(nameof(PublishedFits))]
    public async Task A_real_file_gives_its_published_fit(string row)
    {
        var cells = row.Split(',');
        var (file, selection) = (cells[0]["real/".Length..], cells[1]);
        var figures = Array.ConvertAll(cells[2..7], cell => double.Parse(cell, CultureInfo.InvariantCulture));
        (await Run("field", "import", Repository.RealFile(file), "--part", "X")).Expect();

        var fit = Assert.Single(await Fit(), fit =>
            !selection.EndsWith("°C", StringComparison.Ordinal) || selection == $"{fit.Conditions["ambient_c"]} °C"
        );

        // A density for each day is 24 times that for each hour. A chart's likelihood has no density in it.
        var unitHours =
            selection.Contains("in days") ? 24
            : selection.Contains("in months") ? 730
            : 1;
        Assert.Equal((figures[0], figures[1]), (fit.Units, fit.Failures));
        Near(figures[2], fit.Beta, 1e-4);
        Near(figures[3] * unitHours, fit.EtaHours, 1e-3);
        Near(figures[4], fit.LogLikelihood + (unitHours == 24 ? fit.Failures * Math.Log(24) : 0), 1e-5);
    }

    [Theory]
    [InlineData(0.5, "early-failures")]
    [InlineData(1, "constant")]
    [InlineData(3, "wear-out")]
    public async Task Each_set_of_conditions_has_its_own_fit_and_verdict(double beta, string verdict)
    {
        // The 40 quantiles of the distribution, and a cooler set with too few failures.
        var rows = Enumerable
            .Range(0, 40)
            .Select(rank => $"{1000 * Math.Pow(-Math.Log(1 - ((rank + 0.5) / 40)), 1 / beta)},failed,1,85\n");
        await Import(
            $"hours,status,count,ambient_c\n{string.Concat(rows)}900,failed,4,25\n1000,survived,96,25\n",
            ["--part", "X", "--basis", "test"]
        );

        var fits = await Fit();

        Assert.Equal([("no-fit", 4), (verdict, 40)], fits.Select(fit => (fit.Verdict, fit.Failures)));
        Near(beta, fits[1].Beta, 0.03);
        Assert.Null(fits[0].Beta);
        Assert.All(fits, fit => Assert.Null(fit.Forecast));
        Assert.Contains("no fit, too few failures", (await Run("field", "fit")).Expect().Error);
    }

    [Fact]
    public async Task Totals_give_no_fit_and_say_so()
    {
        await Import("part_number,component_hours,failures\nX,1e6,30\n");

        Assert.Contains("totals have none", (await Run("field", "fit")).Expect(3).Error);
        (await Run("field", "fit", "--part", "Y")).Refused("no part");
        (await Run("field", "fit", "--assembly", "none")).Refused("No units");
        (await Run("field", "fit", "--confidence", "90")).Refused("such as 0.9");
    }

    [Fact]
    public async Task A_removal_without_a_fault_is_a_survivor_and_a_late_entry_counts_from_there()
    {
        await Import(
            """
            hours,entry_hours,status,count,finding
            300,,failed,3,confirmed
            700,100,failed,4,confirmed
            500,,failed,5,no-fault-found
            900,200,survived,20,
            """,
            ["--part", "X"]
        );

        var (design, logistics) = (Assert.Single(await Fit()), Assert.Single(await Fit("--purpose", "logistics")));

        SameFit([new(0, 300, 0, 3), new(100, 700, 0, 4), new(0, 500, 5, 0), new(200, 900, 20, 0)], design);
        Assert.Equal((32, 7, 12), (design.Units, design.Failures, logistics.Failures));
        Near(20 * (1 - Math.Exp(Hazard(design, 900) - Hazard(design, 900 + 8760))), design.Forecast.Expected, 1e-6);
    }

    [Fact]
    public async Task A_chart_is_forecast_up_to_the_end_of_its_warranty()
    {
        await Import(
            "ship_month,shipped,2025-02,2025-03,2025-04\n2025-01,1000,2,5,9\n2025-02,500,,1,3\n",
            ["--part", "X", "--warranty-months", "6"]
        );

        var fit = Assert.Single(await Fit());

        double Failing(double units, double months) =>
            units * (1 - Math.Exp(Hazard(fit, months * 730) - Hazard(fit, 6 * 730)));
        Assert.Equal((1500, 20, 1480), (fit.Units, fit.Failures, fit.Forecast.Units));
        Near(Failing(984, 3.5) + Failing(496, 2.5), fit.Forecast.Expected, 1e-6);
    }

    [Fact]
    public async Task Snapshots_count_each_unit_once_and_forecast_those_of_the_last_day()
    {
        await Import(
            """
            date,serial,hours,status
            2025-01-01,A,1000,0
            2025-01-02,A,1024,0
            2025-01-01,B,1024,0
            2025-01-02,B,1040,1
            2025-01-01,C,500,0
            """,
            ["--part", "X"]
        );

        var fit = Assert.Single(await Fit());

        Assert.Equal((3, 1, 1), (fit.Units, fit.Failures, fit.Forecast.Units));
    }

    [Fact]
    public async Task A_replaced_part_begins_a_new_life_while_its_unit_runs_on()
    {
        // The lot of 100 runs 10 h a day for 100 days; S1 too.
        await StoreFleet();
        await Import(
            "serial,in_service_on,hours_per_day,ambient_c,environment\nS1,2025-01-01,10,40,E1\n",
            ["--assembly", "board", "--cutoff", "2025-04-11"]
        );
        await Import(
            ReturnsHeader
                + "R1,S1,2025-01-31,C1,confirmed\nR2,S1,2025-03-22,C1,confirmed\nR2,S1,2025-03-22,C2,no-fault-found\n"
                + "R3,L1,2025-02-20,C1,confirmed\nR4,L1,2025-03-12,C1,confirmed\nR5,L1,2025-04-01,C2,confirmed\n"
        );

        var fits = await Fit();

        Assert.Equal([null, "CAP"], fits.Select(fit => fit.PartNumber));
        double[] returnHours = [300, 800, 500, 700, 900];
        SameFit([new(0, 1000, 101, 0), .. returnHours.Select(hours => AgeGroup.Repairs(hours, 1))], fits[0]);
        double[] lives = [300, 500, 500, 700, 900];
        double[] unfailed = [800, 200, 200, 500, 300, 100];
        SameFit(
            [
                new(0, 1000, 197, 0),
                .. lives.Select(hours => new AgeGroup(0, hours, 0, 1)),
                .. unfailed.Select(hours => new AgeGroup(0, hours, 1, 0)),
            ],
            fits[1]
        );
        Assert.Equal((208, 202), (fits[1].Units, fits[1].Forecast.Units));
        Near(101 * (Hazard(fits[0], 4650) - Hazard(fits[0], 1000)), fits[0].FleetForecast.Expected, 1e-6);
        Assert.Equal("no-fit", Assert.Single(await Fit("--part", "MCU")).Verdict);
    }

    [Fact]
    public async Task Sets_of_conditions_without_a_fit_are_forecast_together()
    {
        await StoreFleet();
        await Import(
            "lot,quantity,in_service_on,hours_per_day,ambient_c\nL2,100,2025-01-01,10,50\n",
            ["--assembly", "board", "--cutoff", "2025-04-11"]
        );
        await Import(ReturnsHeader + "R1,L1,2025-01-31,C1,confirmed\nR2,L2,2025-03-22,U1,misuse\n");

        var fit = (await Fit())[0];

        // Two returns in 200,000 h, by the median of chi-square with 6 degrees of freedom, and 730,000 h to come.
        Near(5.34812 / 2 / 200_000 * 730_000, fit.FleetForecast.Expected, 1e-5);
        Mentions(fit.Warnings, "assumes a constant rate");
    }

    [Fact]
    public async Task A_simulated_fleet_shows_its_wear_out_and_its_next_year_lies_in_the_forecast()
    {
        const string Bom = "designators,part_number,component_type\nM1,FAN,other\n";
        await StoreAssembly("board", Bom);
        var (random, cutoff) = (new Random(61709), new DateOnly(2024, 12, 31));
        List<string> units = ["serial,in_service_on,ambient_c"];
        List<string> returns = [ReturnsHeader.TrimEnd()];
        var nextYear = 0;
        for (var unit = 0; unit < 6000; unit++)
        {
            var (start, etaDays) = (cutoff.AddDays(-random.Next(1, 1400)), unit % 2 == 0 ? 3000 : 2000);
            units.Add($"S{unit},{start:O},{(unit % 2 == 0 ? 30 : 50)}");
            for (var day = start; ; )
            {
                day = day.AddDays((int)Math.Round(etaDays * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 2.5)));
                if (day > start.AddMonths(36) || day > cutoff.AddDays(365))
                {
                    break;
                }

                nextYear += day > cutoff ? 1 : 0;
                returns.AddRange(day > cutoff ? [] : [$"R{returns.Count},S{unit},{day:O},M1,confirmed"]);
            }
        }

        await Import(
            string.Join('\n', units),
            ["--assembly", "board", "--cutoff", $"{cutoff:O}", "--warranty-months", "36"]
        );
        await Import(string.Join('\n', returns));
        await StoreAssembly("board", Bom.Replace("FAN", "NEW-FAN"));

        var fits = await Fit("--assembly", "board", "--confidence", "99%");

        Assert.Equal([null, null, "FAN", "FAN"], fits.Select(fit => fit.PartNumber));
        Assert.All(fits, fit => Assert.Equal("wear-out", fit.Verdict));
        Assert.All(fits[2..], fit => Assert.InRange(2.5, fit.BetaLower.Value, fit.BetaUpper.Value));
        Assert.InRange(
            2000 * 24 * Math.Pow(-Math.Log(0.9), 1 / 2.5),
            fits[3].B10LowerHours.Value,
            fits[3].B10UpperHours.Value
        );
        var forecast = fits[0].FleetForecast;
        Assert.InRange(nextYear, forecast.Lower, forecast.Upper);
        Assert.InRange(forecast.Upper, forecast.Lower, 2 * forecast.Lower);
    }

    private static double Hazard(AgeFit fit, double hours) => Math.Pow(hours / fit.EtaHours.Value, fit.Beta.Value);

    private static void SameFit(AgeGroup[] ages, AgeFit fit)
    {
        var expected = WeibullFit.Of(ages);
        Near(expected.Beta, fit.Beta, 1e-6);
        Near(expected.LogLikelihood, fit.LogLikelihood, 1e-9);
    }

    private async Task<List<AgeFit>> Fit(params string[] options) =>
        Json.Read<List<AgeFit>>((await Run(["field", "fit", "--format", "json", .. options])).Expect(0, 3).Out);
}
