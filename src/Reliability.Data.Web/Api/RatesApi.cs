using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Catalog;
using Reliability.Data.Rates;
using Reliability.Data.Records;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>A new rate, with the names of a rate file. Without a part number it is for the whole type.</summary>
internal sealed record RateDraft : RateStatement
{
    public string? Manufacturer { get; init; }

    public string? PartNumber { get; init; }

    public string? ComponentType { get; init; }

    public long? Supersedes { get; init; }
}

internal sealed record Verdict(string? Reason = null, bool Override = false);

internal static class RatesApi
{
    public static void MapRates(this IEndpointRouteBuilder api)
    {
        var rates = api.MapGroup("/rates").WithTags("rates").RequireAuthorization(Roles.Reader);
        MapList(rates);
        MapOneRate(rates);
        MapChanges(rates);
    }

    private static void MapList(RouteGroupBuilder rates)
    {
        rates
            .MapGet(
                "",
                (
                    ReliabilityDatabase database,
                    string? search,
                    string? status,
                    string? source,
                    string? basis,
                    string? manufacturer,
                    [FromQuery(Name = "source_class")] string? sourceClass,
                    [FromQuery(Name = "part_number")] string? partNumber,
                    [FromQuery(Name = "component_type")] string? type,
                    [FromQuery(Name = "iec_class")] string? iecClass,
                    long? after,
                    int? limit,
                    CancellationToken cancellation
                ) =>
                {
                    var filter = new RateFilter
                    {
                        Search = search,
                        Status = status,
                        Source = source,
                        Basis = basis,
                        Manufacturer = manufacturer,
                        SourceClass = sourceClass,
                        PartNumber = partNumber,
                        ComponentType = type,
                        IecClass = iecClass,
                        After = after,
                    };
                    return Conventions.PageAsync(
                        limit,
                        most => new RateCatalog(database).ListAsync(filter with { Limit = most }, cancellation),
                        rate => rate["rate_id"]
                    );
                }
            )
            .WithSummary("List rates, with the columns of rel.failure_rate_catalog");
    }

    private static void MapOneRate(RouteGroupBuilder rates)
    {
        rates.MapGet("/{id:long}", GetAsync).WithSummary("Get a rate");

        rates
            .MapGet(
                "/{id:long}/history",
                async (long id, ReliabilityDatabase database, CancellationToken cancellation) =>
                {
                    await new RateCatalog(database).GetAsync(id, cancellation);
                    return await new Auditor(database).TrailAsync("rate", $"{id}", cancellation: cancellation);
                }
            )
            .WithSummary("Get a rate's audit trail");

        rates
            .MapGet(
                "/{id:long}/impact",
                (
                    long id,
                    [FromQuery(Name = "ambient_c")] double? ambientC,
                    string? environment,
                    ReliabilityDatabase database,
                    CancellationToken cancellation
                ) =>
                    new Auditor(database).ImpactAsync(
                        id,
                        new() { AmbientC = ambientC, Environment = environment },
                        cancellation
                    )
            )
            .WithSummary("List the assemblies that approving or withdrawing the rate would move");
    }

    private static void MapChanges(RouteGroupBuilder rates)
    {
        rates
            .MapPost("", async (RateDraft draft, ReliabilityDatabase database, HttpContext context) =>
            {
                var part = new Part
                {
                    Manufacturer = draft.Manufacturer,
                    PartNumber = draft.PartNumber ?? "",
                    ComponentType = draft.ComponentType ?? "",
                };
                var report = await new RateImporter(database).AddAsync(
                    new NewRate(Json.Recast<RateStatement>(draft), part, draft.Supersedes),
                    context.RequestAborted
                );
                var rate = await GetAsync(report.RateIds[0], database, context);
                rate["warnings"] = new JsonArray([.. report.Warnings.Select(warning => JsonValue.Create(warning))]);
                return TypedResults.Created($"/api/v1/rates/{report.RateIds[0]}", rate);
            })
            .RequireAuthorization(Roles.Importer)
            .WithSummary("Store a draft, and its part if that is new");

        MapVerdict(rates, "approve", (review, id, verdict, version, cancellation) =>
            review.ApproveAsync([id], verdict.Reason, verdict.Override, version, cancellation)
        );
        MapVerdict(rates, "reject", (review, id, verdict, version, cancellation) =>
            review.RejectAsync([id], verdict.Reason, version, cancellation)
        );
        MapVerdict(rates, "withdraw", (review, id, verdict, version, cancellation) =>
            review.WithdrawAsync([id], verdict.Reason, version, cancellation)
        );
    }

    private static void MapVerdict(
        RouteGroupBuilder rates,
        string verb,
        Func<RateReview, long, Verdict, long?, CancellationToken, Task> decide
    ) =>
        rates
            .MapPost(
                $"/{{id:long}}/{verb}",
                async (long id, Verdict? verdict, ReliabilityDatabase database, HttpContext context) =>
                {
                    await decide(
                        new RateReview(database),
                        id,
                        verdict ?? new Verdict(),
                        context.SeenVersion(),
                        context.RequestAborted
                    );
                    return await GetAsync(id, database, context);
                }
            )
            .RequireAuthorization(Roles.Curator)
            .WithSummary($"{char.ToUpperInvariant(verb[0])}{verb[1..]} a rate; takes If-Match");

    private static async Task<JsonObject> GetAsync(long id, ReliabilityDatabase database, HttpContext context)
    {
        var rate = await new RateCatalog(database).GetAsync(id, context.RequestAborted);
        return context.Tagged(rate, (long)rate["change_id"]!);
    }
}
