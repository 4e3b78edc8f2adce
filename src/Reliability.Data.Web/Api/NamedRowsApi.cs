using Reliability.Data.Precedence;
using Reliability.Data.Rates;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>Sources and policies: rows that go by their name.</summary>
internal static class NamedRowsApi
{
    public static void MapNamedRows(this IEndpointRouteBuilder api)
    {
        Map<Source>(api, "sources", "source", source => source.Name, (source, name) => source with { Name = name });
        Map<Policy>(api, "policies", "policy", policy => policy.Name, (policy, name) => policy with { Name = name });
    }

    private static void Map<T>(IEndpointRouteBuilder api, string plural, string singular, Func<T, string> nameOf, Func<T, string, T> named)
        where T : class, IVersioned, new()
    {
        var rows = api.MapGroup($"/{plural}").WithTags(plural).RequireAuthorization(Roles.Reader);

        rows.MapGet("", (ReliabilityDatabase database, string? after, int? limit, CancellationToken cancellation) =>
                Conventions.PageAsync(limit, most => new RowEditor<T>(database).ListAsync(after, most, cancellation), nameOf))
            .WithSummary($"List {plural}");

        rows.MapGet("/{name}", async (string name, ReliabilityDatabase database, HttpContext context) =>
            {
                var row = await new RowEditor<T>(database).GetAsync(name.Unescaped(), context.RequestAborted);
                return context.Tagged(row, row.ChangeId);
            })
            .WithSummary($"Get a {singular}");

        rows.MapPut("/{name}", async (string name, T body, string? reason, ReliabilityDatabase database, HttpContext context) =>
            {
                var (editor, row) = (new RowEditor<T>(database), named(body, name.Unescaped()));
                row.ChangeId = context.VersionToReplace(await editor.FindAsync(nameOf(row), context.RequestAborted) is not null);
                await editor.SaveAsync(row, reason, context.RequestAborted);
                return context.Tagged(row, row.ChangeId);
            })
            .RequireAuthorization(Roles.Curator).WithSummary($"Create a {singular}, or replace one with If-Match");
    }
}
