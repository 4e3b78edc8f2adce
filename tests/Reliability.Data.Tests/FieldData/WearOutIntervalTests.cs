using Reliability.Data.Statistics;

namespace Reliability.Data.Tests.FieldData;

/// <summary>Where the ages show wear-out, a derived rate holds only for those that were observed.</summary>
public sealed class WearOutIntervalTests : FieldTest
{
    [Fact]
    public async Task Read_outs_that_show_wear_out_limit_the_rate_and_constant_ones_do_not()
    {
        const string Header = "entry_hours,hours_from,hours,status,count\n";
        await Import(Header + "50,50,1000,left,1\n50,1000,2000,interval,20\n50,,2000,right,979\n", "--part", "WORN");
        await Import(Header + ",0,1000,left,10\n,1000,2000,interval,10\n,,2000,right,980\n", "--part", "STEADY");

        var (worn, steady) = (await DerivePart("WORN"), await DerivePart("STEADY"));

        var stored = await StoredRate(worn);
        Assert.Equal((50.0, 2000.0), ((double)stored["interval_from_hours"], (double)stored["interval_to_hours"]));
        Assert.Null((await StoredRate(steady))["interval_to_hours"]);
        await Approve(worn);
        Mentions((await PredictLine("part_number=WORN")).Notes, "wear-out", "up to 2,000 h");
    }

    [Fact]
    public async Task A_part_of_a_fleet_that_wears_out_is_limited_to_the_oldest_unit()
    {
        await StoreFleet();

        // Too few for the trend test, whose z is 1.94, but the bounds of β lie above 1.
        int[] days = [62, 70, 75, 80, 88];
        var returns = days.Select(day => $"{day},L1,{new DateOnly(2025, 1, 1).AddDays(day):O},C1,confirmed\n");
        await Import(ReturnsHeader + string.Concat(returns));

        var fit = (await Run("field", "fit", "--part", "CAP", "--format", "json")).Expect().Json[0];
        var rate = await DerivePart("CAP");
        Assert.Equal(("wear-out", 1000.0), ((string)fit["verdict"], rate.IntervalToHours.Value));
        Assert.DoesNotContain(rate.Warnings, warning => warning.Contains("trend test"));
        Assert.Null((await DerivePart("MCU")).IntervalToHours);
    }

    [Fact]
    public void The_test_for_many_parts_gives_the_verdict_of_the_fit()
    {
        var random = new Random(61709);
        Spell[] spells = [.. Enumerable.Range(0, 20).Select(n => new Spell(100, n % 3 * 100, 500 + (n * 50)))];
        var test = new WearOutTest(spells);
        var watched = spells.Select(spell => new AgeGroup(spell.FromHours, spell.ToHours, spell.Units, 0)).ToList();
        var verdicts = Enumerable
            .Range(0, 400)
            .Select(n =>
                Enumerable.Range(0, 3 + (n % 40)).Select(_ => 1150 * Math.Pow(random.NextDouble(), 0.8)).ToList()
            )
            .Select(ages =>
                (
                    Quick: test.ShowsWearOut(ages.Count, ages.Sum(test.LogAge)),
                    Fitted: WeibullFit.Of([.. watched, .. ages.Select(age => AgeGroup.Repairs(age, 1))])?.ShowsWearOut
                        is true
                )
            )
            .ToList();

        Assert.InRange(verdicts.Count(verdict => verdict.Fitted), 40, 360);
        Assert.DoesNotContain((true, false), verdicts);
        Assert.InRange(verdicts.Count(verdict => verdict.Quick != verdict.Fitted), 0, 4);
    }
}
