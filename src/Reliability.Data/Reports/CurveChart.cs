namespace Reliability.Data.Reports;

/// <summary>
/// A rate against the ambient temperature, as SVG. Where there is no rate the curve stops, and the range is shaded.
/// </summary>
public static class CurveChart
{
    private const double LeftPercent = 13;
    private const double WidthPercent = 84;
    private const int TopPx = 32;
    private const int BottomPx = 208;

    /// <param name="points">At least two, from cold to hot.</param>
    /// <param name="now">The point to mark.</param>
    public static Markup Draw(IReadOnlyList<CurvePoint> points, CurvePoint now)
    {
        var axis = new LogAxis(points.Select(point => point.FitEach).Append(now.FitEach));
        var plot = new Plot(axis, points[0].AmbientC, points[^1].AmbientC);
        var grid = axis.Ticks.Select(plot.GridLine);
        var segments = points.Zip(points.Skip(1), plot.Segment);
        const int CaptionPx = BottomPx + 38;
        return ChartRow.Frame(
            "Failure rate against ambient temperature",
            BottomPx + 48,
            $"""
            <text class="tick" y="14">FIT, logarithmic</text>{grid}{segments}{plot.Degrees()}{plot.Mark(now)}
            <text class="tick" x="55%" y="{CaptionPx}" text-anchor="middle">Ambient temperature at the part, °C</text>
            """
        );
    }

    private sealed class Plot(LogAxis axis, double coldC, double hotC)
    {
        public IEnumerable<Markup> Degrees()
        {
            var stepC = 20 * Math.Ceiling((hotC - coldC) / 160);
            return Enumerable
                .Range(0, 9)
                .Select(index => stepC * (Math.Ceiling(coldC / stepC) + index))
                .Where(tick => tick <= hotC)
                .Select(Degree);
        }

        public Markup GridLine(double fit) =>
            $"""
                <line class="grid" x1="{LeftPercent}%" x2="{X(hotC):0.##}%" y1="{Y(fit):0.#}" y2="{Y(fit):0.#}"/>
                <text class="tick" x="{LeftPercent - 1.5}%" y="{Y(fit) + 4:0.#}" text-anchor="end">{fit}</text>
                """;

        public Markup Segment(CurvePoint from, CurvePoint to)
        {
            var (left, right) = (X(from.AmbientC), X(to.AmbientC));
            if (from.FitEach is { } first && to.FitEach is { } second)
            {
                return $"<line class=\"curve\" x1=\"{left:0.##}%\" x2=\"{right:0.##}%\" "
                    + $"y1=\"{Y(first):0.#}\" y2=\"{Y(second):0.#}\">"
                    + $"<title>{second} FIT at {to.AmbientC} °C</title></line>";
            }

            return $"<rect class=\"beyond\" x=\"{left:0.##}%\" width=\"{right - left:0.##}%\" "
                + $"y=\"{TopPx}\" height=\"{BottomPx - TopPx}\"/>";
        }

        public Markup? Mark(CurvePoint now) =>
            now.FitEach is not { } fit
                ? null
                : Markup.Of(
                    $"""
                    <g class="stressed"><circle cx="{X(now.AmbientC):0.##}%" cy="{Y(fit):0.#}" r="5"/></g>
                    <text class="figure" x="100%" y="14" text-anchor="end">marked: {fit} FIT at {now.AmbientC} °C</text>
                    """
                );

        private Markup Degree(double tickC) =>
            $"""<text class="tick" x="{X(tickC):0.##}%" y="{BottomPx + 18}" text-anchor="middle">{tickC}</text>""";

        private double X(double ambientC) => LeftPercent + (WidthPercent * (ambientC - coldC) / (hotC - coldC));

        private double Y(double fit) => BottomPx - ((BottomPx - TopPx) * axis.PercentOf(fit) / 100);
    }
}
