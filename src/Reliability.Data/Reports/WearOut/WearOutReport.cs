using System.Globalization;
using System.Text;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;

namespace Reliability.Data.Reports;

/// <summary>Weibull fits as a report of their own, and as the content of their page.</summary>
public static class WearOutReport
{
    /// <summary>For <see cref="FitOptions.Plots"/>.</summary>
    public const int Plots = 24;

    private const int MostRows = 300;

    private static readonly string[] Method =
    [
        "Each fit is a two-parameter Weibull distribution by maximum likelihood (IEC 61709, B.4.2), within one set "
            + "of conditions. Its bounds and its band are two-sided likelihood-ratio bounds.",
        "The verdict is wear-out where the bounds of β lie above 1, early failures where they lie below 1, and else "
            + "constant.",
        "The dots assume no distribution (Kaplan-Meier, or Turnbull for read-outs). Where they bend away from the "
            + "line, one Weibull distribution does not describe the failures.",
        "A forecast counts the year after the evidence ends, for the units that run on. Units to be shipped are not "
            + "in it.",
    ];

    public static async Task WriteAsync(
        Stream stream,
        IReadOnlyList<AgeFit> fits,
        FitOptions options,
        ReportFormat format,
        CancellationToken cancellation = default
    )
    {
        if (format == ReportFormat.Xlsx)
        {
            await Workbook.WriteAsync(stream, Sheets(fits, options));
            return;
        }

        var html = HtmlDocument.Of(
            "Wear-out",
            $"""<p class="kicker">{Origin(options)}</p><h1>Wear-out</h1>{Content(fits)}"""
        );
        await stream.WriteAsync(Encoding.UTF8.GetBytes(html.ToString()), cancellation);
    }

    /// <summary>
    /// The fleets' forecasts, a table of the fits, a section for each that has a plot, and the method.
    /// </summary>
    public static Markup Content(IReadOnlyList<AgeFit> fits)
    {
        if (fits.Count == 0)
        {
            return $"""<p class="notice">{FitWords.NoEvidence}</p>""";
        }

        var forecasts = FitWords.FleetForecasts(fits).Select(words => Markup.Of($"""<p class="notice">{words}</p>"""));
        var shown = fits.OrderByDescending(fit => fit.Failures)
            .Take(MostRows)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var more = fits.Count > MostRows ? $"These are the {MostRows} of {fits.Count} with the most failures." : null;
        return $"""
            {forecasts}<section><h2>Fits</h2>{Table(fits.Where(shown.Contains))}{Markup.Small(more)}</section>
            {fits.Where(fit => fit.Plot is not null).Select(Details)}
            {Markup.Section("Method", Markup.List(Method))}
            """;
    }

    private static string Origin(FitOptions options) =>
        string.Create(CultureInfo.InvariantCulture, $"The evidence as of {DateTime.UtcNow:yyyy-MM-dd HH:mm} UTC, ")
        + $"for {options.Purpose ?? "design"}, with reldb {typeof(Report).Assembly.GetName().Version!.ToString(3)}";

    private static Markup? Table(IEnumerable<AgeFit> fits) =>
        HtmlTable
            .Of(fits)
            .Text("Part or fleet", fit => Both(FitWords.Subject(fit), FitWords.Conditions(fit)))
            .Number("Failures", fit =>
                Both((double)fit.Failures, fit.Units > 0 ? $"of {Figures.Number(fit.Units)}" : null)
            )
            .Number("β", fit => Both(fit.Beta, FitWords.Range(fit.BetaLower, fit.BetaUpper)))
            .Number("B10, h", fit => Both(fit.B10Hours, FitWords.Range(fit.B10LowerHours, fit.B10UpperHours)))
            .Number("Next year", fit =>
                Both(fit.Forecast?.Expected, FitWords.Range(fit.Forecast?.Lower, fit.Forecast?.Upper))
            )
            .Text("Verdict", Tag)
            .ToMarkup(fit =>
                fit.Plot is null ? Markup.Small(string.Join("; ", fit.Warnings.Prepend(fit.Reason))) : null
            );

    private static Markup Both(object? value, string? detail) => $"{value}{Markup.Small(detail)}";

    private static Markup Tag(AgeFit fit) =>
        $"""<span class="tag {(fit.Verdict == AgeFit.WearOut ? "warn" : null)}">{FitWords.Verdict(fit)}</span>""";

    private static Markup? Details(AgeFit fit)
    {
        var level = FitWords.Level(fit);
        var facts = Markup.Facts([
            ("β", fit.Beta),
            ($"β, {level}", FitWords.Range(fit.BetaLower, fit.BetaUpper)),
            ("η, h", fit.EtaHours),
            ("B10, h", fit.B10Hours),
            ($"B10, {level}", FitWords.Range(fit.B10LowerHours, fit.B10UpperHours)),
            ("Oldest age, h", fit.OldestHours),
            ($"Next year ({level})", FitWords.Forecast(fit.Forecast)),
            ("Log-likelihood", fit.LogLikelihood),
            ("Evidence", $"job {string.Join(", ", fit.JobIds)}"),
        ]);
        var caption = $"The dots are the evidence, the line is the fit, and the band holds at {level} for each age.";
        return Markup.Section(
            $"{FitWords.Subject(fit)}: {FitWords.Conditions(fit)}",
            $"""
            <p>{Tag(fit)} {Figures.Count(fit.Failures, "failure")} among {Figures.Count(fit.Units, "unit")}:
            {fit.Reason}.</p>
            <div class="columns"><div>{ProbabilityChart.Draw(fit)}{Markup.Small(caption)}</div>
            <div>{facts}{Markup.List(fit.Warnings)}</div></div>
            """
        );
    }

    private static Sheet[] Sheets(IReadOnlyList<AgeFit> fits, FitOptions options)
    {
        (string Title, Func<AgeFit, object?> Cell)[] columns =
        [
            ("Part or fleet", FitWords.Subject),
            ("Conditions", FitWords.Conditions),
            ("Units", fit => fit.Units),
            ("Failures", fit => fit.Failures),
            ("Oldest age, h", fit => fit.OldestHours),
            ("Verdict", FitWords.Verdict),
            ("Confidence", fit => fit.Confidence),
            ("Beta", fit => fit.Beta),
            ("Beta from", fit => fit.BetaLower),
            ("Beta to", fit => fit.BetaUpper),
            ("Eta, h", fit => fit.EtaHours),
            ("B10, h", fit => fit.B10Hours),
            ("B10 from, h", fit => fit.B10LowerHours),
            ("B10 to, h", fit => fit.B10UpperHours),
            ("Log-likelihood", fit => fit.LogLikelihood),
            ("Next year", fit => fit.Forecast?.Expected),
            ("Next year from", fit => fit.Forecast?.Lower),
            ("Next year to", fit => fit.Forecast?.Upper),
            ("Jobs", fit => string.Join(", ", fit.JobIds)),
            ("Notes", fit => string.Join("; ", fit.Warnings.Prepend(fit.Reason))),
        ];
        string[] about = [Origin(options), .. FitWords.FleetForecasts(fits), .. Method];
        return
        [
            new(
                "Fits",
                [.. columns.Select(column => column.Title)],
                fits.Select(fit => Array.ConvertAll(columns, column => column.Cell(fit)))
            ),
            new(
                "Plots",
                ["Part or fleet", "Conditions", "Age, h", "Cumulative hazard, observed", "Fitted", "From", "To"],
                fits.SelectMany(PlotRows)
            ),
            new("Method", ["About"], about.Select(text => new object?[] { text })),
        ];
    }

    private static IEnumerable<object?[]> PlotRows(AgeFit fit)
    {
        var (subject, conditions) = (FitWords.Subject(fit), FitWords.Conditions(fit));
        foreach (var point in fit.Plot?.Points ?? [])
        {
            yield return [subject, conditions, point.Hours, point.Hazard, null, null, null];
        }

        foreach (var point in fit.Plot?.Band ?? [])
        {
            yield return [subject, conditions, point.Hours, null, point.Hazard, point.LowerHazard, point.UpperHazard];
        }
    }
}
