using System.Text.Json.Nodes;
using Reliability.Data.Assemblies;
using Reliability.Data.FailureModes;
using Reliability.Data.Precedence;
using Reliability.Data.Statistics;
using Reliability.Data.Storage;

namespace Reliability.Data.Prediction;

/// <summary>Predicts through <c>rel.predict</c>, which does all the choosing and converting. This class only adds up.</summary>
public sealed class Predictor(ReliabilityDatabase database)
{
    /// <param name="request">What to predict.</param>
    /// <param name="withSteps">Whether each line explains its factors.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<PredictionResult> PredictAsync(
        PredictionRequest request,
        bool withSteps = false,
        CancellationToken cancellation = default
    ) => database.ReadAsync(session => PredictAsync(session, request, withSteps), cancellation);

    internal static async Task<PredictionResult> PredictAsync(
        Session session,
        PredictionRequest request,
        bool withSteps = false
    )
    {
        var lines = await WithLineProblemsAsync(session, request, () =>
            ReadLinesAsync(session, request, ("steps", withSteps))
        );
        var context = (
            await session.QueryAsync<Context>(
                "SELECT * FROM rel.prediction_context(@sources, @policy, @asOf::timestamptz)",
                new
                {
                    sources = lines.Select(line => line.Source).OfType<string>().Distinct().ToArray(),
                    policy = request.Settings.Policy ?? Policy.Default,
                    asOf = request.Settings.AsOf?.ToString("O"),
                }
            )
        )[0];
        var result = Summarise(request, lines, context);
        var system =
            request.System is not null || result.Redundant
                ? await SystemFigures.ReadAsync(session, request, result)
                : null;
        return result with
        {
            System = system,
            Assumptions = [.. result.Assumptions, .. system?.Assumptions(result) ?? []],
            Modes = request.WithModes
                ? await session.QueryAsync<FailureMode>(
                    "SELECT * FROM rel.failure_modes(@name, @ambient, @environment, @options::jsonb)",
                    request.ToArguments()
                )
                : null,
        };
    }

    /// <summary>The database names only the first bad line of a request. Where it does, this finds them all, with their rows in the file.</summary>
    internal static async Task<T> WithLineProblemsAsync<T>(
        Session session,
        PredictionRequest request,
        Func<Task<T>> query
    )
    {
        if (request.Lines is null)
        {
            return await query();
        }

        try
        {
            await session.ExecuteAsync("SAVEPOINT predicting");
            return await query();
        }
        catch (Npgsql.PostgresException error) when (error.SqlState == "RL001")
        {
            await session.ExecuteAsync("ROLLBACK TO predicting");
            RefusedException.ThrowIfAny(await LineChecks.FindProblemsAsync(session, request.Name, request.Lines));
            throw;
        }
    }

    /// <summary>The rows of <c>rel.predict</c>, with further options if any.</summary>
    internal static Task<List<PredictionLine>> ReadLinesAsync(
        Session session,
        PredictionRequest request,
        params (string Name, JsonNode? Value)[] more
    ) =>
        session.QueryAsync<PredictionLine>(
            "SELECT * FROM rel.predict(@name, @ambient, @environment, options => @options::jsonb)",
            request.ToArguments(more)
        );

    private static PredictionResult Summarise(PredictionRequest request, List<PredictionLine> lines, Context context)
    {
        var rated = lines.Where(line => line.Fit is not null).ToList();
        var total = Sum(rated);
        var phases = rated
            .SelectMany(line => (line.Phases ?? []).Select(phase => (phase, fit: phase.FitEach * line.Quantity)))
            .ToList();
        var asked = request.Settings;
        var counts = asked.Method == "count";
        return new PredictionResult
        {
            Name = request.Name,
            TotalFit = total,
            MtbfHours = total > 0 ? ConfidenceBounds.FitPerFailureAnHour / total : null,
            Complete = rated.Count > 0 && !lines.Any(line => line.IsGap),
            OpenGaps = lines.Count(line => line.IsGap && line.RiskAcceptedBecause is null),
            TimeBasis = phases.Any(pair => pair.phase.Idle) ? "calendar" : "operating",
            Redundant = lines.Any(line => line.Redundancy is not null),
            Settings = asked with
            {
                AmbientC = counts
                    ? PredictionRequest.DefaultAmbientC
                    : asked.AmbientC ?? PredictionRequest.DefaultAmbientC,
                Environment = counts
                    ? PredictionRequest.DefaultEnvironment
                    : asked.Environment ?? PredictionRequest.DefaultEnvironment,
                Method = asked.Method ?? "stress",
                Policy = asked.Policy ?? Policy.Default,
                Purpose = asked.Purpose ?? "design",
                AsOf = context.AsOf.ToUniversalTime(),
            },
            PolicyJustification = context.PolicyJustification,
            Parts = lines
                .GroupBy(line => line.Status)
                .ToDictionary(status => status.Key, status => status.Sum(line => line.Quantity)),
            Sources =
            [
                .. rated
                    .GroupBy(line => (Name: line.Source!, Class: line.SourceClass!))
                    .OrderByDescending(Sum)
                    .Select(source => new SourceShare(
                        source.Key.Name,
                        source.Key.Class,
                        source.Sum(line => line.Quantity),
                        Sum(source),
                        total > 0 ? Sum(source) / total : 0,
                        context.Provenance?.GetValueOrDefault(source.Key.Name)
                    )),
            ],
            Phases =
            [
                .. phases
                    .GroupBy(pair => (pair.phase.Phase, pair.phase.Share), pair => pair.fit)
                    .Select(phase => new PhaseShare(
                        phase.Key.Phase,
                        phase.Key.Share,
                        phase.Sum(),
                        phase.Sum() * phase.Key.Share
                    )),
            ],
            SoftErrorFit = lines.Any(line => line.SoftErrorFit is not null)
                ? lines.Sum(line => line.SoftErrorFit)
                : null,
            Assumptions = [.. Assumptions(asked, lines)],
            Lines = lines,
        };
    }

    // Adding in order of size makes the last digit independent of the order of the lines.
    private static double Sum(IEnumerable<PredictionLine> lines) => lines.Select(line => line.Fit!.Value).Order().Sum();

    private static IEnumerable<string> Assumptions(PredictionSettings asked, List<PredictionLine> lines)
    {
        yield return lines.Any(line => line.Redundancy is not null)
            ? "Some parts are redundant. The total counts every failure of a part, as for repairs. The system's own failure rate is not constant: see its reliability and MTTF."
            : "Failure rates are constant, and any part's failure fails the assembly (B.2.2).";
        if (asked.Method == "count")
        {
            yield return "Parts count (B.1): every part is at its reference conditions, 40 °C and E1. Stated temperatures, stresses and environments are not used.";
        }
        else
        {
            if (asked.AmbientC is null)
            {
                yield return "No ambient temperature was given: 40 °C is assumed, unless a line or phase states its own.";
            }

            if (asked.Environment is null)
            {
                yield return "No environment was given: E1 (stationary, protected from the weather) is assumed, unless a line or phase states its own.";
            }
        }

        if (asked.SolderJoints != true)
        {
            yield return "Solder joints and the board are not added (B.3.1); --solder-joints adds them.";
        }

        if (!lines.Any(line => line.Fit is not null || line.IsGap))
        {
            yield return "No fitted electrical part is listed, so there is nothing to predict.";
        }
    }

    private sealed record Context(
        DateTimeOffset AsOf,
        Dictionary<string, string?>? Provenance,
        string? PolicyJustification
    );
}
