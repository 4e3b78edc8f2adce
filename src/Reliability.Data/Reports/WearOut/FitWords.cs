using System.Globalization;
using Reliability.Data.FieldData;

namespace Reliability.Data.Reports;

/// <summary>A fit in words, as the terminal, the page and the report all give it.</summary>
public static class FitWords
{
    public const string NoEvidence = "There is no evidence to fit. Import lifetimes, a chart, or units and returns.";

    /// <summary>"CAP at C1 C2 of board", "board, all returns", or the part or type alone.</summary>
    public static string Subject(AgeFit fit)
    {
        var positions =
            fit.Designators.Count > 0 ? $" at {Figures.Shorten(string.Join(' ', fit.Designators), 30)}" : "";
        return fit.ComponentType is null
            ? $"{fit.Assembly}, all returns"
            : $"{fit.PartNumber ?? fit.ComponentType}{positions}{(fit.Assembly is null ? "" : $" of {fit.Assembly}")}";
    }

    public static string Conditions(AgeFit fit) =>
        string.Join(
            ", ",
            fit.Conditions.Select(condition =>
                    condition.Key switch
                    {
                        "ambient_c" => $"{condition.Value} °C",
                        "theta_op_c" => $"part at {condition.Value} °C",
                        "environment" => $"{condition.Value}",
                        _ => $"{condition.Key}={condition.Value}",
                    }
                )
                .Prepend(fit.Basis)
        );

    public static string Verdict(AgeFit fit) =>
        fit.Verdict == AgeFit.WearOut ? fit.Verdict : fit.Verdict.Replace('-', ' ');

    public static string Level(AgeFit fit) =>
        $"{(100 * fit.Confidence).ToString("0.#", CultureInfo.InvariantCulture)} %";

    /// <summary>Null where there is no bound at all.</summary>
    public static string? Range(double? lower, double? upper) =>
        (lower, upper) switch
        {
            ({ } from, { } to) => $"{Figures.Number(from)} to {Figures.Number(to)}",
            ({ } from, null) => $"above {Figures.Number(from)}",
            (null, { } to) => $"below {Figures.Number(to)}",
            _ => null,
        };

    public static string? Forecast(ReturnsForecast? forecast) =>
        forecast is null ? null : $"{Figures.Number(forecast.Expected)} ({Range(forecast.Lower, forecast.Upper)})";

    /// <summary>A sentence for each fleet.</summary>
    public static IEnumerable<string> FleetForecasts(IEnumerable<AgeFit> fits) =>
        from fit in fits.Where(fit => fit.FleetForecast is not null).DistinctBy(fit => fit.Assembly)
        let forecast = fit.FleetForecast!
        select $"{fit.Assembly}: {Figures.Number(forecast.Expected)} returns are expected in the year after the "
            + $"cut-off, from the {Figures.Count(forecast.Units, "unit")} whose returns are still seen "
            + $"({Level(fit)} prediction interval: {Range(forecast.Lower, forecast.Upper)}).";
}
