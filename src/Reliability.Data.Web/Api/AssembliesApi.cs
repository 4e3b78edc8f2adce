using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>
/// The lines of an assembly.
/// The other fields are those of a GET, so that its answer can be sent back; they are not used.
/// </summary>
internal sealed record AssemblyBody(
    IReadOnlyList<BomLine>? Lines = null,
    string? Name = null,
    int? Revision = null,
    long? ChangeId = null
);

internal static class AssembliesApi
{
    public static void MapAssemblies(this IEndpointRouteBuilder api)
    {
        var assemblies = api.MapGroup("/assemblies").WithTags("assemblies").RequireAuthorization(Roles.Reader);

        assemblies
            .MapGet(
                "",
                (
                    ReliabilityDatabase database,
                    string? search,
                    string? after,
                    int? limit,
                    CancellationToken cancellation
                ) =>
                    Conventions.PageAsync(
                        limit,
                        most => new AssemblyStore(database).ListAsync(search, after, most, cancellation),
                        assembly => assembly.Assembly
                    )
            )
            .WithSummary("List assemblies");

        assemblies.MapGet("/{name}", GetAsync).WithSummary("Get an assembly with its lines");

        assemblies
            .MapPut(
                "/{name}",
                async (string name, AssemblyBody body, ReliabilityDatabase database, HttpContext context) =>
                {
                    var store = new AssemblyStore(database);
                    var version = context.VersionToReplace(
                        await store.ExistsAsync(name.Unescaped(), context.RequestAborted)
                    );
                    var report = await store.StoreAsync(
                        name.Unescaped(),
                        "the API",
                        PredictionsApi.Counted(body.Lines ?? []),
                        version,
                        context.RequestAborted
                    );
                    await GetAsync(name, database, context);
                    return report;
                }
            )
            .RequireAuthorization(Roles.Importer)
            .WithSummary("Create an assembly, or store its next revision with If-Match");
    }

    private static async Task<AssemblyContent> GetAsync(string name, ReliabilityDatabase database, HttpContext context)
    {
        var assembly = await new AssemblyStore(database).GetAsync(name.Unescaped(), context.RequestAborted);
        return context.Tagged(assembly, assembly.ChangeId);
    }
}
