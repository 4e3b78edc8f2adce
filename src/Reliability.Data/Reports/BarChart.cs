using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>One bar: a part of a total.</summary>
public sealed record Bar(string Label, double Fit, string? Link = null);

/// <summary>
/// Shares of a total as SVG. Like every chart here it is placed in percent of its width and has no viewBox,
/// so that its text keeps its size on a phone, and it takes its colours from <see cref="Styles"/>.
/// </summary>
public static class BarChart
{
    private const int RowPx = 36;

    /// <summary>The bars, largest first. All beyond <paramref name="most"/> become one.</summary>
    /// <param name="title">The chart's name for a screen reader.</param>
    /// <param name="bars">All that make up the total.</param>
    /// <param name="noun">What a bar stands for, in the plural.</param>
    /// <param name="most">The most bars with a name of their own.</param>
    /// <param name="cumulative">A Pareto chart: each bar starts where the one before ends.</param>
    public static Markup Draw(string title, IEnumerable<Bar> bars, string noun, int most, bool cumulative = false)
    {
        var sorted = bars.OrderByDescending(bar => bar.Fit).ToList();
        var totalFit = sorted.Sum(bar => bar.Fit);
        var shown =
            sorted.Count <= most + 1
                ? sorted
                :
                [
                    .. sorted[..most],
                    new Bar($"{Number(sorted.Count - most)} other {noun}", sorted.Skip(most).Sum(bar => bar.Fit)),
                ];
        var rows = new List<Markup>();
        var before = 0.0;
        foreach (var (index, bar) in shown.Index())
        {
            var (share, top) = (totalFit > 0 ? bar.Fit / totalFit : 0, index * RowPx);
            var barTop = top + 20;
            Markup track = $"""<rect class="track" y="{barTop}" width="100%" height="8"/>""";
            rows.Add(
                $"""
                <g><title>{bar.Label}{(cumulative ? $": {Percent(before + share)} up to here" : "")}</title>
                {ChartRow.Words(top, bar.Label, bar.Link, $"{Number(bar.Fit)} FIT · {Percent(share)}")}
                {track}<rect class="before" y="{barTop}" width="{100 * before:0.##}%" height="8"/>
                <rect class="bar" x="{100 * before:0.##}%" y="{barTop}" width="{100 * share:0.##}%" height="8"/></g>
                """
            );
            before += cumulative ? share : 0;
        }

        return ChartRow.Frame(title, shown.Count * RowPx, $"{rows}");
    }
}

internal static class ChartRow
{
    private const int LongestLabel = 48;

    public static Markup Frame(string title, int heightPx, Markup content)
    {
        Markup size = $"width=\"100%\" height=\"{heightPx}\"";
        return Markup.Of($"""<svg class="chart" role="group" aria-label="{title}" {size}>{content}</svg>""").AsXml();
    }

    /// <summary>
    /// A name to the left and a figure to the right. The inner frame cuts a long name off before it reaches the figure.
    /// </summary>
    public static Markup Words(int topPx, string label, string? link, string figure)
    {
        Markup name = $"""<text x="1" y="14">{Shorten(label, LongestLabel)}</text>""";
        return $"""
            <svg y="{topPx}" width="58%" height="19">{Markup.Link(link, name)}</svg>
            <text class="figure" x="100%" y="{topPx + 14}" text-anchor="end">{figure}</text>
            """;
    }
}
