using Reliability.Data.Browsing;
using Reliability.Data.Precedence;
using Reliability.Data.Prediction;
using Reliability.Data.Reports;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Reports;

public class StudyTests : DatabaseTest
{
    [Fact]
    public async Task Limits_take_the_stress_factors_but_not_that_of_confidence()
    {
        const string Mcu = "part_number=MCU component_type=ic.processor.cmos theta_ref_c=60";
        var ids = await AddRates(
            $"{Mcu} failure_rate=20 confidence_level=0.9 failures=0 lower_limit_fit=1 upper_limit_fit=30",
            $"{Mcu} source_class=manufacturer component_hours=1e8 failures=2 confidence_level=0.6",
            $"{Mcu} source_class=manufacturer failure_rate=1 component_hours=1e6 failures=0 source=sheet"
        );
        await StoreAssembly("board", "designators,part_number,theta_op_c\nU1 U2,MCU,85\n");

        var study = await new LineStudy(Database).ReadAsync(
            new PredictionRequest("board", new() { Environment = "E2" }),
            [1]
        );

        var (factor, byId) = (
            2 * Equations.Ic(60, 85),
            study.Candidates.ToDictionary(candidate => candidate.Rate.RateId)
        );
        Near(20 * Math.Log(0.5) / Math.Log(0.1) * factor, byId[ids[0]].Rate.FitEach);
        Near(1 * factor, byId[ids[0]].LowerFit);
        Near(30 * factor, byId[ids[0]].UpperFit);

        // The chi-square table: 0.7107 for 5 % and 4 degrees, and 12.592 for 95 % and 6.
        Near(0.7107 / 2 * 10 * factor, byId[ids[1]].LowerFit, 1e-4);
        Near(12.592 / 2 * 10 * factor, byId[ids[1]].UpperFit, 1e-4);
        Assert.Null(byId[ids[2]].UpperFit);
        Assert.Single(study.Curve.DistinctBy(point => point.FitEach));
    }

    [Fact]
    public async Task The_curve_and_the_tree_follow_the_conditions_and_pins_of_a_lines_place()
    {
        const string Mcu = "part_number=MCU component_type=ic.processor.cmos theta_ref_c=60 max_temp_c=125";
        var older = (await AddRates($"{Mcu} failure_rate=100", $"{Mcu} failure_rate=10 issued_on=2021-01-01"))[0];
        await StoreAssembly("card", "designators,part_number,component_type\nU1,MCU,\nU2,MCU,\nX1,,other.antenna\n");
        await StoreAssembly("shelf", "designators,sub_assembly,temperature_rise_k\nA1 A2 A3,card,10\n");
        await StoreAssembly("rack", "designators,sub_assembly,part_number\nS1 S2,shelf,\nU9,,MCU\n");
        await new Decisions(Database).PinAsync(new(Assembly: "card", Designator: "U1"), older, "agreed");

        foreach (var (line, statedFit) in new[] { (1, 100), (2, 10) })
        {
            var curve = (
                await new LineStudy(Database).ReadAsync(new PredictionRequest("rack", new()), [1, 1, line])
            ).Curve;
            Assert.Contains(curve, point => point.AmbientC == 50);
            Assert.All(curve.Where(point => point.AmbientC is >= 5 and <= 105), point =>
                Near(statedFit * Equations.Ic(60, point.AmbientC + 20), point.FitEach)
            );
            Assert.Equal(110, curve.First(point => point.FitEach is null).AmbientC);
        }

        var board = await new LineStudy(Database).ReadAsync(
            new PredictionRequest("rack", new() { SolderJoints = true }),
            [10_000_003]
        );
        Assert.Equal("printed board", board.Line.Description);

        var nodes = (await new RollUp(Database).ReadAsync("rack", new())).Nodes;
        Assert.Equal(
            [("rack", 0, 6L), ("shelf", 1, 6L), ("card", 2, 6L)],
            nodes.Select(node => (node.Assembly, node.Depth, node.UnratedParts))
        );
        Near(10 + (6 * 110 * Equations.Ic(60, 70)), nodes[0].Fit);
        Near(10, nodes[0].OwnFit);
        Near(6 * 110 * Equations.Ic(60, 70), nodes[1].Fit);
        Assert.Null(nodes[1].OwnFit);
    }

    [Fact]
    public void A_log_axis_places_values_by_their_decade_and_gives_zero_no_dot()
    {
        var chart = IntervalChart
            .Draw("chart", [new("a", 10, 2, 50, true, "10"), new("b", 0, 0, 5, false, "0")], "FIT")
            .ToString();

        // The axis runs from 1 to 100.
        Assert.Contains("""x1="15.05%" x2="84.95%" """, chart);
        Assert.Contains("""x1="0%" x2="34.95%" """, chart);
        Assert.StartsWith(""" cx="50%" """, Assert.Single(chart.Split("<circle")[1..]));
    }
}
