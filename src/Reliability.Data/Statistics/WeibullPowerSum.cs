using System.Runtime.InteropServices;

namespace Reliability.Data.Statistics;

/// <summary>
/// Σ weight × age^β over any number of ages, in a time that does not grow with that number. The ages' logarithms are
/// sorted into narrow bins, and each bin keeps the Taylor series of its sum about its middle.
/// </summary>
internal sealed class WeibullPowerSum
{
    // With β up to 100, the series' argument is at most 0.39, and the first term left out is below 1e-13.
    private const double BinsPerLogUnit = 128;
    private const int Terms = 12;

    private readonly Dictionary<int, double[]> _seriesByBin = [];

    /// <summary>An age of 0 adds nothing.</summary>
    public void Add(double age, double weight)
    {
        if (age <= 0 || weight == 0)
        {
            return;
        }

        var logAge = Math.Log(age);
        var bin = (int)Math.Round(logAge * BinsPerLogUnit);
        var offset = logAge - (bin / BinsPerLogUnit);
        var series = CollectionsMarshal.GetValueRefOrAddDefault(_seriesByBin, bin, out _) ??= new double[Terms];
        for (var power = 0; power < Terms; power++)
        {
            series[power] += weight;
            weight *= offset / (power + 1);
        }
    }

    public double At(double beta)
    {
        var sum = 0.0;
        foreach (var (bin, series) in _seriesByBin)
        {
            var ofBin = 0.0;
            for (var power = Terms - 1; power >= 0; power--)
            {
                ofBin = (ofBin * beta) + series[power];
            }

            sum += ofBin * Math.Exp(beta * bin / BinsPerLogUnit);
        }

        return sum;
    }
}
