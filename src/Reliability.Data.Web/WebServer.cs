using System.Text.Json.Serialization;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Reliability.Data.Web.Api;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web;

/// <summary>Wires up the admin API and the pages. Neither calculates: both call the library's services.</summary>
public static class WebServer
{
    public const int SignInLinkMinutes = 15;

    /// <param name="database">The database, which must outlive the server.</param>
    /// <param name="options">How to serve.</param>
    public static WebApplication Build(ReliabilityDatabase database, WebOptions options)
    {
        // The empty builder reads no settings file from the working folder,
        // and no ASPNETCORE_ variable that could open an address.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(WebServer).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        builder
            .WebHost.UseKestrel(kestrel =>
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, options.MaxUploadBytes / 4)
            )
            .UseUrls(options.Urls);

        ConfigureLogging(builder.Logging);
        AddServices(builder.Services, database, options);

        var app = builder.Build();
        app.UseProxies(options);
        UseMiddleware(app);
        MapRoutes(app);
        return app;
    }

    private static void ConfigureLogging(ILoggingBuilder logging)
    {
        // Request lines are not logged: the one-time sign-in link is a secret in a URL.
        logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddSimpleConsole(console => console.SingleLine = true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

        // A browser that comes back after a restart brings a token that no key opens any more.
        // It simply gets a new one.
        logging.AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.None);
    }

    private static void AddServices(IServiceCollection services, ReliabilityDatabase database, WebOptions options)
    {
        services.AddSingleton(options).AddSingleton(new SharedDatabase(database)).AddHttpContextAccessor().AddRouting();
        services.AddScoped(provider =>
        {
            var caller = provider.GetRequiredService<IHttpContextAccessor>().HttpContext?.User;
            return database.As(caller?.Identity?.Name ?? "nobody", caller?.HighestRole() ?? Roles.Reader);
        });
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.Configure<FormOptions>(form => form.MultipartBodyLengthLimit = options.MaxUploadBytes);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.PropertyNamingPolicy = Json.Options.PropertyNamingPolicy;
            json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.RespectNullableAnnotations = true;
        });
        services
            .AddProblemDetails()
            .AddExceptionHandler<ProblemHandler>()
            .AddAccessRules(options)
            .AddApiReference()
            .AddPages();
        services.AddRateLimiter(limiter => LimitRequests(limiter, options));
        services.AddSingleton<ImportWorker>().AddHostedService(provider => provider.GetRequiredService<ImportWorker>());
    }

    private static void LimitRequests(RateLimiterOptions limiter, WebOptions options)
    {
        limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        limiter.OnRejected = (rejected, _) =>
        {
            rejected.HttpContext.Response.Headers.RetryAfter = "60";
            return ValueTask.CompletedTask;
        };
        limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
            context.User.Identity?.Name is { } name
                ? PerMinute($"name {name}", options.RequestsPerMinute)
                : PerMinute(
                    $"address {context.Connection.RemoteIpAddress}",
                    Math.Max(1, options.RequestsPerMinute / 20)
                )
        );
    }

    private static void UseMiddleware(WebApplication app)
    {
        app.UseExceptionHandler()
            .UseStatusCodePages()
            .UseWhen(context => context.IsForPage(), pages => pages.UseMiddleware<PageGuard>());
        app.Use(
            (context, next) =>
            {
                context.Response.Headers.XContentTypeOptions = "nosniff";
                return next(context);
            }
        );
        app.UseRouting().UseAuthentication().UseRateLimiter();

        // Without a key, even a path or method that does not exist answers 401.
        app.Use(
            (context, next) =>
                context.Request.Path.StartsWithSegments("/api") && context.User.Identity?.IsAuthenticated != true
                    ? context.ChallengeAsync()
                    : next(context)
        );
        app.UseAuthorization().UseWhen(context => context.IsForPage(), pages => pages.Use(PageGuard.LimitBodyAsync));
    }

    private static void MapRoutes(WebApplication app)
    {
        app.MapHealth();
        app.MapApiReference();
        app.MapPages();
        var api = app.MapGroup("/api/v1").AddEndpointFilter(Conventions.RefuseDecimalCommaAsync);
        api.MapParts();
        api.MapRates();
        api.MapNamedRows();
        api.MapAssemblies();
        api.MapPredictions();
        api.MapComparisons();
        api.MapImports();
        api.MapFits();
    }

    /// <summary>
    /// A link that signs in one browser as a curator, in the name of the database's actor. Null for a shared database:
    /// only on the private one does whoever starts the server own the data anyway.
    /// </summary>
    /// <param name="app">A server that has started.</param>
    public static string? CreateSignInLink(WebApplication app)
    {
        if (app.Services.GetRequiredService<SharedDatabase>().Database is not { PrivateServer: not null } database)
        {
            return null;
        }

        var address = new UriBuilder(app.Urls.First());
        address.Host = address.Host is "0.0.0.0" or "[::]" ? "localhost" : address.Host;
        return $"{address.Uri}sign-in?link={app.Services.GetRequiredService<Sessions>().CreateLink(database.Actor)}";
    }

    private static RateLimitPartition<string> PerMinute(string caller, int requests) =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = requests,
            Window = TimeSpan.FromMinutes(1),
        });
}

/// <summary>
/// The database for work that belongs to no caller.
/// A request gets a <see cref="ReliabilityDatabase"/> in its caller's name.
/// </summary>
internal sealed record SharedDatabase(ReliabilityDatabase Database);
