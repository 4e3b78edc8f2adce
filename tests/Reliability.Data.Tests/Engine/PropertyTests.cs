using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>Laws that hold for every type, on seeded random conditions.</summary>
public class PropertyTests : DatabaseTest
{
    private readonly Random _random = new(61709);

    [Fact]
    public async Task Each_factor_is_1_at_the_stated_conditions()
    {
        var cases = (await Types())
            .SelectMany(type => Enumerable.Range(0, 3).Select(_ => (Type: type, At: Conditions(type))))
            .Index()
            .ToList();
        await RestoreRates([
            .. cases.Select(item =>
                $"part_number=P{item.Index} component_type={item.Item.Type} failure_rate=7 {AsStated(item.Item.At)}"
            ),
        ]);

        var lines = (
            await Predict(Csv([.. cases.Select(item => $"quantity=1 part_number=P{item.Index} {item.Item.At}")]))
        ).Lines;

        Assert.Equal(cases.Count, lines.Count);
        Assert.All(lines, line =>
        {
            Near(7, line.Fit);
            Assert.All(line.Factors.Values, factor => Near(1, factor));
        });
    }

    [Fact]
    public async Task Converting_there_and_back_is_the_identity()
    {
        var cases = (await Types())
            .Select((type, index) => (Index: index, Type: type, Here: Conditions(type), There: Conditions(type)))
            .ToList();
        await RestoreRates([
            .. cases.Select(item =>
                $"part_number=A{item.Index} component_type={item.Type} failure_rate=7 {AsStated(item.Here)}"
            ),
        ]);
        var there = (
            await Predict(Csv([.. cases.Select(item => $"quantity=1 part_number=A{item.Index} {item.There}")]))
        ).Lines;
        await RestoreRates([
            .. cases.Select(item =>
                $"part_number=B{item.Index} component_type={item.Type} "
                + $"failure_rate={there[item.Index].Fit:E16} {AsStated(item.There)}"
            ),
        ]);

        var back = (
            await Predict(Csv([.. cases.Select(item => $"quantity=1 part_number=B{item.Index} {item.Here}")]))
        ).Lines;

        Assert.True(there.Count(line => Math.Abs(line.Fit.Value - 7) > 0.01) > cases.Count / 2);
        Assert.All(back, line => Near(7, line.Fit));
    }

    [Fact]
    public async Task A_total_does_not_depend_on_order_grouping_or_nesting()
    {
        var lines = (await Types())
            .Select(type => (Count: _random.Next(1, 5), Row: $"component_type={type} pins=4 {Conditions(type)}"))
            .ToArray();
        string Grouped(IEnumerable<(int Count, string Row)> some) =>
            Csv([.. some.Select(line => $"quantity={line.Count} {line.Row}")]);
        var total = (await Predict(Grouped(lines))).TotalFit;

        _random.Shuffle(lines);
        await StoreAssembly("left", Grouped(lines[..100]));
        await StoreAssembly("right", Grouped(lines[100..]));

        Assert.True(total > 0);
        Assert.Equal(total, (await Predict(Grouped(lines))).TotalFit);
        Near(
            total,
            (
                await Predict(
                    Csv([.. lines.SelectMany(line => Enumerable.Repeat($"quantity=1 {line.Row}", line.Count))])
                )
            ).TotalFit,
            1e-12
        );
        Near(total, (await Predict("sub_assembly,quantity\nright,1\nleft,1\n")).TotalFit, 1e-12);
    }

    [Fact]
    public async Task Every_rate_is_its_base_times_its_factors()
    {
        var lines = (
            await Predict(
                Csv([
                    .. (await Types()).Select(type =>
                        $"quantity=3 component_type={type} pins=6 duty=0.4 drift_sensitive=true {Conditions(type)}"
                    ),
                ])
            )
        ).Lines;

        Assert.True(lines.Count(line => line.Status == "rated") > 150);
        Assert.All(lines.Where(line => line.Status == "rated"), line =>
            Near(3 * line.Factors.Values.Aggregate(line.BaseFit.Value, (a, b) => a * b), line.Fit)
        );
    }

    private static string AsStated(string conditions) =>
        conditions.Replace("theta_op_c", "stated_at_c", StringComparison.Ordinal);

    private Task<List<string>> Types() =>
        Database.ReadAsync(session =>
            session.ColumnAsync<string>(
                """
                SELECT code FROM rel.component_types
                WHERE assumed_member IS NULL AND code <> 'non-electrical'
                ORDER BY code
                """
            )
        );

    private string Conditions(string type) =>
        string.Join(
            ' ',
            $"theta_op_c={_random.Next(-40, 150)}",
            type.StartsWith("lamp", StringComparison.Ordinal)
                ? $"voltage_ratio={_random.Next(95, 111) / 100.0}"
                : $"voltage_ratio={_random.Next(0, 101) / 100.0}",
            $"voltage_v={_random.Next(1, 16)} current_ratio={_random.Next(0, 101) / 100.0} "
                + $"cycles_per_hour={_random.Next(1, 500)} environment=E{_random.Next(1, 4)}",
            $"stress_region={_random.Next(3, 5)} load={(_random.Next(2) == 0 ? "resistive" : "lamp")} "
                + $"supply={(_random.Next(2) == 0 ? "ac" : "dc")}"
        );
}
