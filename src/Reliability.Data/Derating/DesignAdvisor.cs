using Reliability.Data.Prediction;

namespace Reliability.Data.Derating;

/// <summary>A row of <c>rel.sweep</c>.</summary>
public sealed record SweepPoint(
    double AmbientC,
    double Load,
    double? TotalFit,
    double? MtbfHours,
    bool Complete,
    long UnratedParts,
    long UnmovedParts
);

/// <summary>A row of <c>rel.derating</c>.</summary>
public sealed record DeratingCheck(
    string? Location,
    IReadOnlyList<string> Designators,
    string? PartNumber,
    string ComponentType,
    string Stress,
    double? Actual,
    double Highest,
    string Verdict,
    string LimitOf
)
{
    /// <summary>For a line that is out of its limits: why.</summary>
    public string? Detail { get; init; }
}

/// <summary>A row of <c>rel.improvements</c>.</summary>
public sealed record Improvement(
    string? Location,
    IReadOnlyList<string> Designators,
    string? PartNumber,
    string ComponentType,
    string Change,
    double? FitNow,
    double FitAfter,
    double? FitSaved
);

/// <param name="Checks">Each line's stresses against its limits.</param>
/// <param name="Improvements">Changes, by the FIT that they save.</param>
/// <param name="UncheckedLines">Fitted electrical lines for which no limit is stored, or which have no type.</param>
public sealed record DeratingReport(
    IReadOnlyList<DeratingCheck> Checks,
    IReadOnlyList<Improvement> Improvements,
    int UncheckedLines
);

/// <summary>What a designer can change, and what it would bring.</summary>
public sealed class DesignAdvisor(ReliabilityDatabase database)
{
    /// <param name="request">What to predict.</param>
    /// <param name="vary"><c>ambient</c> or <c>load</c>.</param>
    /// <param name="points">Temperatures in °C, or loads.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<List<SweepPoint>> SweepAsync(
        PredictionRequest request,
        string vary,
        IReadOnlyList<double> points,
        CancellationToken cancellation = default
    ) => database.ReadAsync(session => Predictor.WithLineProblemsAsync(session, request, () =>
                {
                    var arguments = request.ToArguments();
                    arguments.AddDynamicParams(new { vary, points = points.ToArray() });
                    return session.QueryAsync<SweepPoint>(
                        "SELECT * FROM rel.sweep(@name, @vary, @points, @ambient, @environment, @options::jsonb)",
                        arguments
                    );
                }), cancellation);

    public Task<DeratingReport> DerateAsync(PredictionRequest request, CancellationToken cancellation = default) =>
        database.ReadAsync(
            async session =>
            {
                var lines = (await Predictor.PredictAsync(session, request)).Lines;
                var checks = await session.QueryAsync<DeratingCheck>(
                    "SELECT * FROM rel.derating(@name, @ambient, @environment, @options::jsonb)",
                    request.ToArguments()
                );
                var improvements = await session.QueryAsync<Improvement>(
                    "SELECT * FROM rel.improvements(@name, @ambient, @environment, @options::jsonb)",
                    request.ToArguments()
                );
                var limited = checks.Select(check => check.ComponentType).ToHashSet();
                return new DeratingReport(
                    checks,
                    improvements,
                    lines.Count(line =>
                        (line.IsGap || line.Status == "rated") && !limited.Contains(line.ComponentType ?? "")
                    )
                );
            },
            cancellation
        );
}
