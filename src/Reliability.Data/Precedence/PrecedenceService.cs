using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.Precedence;

/// <summary>A rate that was considered, and what became of it: a row of <c>rel.rate_candidates</c>.</summary>
public sealed record RateCandidate(
    int Rank,
    bool Chosen,
    string Reason,
    long RateId,
    string SourceClass,
    string Source,
    string Basis,
    string AppliesTo,
    double FailureRate,
    string Unit,
    double StatedFit,
    double? LowerLimitFit,
    double? UpperLimitFit,
    DateOnly? IssuedOn,
    string Originator,
    string? Reference,
    string Status,
    double? FitEach
)
{
    /// <summary>What there is to say wherever the source is named, such as that it is second-hand.</summary>
    public string? SourceCaveat { get; init; }
}

/// <summary>Why a line has the number that it has.</summary>
/// <param name="Line">The line, with its conversion step by step.</param>
/// <param name="Candidates">The winner first, then each loser.</param>
public sealed record Explanation(PredictionLine Line, IReadOnlyList<RateCandidate> Candidates);

/// <summary>The choice among rates after Annex D, as the database makes it.</summary>
public sealed class PrecedenceService(ReliabilityDatabase database)
{
    /// <summary>
    /// Explains one part under the stresses of <paramref name="line"/>.
    /// A number that is not stored gets the type that a bill of materials would get for it.
    /// </summary>
    public async Task<Explanation> ExplainPartAsync(
        BomLine line,
        PredictionSettings settings,
        CancellationToken cancellation = default
    )
    {
        try
        {
            await database.ReadAsync(
                session =>
                    session.ExecuteAsync(
                        """
                        SELECT rel.find_part(@PartNumber, @Manufacturer, @asOf::timestamptz)
                        WHERE @PartNumber::text IS NOT NULL
                        """,
                        new
                        {
                            line.PartNumber,
                            line.Manufacturer,
                            asOf = settings.AsOf?.ToString("O"),
                        }
                    ),
                cancellation
            );
        }
        catch (NotFoundException)
        {
            using var bom = new StringWriter();
            BomWriter.Write(bom, [line]);
            line = (
                await new BomFiles(database).ReadAsync(
                    TableSource.FromText("the part", bom.ToString()),
                    asOf: settings.AsOf,
                    cancellation: cancellation
                )
            ).Lines[0];
            line.Notes = [.. line.Notes, "this part number is not stored"];
            var explanation = await ExplainAloneAsync();
            if (explanation.Line.ComponentType is null)
            {
                throw;
            }

            return explanation;
        }

        return await ExplainAloneAsync();

        Task<Explanation> ExplainAloneAsync() =>
            ExplainLineAsync(
                new PredictionRequest(line.PartNumber ?? line.ComponentType ?? "", settings, [line]),
                [1],
                cancellation
            );
    }

    /// <summary>Explains the line of a prediction that has this <see cref="PredictionLine.Path"/>.</summary>
    public Task<Explanation> ExplainLineAsync(
        PredictionRequest request,
        IReadOnlyList<int> path,
        CancellationToken cancellation = default
    ) => database.ReadAsync(session => ExplainAsync(session, request, path), cancellation);

    private static async Task<Explanation> ExplainAsync(
        Session session,
        PredictionRequest request,
        IReadOnlyList<int> path
    )
    {
        var line = (await Predictor.PredictAsync(session, request, withSteps: true)).Lines.FirstOrDefault(line =>
            line.Path.SequenceEqual(path)
        ) ?? throw new NotFoundException($"{request.Name} has no line {string.Join('.', path)}.");
        var arguments = request.ToArguments();
        arguments.Add("path", path.ToArray());
        return new Explanation(
            line,
            await session.QueryAsync<RateCandidate>(
                "SELECT * FROM rel.line_candidates(@name, @path, @ambient, @environment, @options::jsonb)",
                arguments
            )
        );
    }
}
