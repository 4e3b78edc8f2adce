using System.Text.Json.Nodes;
using Reliability.Data.Assemblies;
using Reliability.Data.FailureModes;
using Reliability.Data.Precedence;
using Reliability.Data.Storage;

namespace Reliability.Data.Prediction;

/// <summary>
/// Predicts through <c>rel.predict</c>, which does all the choosing and converting. This class only adds up.
/// </summary>
public sealed class Predictor(ReliabilityDatabase database)
{
    /// <param name="request">What to predict.</param>
    /// <param name="withSteps">Whether each line explains its factors.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<PredictionResult> PredictAsync(
        PredictionRequest request,
        bool withSteps = false,
        CancellationToken cancellation = default
    ) => database.ReadAsync(session => AssessAsync(session, request, withSteps), cancellation);

    /// <summary>A prediction, with how sure it is.</summary>
    internal static async Task<PredictionResult> AssessAsync(
        Session session,
        PredictionRequest request,
        bool withSteps = false
    )
    {
        UpperBound.Check(request.BoundLevel);
        var result = await Assessment.AddAsync(session, request, await PredictAsync(session, request, withSteps));
        return request.BoundLevel is { } level ? await UpperBound.AddAsync(session, result, level) : result;
    }

    internal static async Task<PredictionResult> PredictAsync(
        Session session,
        PredictionRequest request,
        bool withSteps = false
    )
    {
        var lines = await WithLineProblemsAsync(session, request, () =>
            ReadLinesAsync(session, request, ("steps", withSteps))
        );
        var context = await ReadContextAsync(session, request.Settings, lines);
        var result = Summary.Of(request, lines, context);
        var system =
            request.System is not null || result.Redundant
                ? await SystemFigures.ReadAsync(session, request, result)
                : null;
        return result with
        {
            System = system,
            Warnings = [.. result.Warnings, .. system?.Warnings ?? []],
            Assumptions = [.. result.Assumptions, .. system?.Assumptions(result) ?? []],
            Modes = request.WithModes
                ? await session.QueryAsync<FailureMode>(
                    "SELECT * FROM rel.failure_modes(@name, @ambient, @environment, @options::jsonb)",
                    request.ToArguments()
                )
                : null,
        };
    }

    /// <summary>
    /// The database names only the first bad line of a request. Where it does, this finds them all, with their rows
    /// in the file.
    /// </summary>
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
            await session.TextsAsync("SAVEPOINT predicting");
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
        session.RowsAsync(
            "SELECT to_json(line)::text FROM rel.predict($1, $2, $3, options => $4::jsonb) line",
            [request.Name, request.AmbientC, request.Environment, request.OptionsJson(more)],
            row => PlainJson.Read<PredictionLine>(row.GetString(0))
        );

    private static async Task<PredictionContext> ReadContextAsync(
        Session session,
        PredictionSettings settings,
        List<PredictionLine> lines
    )
    {
        string[] sources = [.. lines.Select(line => line.Source).OfType<string>().Distinct()];
        var rows = await session.TextsAsync(
            """
            SELECT (to_jsonb(context)
                || jsonb_build_object('policy_handbook', rel.policy_handbook($2, $3::timestamptz)))::text
            FROM rel.prediction_context(ARRAY(SELECT jsonb_array_elements_text($1::jsonb)), $2, $3::timestamptz) context
            """,
            PlainJson.WriteTexts(sources),
            settings.Policy ?? Policy.Default,
            settings.AsOf?.ToString("O")
        );
        return PlainJson.Read<PredictionContext>(rows[0]);
    }
}
