using Reliability.Data.Statistics;

namespace Reliability.Data.FieldData;

/// <summary>Adds up the forecasts of each fleet's returns under its sets of conditions.</summary>
internal static class FleetForecasts
{
    private const string Pooled = "for the fleet's forecast, its sets of conditions without a fit are taken as one";

    /// <summary>The fits, which are in the order of their populations, with their fleets' forecasts.</summary>
    public static List<AgeFit> Add(List<Population> populations, List<AgeFit> fits)
    {
        var ofReturns = Enumerable.Range(0, fits.Count).Where(index => populations[index].AreRepaired);
        foreach (var fleet in ofReturns.GroupBy(index => fits[index].Assembly).ToList())
        {
            // Many thin sets, each at its own bound, would add up to too much and hide a wear-out that they share.
            var thin = fleet.Where(index => fits[index].Beta is null).ToList();
            var forecasts = fleet.Except(thin).Select(index => fits[index].Forecast).ToList();
            if (thin.Count > 0)
            {
                var together = Together(thin.ConvertAll(index => populations[index]));
                forecasts.Add(PopulationFit.Of(together, fits[thin[0]].Confidence, withPlot: false).Forecast);
            }

            var sum = Sum([.. forecasts.OfType<ReturnsForecast>()]);
            foreach (var index in fleet)
            {
                var isPooled = sum is not null && thin.Count > 1 && fits[index].Beta is null;
                fits[index] = fits[index] with
                {
                    FleetForecast = sum,
                    Warnings = isPooled ? [.. fits[index].Warnings, Pooled] : fits[index].Warnings,
                };
            }
        }

        return fits;
    }

    private static Population Together(List<Population> populations)
    {
        var all = populations.ConvertAll(population => population.ReadAges());
        return new Population(
            populations[0].Subject with
            {
                Failures = populations.Sum(population => population.Subject.Failures),
            },
            () =>
                new PopulationAges([.. all.SelectMany(ages => ages.Groups)], [.. all.SelectMany(ages => ages.Running)])
        );
    }

    private static ReturnsForecast? Sum(List<ReturnsForecast> forecasts) =>
        forecasts.Count == 0
            ? null
            : PopulationFit.Counted(
                WeibullForecast.Sum(
                    forecasts.ConvertAll(one => new WeibullForecast(one.Units, one.Expected, one.Lower, one.Upper))
                )
            );
}
