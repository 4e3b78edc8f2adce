using Reliability.Data.FieldData;

namespace Reliability.Data.Reports;

/// <summary>
/// A Weibull probability plot as SVG: the cumulative hazard against the age, both logarithmic, so that the fit is a
/// straight line of slope β. The scale reads as the share that has failed or, for a fleet, as returns for each unit.
/// </summary>
internal sealed class ProbabilityChart
{
    private const double LeftPercent = 14;
    private const double WidthPercent = 81;
    private const int TopPx = 30;
    private const int HeightPx = 250;
    private const int LeastTickGapPx = 18;

    private static readonly double[] HighShares = [0.2, 0.5, 0.9, 0.99, 0.999];

    private readonly ProbabilityPlot _plot;
    private readonly bool _areRepaired;
    private readonly LogAxis _ages;
    private readonly LogAxis _hazards;

    private ProbabilityChart(ProbabilityPlot plot, bool areRepaired)
    {
        (_plot, _areRepaired) = (plot, areRepaired);
        _ages = new LogAxis(plot.Band.Select(point => (double?)point.Hours));
        _hazards = new LogAxis([
            .. plot.Points.Select(point => (double?)point.Hazard),
            .. plot.Band.Select(point => (double?)Math.Max(point.Hazard, 1e-12)),
        ]);
    }

    /// <summary>Null for a fit without a plot.</summary>
    public static Markup? Draw(AgeFit fit) =>
        fit.Plot is null ? null : new ProbabilityChart(fit.Plot, fit.ComponentType is null).Draw(FitWords.Subject(fit));

    private Markup Draw(string subject)
    {
        const int BottomPx = TopPx + HeightPx;
        var measure = _areRepaired ? "Returns for each unit" : "Failed, %";
        return ChartRow.Frame(
            $"Weibull probability plot of {subject}",
            BottomPx + 48,
            $"""
            <text class="tick" y="14">{measure}</text>{Band()}{Levels()}{_ages.Ticks.Select(AgeTick)}
            {Line()}{_plot.Points.Select(Dot)}
            <text class="tick" x="55%" y="{BottomPx + 38}" text-anchor="middle">Age, operating hours</text>
            """
        );
    }

    // A polygon takes no percentages, so it stands in a frame of its own, which also cuts it off at the axes.
    private Markup Band()
    {
        var corners = _plot
            .Band.Select(point => (point.Hours, Hazard: point.UpperHazard))
            .Concat(_plot.Band.Reverse().Select(point => (point.Hours, Hazard: point.LowerHazard)))
            .Select(point =>
                Markup.Of($"{_ages.PercentOf(point.Hours):0.##},{100 - _hazards.PercentOf(point.Hazard):0.##} ")
            );
        return $"""
            <svg x="{LeftPercent}%" y="{TopPx}" width="{WidthPercent}%" height="{HeightPx}" viewBox="0 0 100 100"
            preserveAspectRatio="none"><polygon class="before" points="{corners}"/></svg>
            """;
    }

    private Markup Line()
    {
        var (first, last) = (_plot.Band.First(point => point.Hazard >= 1e-12), _plot.Band[^1]);
        return $"""
            <line class="curve" x1="{X(first.Hours):0.##}%" y1="{Y(first.Hazard):0.#}"
            x2="{X(last.Hours):0.##}%" y2="{Y(last.Hazard):0.#}"/>
            """;
    }

    private Markup Dot(PlotPoint point)
    {
        var value = _areRepaired
            ? Figures.Number(point.Hazard)
            : $"{Figures.Number(100 * (1 - Math.Exp(-point.Hazard)))} %";
        return $"""
            <circle cx="{X(point.Hours):0.##}%" cy="{Y(point.Hazard):0.#}" r="2.5">
            <title>{value} at {point.Hours} h</title></circle>
            """;
    }

    private IEnumerable<Markup> Levels()
    {
        var levels = _areRepaired
            ? _hazards.Ticks.Select(hazard => (Hazard: hazard, Label: hazard))
            : _hazards
                .Ticks.Where(share => share < HighShares[0])
                .Concat(HighShares)
                .Select(share => (Hazard: -Math.Log(1 - share), Label: 100 * share));
        var lastPx = double.MaxValue;
        foreach (var (hazard, label) in levels.Where(level => _hazards.PercentOf(level.Hazard) is >= 0 and <= 100))
        {
            var y = Y(hazard);
            if (lastPx - y >= LeastTickGapPx)
            {
                lastPx = y;
                yield return $"""
                    <line class="grid" x1="{LeftPercent}%" x2="{LeftPercent
                        + WidthPercent}%" y1="{y:0.#}" y2="{y:0.#}"/>
                    <text class="tick" x="{LeftPercent - 1.5}%" y="{y + 4:0.#}" text-anchor="end">{label}</text>
                    """;
            }
        }
    }

    private Markup AgeTick(double hours) =>
        $"""
            <line class="grid" x1="{X(hours):0.##}%" x2="{X(hours):0.##}%" y1="{TopPx}" y2="{TopPx + HeightPx}"/>
            <text class="tick" x="{X(hours):0.##}%" y="{TopPx + HeightPx + 18}" text-anchor="middle">{hours}</text>
            """;

    private double X(double hours) => LeftPercent + (WidthPercent * _ages.PercentOf(hours) / 100);

    private double Y(double hazard) => TopPx + (HeightPx * (1 - (_hazards.PercentOf(hazard) / 100)));
}
