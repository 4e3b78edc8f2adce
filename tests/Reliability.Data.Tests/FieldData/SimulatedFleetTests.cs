using System.Text;
using System.Text.RegularExpressions;
using Reliability.Data.Tests.Support;
using Xunit.Abstractions;

namespace Reliability.Data.Tests.FieldData;

public sealed partial class SimulatedFleetTests(ITestOutputHelper output) : FieldTest
{
    [Fact]
    public async Task The_intervals_cover_the_true_rates_of_a_simulated_fleet()
    {
        var random = new Random(61709);
        var cutoff = new DateOnly(2025, 12, 31);
        var parts = Enumerable
            .Range(1, 500)
            .Select(n =>
                (
                    Designator: $"X{n}",
                    Number: $"P{n}",
                    IsResistor: n % 2 == 0,
                    Fit: 20 * Math.Pow(20, random.NextDouble())
                )
            )
            .ToList();
        var lots = Enumerable
            .Range(1, 20)
            .Select(n =>
                (
                    Name: $"L{n}",
                    Days: random.Next(200, 1000),
                    HoursPerDay: 8 * random.Next(1, 4),
                    AmbientC: 25 + (15 * (n % 4))
                )
            )
            .ToList();
        var returns = new StringBuilder(ReturnsHeader);
        var id = 0;
        foreach (var (part, lot) in parts.SelectMany(part => lots.Select(lot => (part, lot))))
        {
            var factor = part.IsResistor
                ? Equations.Resistor(55, lot.AmbientC + 15)
                : Equations.Arrhenius(0.35, 40, lot.AmbientC);
            foreach (var (finding, fit) in new[] { ("confirmed", part.Fit * factor), ("no-fault-found", 60) })
            {
                var perDay = fit * 1e-9 * 400 * lot.HoursPerDay;
                for (var day = Wait(perDay); day < lot.Days; day += Wait(perDay))
                {
                    var returnedOn = cutoff.AddDays((int)Math.Round(day) - lot.Days);
                    returns.Append(
                        FormattableString.Invariant($"{++id},{lot.Name},{returnedOn:O},{part.Designator},{finding}\n")
                    );
                }
            }
        }

        await StoreAssembly(
            "board",
            Csv([
                .. parts.Select(part =>
                    $"designators={part.Designator} part_number={part.Number} "
                    + $"component_type={(part.IsResistor ? "resistor.metal-film" : "capacitor.ceramic")}"
                ),
            ])
        );
        await Import(
            Csv([
                .. lots.Select(lot =>
                    $"lot={lot.Name} quantity=400 in_service_on={cutoff.AddDays(-lot.Days):O} "
                    + $"hours_per_day={lot.HoursPerDay} ambient_c={lot.AmbientC}"
                ),
            ]),
            "--assembly",
            "board",
            "--cutoff",
            $"{cutoff:O}"
        );
        await Import(returns.ToString());
        var rates = (await Derive("--dry-run")).ToDictionary(rate => rate.PartNumber);

        var covered = parts.Count(part =>
            rates[part.Number].LowerFit <= part.Fit && part.Fit <= rates[part.Number].UpperFit
        );
        var trends = rates.Values.Count(rate => rate.Warnings.Any(warning => warning.Contains("not constant")));
        output.WriteLine(
            $"{id} returns; {covered} of {parts.Count} intervals cover the truth; {trends} trend warnings"
        );
        Assert.InRange(covered / 500.0, 0.88, 0.98);
        Assert.InRange(trends / 500.0, 0.01, 0.09);
        Near(parts.Sum(part => part.Fit), rates.Values.Sum(rate => rate.PointFit), 0.03);

        double Wait(double perDay) => -Math.Log(1 - random.NextDouble()) / perDay;
    }

    [Fact]
    public async Task The_walk_in_the_docs_changes_the_prediction_as_they_say()
    {
        var page = await File.ReadAllTextAsync(Repository.PathOf("docs/field-data.md"));
        var walk = page[..page.IndexOf("## Files", StringComparison.Ordinal)];
        var totals = new List<string>();
        var drafts = "";
        foreach (var command in Command().Matches(walk).Select(match => match.Groups[1].Value.Trim()))
        {
            var words = command
                .Replace("ID ...", drafts, StringComparison.Ordinal)
                .Split(' ')
                .Select(word =>
                    word.StartsWith("fleet/", StringComparison.Ordinal)
                        ? Repository.PathOf($"seed-data/examples/{word}")
                        : word
                );
            var result = (await Run([.. words])).Expect();
            drafts = command.StartsWith("field derive", StringComparison.Ordinal)
                ? result.Error.Split("rates approve ")[^1].Trim()
                : drafts;
            if (command.StartsWith("predict", StringComparison.Ordinal))
            {
                totals.Add($"{Figures.Number((await PredictNamed("controller")).TotalFit)} FIT");
            }
        }

        Assert.Equal(2, totals.Distinct().Count());
        Assert.All(totals, total => Assert.Contains(total, walk));
        Assert.Equal(["user"], (await PredictNamed("controller")).Lines.Select(line => line.SourceClass).Distinct());
    }

    [GeneratedRegex("^reldb ([^#\n]+)", RegexOptions.Multiline)]
    private static partial Regex Command();
}
