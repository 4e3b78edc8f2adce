using System.Text.Json.Nodes;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.Records;

/// <summary>A prediction as it was saved.</summary>
/// <param name="Name">The name that it was saved under.</param>
/// <param name="Justification">Why this method and these sources (D.2).</param>
/// <param name="SavedAt">When.</param>
/// <param name="SavedBy">By whom.</param>
/// <param name="Request">Its inputs, with the moment of its data: asking again gives the same result.</param>
/// <param name="Result">Its result, with every step.</param>
public sealed record FrozenPrediction(
    string Name,
    string Justification,
    DateTimeOffset SavedAt,
    string SavedBy,
    PredictionRequest Request,
    PredictionResult Result
);

/// <summary>Freezes predictions. A saved one never changes.</summary>
public sealed class SavedPredictions(ReliabilityDatabase database)
{
    /// <param name="name">A name that is not taken.</param>
    /// <param name="request">What to predict.</param>
    /// <param name="justification">
    /// Why this method and these sources. The method and each source's provenance are recorded in any case.
    /// </param>
    /// <param name="cancellation">Cancels it.</param>
    public async Task<FrozenPrediction> SaveAsync(
        string name,
        PredictionRequest request,
        string? justification = null,
        CancellationToken cancellation = default
    )
    {
        var result = await database.ReadLatestAsync(
            session => Predictor.AssessAsync(session, request, withSteps: true),
            cancellation
        );
        var saved = new SavedPrediction
        {
            Name = name,
            Justification = Justify(result, justification),
            Request = Json.WriteSparse(
                request with
                {
                    Settings = request.Settings with { AsOf = result.Settings.AsOf },
                }
            ),
            Result = Json.Write(result),
        };
        await database.WriteAsync(
            justification,
            async session =>
                await session.ExecuteAsync(
                    """
                    INSERT INTO data.saved_prediction (name, justification, request, result)
                    VALUES (@Name, @Justification, @Request::jsonb, @Result::json)
                    ON CONFLICT DO NOTHING
                    """,
                    saved
                ) == 1
                    ? true
                    : throw new ConflictException(
                        $"A prediction is saved as \"{name}\" already, and never changes. Choose another name."
                    ),
            cancellation
        );
        return await GetAsync(name, cancellation);
    }

    public Task<FrozenPrediction> GetAsync(string name, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(session => GetAsync(session, name), cancellation);

    /// <summary>The rows of <c>rel.saved_predictions</c> by name, without their inputs and results.</summary>
    public Task<List<JsonObject>> ListAsync(
        string? after = null,
        int? limit = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadAsync(
            session =>
                session.QueryAsync<JsonObject>(
                    """
                    SELECT name, subject, total_fit, complete, data_as_of, saved_at, saved_by
                    FROM rel.saved_predictions
                    WHERE @after::text IS NULL OR name > @after
                    ORDER BY name
                    LIMIT @limit
                    """,
                    new { after, limit }
                ),
            cancellation
        );

    internal static async Task<FrozenPrediction> GetAsync(Session session, string name) =>
        (
            await session.QueryAsync<FrozenPrediction>(
                """
                SELECT name, justification, saved_at, saved_by, request, result
                FROM rel.saved_predictions
                WHERE name = @name
                """,
                new { name }
            )
        ).SingleOrDefault()
        ?? throw new NotFoundException(
            $"No prediction is saved as \"{name}\". See reldb predictions list; reldb predict --save NAME saves one."
        );

    private static string Justify(PredictionResult result, string? given)
    {
        var settings = result.Settings;
        var used = result.Sources.Select(source => $"{source.Source} ({Figures.Percent(source.Share)})");
        string?[] parts =
        [
            string.IsNullOrWhiteSpace(given) ? "The author gave no justification of their own." : given,
            PartsCount.IsByAppendixA(settings) ? "Method: parts count (MIL-HDBK-217F, Appendix A)."
            : settings.Method == "count" ? "Method: parts count at reference conditions (IEC 61709, B.2.4.2)."
            : "Method: parts stress (IEC 61709, B.2.4.3).",
            settings.Source is { } only
                ? $"Sources: {only} only."
                : $"Sources: in the order of D.2, by the policy {settings.Policy}.",
            settings.Handbook is { } handbook ? $"Handbook: {handbook} and no other." : null,
            result.PolicyJustification,
            result.Sources.Count == 0 ? null : $"Used: {Figures.Shorten(string.Join(", ", used), 500)}.",
        ];
        var text = string.Join('\n', parts.OfType<string>());
        return text.Length <= 4000
            ? text
            : throw new RefusedException(
                "The justification is too long. Keep it, with the policy's, under 3,000 characters."
            );
    }
}
