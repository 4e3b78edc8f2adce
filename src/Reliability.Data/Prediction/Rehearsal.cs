using Reliability.Data.Boms;

namespace Reliability.Data.Prediction;

/// <summary>
/// Most of a short run is compiling code, here and in the server. A rehearsal on a sample has that done while the run
/// is busy with something else. Its results are thrown away.
/// </summary>
internal static class Rehearsal
{
    private const string Query = """
        SELECT '' FROM rel.predict('sample', options => '{"lines": [
            {"designators": ["R1"], "guessed_type": "resistor.metal-film", "footprint": "R_0603"}]}')
        """;

    private const string Line = """
        {"designators": ["R1"], "path": [1], "quantity": 1, "status": "rated", "component_type": "resistor",
            "source_class": "handbook", "source": "sample", "factors": {"pi_t": 1}, "fit": 1, "fit_each": 1,
            "notes": ["no temperature given"], "warnings": ["a warning"], "unused": [], "theta_is_known": false}
        """;

    /// <summary>Has the connection plan the engine's queries.</summary>
    public static async Task InServerAsync(ReliabilityDatabase database, CancellationToken cancellation)
    {
        try
        {
            await database.ReadAsync(session => session.TextsAsync(Query), cancellation);
        }
        catch (RefusedException)
        {
            // The real prediction says what is wrong, if that concerns it too.
        }
    }

    /// <summary>Writes a request and reads an answer.</summary>
    public static PredictionResult InClient()
    {
        var request = new PredictionRequest("sample", new(), [new BomLine { Designators = ["R1"] }]);
        request.OptionsJson([("steps", false)]);
        var context = PlainJson.Read<PredictionContext>("""{"as_of": "2026-01-01T00:00:00+00:00"}""");
        return Summary.Of(request, [PlainJson.Read<PredictionLine>(Line)], context) with
        {
            Range = new AssumptionRange(1, 2),
            Questions = [PlainJson.Read<OpenQuestion>("""{"designators": ["R1"], "path": [1], "high_fit": 2}""")],
        };
    }
}
