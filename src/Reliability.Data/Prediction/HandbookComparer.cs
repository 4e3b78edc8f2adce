using Reliability.Data.Storage;

namespace Reliability.Data.Prediction;

/// <summary>An assembly under several handbooks.</summary>
/// <param name="Request">What was asked.</param>
/// <param name="Totals">One for each handbook, in the order asked.</param>
public sealed record HandbookComparison(PredictionRequest Request, IReadOnlyList<HandbookTotal> Totals)
{
    /// <summary>The settings of a prediction that its comparison goes without, in words.</summary>
    internal IReadOnlyList<string> SetAside { get; init; } = [];
}

/// <summary>Sets handbooks side by side through <c>rel.compare</c>, which does all the calculating.</summary>
public sealed class HandbookComparer(ReliabilityDatabase database)
{
    /// <param name="request">What to predict. It must name no handbook, source or parts count.</param>
    /// <param name="handbooks">Null for SN 29500, MIL-HDBK-217F and FIDES.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public Task<HandbookComparison> CompareAsync(
        PredictionRequest request,
        IReadOnlyList<string>? handbooks = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadAsync(
            async session =>
            {
                var totals = await Predictor.WithLineProblemsAsync(session, request, () =>
                    ReadAsync(session, request, handbooks)
                );
                var warned = totals.ConvertAll(total => total with { Warnings = request.Warnings });
                return new HandbookComparison(request, warned);
            },
            cancellation
        );

    /// <summary>
    /// The comparison that goes with a prediction: of its lines, at its conditions, with the data of its moment
    /// <paramref name="asOf"/>, but without a handbook, source or parts count that it was held to.
    /// </summary>
    public async Task<HandbookComparison> CompareBesideAsync(
        PredictionRequest request,
        DateTimeOffset? asOf,
        IReadOnlyList<string>? handbooks = null,
        CancellationToken cancellation = default
    )
    {
        var asked = request.Settings;
        var open = asked with { Handbook = null, Source = null, Method = null, AsOf = asOf };
        string?[] setAside =
        [
            asked.Handbook is null ? null : $"the handbook {asked.Handbook}",
            asked.Source is null ? null : $"the source {asked.Source}",
            asked.Method == "count" ? "a parts count" : null,
        ];
        var comparison = await CompareAsync(request with { Settings = open, System = null }, handbooks, cancellation);
        return comparison with { SetAside = [.. setAside.OfType<string>()] };
    }

    private static Task<List<HandbookTotal>> ReadAsync(
        Session session,
        PredictionRequest request,
        IReadOnlyList<string>? handbooks
    )
    {
        var arguments = request.ToArguments();
        arguments.AddDynamicParams(new { handbooks = handbooks?.ToArray() });
        return session.QueryAsync<HandbookTotal>(
            "SELECT * FROM rel.compare(@name, @ambient, @environment, @options::jsonb, @handbooks::text[])",
            arguments
        );
    }
}
