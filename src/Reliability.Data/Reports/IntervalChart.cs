using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>
/// A value with its limits, where it has any.
/// Zero lies beyond the axis: it has no dot, and its interval runs to the edge.
/// </summary>
public sealed record Interval(
    string Label,
    double Value,
    double? Lower,
    double? Upper,
    bool Stressed,
    string Figure,
    string? Link = null
)
{
    /// <summary>A value to compare with, drawn as a bar across the row.</summary>
    public double? Expected { get; init; }
}

/// <summary>Values with their intervals on one logarithmic axis, as SVG.</summary>
public static class IntervalChart
{
    private const int RowPx = 44;

    public static Markup Draw(string title, IReadOnlyList<Interval> intervals, string axisTitle)
    {
        var axis = new LogAxis(
            intervals.SelectMany(interval =>
                new[] { interval.Value, interval.Lower, interval.Upper, interval.Expected }
            )
        );
        var bottom = intervals.Count * RowPx;
        var rows = intervals.Select((interval, index) => Row(interval, index * RowPx, axis));
        var scale = axis.Ticks.Select(tick => Tick(Number(tick), axis.PercentOf(tick), bottom + 10));
        return ChartRow.Frame(
            title,
            bottom + 36,
            $"""{rows}{scale}<text class="tick" x="50%" y="{bottom + 30}" text-anchor="middle">{axisTitle}</text>"""
        );
    }

    private static Markup Row(Interval interval, int topPx, LogAxis axis)
    {
        var middle = topPx + 28;
        var from = axis.PercentOf(interval.Lower ?? interval.Value);
        var to = axis.PercentOf(interval.Upper ?? interval.Value);
        var ticks = axis.Ticks.Select(tick => Upright("grid", axis.PercentOf(tick), middle));
        var ends = new[] { interval.Lower, interval.Upper }
            .OfType<double>()
            .Where(limit => limit > 0)
            .Select(limit => Upright("range", axis.PercentOf(limit), middle));
        var dot =
            interval.Value > 0
                ? Markup.Of($"""<circle cx="{axis.PercentOf(interval.Value):0.##}%" cy="{middle}" r="5"/>""")
                : null;
        var expected = interval.Expected is { } value ? Upright("expected", axis.PercentOf(value), middle) : null;
        return $"""
            <g class="{(interval.Stressed ? "stressed" : "plain")}"><title>{interval.Label}</title>
            {ChartRow.Words(topPx, interval.Label, interval.Link, interval.Figure)}
            <line class="grid" x2="100%" y1="{middle}" y2="{middle}"/>{ticks}
            <line class="range" x1="{from:0.##}%" x2="{to:0.##}%" y1="{middle}" y2="{middle}"/>{ends}
            {dot}
            {expected}</g>
            """;
    }

    private static Markup Tick(string text, double atPercent, int baselinePx)
    {
        var anchor = atPercent switch
        {
            < 1 => "start",
            > 99 => "end",
            _ => "middle",
        };
        return $"""<text class="tick" x="{atPercent:0.##}%" y="{baselinePx}" text-anchor="{anchor}">{text}</text>""";
    }

    private static Markup Upright(string kind, double atPercent, int middlePx)
    {
        var (top, bottom) = (middlePx - 5, middlePx + 5);
        return $"""<line class="{kind}" x1="{atPercent:0.##}%" x2="{atPercent:0.##}%" y1="{top}" y2="{bottom}"/>""";
    }
}
