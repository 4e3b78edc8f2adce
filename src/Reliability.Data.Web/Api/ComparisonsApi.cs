using Reliability.Data.Prediction;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>What to compare, and under which handbooks.</summary>
internal sealed record ComparisonBody : SubjectBody
{
    /// <summary>By default sn-29500, mil-hdbk-217f-n2 and fides-2022.</summary>
    public IReadOnlyList<string>? Handbooks { get; init; }
}

internal static class ComparisonsApi
{
    public static void MapComparisons(this IEndpointRouteBuilder api) =>
        api.MapPost(
                "/comparisons",
                async (ComparisonBody body, ReliabilityDatabase database, CancellationToken cancellation) =>
                {
                    var request = await PredictionsApi.ReadSubjectAsync(body, database, cancellation);
                    var comparer = new HandbookComparer(database);
                    var comparison = await comparer.CompareAsync(request, body.Handbooks, cancellation);
                    return comparison.Totals;
                }
            )
            .WithTags("predictions")
            .RequireAuthorization(Roles.Reader)
            .WithSummary("Predict under several handbooks, and compare them on the parts that all of them rate");
}
