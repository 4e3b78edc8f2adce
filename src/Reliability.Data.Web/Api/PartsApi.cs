using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Precedence;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

internal static class PartsApi
{
    public static void MapParts(this IEndpointRouteBuilder api)
    {
        var parts = api.MapGroup("/parts").WithTags("parts").RequireAuthorization(Roles.Reader);
        MapReading(parts);
        MapExplanation(parts);
        MapChanges(parts);
    }

    private static void MapReading(RouteGroupBuilder parts)
    {
        parts
            .MapGet(
                "",
                (
                    ReliabilityDatabase database,
                    string? search,
                    [FromQuery(Name = "component_type")] string? type,
                    long? after,
                    int? limit,
                    CancellationToken cancellation
                ) =>
                    Conventions.PageAsync(
                        limit,
                        most => new PartCatalog(database).ListAsync(search, type, after, most, cancellation),
                        part => part.Id
                    )
            )
            .WithSummary("List parts");

        parts
            .MapGet("/{id:long}", async (long id, ReliabilityDatabase database, HttpContext context) =>
            {
                var part = await new RowEditor<Part>(database).GetAsync(id, context.RequestAborted);
                return context.Tagged(part, part.ChangeId);
            })
            .WithSummary("Get a part");
    }

    private static void MapExplanation(RouteGroupBuilder parts)
    {
        parts
            .MapGet(
                "/{id:long}/explanation",
                async (
                    long id,
                    [FromQuery(Name = "ambient_c")] double? ambientC,
                    string? environment,
                    string? policy,
                    string? handbook,
                    ReliabilityDatabase database,
                    CancellationToken cancellation
                ) =>
                {
                    var part = await new RowEditor<Part>(database).GetAsync(id, cancellation);
                    return await new PrecedenceService(database).ExplainPartAsync(
                        new BomLine
                        {
                            LineNumber = 1,
                            PartNumber = part.PartNumber,
                            Manufacturer = part.Manufacturer,
                        },
                        new()
                        {
                            AmbientC = ambientC,
                            Environment = environment,
                            Policy = policy,
                            Handbook = handbook,
                        },
                        cancellation
                    );
                }
            )
            .WithSummary("Explain which rate a part gets");
    }

    private static void MapChanges(RouteGroupBuilder parts)
    {
        parts
            .MapPost("", async (Part part, ReliabilityDatabase database, HttpContext context) =>
            {
                var stored = await new RowEditor<Part>(database).SaveAsync(
                    part with
                    {
                        Id = 0,
                        ChangeId = 0,
                    },
                    cancellation: context.RequestAborted
                );
                return TypedResults.Created($"/api/v1/parts/{stored.Id}", context.Tagged(stored, stored.ChangeId));
            })
            .RequireAuthorization(Roles.Importer)
            .WithSummary("Create a part");

        parts
            .MapPut(
                "/{id:long}",
                async (long id, Part part, string? reason, ReliabilityDatabase database, HttpContext context) =>
                {
                    var editor = new RowEditor<Part>(database);
                    await editor.GetAsync(id, context.RequestAborted);
                    var stored = await editor.SaveAsync(
                        part with
                        {
                            Id = id,
                            ChangeId = context.VersionToReplace(exists: true),
                        },
                        reason,
                        context.RequestAborted
                    );
                    return context.Tagged(stored, stored.ChangeId);
                }
            )
            .RequireAuthorization(Roles.Curator)
            .WithSummary("Replace a part; needs If-Match");
    }
}
