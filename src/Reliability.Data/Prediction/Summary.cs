using Reliability.Data.Precedence;
using Reliability.Data.Statistics;

namespace Reliability.Data.Prediction;

/// <summary>A row of <c>rel.prediction_context</c>.</summary>
internal sealed record PredictionContext
{
    public DateTimeOffset AsOf { get; init; }

    public IReadOnlyDictionary<string, string?>? Provenance { get; init; }

    public string? PolicyJustification { get; init; }

    public string? PolicyHandbook { get; init; }
}

/// <summary>Adds up the lines of a prediction (B.2.4), and says what holds for all of them.</summary>
internal static class Summary
{
    public static PredictionResult Of(PredictionRequest request, List<PredictionLine> lines, PredictionContext context)
    {
        var rated = lines.FindAll(line => line.Fit is not null);
        var totalFit = Sum(rated);
        var phased = rated.FindAll(line => line.Phases is { Count: > 0 });
        var withSoftErrors = lines.FindAll(line => line.SoftErrorFit is not null);
        var asked = request.Settings with
        {
            Handbook = request.Settings.Handbook ?? (request.Settings.Source is null ? context.PolicyHandbook : null),
        };
        return new PredictionResult
        {
            Name = request.Name,
            TotalFit = totalFit,
            MtbfHours = totalFit > 0 ? ConfidenceBounds.FitPerFailureAnHour / totalFit : null,
            Complete = rated.Count > 0 && !lines.Exists(line => line.IsGap),
            OpenGaps = lines.Count(line => line.IsGap && line.RiskAcceptedBecause is null),
            TimeBasis = phased.Exists(line => line.Phases!.Any(phase => phase.Idle)) ? "calendar" : "operating",
            Redundant = lines.Exists(line => line.Redundancy is not null),
            Settings = WithDefaults(request, asked, context),
            PolicyJustification = context.PolicyJustification,
            Parts = lines.GroupBy(line => line.Status).ToDictionary(status => status.Key, PredictionLine.CountParts),
            Sources = Sources(rated, totalFit, context),
            Phases = phased.Count > 0 ? Phases(phased) : [],
            SoftErrorFit = withSoftErrors.Count > 0 ? withSoftErrors.Sum(line => line.SoftErrorFit) : null,
            Assumptions = [.. Assumptions(asked, lines)],
            Warnings = Warnings(lines),
            Lines = lines,
        };
    }

    private static List<string> Warnings(List<PredictionLine> lines)
    {
        const int MostLabels = 10;
        return
        [
            .. lines
                .SelectMany(line => line.Warnings.Select(warning => new { warning, line.Label }))
                .GroupBy(pair => pair.warning, pair => pair.Label)
                .Select(labels =>
                    string.Join(", ", labels.Take(MostLabels))
                    + (labels.Count() > MostLabels ? " and others" : "")
                    + $": {labels.Key}"
                ),
        ];
    }

    // Adding in order of size makes the last digit independent of the order of the lines.
    private static double Sum(IEnumerable<PredictionLine> lines)
    {
        var totalFit = 0.0;
        foreach (var line in lines.Order(PredictionLine.ByFit))
        {
            totalFit += line.Fit!.Value;
        }

        return totalFit;
    }

    private static PredictionSettings WithDefaults(
        PredictionRequest request,
        PredictionSettings asked,
        PredictionContext context
    )
    {
        var counts = asked.Method == "count";
        return asked with
        {
            AmbientC = counts ? PredictionRequest.DefaultAmbientC : request.AmbientC,
            Environment =
                counts && !PartsCount.IsByAppendixA(asked) ? PredictionRequest.DefaultEnvironment : request.Environment,
            Method = asked.Method ?? "stress",
            Policy = asked.Policy ?? Policy.Default,
            Purpose = asked.Purpose ?? "design",
            AsOf = context.AsOf.ToUniversalTime(),
        };
    }

    private static List<SourceShare> Sources(List<PredictionLine> rated, double totalFit, PredictionContext context)
    {
        var shares = rated
            .GroupBy(line => new { Name = line.Source!, Class = line.SourceClass! })
            .Select(source => new SourceShare(
                source.Key.Name,
                source.Key.Class,
                PredictionLine.CountParts(source),
                Sum(source),
                totalFit > 0 ? Sum(source) / totalFit : 0,
                context.Provenance?.GetValueOrDefault(source.Key.Name)
            ));
        return [.. shares.OrderDescending(Comparer<SourceShare>.Create((one, other) => one.Fit.CompareTo(other.Fit)))];
    }

    private static List<PhaseShare> Phases(List<PredictionLine> lines) =>
        [
            .. lines
                .SelectMany(line => line.Phases!.Select(phase => (phase, fit: phase.FitEach * line.Quantity)))
                .GroupBy(pair => (pair.phase.Phase, pair.phase.Share), pair => pair.fit)
                .Select(phase => new PhaseShare(
                    phase.Key.Phase,
                    phase.Key.Share,
                    phase.Sum(),
                    phase.Sum() * phase.Key.Share
                )),
        ];

    private static IEnumerable<string> Assumptions(PredictionSettings asked, List<PredictionLine> lines)
    {
        yield return lines.Exists(line => line.Redundancy is not null)
            ? "Some parts are redundant. The total counts every failure of a part, as for repairs. "
                + "The system's own failure rate is not constant: see its reliability and MTTF."
            : "Failure rates are constant, and any part's failure fails the assembly (B.2.2).";
        var counts = asked.Method == "count";
        foreach (var assumption in counts ? PartsCount.Assumptions(asked, lines) : [])
        {
            yield return assumption;
        }

        if (!counts && asked.AmbientC is null)
        {
            yield return "No ambient temperature was given: 40 °C is assumed, unless a line or phase states its own.";
        }

        if (asked.Environment is null && (!counts || PartsCount.IsByAppendixA(asked)))
        {
            yield return "No environment was given: E1 (stationary, protected from the weather) is assumed, "
                + "unless a line or phase states its own.";
        }

        if (asked.SolderJoints != true)
        {
            yield return "Solder joints and the board are not added (B.3.1); --solder-joints adds them.";
        }

        if (!lines.Exists(line => line.Fit is not null || line.IsGap))
        {
            yield return "No fitted electrical part is listed, so there is nothing to predict.";
        }
    }
}
