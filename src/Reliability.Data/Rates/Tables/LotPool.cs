using Reliability.Data.Statistics;

namespace Reliability.Data.Rates;

/// <summary>
/// Pools test lots (B.2.6.3): the failures add up, and so do the hours once they are at one temperature.
/// </summary>
internal static class LotPool
{
    public const string NeedEnergy =
        "cannot be converted to one temperature, for want of a temperature model. "
        + "Give the source's activation energy, such as --set activation_energy_ev=0.7.";

    /// <summary>How far a lot's printed figure may lie from the one that its hours and failures give.</summary>
    private const double Tolerance = 0.2;

    /// <summary>Fills <paramref name="pooled"/>. A failure rate of 0 is to come from its hours and failures.</summary>
    public static async Task<MergeOutcome> PoolAsync(List<RateRow> rows, Rate pooled, TemperatureFactors factors)
    {
        if (Obstacle(rows) is { } obstacle)
        {
            return MergeOutcome.Refused(obstacle);
        }

        var lots = rows.GroupBy(SampleOf).SelectMany(LotsAmong).ToList();
        var main = lots.GroupBy(lot => lot.TemperatureC)
            .MaxBy(same => same.Sum(lot => lot.Rate.ComponentHours))!
            .First();
        var hours = 0.0;
        foreach (var lot in lots)
        {
            if (await factors.HoursAtAsync(lot, lot.TemperatureC, main.TemperatureC) is not { } equivalent)
            {
                return MergeOutcome.Refused(NeedEnergy);
            }

            hours += equivalent;
        }

        var failures = rows.Sum(row => (long)row.Rate.Failures!.Value);
        var keepsFigure = RepeatFigure(rows);
        (pooled.ComponentHours, pooled.Failures) = (hours, int.CreateSaturating(failures));
        (pooled.StatedAtC, pooled.StatedAmbientC) = (main.Rate.StatedAtC, main.Rate.StatedAmbientC);
        pooled.FailureRate = keepsFigure ? pooled.FailureRate : 0;
        if (rows.Exists(row => row.Published.Mode is not null && row.Rate.Failures > 0))
        {
            pooled.ModeShares = StatedShares.Write(
                rows.Select(row => (row.Published.Mode ?? "unallocated", (double)row.Rate.Failures!.Value))
            );
        }

        var isConverted = lots.Exists(lot => lot.TemperatureC != main.TemperatureC);
        return new MergeOutcome(
            $"are pooled as {Figures.Count(lots.Count, "lot")}: "
                + $"{Figures.Count(failures, "failure")} in {Figures.Number(hours)} h"
                + (main.TemperatureC is { } celsius ? $" at {Figures.Number(celsius)} °C" : "")
                + (isConverted ? $", converted by {TemperatureFactors.ModelOf(pooled)}" : "")
                + (pooled.ModeShares is { } shares ? $", with the shares {shares}" : "")
                + (keepsFigure ? ", under the figure that each states" : "")
                + (!keepsFigure && rows[0].StatesFigure ? ", in place of their own figures" : "")
        );
    }

    private static (string? Lot, double? TestC) SampleOf(RateRow row) =>
        (row.Published.Lot?.ToUpperInvariant(), row.Published.HoursAtC ?? row.TemperatureC);

    /// <summary>Rows that count the failures of one sample, mode by mode, have its hours only once.</summary>
    private static IEnumerable<RateRow> LotsAmong(IEnumerable<RateRow> rows) =>
        rows.GroupBy(row => row.Rate.ComponentHours).SelectMany(alike => AreModes([.. alike]) ? alike.Take(1) : alike);

    private static bool AreModes(List<RateRow> rows) =>
        rows.Select(row => row.Published.Mode).OfType<string>().Distinct().Count() == rows.Count;

    private static bool NamesLot(RateRow row) =>
        row.Published.Lot is not null || row.Rate.Note?.StartsWith("lot", StringComparison.OrdinalIgnoreCase) == true;

    private static bool RepeatFigure(List<RateRow> rows) =>
        rows[0].StatesFigure && rows.DistinctBy(row => (row.Rate.FailureRate, row.TemperatureC)).Count() == 1;

    private static string? Obstacle(List<RateRow> rows)
    {
        if (rows.DistinctBy(row => (row.Rate.StatedAtC is null, row.Rate.StatedAmbientC is null)).Count() > 1)
        {
            return "do not all state their temperature in one column, so they cannot be pooled. Fill it in.";
        }

        if (rows.Exists(row => row.Published.ModeShare is not null))
        {
            return "state both failures and shares. Leave the shares unread with --map mode_share=";
        }

        if (
            rows.Where(row => row.Published.Lot is not null)
                .GroupBy(SampleOf)
                .FirstOrDefault(sample => LotsAmong(sample).Count() > 1) is
            { } repeated
        )
        {
            return $"name the lot {repeated.Key.Lot} more than once, so its hours might count twice. "
                + "Keep its last read-out with all its failures, or give each sample its own name.";
        }

        if (rows.DistinctBy(row => row.Rate.IssuedOn).Count() > 1 && !rows.TrueForAll(NamesLot))
        {
            return "were issued on different days, so a later one may contain an earlier one. "
                + "Keep the latest, or name the lots in a column lot.";
        }

        return rows[0].StatesFigure && !RepeatFigure(rows) && !rows.TrueForAll(FollowsFromEvidence)
            ? "state figures that do not follow from their hours and failures, so they cannot be pooled. "
                + "Give the temperatures of test and use, keep one row, or pool the hours with --map failure_rate="
            : null;
    }

    private static bool FollowsFromEvidence(RateRow row)
    {
        var (rate, hours, failures) = (row.Rate, row.Rate.ComponentHours!.Value, row.Rate.Failures!.Value);
        double? fit = rate.Unit switch
        {
            "FIT" => rate.FailureRate,
            "MTBF hours" => ConfidenceBounds.FitPerFailureAnHour / rate.FailureRate,
            _ => null,
        };
        double[] expected =
        [
            failures / hours * ConfidenceBounds.FitPerFailureAnHour,
            ConfidenceBounds.UpperFit(failures, hours, rate.ConfidenceLevel ?? 0.6, rate.FailureTerminated),
        ];
        return expected.Any(value => Math.Abs(value - (fit ?? double.NaN)) <= Tolerance * value);
    }
}
