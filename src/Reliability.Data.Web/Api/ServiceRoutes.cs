using Microsoft.OpenApi;
using Scalar.AspNetCore;

namespace Reliability.Data.Web.Api;

/// <summary>The routes that need no key, and show no data: the health check, and the API's description.</summary>
internal static class ServiceRoutes
{
    public static void MapHealth(this IEndpointRouteBuilder app) =>
        app.MapGet("/health", (SharedDatabase shared, CancellationToken cancellation) =>
                shared.Database.ReadLatestAsync(
                    async session => new { Status = await session.ScalarAsync<string>("SELECT 'ok'") },
                    cancellation
                )
            )
            .AllowAnonymous()
            .DisableRateLimiting()
            .WithTags("health")
            .WithSummary("200 while the database answers, else 503");

    public static IServiceCollection AddApiReference(this IServiceCollection services) =>
        services.AddOpenApi(openApi =>
            openApi.AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info = new OpenApiInfo
                    {
                        Title = "Reliability.Data admin API",
                        Version = "v1",
                        Description = "Errors are problem details. Lists page with after and limit.",
                    };
                    document.Servers = [];
                    document.AddComponent(
                        "key",
                        new OpenApiSecurityScheme
                        {
                            Type = SecuritySchemeType.Http,
                            Scheme = "bearer",
                            Description = "A key from reldb keys create, or an OpenID Connect token.",
                        }
                    );
                    document.Security =
                    [
                        new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("key", document)] = [] },
                    ];
                    return Task.CompletedTask;
                }
            )
        );

    public static void MapApiReference(this IEndpointRouteBuilder app)
    {
        app.MapOpenApi().AllowAnonymous();

        // The policy keeps the page from reaching any other host, whatever its script would like to.
        app.MapScalarApiReference("/docs", scalar =>
                scalar
                    .WithTitle("Reliability.Data admin API")
                    .DisableDefaultFonts()
                    .DisableTelemetry()
                    .DisableAgent()
                    .DisableMcp()
                    .HideDeveloperTools()
            )
            .AllowAnonymous()
            .AddEndpointFilter(
                (call, next) =>
                {
                    call.HttpContext.Response.Headers.ContentSecurityPolicy =
                        "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; frame-ancestors 'none'";
                    return next(call);
                }
            );
    }
}
