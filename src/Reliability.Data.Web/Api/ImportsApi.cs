using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Queueing;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

/// <summary>
/// The query of an upload, beside the <see cref="FieldQuery"/>. Each name means what the command line's option of that
/// name means.
/// </summary>
internal sealed record UploadQuery(
    string Target,
    [FromQuery(Name = "file_name")] string? FileName,
    bool? Approve,
    [FromQuery(Name = "map")] string[]? Map,
    [FromQuery(Name = "set")] string[]? Set,
    string? Sheet,
    string? Encoding,
    [FromQuery(Name = "decimal")] string? DecimalMark,
    [FromQuery(Name = "date_order")] string? DateOrder,
    [FromQuery(Name = "keep_good_rows")] bool? KeepGoodRows,
    string? Quantities
)
{
    public ImportOrder ToOrder(FieldImportOptions field, long maxBytes) =>
        new(Target)
        {
            Assembly = field.Assembly,
            Approve = Approve ?? false,
            Set = TableOptions.Pairs(Set, "set"),
            Table = TableOptions.FromWords(Map, Sheet, DecimalMark, DateOrder, Encoding) with
            {
                MaxBytes = maxBytes,
                Quantities = Quantities,
            },
            KeepGoodRows = KeepGoodRows ?? false,
            Field = field,
        };
}

internal static class ImportsApi
{
    public static void MapImports(this IEndpointRouteBuilder api)
    {
        var imports = api.MapGroup("/imports").WithTags("imports").RequireAuthorization(Roles.Reader);

        imports
            .MapPost("", UploadAsync)
            .AddOpenApiOperationTransformer(
                (operation, _, _) =>
                {
                    FieldQuery.Describe(operation);
                    return Task.CompletedTask;
                }
            )
            .RequireAuthorization(Roles.Importer)
            .WithSummary("Upload a file of rates, a bom or field data")
            .WithDescription(
                "Send the file as the body, or as the one file of a form. "
                    + "Then poll the job until its state is done or failed."
            );

        imports
            .MapGet(
                "",
                (
                    ReliabilityDatabase database,
                    string? state,
                    long? after,
                    int? limit,
                    CancellationToken cancellation
                ) =>
                    Conventions.PageAsync(
                        limit,
                        most => new Uploads(database).ListAsync(state, after, most, cancellation),
                        job => job.Id
                    )
            )
            .WithSummary("List uploads, newest first");

        imports
            .MapGet("/{id:long}", (long id, ReliabilityDatabase database, CancellationToken cancellation) =>
                new Uploads(database).GetAsync(id, cancellation)
            )
            .WithSummary("Get an upload's state, and its report or its problems");
    }

    private static async Task<Accepted<ImportStatus>> UploadAsync(
        [AsParameters] UploadQuery query,
        ReliabilityDatabase database,
        ImportWorker worker,
        WebOptions options,
        HttpContext context
    )
    {
        if (query.Approve == true && !context.User.May(Roles.Curator))
        {
            throw new ForbiddenException(
                "Only a curator may approve. Leave out approve, and the rates are stored as drafts."
            );
        }

        var field = FieldImportOption.Read(new FieldQuery(context.Request.Query));
        var order = query.ToOrder(field, options.MaxUploadBytes);
        var (name, content) = await ReadFileAsync(context, options.MaxUploadBytes);
        var job = await new Uploads(database).EnqueueAsync(
            query.FileName ?? name,
            content,
            order,
            context.RequestAborted
        );
        worker.Wake();
        return TypedResults.Accepted($"/api/v1/imports/{job.Id}", job);
    }

    private static async Task<(string Name, byte[] Content)> ReadFileAsync(HttpContext context, long maxBytes)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = maxBytes;
        var file =
            context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) != true ? null
            : (await context.Request.ReadFormAsync(context.RequestAborted)) is { Files: [var only], Count: 0 } ? only
            : throw new BadHttpRequestException(
                "The form must hold one file and nothing else. Options go in the query."
            );
        using var content = new MemoryStream();
        await (file?.OpenReadStream() ?? context.Request.Body).CopyToAsync(content, context.RequestAborted);
        return (file?.FileName ?? "upload", content.ToArray());
    }
}
