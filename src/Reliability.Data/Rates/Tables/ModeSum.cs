namespace Reliability.Data.Rates;

/// <summary>Adds up the rates of a part's failure modes, which then are its shares (Annex A).</summary>
internal static class ModeSum
{
    private static readonly string[] TotalNames = ["total", "all", "all modes", "sum", "overall", "gesamt"];

    /// <summary>Fills <paramref name="sum"/>. A row without a mode, or one called total, only checks it.</summary>
    public static MergeOutcome Add(List<RateRow> rows, Rate sum)
    {
        var totals = rows.FindAll(row => row.Published.Mode is null || TotalNames.Contains(row.Published.Mode));
        var modes = rows.Except(totals).ToList();
        if (modes.Count == 0)
        {
            return rows.Count == 1
                ? new MergeOutcome("is the total of all modes")
                : MergeOutcome.Refused("each state a total. Keep one.");
        }

        if (modes.GroupBy(row => row.Published.Mode).FirstOrDefault(mode => mode.Count() > 1) is { } repeated)
        {
            return MergeOutcome.Refused($"state the mode {repeated.Key} more than once. Keep one row for each mode.");
        }

        if (modes.DistinctBy(row => row.Rate.ComponentHours).Count() > 1)
        {
            return MergeOutcome.Refused(
                "differ in component_hours, so they are no modes of one sample. Make them agree."
            );
        }

        var rates = modes.ConvertAll(RateOf);
        var weights = rates;
        var total = rates.Sum();
        var repeatsTotal = false;
        if (modes.Exists(row => row.Published.ModeShare is not null))
        {
            weights = modes.ConvertAll(row => row.Published.ModeShare ?? double.NaN);
            var whole = weights.Sum();
            if (weights.Exists(share => share < 0) || !(IsNear(whole, 1) || IsNear(whole, 100)))
            {
                return MergeOutcome.Refused("have shares that do not add up to 100 %. Give each mode its share.");
            }

            var areOfModes = rates
                .Zip(weights)
                .All(mode => Math.Abs((mode.First / total) - (mode.Second / whole)) <= StatedShares.Rounding);
            repeatsTotal = modes.Count > 1 && rates.Distinct().Count() == 1;
            if (areOfModes == repeatsTotal)
            {
                return MergeOutcome.Refused(
                    "do not show whether the figure is each mode's or the whole part's. "
                        + "Give each mode its own figure and leave the shares unread with --map mode_share=; "
                        + "or write one row, with mode_shares such as open=50 %; short=50 %."
                );
            }

            total = repeatsTotal ? rates[0] : total;
        }

        if (totals.Find(row => !IsNear(RateOf(row), total)) is { } other)
        {
            return MergeOutcome.Refused(
                $"have modes that do not add up to the figure of row {other.Place.Row}. "
                    + "Name that row's failure_mode, or add the modes that are missing."
            );
        }

        sum.FailureRate =
            repeatsTotal ? modes[0].Rate.FailureRate
            : sum.Unit == "MTBF hours" ? 1 / total
            : total;
        sum.ComponentHours = modes[0].Rate.ComponentHours;
        sum.Failures =
            modes.Exists(row => row.Rate.Failures is null) ? null
            : repeatsTotal && modes.DistinctBy(row => row.Rate.Failures).Count() == 1 ? modes[0].Rate.Failures
            : int.CreateSaturating(modes.Sum(row => (long)row.Rate.Failures!.Value));
        sum.ModeShares = StatedShares.Write(modes.Select(row => row.Published.Mode!).Zip(weights));
        var figure = $"{Figures.Number(sum.FailureRate)} {sum.Unit}";
        return new MergeOutcome(
            modes.Count == 1 ? $"is its only failure mode, so {figure} is taken as its whole rate"
            : repeatsTotal ? $"share out {figure} among failure modes: {sum.ModeShares}"
            : $"are failure modes, summed to {figure}: {sum.ModeShares}"
        );
    }

    // Rates add up; times between failures do not.
    private static double RateOf(RateRow row) =>
        row.Rate.Unit == "MTBF hours" ? 1 / row.Rate.FailureRate : row.Rate.FailureRate;

    private static bool IsNear(double value, double expected) =>
        Math.Abs(value - expected) <= StatedShares.Rounding * expected;
}
