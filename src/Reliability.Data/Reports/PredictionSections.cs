using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>
/// The parts of a prediction that the page and the HTML report both show, so that the two cannot differ.
/// </summary>
/// <param name="result">The prediction.</param>
/// <param name="linkOf">Where a line's name leads, if anywhere.</param>
public sealed class PredictionSections(PredictionResult result, Func<PredictionLine, string?>? linkOf = null)
{
    private const int MostBars = 10;
    private const int MostFamilies = 6;
    private const int MostNames = 4;

    /// <summary>pi_t as the standard prints it.</summary>
    public static Markup Symbol(string factor) =>
        factor.StartsWith("pi_", StringComparison.Ordinal)
            ? Markup.Of($"π<sub>{(factor == "pi_op" ? "op" : factor[3..].ToUpperInvariant())}</sub>")
            : Markup.Of($"{factor.Replace('_', ' ')}");

    /// <summary>A line's rate, or else why it has none.</summary>
    public static Markup FitOf(PredictionLine line)
    {
        if (line.Fit is { } fit)
        {
            return $"{fit}";
        }

        var status = PredictionWords.StatusInWords(line.Status);
        return $"""<span class="tag {(line.IsGap ? "warn" : "")}">{status}</span>""";
    }

    public Markup Headline()
    {
        var (atLeast, atMost) = result.Complete ? (null, null) : (Bound("at least"), Bound("at most"));
        var known = result.MtbfHours is not null;
        Markup unknown = $"<b>unknown</b>";
        var total = known ? Markup.Of($"{atLeast}<b>{result.TotalFit}</b> FIT") : unknown;
        var basis = known ? $"failures in 10⁹ {result.TimeBasis} hours" : "no line has a rate above zero";
        var mtbf = known ? Markup.Of($"{atMost}<b>{result.MtbfHours}</b> h") : unknown;
        var years = result.MtbfHours is { } hours ? $"{Number(hours / HoursInYear)} years; not a service life" : null;
        var parts = Number(result.Parts.Values.Sum());
        (string, object?)[] further =
        [
            ("Range of assumptions", result.RangeInWords()),
            ("Upper bound", result.BoundInWords()),
            .. result.System?.Describe().Select(figure => (figure.Name, (object?)figure.Text)) ?? [],
            (
                "Soft errors",
                result.SoftErrorFit is { } softFit
                    ? $"up to {Number(softFit)} FIT of static RAM, not in the total"
                    : null
            ),
        ];
        return $"""
            <dl class="headline">
            <div><dt>{result.TotalName()}</dt><dd id="total">{total}</dd>
            <dd><small>{basis}</small></dd></div>
            <div><dt>{result.MtbfName()}</dt><dd id="mtbf">{mtbf}</dd>
            <dd>{Markup.Small(years)}</dd></div>
            <div><dt>Parts</dt><dd><b>{parts}</b> listed</dd><dd><small>{result.PartCounts()}</small></dd></div>
            </dl>
            {(result.Incompleteness() is { } why ? Markup.Of($"""<p class="notice warn">{why}</p>""") : null)}
            {Markup.Facts(further)}
            {result.System?.Warnings?.Select(warning => Markup.Of($"""<p class="notice warn">{warning}</p>"""))}
            """;
    }

    /// <summary>The guesses that can move the total most. Null where there are none.</summary>
    /// <param name="correctionOf">Where a line is corrected, if anywhere.</param>
    public Markup? Questions(Func<PredictionLine, string?>? correctionOf = null) =>
        Markup.Section(
            SurenessWords.QuestionsTitle,
            HtmlTable
                .Of(result.QuestionsOfLines())
                .Prose("Question", asked =>
                {
                    var words = $"{asked.Line.ShortLabel()}: {asked.Question.Question}";
                    return correctionOf?.Invoke(asked.Line) is { } address ? Markup.Link(address, words) : words;
                })
                .Number("Between", asked => asked.Ends)
                .ToMarkup()
        );

    public Markup? Unused() =>
        Markup.Section(
            SurenessWords.UnusedTitle,
            HtmlTable
                .Of(result.UnusedGroups())
                .Text("Input", group => group.Input)
                .Text("Lines", group => PredictionWords.Names(group.Lines, MostNames))
                .Prose("Why", group => group.Why)
                .ToMarkup()
        );

    /// <summary>The Pareto chart, and the shares by family and by source. Null where nothing is rated.</summary>
    public Markup? Charts()
    {
        var rated = result.Lines.Where(line => line.Fit is not null).ToList();
        var lines = rated.Select(line => new Bar(
            $"{line.ShortLabel(3)} · {line.Value ?? line.PartNumber ?? line.ComponentType}",
            line.Fit!.Value,
            linkOf?.Invoke(line)
        ));
        var families = rated
            .GroupBy(line => line.ComponentType!.Split('.')[0])
            .Select(family => new Bar(family.Key, family.Sum(line => line.Fit!.Value)));
        var sources = result.Sources.Select(source => new Bar($"{source.Source} ({source.SourceClass})", source.Fit));
        if (result.MtbfHours is null)
        {
            return null;
        }

        var pareto = BarChart.Draw("Pareto chart of the lines", lines, "lines", MostBars, cumulative: true);
        var byFamily = BarChart.Draw("Shares by family", families, "families", MostFamilies);
        var bySource = BarChart.Draw("Shares by source", sources, "sources", MostFamilies);
        var caveat = result.Complete ? "" : " Shares are of the rated parts only.";
        return $"""
            <div class="columns"><section><h2>Largest contributors</h2>{pareto}
            <small>Each bar starts where the one above ends.{caveat}</small></section>
            <div><section><h2>By family</h2>{byFamily}</section>
            <section><h2>By source</h2>{bySource}</section></div></div>
            """;
    }

    public Markup? Phases() =>
        Markup.Section(
            "Phases of the mission profile",
            HtmlTable
                .Of(result.Phases)
                .Text("Phase", phase => phase.Phase)
                .Number("Time", phase => Percent(phase.TimeShare))
                .Number("FIT in the phase", phase => PredictionWords.Total(phase.FitInPhase, result.Complete))
                .Number("Adds FIT", phase => PredictionWords.Total(phase.Fit, result.Complete))
                .ToMarkup()
        );

    public Markup? Remarks() =>
        Markup.Section(
            "Warnings, pins, accepted risks and doubts",
            HtmlTable
                .Of(result.Remarks())
                .Text("What", remark => Markup.Of($"""<span class="tag warn">{remark.Kind}</span>"""))
                .Text("Lines", remark => PredictionWords.Names(remark.Lines, MostNames))
                .Prose("Why", remark => remark.Text)
                .ToMarkup()
        );

    public Markup? Sources() =>
        HtmlTable
            .Of(result.Sources)
            .Text("Source", source => Markup.Of($"{source.Source}<small>{source.SourceClass}</small>"))
            .Number("Parts", source => source.Parts)
            .Number("FIT", source => source.Fit)
            .Number("Share", source => Percent(source.Share))
            .Prose("Provenance", source =>
                source.Provenance ?? "Nobody has recorded where this source's data comes from (D.2)."
            )
            .ToMarkup();

    /// <summary>The notes of the lines, as <see cref="PredictionResult.GroupNotes"/> gives them.</summary>
    public static Markup? Notes(IEnumerable<(string Note, IReadOnlyList<PredictionLine> Lines)> groups) =>
        HtmlTable
            .Of(groups)
            .Number("Parts", group => group.Lines.Sum(line => line.Quantity))
            .Prose("Assumed or noted", group =>
                Markup.Of($"{group.Note}<small>{PredictionWords.Names(group.Lines, MostNames)}</small>")
            )
            .ToMarkup();

    private static Markup Bound(string words) => $"""<span class="bound">{words}</span> """;
}
