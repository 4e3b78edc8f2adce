using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;
using Reliability.Data.Records;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>
/// What to predict: one of a stored assembly, typed lines, or the text of an exported BOM,
/// whose types are then guessed.
/// </summary>
internal record SubjectBody : PredictionSettings
{
    public string? Assembly { get; init; }

    public IReadOnlyList<BomLine>? Lines { get; init; }

    public string? Bom { get; init; }

    /// <summary>The text of a stress file for <see cref="Bom"/>.</summary>
    public string? Stress { get; init; }

    /// <summary>For a multi-level <see cref="Bom"/> that leaves it open: per-parent or rolled-up.</summary>
    public string? Quantities { get; init; }
}

/// <summary>A subject, and what its prediction is to hold.</summary>
internal sealed record PredictionBody : SubjectBody
{
    public SystemQuestion? System { get; init; }

    public bool Modes { get; init; }

    public bool Steps { get; init; }

    /// <summary>Asks for a one-sided upper bound of the total at this level, such as 0.9.</summary>
    public double? Bound { get; init; }

    /// <summary>For saving: why this method and these sources.</summary>
    public string? Justification { get; init; }
}

internal static class PredictionsApi
{
    public static void MapPredictions(this IEndpointRouteBuilder api)
    {
        var predictions = api.MapGroup("/predictions").WithTags("predictions").RequireAuthorization(Roles.Reader);

        predictions
            .MapPost("", async (PredictionBody body, ReliabilityDatabase database, CancellationToken cancellation) =>
            {
                var request = await ToRequestAsync(body, database, cancellation);
                var result = await new Predictor(database).PredictAsync(request, body.Steps, cancellation);
                return result with { Assumptions = [.. result.Assumptions, .. request.Warnings] };
            })
            .WithSummary("Predict; nothing is stored");

        MapSaved(predictions);
    }

    private static void MapSaved(RouteGroupBuilder predictions)
    {
        predictions
            .MapGet("", (ReliabilityDatabase database, string? after, int? limit, CancellationToken cancellation) =>
                Conventions.PageAsync(
                    limit,
                    most => new SavedPredictions(database).ListAsync(after, most, cancellation),
                    saved => saved["name"]
                )
            )
            .WithSummary("List saved predictions");

        predictions
            .MapGet("/{name}", (string name, ReliabilityDatabase database, CancellationToken cancellation) =>
                new SavedPredictions(database).GetAsync(name.Unescaped(), cancellation)
            )
            .WithSummary("Get a saved prediction");

        predictions
            .MapGet(
                "/{name}/diff/{other}",
                (string name, string other, ReliabilityDatabase database, CancellationToken cancellation) =>
                    new PredictionComparer(database).CompareAsync(name.Unescaped(), other.Unescaped(), cancellation)
            )
            .WithSummary("Split the change between two saved predictions into BOM, conditions and data");

        predictions
            .MapPut(
                "/{name}",
                async (
                    string name,
                    PredictionBody body,
                    ReliabilityDatabase database,
                    CancellationToken cancellation
                ) =>
                {
                    var request = await ToRequestAsync(body, database, cancellation);
                    var saved = await new SavedPredictions(database).SaveAsync(
                        name.Unescaped(),
                        request,
                        body.Justification,
                        cancellation
                    );
                    return TypedResults.Created($"/api/v1/predictions/{Uri.EscapeDataString(saved.Name)}", saved);
                }
            )
            .RequireAuthorization(Roles.Importer)
            .WithSummary("Predict, and freeze the result under a new name");
    }

    /// <summary>
    /// Lines from JSON, where a quantity that is left out is 1. That must not stand for several designators.
    /// </summary>
    public static IReadOnlyList<BomLine> Counted(IReadOnlyList<BomLine?> lines) =>
        [
            .. lines.Select(
                (line, index) =>
                    line is null || (line is { Quantity: 1, Designators.Length: > 1, Notes: [] })
                        ? throw new RefusedException(
                            $"Line {index + 1} is null, or has several designators and the quantity 1. "
                                + "Give its quantity."
                        )
                        : line with
                        {
                            LineNumber = index + 1,
                        }
            ),
        ];

    private static async Task<PredictionRequest> ToRequestAsync(
        PredictionBody body,
        ReliabilityDatabase database,
        CancellationToken cancellation
    ) =>
        await ReadSubjectAsync(body, database, cancellation) with
        {
            System = body.System,
            WithModes = body.Modes,
            BoundLevel = body.Bound,
        };

    public static async Task<PredictionRequest> ReadSubjectAsync(
        SubjectBody body,
        ReliabilityDatabase database,
        CancellationToken cancellation
    )
    {
        if (
            body
            is not (
                { Assembly: not null, Lines: null, Bom: null }
                or { Assembly: null, Lines: not null, Bom: null }
                or { Assembly: null, Lines: null, Bom: not null }
            )
        )
        {
            throw new RefusedException("Give exactly one of assembly, lines and bom.");
        }

        if (body.Bom is null && (body.Stress ?? body.Quantities) is not null)
        {
            throw new RefusedException("stress and quantities go with bom. A line in lines states its own.");
        }

        var file = body.Bom is null
            ? null
            : await new BomFiles(database).ReadAsync(
                TableSource.FromText("bom", body.Bom),
                new BomOptions
                {
                    Table = new() { Quantities = body.Quantities },
                    Stress = body.Stress is null ? null : TableSource.FromText("stress", body.Stress),
                },
                body.AsOf,
                cancellation
            );
        var settings = Json.Recast<PredictionSettings>(body with { Lines = null, Bom = null, Stress = null });
        var request = new PredictionRequest(
            body.Assembly ?? file?.Name ?? "lines",
            settings,
            file?.Lines ?? (body.Lines is null ? null : Counted(body.Lines))
        );
        return request with { Mapping = file?.Mapping ?? request.Mapping, Warnings = file?.Warnings ?? [] };
    }
}
