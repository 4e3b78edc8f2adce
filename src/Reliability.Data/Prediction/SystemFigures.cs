using Reliability.Data.Storage;
using static Reliability.Data.Figures;

namespace Reliability.Data.Prediction;

/// <summary>The system figures to work out. Each is given where its inputs are.</summary>
public sealed record SystemQuestion
{
    internal const double DefaultConfidence = 0.95;

    public double? MissionHours { get; init; }

    public double? RepairHours { get; init; }

    /// <summary>Units in service. Default: 1.</summary>
    public long? Fleet { get; init; }

    /// <summary>Operating hours of a unit in a year. Default: all 8760.</summary>
    public double? HoursPerYear { get; init; }

    /// <summary>The period that spares must cover.</summary>
    public double? SparesYears { get; init; }

    /// <summary>The chance that the spares suffice. Default: 0.95.</summary>
    public double? Confidence { get; init; }

    /// <summary>The first hours of a new unit, for its early failures.</summary>
    public double? EarlyHours { get; init; }
}

/// <summary>
/// A row of <c>rel.system_figures</c>, whose column comments describe each property, with the question that it answers.
/// </summary>
public sealed record SystemFigures(
    bool Complete,
    bool ConstantRate,
    double? MttfHours,
    double? Reliability,
    double? Unreliability,
    double? Availability,
    double? FailuresPerYear,
    double? FailuresInPeriod,
    long? Spares,
    double? EarlyFailures
)
{
    public SystemQuestion Question { get; init; } = new();

    /// <summary>Null without a mission time.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>The figures that were asked for, in words.</summary>
    public IEnumerable<(string Name, string Text)> Describe()
    {
        var (atLeast, atMost) = Complete ? ("", "") : ("at least ", "at most ");
        var units = Count(Question.Fleet ?? 1, "unit");
        if (!ConstantRate && MttfHours is { } mttf)
        {
            const string Caveat = "without repair; the system's failure rate is not constant";
            yield return ("System MTTF", $"{atMost}{HoursWithYears(mttf)}, {Caveat}");
        }

        if (Reliability is { } r)
        {
            var chances = $"R = {atMost}{Probability(r)} and F = {atLeast}{Number(Unreliability!.Value)}";
            yield return ("Mission", $"{chances} at {Number(Question.MissionHours!.Value)} h");
        }

        if (Availability is { } a)
        {
            var repairHours = Number(Question.RepairHours!.Value);
            yield return ("Availability", $"{atMost}{Probability(a)} with {repairHours} h to repair");
        }

        if ((Question.Fleet ?? Question.HoursPerYear) is not null && FailuresPerYear is { } yearly)
        {
            yield return ("Fleet", $"{atLeast}{Number(yearly)} failures a year in {units}");
        }

        if (Spares is { } spares)
        {
            yield return ("Spares", $"{atLeast}{Number(spares)} for {units} {DescribeSparesBasis()}");
        }

        if (EarlyFailures is { } early)
        {
            var earlyHours = Number(Question.EarlyHours!.Value);
            yield return ("Early life", $"{atLeast}{Number(early)} failures a unit in the first {earlyHours} h");
        }
    }

    internal static async Task<SystemFigures> ReadAsync(
        Session session,
        PredictionRequest request,
        PredictionResult result
    )
    {
        var question = request.System ?? new SystemQuestion();
        if (result.TimeBasis == "calendar" && question.HoursPerYear is not null)
        {
            throw new RefusedException(
                "The profile has an idle phase, so its rate is per calendar hour already. Leave out --hours-per-year."
            );
        }

        var arguments = request.ToArguments();
        arguments.AddDynamicParams(
            question with
            {
                HoursPerYear = question.HoursPerYear ?? HoursInYear,
                Confidence = question.Confidence ?? SystemQuestion.DefaultConfidence,
            }
        );
        var rows = await session.QueryAsync<SystemFigures>(
            """
            SELECT * FROM rel.system_figures(
                @name, @ambient, @environment, @options::jsonb,
                @MissionHours, @RepairHours, @Fleet, @HoursPerYear, @SparesYears, @Confidence, @EarlyHours)
            """,
            arguments
        );
        return rows[0] with { Question = question };
    }

    internal IEnumerable<string> Assumptions(PredictionResult result) =>
        ConstantRate ? FleetAssumptions(result) : RedundancyAssumptions(result).Concat(FleetAssumptions(result));

    private IEnumerable<string> RedundancyAssumptions(PredictionResult result)
    {
        yield return "Redundant copies fail independently, with no common cause. "
            + "Standby copies do not fail while they wait, and switching never fails.";
        if (result.Settings.Profile is not null)
        {
            yield return "The redundancy is worked out from each part's mean rate over the profile.";
        }

        if (Availability is not null)
        {
            yield return "The availability is for a system that is repaired only once it has failed. "
                + "Repairing a failed copy at once does better.";
        }
    }

    private IEnumerable<string> FleetAssumptions(PredictionResult result)
    {
        var countsYears = (Question.Fleet ?? Question.SparesYears) is not null;
        if (countsYears && Question.HoursPerYear is null && result.TimeBasis == "operating")
        {
            yield return "Each unit operates all 8,760 hours of a year; --hours-per-year says otherwise.";
        }

        if (Spares is not null && result.Settings.Purpose != "logistics")
        {
            yield return "The spares cover failures of parts only. "
                + "--purpose logistics uses field rates that count every removal (C.3).";
        }

        if (EarlyFailures is not null)
        {
            yield return "Only rates from SN 29500-2, or from a source with early-failure factors of your own, "
                + "are raised in early life.";
        }
    }

    private string DescribeSparesBasis()
    {
        var percent = Number(100 * (Question.Confidence ?? SystemQuestion.DefaultConfidence));
        return $"over {Number(Question.SparesYears!.Value)} years, at {percent} % confidence "
            + $"({Number(FailuresInPeriod!.Value)} failures expected)";
    }
}
