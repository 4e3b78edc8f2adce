using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>The text of <see cref="RateStatement.ModeShares"/>: "open=0.7; short=0.3".</summary>
internal static class StatedShares
{
    /// <summary>How far printed shares may add up beside 100 %.</summary>
    public const double Rounding = 0.02;

    /// <summary>Weights of any scale as shares, the largest first. A mode without weight is left out.</summary>
    public static string Write(IEnumerable<(string Mode, double Weight)> weights)
    {
        var modes = weights
            .GroupBy(pair => pair.Mode.Replace(';', ',').Replace('=', ':'), pair => pair.Weight)
            .Select(mode => (Name: mode.Key, Weight: mode.Sum()))
            .Where(mode => mode.Weight > 0)
            .OrderByDescending(mode => mode.Weight)
            .ToList();
        var total = modes.Sum(mode => mode.Weight);

        // Shares that add up already stay as they are, so that writing them again changes nothing.
        total = Math.Abs(total - 1) < 1e-9 ? 1 : total;
        return string.Join(
            "; ",
            modes.Select(mode => $"{mode.Name}={CsvText.Format(Math.Round(mode.Weight / total, 12))}")
        );
    }

    /// <summary>The text as it is stored, or null where it is no list of shares that add up to 100 %.</summary>
    public static string? Normalise(string text)
    {
        List<(string Mode, double Weight)> shares = [];
        foreach (var item in text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                item.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } mode, var share]
                || NumberText.Parse(share) is not { Unit: "" or "%" } number
                || (number.WithPoint ?? number.WithComma) is not (>= 0 and var value)
            )
            {
                return null;
            }

            shares.Add((mode.ToLowerInvariant(), number.Unit == "%" ? value / 100 : value));
        }

        return Math.Abs(shares.Sum(share => share.Weight) - 1) <= Rounding ? Write(shares) : null;
    }
}
