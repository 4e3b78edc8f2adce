using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>
/// The charts of a comparison, drawn like <see cref="BarChart"/>. They show only the parts that every handbook rates.
/// </summary>
internal static class ComparisonCharts
{
    private const int TotalRowPx = 42;
    private const int BarRowPx = 17;
    private const int FamilyTitlePx = 26;

    // A family's bars leave room on the right for their figures, and on the left for their handbooks' names.
    private const double NamePercent = 33;
    private const double BarPercent = 53;

    /// <summary>A bar for each handbook. The data that is the same under all comes first, in a pale colour.</summary>
    public static Markup Totals(HandbookComparison comparison)
    {
        var highestFit = comparison.Totals.Max(total => total.CommonFit ?? 0);
        var rows = comparison.Totals.Select(
            (total, place) =>
            {
                var top = place * TotalRowPx;
                var shared = 100 * Share(total.SharedFit, highestFit);
                var own = (100 * Share(total.CommonFit ?? 0, highestFit)) - shared;
                var ratio = place > 0 && total.CommonRatio is not null ? $" · {ComparisonWords.Ratio(total)}" : null;
                return Markup.Of(
                    $"""
                    <g>{ChartRow.Words(top, total.Handbook, null, $"{Number(total.CommonFit ?? 0)} FIT{ratio}")}
                    <rect class="track" y="{top + 20}" width="100%" height="12"/>
                    <rect class="shared" y="{top + 20}" width="{shared:0.##}%" height="12"/>
                    <rect class="series{place}" x="{shared:0.##}%" y="{top + 20}" width="{own:0.##}%" height="12"/></g>
                    """
                );
            }
        );
        return ChartRow.Frame($"FIT of {comparison.CommonName()}", comparison.Totals.Count * TotalRowPx, $"{rows}");
    }

    /// <summary>For each family a bar for each handbook, all on one scale.</summary>
    public static Markup Families(HandbookComparison comparison, int most)
    {
        var families = comparison.Families(most);
        var highestFit = families.Max(family => family.Fits.Max());
        var groupPx = FamilyTitlePx + (comparison.Totals.Count * BarRowPx);
        var groups = families.Select(
            (family, index) =>
            {
                var top = index * groupPx;
                var bars = family.Fits.Select(
                    (fit, place) =>
                        FamilyBar(comparison.Totals[place].Handbook, place, top, fit, Share(fit, highestFit))
                );
                var title = ChartRow.Words(top, family.Family, null, Count(family.Parts, "part"));
                return Markup.Of($"<g>{title}{bars}</g>");
            }
        );
        return ChartRow.Frame("FIT of each family under each handbook", families.Count * groupPx, $"{groups}");
    }

    private static Markup FamilyBar(string handbook, int place, int groupTopPx, double fit, double share)
    {
        var (top, width) = (groupTopPx + 19 + (place * BarRowPx), BarPercent * share);
        return $"""
            <svg y="{top}" width="{NamePercent - 1:0.##}%" height="{BarRowPx}">
            <text class="tick minor" x="8" y="12">{handbook}</text></svg>
            <rect class="series{place}" x="{NamePercent:0.##}%" y="{top + 3}" width="{width:0.##}%" height="10"/>
            <text class="minor" x="{NamePercent + width:0.##}%" dx="5" y="{top + 12}">{fit}</text>
            """;
    }

    private static double Share(double fit, double ofFit) => ofFit > 0 ? fit / ofFit : 0;
}
