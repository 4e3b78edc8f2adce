using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>A value with its limits, where it has any. Zero lies beyond the axis: it has no dot, and its interval runs to the edge.</summary>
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
        var ticks = axis.Ticks.Select(tick => (Text: Number(tick), At: axis.PercentOf(tick))).ToList();
        var rows = intervals.Select(
            (interval, index) =>
            {
                var (top, middle) = (index * RowPx, (index * RowPx) + 28);
                var (from, to) = (
                    axis.PercentOf(interval.Lower ?? interval.Value),
                    axis.PercentOf(interval.Upper ?? interval.Value)
                );
                var ends = new[] { interval.Lower, interval.Upper }
                    .OfType<double>()
                    .Where(limit => limit > 0)
                    .Select(axis.PercentOf);
                return Markup.Of(
                    $"""
                    <g class="{(interval.Stressed ? "stressed" : "plain")}"><title>{interval.Label}</title>
                    {ChartRow.Words(top, interval.Label, interval.Link, interval.Figure)}
                    <line class="grid" x2="100%" y1="{middle}" y2="{middle}"/>{ticks.Select(tick =>
                        Upright("grid", tick.At, middle)
                    )}
                    <line class="range" x1="{from:0.##}%" x2="{to:0.##}%" y1="{middle}" y2="{middle}"/>{ends.Select(
                        end => Upright("range", end, middle)
                    )}
                    {(
                        interval.Value > 0
                            ? Markup.Of(
                                $"""<circle cx="{axis.PercentOf(interval.Value):0.##}%" cy="{middle}" r="5"/>"""
                            )
                            : null
                    )}
                    {(
                        interval.Expected is { } expected ? Upright("expected", axis.PercentOf(expected), middle) : null
                    )}</g>
                    """
                );
            }
        );
        var scale = ticks.Select(tick =>
            Markup.Of(
                $"""<text class="tick" x="{tick.At:0.##}%" y="{bottom + 10}" text-anchor="{tick.At switch { < 1 => "start", > 99 => "end", _ => "middle" }}">{tick.Text}</text>"""
            )
        );
        return ChartRow.Frame(
            title,
            bottom + 36,
            $"""{rows}{scale}<text class="tick" x="50%" y="{bottom + 30}" text-anchor="middle">{axisTitle}</text>"""
        );
    }

    private static Markup Upright(string kind, double atPercent, int middlePx) =>
        $"""<line class="{kind}" x1="{atPercent:0.##}%" x2="{atPercent:0.##}%" y1="{middlePx - 5}" y2="{middlePx + 5}"/>""";
}
