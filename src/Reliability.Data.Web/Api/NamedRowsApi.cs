using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Precedence;
using Reliability.Data.Rates;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>Sources, policies and the settings of FIDES: rows that go by their name.</summary>
internal static class NamedRowsApi
{
    public static void MapNamedRows(this IEndpointRouteBuilder api)
    {
        MapReading<Source>(api, "sources", "source", source => source.Name)
            .MapPut(
                "/{name}",
                (string name, Source body, string? reason, ReliabilityDatabase database, HttpContext context) =>
                    PutAsync(body with { Name = name.Unescaped() }, name.Unescaped(), reason, database, context)
            )
            .RequireAuthorization(Roles.Curator)
            .WithSummary("Create a source, or replace one with If-Match");

        MapReading<Policy>(api, "policies", "policy", policy => policy.Name)
            .MapPut(
                "/{name}",
                (string name, Policy body, string? reason, ReliabilityDatabase database, HttpContext context) =>
                    PutAsync(body with { Name = name.Unescaped() }, name.Unescaped(), reason, database, context)
            )
            .RequireAuthorization(Roles.Curator)
            .WithSummary("Create a policy, or replace one with If-Match");

        MapReading<FidesSetting>(api, "fides-settings", "setting of FIDES", setting => setting.Name)
            .MapPut(
                "/{name}",
                (string name, FidesSetting body, string? reason, ReliabilityDatabase database, HttpContext context) =>
                {
                    // The value is now the team's, and no longer that of the guide's page.
                    var own = body with { Name = name.Unescaped(), IsShipped = false, Place = null, Checked = null };
                    return PutAsync(own, own.Name, reason, database, context);
                }
            )
            .RequireAuthorization(Roles.Curator)
            .WithSummary("Replace a setting of FIDES, with If-Match and a justification");

        MapAdoption(api.MapGroup("/policies/{name}/adoption").WithTags("policies"));
    }

    private static void MapAdoption(RouteGroupBuilder adoption)
    {
        adoption
            .MapGet(
                "",
                (
                    string name,
                    [FromQuery(Name = "ambient_c")] double? ambientC,
                    string? environment,
                    ReliabilityDatabase database,
                    CancellationToken cancellation
                ) =>
                    new OrderAdoption(database).PreviewAsync(
                        new()
                        {
                            Policy = name.Unescaped(),
                            AmbientC = ambientC,
                            Environment = environment,
                        },
                        cancellation
                    )
            )
            .RequireAuthorization(Roles.Reader)
            .WithSummary("Show what the shipped order of handbooks would do to each assembly");

        adoption
            .MapPost("", (string name, string? reason, ReliabilityDatabase database, CancellationToken cancellation) =>
                new OrderAdoption(database).AdoptAsync(name.Unescaped(), reason, cancellation)
            )
            .RequireAuthorization(Roles.Curator)
            .WithSummary("Give a policy the shipped order of handbooks");
    }

    private static async Task<T> PutAsync<T>(
        T row,
        string name,
        string? reason,
        ReliabilityDatabase database,
        HttpContext context
    )
        where T : class, IVersioned, new()
    {
        var editor = new RowEditor<T>(database);
        row.ChangeId = context.VersionToReplace(await editor.FindAsync(name, context.RequestAborted) is not null);
        await editor.SaveAsync(row, reason, context.RequestAborted);
        return context.Tagged(row, row.ChangeId);
    }

    private static RouteGroupBuilder MapReading<T>(
        IEndpointRouteBuilder api,
        string plural,
        string singular,
        Func<T, string> nameOf
    )
        where T : class, IVersioned, new()
    {
        var rows = api.MapGroup($"/{plural}").WithTags(plural).RequireAuthorization(Roles.Reader);

        rows.MapGet("", (ReliabilityDatabase database, string? after, int? limit, CancellationToken cancellation) =>
                Conventions.PageAsync(
                    limit,
                    most => new RowEditor<T>(database).ListAsync(after, most, cancellation),
                    nameOf
                )
            )
            .WithSummary($"List {plural}");

        rows.MapGet("/{name}", async (string name, ReliabilityDatabase database, HttpContext context) =>
            {
                var row = await new RowEditor<T>(database).GetAsync(name.Unescaped(), context.RequestAborted);
                return context.Tagged(row, row.ChangeId);
            })
            .WithSummary($"Get a {singular}");
        return rows;
    }
}
