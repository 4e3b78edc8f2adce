using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Fits a Weibull distribution to the current evidence (B.4.2), for each part and fleet and each set of conditions.
/// It stores nothing.
/// </summary>
public sealed class WeibullFitter(ReliabilityDatabase database)
{
    /// <summary>
    /// Each fleet's returns first, then the parts. Evidence that gives no fit is listed with the reason.
    /// </summary>
    public async Task<List<AgeFit>> FitAsync(FitOptions options, CancellationToken cancellation = default)
    {
        Check(options);
        var populations = await database.ReadLatestAsync(session => ReadAsync(session, options), cancellation);
        var plotted = populations
            .Index()
            .OrderByDescending(population => population.Item.Subject.Failures)
            .Take(options.Plots)
            .Select(population => population.Index)
            .ToHashSet();
        var confidence = options.Confidence ?? WeibullFit.UsualConfidence;
        var fits = populations
            .AsParallel()
            .AsOrdered()
            .WithCancellation(cancellation)
            .Select((population, index) => PopulationFit.Of(population, confidence, plotted.Contains(index)))
            .ToList();
        return FleetForecasts.Add(populations, fits);
    }

    private static void Check(FitOptions options)
    {
        (bool Found, string Message)[] faults =
        [
            (
                options.Confidence is not (null or (>= 0.5 and <= 0.999)),
                "The confidence must be from 0.5 to 0.999, such as 0.9."
            ),
            (options.HoursPerYear is not (null or (>= 1 and <= 8784)), "The hours per year must be from 1 to 8,784."),
            (options is { Manufacturer: not null, PartNumber: null }, "A manufacturer goes with a part number."),
            (options.Plots < 0, "The number of plots must not be negative."),
        ];
        RefusedException.ThrowIfAny([
            .. faults.Where(fault => fault.Found).Select(fault => new Problem(fault.Message)),
        ]);
    }

    private static async Task<List<Population>> ReadAsync(Session session, FitOptions options)
    {
        var selection = await FitSelection.OfAsync(session, options);
        var ofFleets = await FleetPopulations.ReadAsync(session, selection);
        var ofRecords = options.Assembly is null ? await RecordPopulations.ReadAsync(session, selection) : [];
        return
        [
            .. ofFleets
                .Concat(ofRecords)
                .OrderBy(population => !population.AreRepaired)
                .ThenBy(
                    population => population.Subject.PartNumber ?? population.Subject.ComponentType,
                    StringComparer.Ordinal
                )
                .ThenBy(population => population.Subject.Assembly, StringComparer.Ordinal)
                .ThenBy(population => population.Subject.Basis, StringComparer.Ordinal)
                .ThenBy(population => TemperatureOf(population.Subject))
                .ThenBy(population => population.Subject.Conditions.ToJsonString(), StringComparer.Ordinal)
                .ThenBy(population => string.Join(' ', population.Subject.Designators), StringComparer.Ordinal),
        ];

        static double? TemperatureOf(AgeFit fit) =>
            (double?)(fit.Conditions["theta_op_c"] ?? fit.Conditions["ambient_c"]);
    }
}
