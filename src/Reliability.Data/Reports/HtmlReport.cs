using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>A report as one HTML file that needs no other, runs no script, and prints on A4 or letter.</summary>
internal sealed class HtmlReport(Report report)
{
    private readonly PredictionResult _result = report.Result;
    private readonly Dictionary<string, int> _footnotes = [];

    public Markup Write()
    {
        var sections = new PredictionSections(_result);
        Markup content = $"""
            <p class="kicker">Failure rate prediction after IEC 61709:2011</p><h1>{report.Request.Title}</h1>
            {sections.Headline()}
            {sections.Questions()}
            {Markup.Section("Gaps", Gaps())}
            {sections.Remarks()}
            {sections.Unused()}
            {sections.Charts()}
            {sections.Phases()}
            {Markup.Section("Scope", Markup.Facts(report.Scope()))}
            {Markup.Section("Conditions and method", Markup.Facts(report.Conditions()))}
            {Markup.Section("Justification", Justification())}
            {Markup.Section("Sources", sections.Sources())}
            {Markup.Section("Assumptions", Assumptions())}
            {Markup.Section("Lines", Lines())}
            {Markup.Section("Rates used", Rates())}
            {Markup.Section("Reproducing this prediction", Reproduction())}
            {Comparison()}
            """;
        return HtmlDocument.Of($"{report.Request.Title}: failure rate prediction", content);
    }

    private static Markup Parts(PredictionLine line) => $"{line.Label}{Markup.Small(line.Identity())}";

    private static Markup Breakable(string? code)
    {
        var levels = code
            ?.Split('.')
            .Select((level, index) => index == 0 ? Markup.Of($"{level}") : Markup.Of($".<wbr>{level}"));
        return $"{levels}";
    }

    private static Markup TypeOf(PredictionLine line)
    {
        var groups = line.Redundancy?.Select(group => Markup.Small($"redundant: {group.InWords()}"));
        var split = Markup.Small(line.SplitInWords());
        return $"{Breakable(line.ComponentType)}{Markup.Small(line.Stresses())}{split}{groups}";
    }

    private static Markup WhyGap(PredictionLine line) =>
        $"{line.Notes[0]}{Markup.Small(line.RiskAcceptedBecause is { } why ? $"Risk accepted: {why}" : null)}";

    private static Markup SourceOf(CitedRate rate)
    {
        var evidence = rate is { ComponentHours: { } hours, Failures: { } failures }
            ? $", {Count(failures, "failure")} in {Number(hours)} h"
            : "";
        return $"{rate.Source}<small>{rate.Basis}{evidence}</small>";
    }

    private Markup Justification() =>
        Markup.Facts([("By the author", report.JustificationInWords), ("Of the policy", _result.PolicyJustification)]);

    private Markup Assumptions()
    {
        var general = Markup.List([.. _result.Assumptions, .. report.Request.Warnings]);
        return $"{general}{PredictionSections.Notes(_result.GroupNotes())}";
    }

    private Markup Gaps() =>
        HtmlTable
            .Of(_result.Lines.Where(line => line.IsGap))
            .Text("Parts", Parts)
            .Number("Qty", line => line.Quantity)
            .Text("Status", PredictionSections.FitOf)
            .Prose("Why", WhyGap)
            .ToMarkup()
        ?? $"<p>None: no fitted electrical part lacks a rate.</p>";

    private Markup Lines()
    {
        var table = HtmlTable
            .Of(_result.Lines)
            .Text("Parts", Parts)
            .Number("Qty", line => line.Quantity)
            .Text("Type", TypeOf)
            .Text("Rate", line =>
                line.RateId is null
                    ? null
                    : Markup.Of($"{line.BaseFit} FIT<small>{line.Source}, rate&nbsp;{line.RateId}</small>")
            )
            .Prose("Factors", Factors)
            .Number("FIT each", line => line.FitEach)
            .Number("FIT", PredictionSections.FitOf)
            .Text("Notes", line =>
                Markup.Small(line.Notes.Count == 0 ? null : Markup.Of($"{line.Notes.Select(Footnote)}"))
            )
            .ToMarkup();
        Markup legend =
            $"<p>FIT each = the rate as stated × its factors. "
            + $"The temperature is the component's; U, I and P are shares of the ratings.</p>";
        var footnotes = _footnotes.Select(note => Markup.Of($"""<li id="n{note.Value}">{note.Key}</li>"""));
        return $"""
            {legend}
            <div class="lines">{table}</div>
            <h3>Clauses and notes of the lines</h3><ol class="footnotes">{footnotes}</ol>
            """;
    }

    private Markup Factors(PredictionLine line)
    {
        var steps = line.Steps
            ?? [.. line.Factors.Select(factor => new ConversionStep(factor.Key, factor.Value, null, null))];
        var added = line.AddedFit is > 0 ? $"then + {Number(line.AddedFit.Value)} FIT" : null;
        return $"{steps.Select(Factor)}{added}";
    }

    private Markup Factor(ConversionStep step) =>
        $"<div>{PredictionSections.Symbol(step.Factor)} {step.Value} "
        + $"""<span class="muted">{step.Conditions} {Footnote(step.Clause)}</span></div>""";

    private Markup? Footnote(string? text)
    {
        if (text is null)
        {
            return null;
        }

        _footnotes.TryAdd(text, _footnotes.Count + 1);
        return $"""<a href="#n{_footnotes[text]}">[{_footnotes[text]}]</a> """;
    }

    private Markup? Rates() =>
        HtmlTable
            .Of(report.Rates)
            .Text("Rate", rate => Markup.Of($"{rate.RateId}"))
            .Text("For", rate => rate.AppliesTo)
            .Number("As stated", rate => Markup.Of($"{rate.FailureRate} {rate.Unit}"))
            .Text("Source", SourceOf)
            .Prose("Origin", rate =>
                Markup.Of($"{rate.Originator}, {rate.IssuedOn ?? (object)"undated"}{Markup.Small(rate.Reference)}")
            )
            .ToMarkup();

    private Markup Reproduction() =>
        HtmlDocument.Reproduction(
            report.Comparison is { } comparison
                ? $"{report.Command(HtmlDocument.LinesFile)}\n"
                    + ComparisonReport.Command(comparison, HtmlDocument.LinesFile)
                : report.Command(HtmlDocument.LinesFile),
            report.Request.Lines
        );

    private Markup? Comparison()
    {
        if (report.Comparison is null)
        {
            return null;
        }

        var sections = new ComparisonSections(report.Comparison);
        return $"""
            <h1 class="chapter">Handbooks side by side</h1>{sections.Findings()}{sections.Basis()}
            """;
    }
}
