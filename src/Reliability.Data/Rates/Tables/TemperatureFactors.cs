using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>Asks the engine what an hour at one temperature is worth at another.</summary>
internal sealed class TemperatureFactors(Session session)
{
    private readonly Dictionary<(string Type, double FromC, double ToC, double? EnergyEv), double?> _known = [];

    /// <summary>
    /// The row's hours, spent at <paramref name="spentAtC"/>, as hours at <paramref name="wantedC"/> (5.2.4).
    /// Null where neither the rate nor its type has a temperature model.
    /// </summary>
    public async Task<double?> HoursAtAsync(RateRow row, double? spentAtC, double? wantedC)
    {
        if (spentAtC == wantedC)
        {
            return row.Rate.ComponentHours;
        }

        var energyEv = row.Rate.ActivationEnergyEv;
        if (
            spentAtC is not { } toC
            || wantedC is not { } fromC
            || (energyEv is null && !StatedConditions.IsConvertedByType(row.Rate))
        )
        {
            return null;
        }

        var key = (row.ComponentType, fromC, toC, energyEv);
        if (!_known.TryGetValue(key, out var factor))
        {
            _known[key] = factor = await session.ScalarAsync<double?>(
                "SELECT rel.temperature_factor(@ComponentType, @fromC, @toC, @energyEv::float8)",
                new
                {
                    row.ComponentType,
                    fromC,
                    toC,
                    energyEv,
                }
            );
        }

        return row.Rate.ComponentHours * factor;
    }

    /// <summary>What the factors of a rate rest on, for its calculation_reference.</summary>
    public static string ModelOf(Rate rate) =>
        rate.ActivationEnergyEv is { } energy ? $"{Figures.Number(energy)} eV" : "the type's temperature model";
}
