using System.Text;
using Reliability.Data.Tests.Support;
using Xunit.Abstractions;

namespace Reliability.Data.Tests.FieldData;

/// <summary>
/// A synthetic fleet with two revisions, a warranty and reinstalled units. Only the failures under warranty come back.
/// </summary>
public sealed class SimulatedServiceTests(ITestOutputHelper output) : FieldTest
{
    private const int Positions = 300;
    private const int UnitsOfEachRevision = 400;
    private const int WarrantyMonths = 18;

    private static readonly DateOnly Cutoff = new(2025, 12, 31);

    private readonly Random _random = new(61709);
    private readonly Dictionary<string, double> _trueFit = [];
    private readonly Dictionary<string, double> _equivalentHours = [];
    private readonly Dictionary<string, long> _failures = [];
    private readonly StringBuilder _units = new("serial,in_service_on,out_of_service_on,hours_per_day,ambient_c\n");
    private readonly StringBuilder _returns = new(ReturnsHeader);
    private int _returnCount;

    [Fact]
    public async Task The_intervals_cover_the_true_rates_about_as_often_as_they_claim()
    {
        foreach (var revision in new[] { 1, 2 })
        {
            // The second revision changes two parts in three. Each export lists all units, and states no revision.
            var parts = Enumerable.Range(0, Positions).Select(n => $"P{n}-{(n % 3 == 0 ? 1 : revision)}").ToList();
            parts.ForEach(part => _trueFit.TryAdd(part, 500 * Math.Pow(10, _random.NextDouble())));
            var lines = parts.Select((part, n) => $"X{n},{part},capacitor.ceramic\n");
            await StoreAssembly("board", "designators,part_number,component_type\n" + string.Concat(lines));
            for (var n = 0; n < UnitsOfEachRevision; n++)
            {
                Simulate(
                    $"S{revision}-{n}",
                    new DateOnly(2018 + (2 * revision), 1, 1).AddDays(_random.Next(1200)),
                    parts
                );
            }

            await Import(
                _units.ToString(),
                ["--assembly", "board", "--cutoff", $"{Cutoff:O}", "--warranty-months", $"{WarrantyMonths}"]
            );
        }

        await Import(_returns.ToString());
        var rates = await Derive("--dry-run");

        var covered = rates.Count(rate =>
            rate.LowerFit <= _trueFit[rate.PartNumber] && _trueFit[rate.PartNumber] <= rate.UpperFit
        );
        var trends = rates.Count(rate => rate.Warnings.Any(warning => warning.Contains("not constant")));
        output.WriteLine(
            $"{_returnCount} returns; {covered} of {rates.Count} cover the truth; {trends} trend warnings"
        );
        Assert.Equal(500, rates.Count);

        // The chi-square interval is a little wider than it need be. Three standard deviations of the share are 4 %.
        Assert.InRange(covered / 500.0, 0.87, 0.97);
        Assert.InRange(trends / 500.0, 0.01, 0.09);
        Assert.All(rates, rate => Assert.Equal(_failures.GetValueOrDefault(rate.PartNumber), rate.Failures));
        Assert.All(rates, rate => Near(_equivalentHours[rate.PartNumber], rate.EquivalentHours));
    }

    /// <summary>One unit in three is removed, and installed again elsewhere.</summary>
    private void Simulate(string serial, DateOnly start, List<string> parts)
    {
        var seenUntil = start.AddMonths(WarrantyMonths);
        var removed = start.AddDays(_random.Next(30, 300));
        (DateOnly From, DateOnly? Until)[] spells =
            _random.Next(3) == 0 ? [(start, removed), (removed.AddDays(_random.Next(1, 200)), null)] : [(start, null)];
        foreach (var (from, until) in spells)
        {
            var (hoursPerDay, ambientC) = (8 * _random.Next(1, 4), 25 + (15 * _random.Next(4)));
            _units.Append(FormattableString.Invariant($"{serial},{from:O},{until:O},{hoursPerDay},{ambientC}\n"));
            var days = Math.Max(new[] { until ?? Cutoff, Cutoff, seenUntil }.Min().DayNumber - from.DayNumber, 0);
            foreach (var (n, part) in parts.Index())
            {
                var equivalentHoursPerDay = Equations.Arrhenius(0.35, 40, ambientC) * hoursPerDay;
                var perDay = _trueFit[part] * 1e-9 * equivalentHoursPerDay;
                _equivalentHours[part] = _equivalentHours.GetValueOrDefault(part) + (days * equivalentHoursPerDay);
                for (var day = Wait(perDay); day < days; day += Wait(perDay))
                {
                    _failures[part] = _failures.GetValueOrDefault(part) + 1;
                    var returnedOn = from.AddDays((int)Math.Ceiling(day));
                    _returns.Append(
                        FormattableString.Invariant($"{++_returnCount},{serial},{returnedOn:O},X{n},confirmed\n")
                    );
                }
            }
        }
    }

    private double Wait(double perDay) => -Math.Log(1 - _random.NextDouble()) / perDay;
}
