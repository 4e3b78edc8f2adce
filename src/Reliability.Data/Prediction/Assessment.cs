using Reliability.Data.Storage;

namespace Reliability.Data.Prediction;

/// <summary>
/// The total with every guess at the low and at the high end of what is plausible. It is no confidence interval.
/// </summary>
public sealed record AssumptionRange(double LowFit, double HighFit);

/// <summary>A row of <c>rel.questions</c>, whose column comments describe each property.</summary>
public sealed record OpenQuestion
{
    public IReadOnlyList<string> Designators { get; init; } = [];

    public string Unknown { get; init; } = "";

    public double LowFit { get; init; }

    public double HighFit { get; init; }

    public string Question { get; init; } = "";

    public double Fit { get; init; }

    public string? Location { get; init; }

    public IReadOnlyList<int> Path { get; init; } = [];
}

/// <summary>Adds to a prediction how far its guesses can move it, and which of them matter most.</summary>
internal static class Assessment
{
    private const int MostQuestions = 5;

    /// <summary>The guesses take several times as long as the prediction, which is a wait beyond this.</summary>
    private const int MostLines = 10_000;

    // Only the first rows are questions, and a large file has many. The others give no more than their line's ends.
    private const string Query = """
        SELECT array_to_string(q.path, '.'), q.line_low_fit, q.line_high_fit,
            CASE WHEN q.ordinality <= $5 THEN to_json(q)::text END
        FROM rel.questions($1, $2, $3, $4::jsonb) WITH ORDINALITY q
        """;

    public static async Task<PredictionResult> AddAsync(
        Session session,
        PredictionRequest request,
        PredictionResult result
    )
    {
        if (result.MtbfHours is null)
        {
            return result;
        }

        if (result.Lines.Count > MostLines)
        {
            var why =
                $"The range and the questions are left out for more than {Figures.Number(MostLines)} lines. "
                + "Predict a part of the list, or ask rel.prediction_range and rel.questions in SQL.";
            return result with { Assumptions = [.. result.Assumptions, why] };
        }

        Dictionary<string, AssumptionRange> ofLines = [];
        List<OpenQuestion> questions = [];
        await session.ForEachRowAsync(
            Query,
            [request.Name, request.AmbientC, request.Environment, request.OptionsJson([]), MostQuestions],
            row =>
            {
                ofLines[row.GetString(0)] = new AssumptionRange(row.GetDouble(1), row.GetDouble(2));
                if (!row.IsDBNull(3))
                {
                    questions.Add(PlainJson.Read<OpenQuestion>(row.GetString(3)));
                }
            }
        );
        return WithRanges(result, ofLines) with { Questions = questions };
    }

    private static PredictionResult WithRanges(PredictionResult result, Dictionary<string, AssumptionRange> ofLines)
    {
        var (lowFit, highFit) = (result.TotalFit, result.TotalFit);
        List<PredictionLine> lines = [];
        foreach (var line in result.Lines)
        {
            var range = ofLines.GetValueOrDefault(line.Address);
            if (range is not null && line.Fit is { } fit)
            {
                lowFit -= Math.Max(fit - range.LowFit, 0);
                highFit += Math.Max(range.HighFit - fit, 0);
            }

            lines.Add(line with { LowFit = range?.LowFit ?? line.Fit, HighFit = range?.HighFit ?? line.Fit });
        }

        return result with
        {
            Range = new AssumptionRange(lowFit, highFit),
            Lines = lines,
        };
    }
}
