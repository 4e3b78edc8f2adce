using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>A comparison of handbooks as the page and the HTML reports show it, so that they cannot differ.</summary>
/// <param name="comparison">The comparison.</param>
/// <param name="linkOf">Where a handbook's name leads, if anywhere.</param>
public sealed class ComparisonSections(HandbookComparison comparison, Func<string, string?>? linkOf = null)
{
    private const int MostFamilies = 6;
    private const int MostNotes = 8;

    /// <summary>The charts, the totals, and what each handbook leaves unrated.</summary>
    public Markup Findings()
    {
        var caveat = comparison.Caveat() is { } why ? Markup.Of($"""<p class="notice warn">{why}</p>""") : null;
        var totals = Markup.Section("The whole assembly under each handbook", $"{caveat}{Totals()}");
        return $"{Charts()}{totals}{Markup.Section("Left unrated", Gaps())}";
    }

    /// <summary>The conditions, the weightiest assumptions, and the sources.</summary>
    public Markup Basis() =>
        $"""
            {Markup.Section("Conditions of the comparison", Markup.Facts(comparison.Conditions()))}
            {Markup.Section("Assumed under each handbook", Notes())}
            {Markup.Section("Sources of the comparison", Sources())}
            """;

    private Markup Charts()
    {
        var remarks = Markup.List(comparison.Remarks());
        if (comparison.Totals[0].CommonParts == 0)
        {
            return $"{remarks}";
        }

        var shared = comparison.Totals[0].SharedParts > 0 ? " Grey is the data that is the same under all." : null;
        return $"""
            <div class="columns">
            <section id="common"><h2>On {comparison.CommonName()}</h2>{ComparisonCharts.Totals(comparison)}
            <small>Ratios are to {comparison.Totals[0].Handbook}.{shared}</small>{remarks}</section>
            <section id="families"><h2>Families that cause the difference</h2>
            {ComparisonCharts.Families(comparison, MostFamilies)}
            <small>FIT of those parts, with the widest spread first.</small></section></div>
            """;
    }

    private Markup? Totals() =>
        HtmlTable
            .Of(comparison.Totals)
            .Text("Handbook", total => Markup.Link(linkOf?.Invoke(total.Handbook), total.Handbook))
            .Number("Rated parts", total => total.RatedParts)
            .Number("Unrated parts", total => total.UnratedParts)
            .Number("Total FIT", total => PredictionWords.Total(total.TotalFit, total.Complete))
            .ToMarkup();

    private Markup? Gaps() =>
        HtmlTable
            .Of(comparison.Gaps())
            .Text("Handbook", gap => gap.Handbook)
            .Number("Parts", gap => gap.Parts)
            .Prose("Why", gap => Markup.Of($"{gap.Why}{Markup.Small(gap.Lines)}"))
            .ToMarkup();

    private Markup? Notes()
    {
        var table = HtmlTable
            .Of(comparison.Totals.SelectMany(total => total.Notes.Take(MostNotes).Select(noted => (total, noted))))
            .Text("Handbook", row => row.total.Handbook)
            .Number("Parts", row => row.noted.Parts)
            .Number("Their FIT", row => row.noted.Fit)
            .Prose("Assumed or noted", row => row.noted.Note)
            .ToMarkup();
        var more = comparison.Totals.Any(total => total.Notes.Count > MostNotes)
            ? $"These are the {Number(MostNotes)} on which the most rests. A prediction with one handbook has all."
            : null;
        return table is null ? null : Markup.Of($"{table}{Markup.Small(more)}");
    }

    private Markup? Sources() =>
        HtmlTable
            .Of(comparison.Sources())
            .Text("Source", source => Markup.Of($"{source.Source}<small>{source.SourceClass}</small>"))
            .Prose("Provenance", source => source.Provenance ?? "not recorded")
            .ToMarkup();
}
