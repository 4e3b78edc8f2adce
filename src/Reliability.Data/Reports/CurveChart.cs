namespace Reliability.Data.Reports;

/// <summary>A rate against the ambient temperature, as SVG. Where there is no rate the curve stops, and the range is shaded.</summary>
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
        var (coldC, hotC) = (points[0].AmbientC, points[^1].AmbientC);
        double X(double ambientC) => LeftPercent + (WidthPercent * (ambientC - coldC) / (hotC - coldC));
        double Y(double fit) => BottomPx - ((BottomPx - TopPx) * axis.PercentOf(fit) / 100);

        var stepC = 20 * Math.Ceiling((hotC - coldC) / 160);
        var degrees = Enumerable
            .Range(0, 9)
            .Select(index => stepC * (Math.Ceiling(coldC / stepC) + index))
            .Where(tick => tick <= hotC)
            .Select(tick =>
                Markup.Of(
                    $"""<text class="tick" x="{X(tick):0.##}%" y="{BottomPx + 18}" text-anchor="middle">{tick}</text>"""
                )
            );
        var grid = axis.Ticks.Select(tick =>
            Markup.Of(
                $"""
                <line class="grid" x1="{LeftPercent}%" x2="{X(hotC):0.##}%" y1="{Y(tick):0.#}" y2="{Y(tick):0.#}"/>
                <text class="tick" x="{LeftPercent - 1.5}%" y="{Y(tick) + 4:0.#}" text-anchor="end">{tick}</text>
                """
            )
        );
        var segments = points.Zip(points.Skip(1), (from, to) =>
            from.FitEach is { } first && to.FitEach is { } second
                ? Markup.Of(
                    $"""<line class="curve" x1="{X(from.AmbientC):0.##}%" x2="{X(to.AmbientC):0.##}%" y1="{Y(first):0.#}" y2="{Y(second):0.#}"><title>{second} FIT at {to.AmbientC} °C</title></line>"""
                )
                : Markup.Of(
                    $"""<rect class="beyond" x="{X(from.AmbientC):0.##}%" width="{X(to.AmbientC) - X(from.AmbientC):0.##}%" y="{TopPx}" height="{BottomPx - TopPx}"/>"""
                )
        );
        var mark = now.FitEach is not { } fit
            ? null
            : Markup.Of(
                $"""
                <g class="stressed"><circle cx="{X(now.AmbientC):0.##}%" cy="{Y(fit):0.#}" r="5"/></g>
                <text class="figure" x="100%" y="14" text-anchor="end">marked: {fit} FIT at {now.AmbientC} °C</text>
                """
            );
        return ChartRow.Frame(
            "Failure rate against ambient temperature",
            BottomPx + 48,
            $"""
            <text class="tick" y="14">FIT, logarithmic</text>{grid}{segments}{degrees}{mark}
            <text class="tick" x="55%" y="{BottomPx
                + 38}" text-anchor="middle">Ambient temperature at the part, °C</text>
            """
        );
    }
}
