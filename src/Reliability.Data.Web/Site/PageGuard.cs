using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.Logging;

namespace Reliability.Data.Web.Site;

/// <summary>
/// Gives every page its security headers, and turns whatever no form has shown into a page of plain words.
/// </summary>
internal sealed partial class PageGuard(RequestDelegate next, ILogger<PageGuard> logger)
{
    private const string Policy =
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>
    /// Lets those who have signed in upload a file.
    /// A body that is too large must be refused here, or it would pass for a forged form.
    /// </summary>
    public static Task LimitBodyAsync(HttpContext context, RequestDelegate next)
    {
        var limit = context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
        if (context.User.Identity?.IsAuthenticated == true)
        {
            limit.MaxRequestBodySize = context.RequestServices.GetRequiredService<WebOptions>().MaxUploadBytes;
        }

        return context.Request.ContentLength > limit.MaxRequestBodySize
            ? throw new BadHttpRequestException(
                $"The upload is over the limit of {Figures.Number(limit.MaxRequestBodySize.Value / 1048576.0)} "
                    + "MB. Use the command line, or raise the limit with reldb serve --max-upload-mb.",
                StatusCodes.Status413PayloadTooLarge
            )
            : next(context);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers["Referrer-Policy"], headers.CacheControl) = (
            Policy,
            "no-referrer",
            "no-cache, no-store"
        );
        string? words = null;
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            (context.Response.StatusCode, words) = ProblemHandler.Describe(context, error)
                ?? (
                    StatusCodes.Status500InternalServerError,
                    "The server failed, and has logged why. Look at what is stored before you try again."
                );
            if (context.Response.StatusCode == StatusCodes.Status500InternalServerError)
            {
                LogFailure(error);
            }
        }

        if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
        {
            var view = new ViewResult
            {
                ViewName = "/Pages/Shared/_Stopped.cshtml",
                ViewData = new ViewDataDictionary(new EmptyModelMetadataProvider(), new ModelStateDictionary())
                {
                    Model = words ?? WordsFor(status),
                },
            };
            await view.ExecuteResultAsync(new ActionContext(context, new RouteData(), new ActionDescriptor()));
        }
    }

    private static string WordsFor(int status) =>
        status switch
        {
            StatusCodes.Status400BadRequest =>
                "This form has expired, or did not come from these pages, and nothing was stored. "
                    + "Go back, reload the page, and send it again.",
            StatusCodes.Status429TooManyRequests =>
                "There were too many requests. Wait a minute, then reload the page.",
            _ => "There is no such page. Check the address.",
        };

    [LoggerMessage(LogLevel.Error, "A page failed.")]
    private partial void LogFailure(Exception error);
}
