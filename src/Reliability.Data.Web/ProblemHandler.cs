using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Storage;

namespace Reliability.Data.Web;

/// <summary>
/// Turns a refusal into problem details (RFC 9457). Any other failure is logged, and answers 500 without its text.
/// </summary>
internal sealed class ProblemHandler : IExceptionHandler
{
    /// <summary>The status and the words for a failure that the caller can understand. Null for any other.</summary>
    public static (int Status, string Detail)? Describe(HttpContext context, Exception error) =>
        error switch
        {
            NotFoundException => (StatusCodes.Status404NotFound, error.Message),
            ConflictException => (
                context.Request.Headers.IfMatch.Count > 0
                    ? StatusCodes.Status412PreconditionFailed
                    : StatusCodes.Status409Conflict,
                error.Message
            ),
            ForbiddenException => (StatusCodes.Status403Forbidden, error.Message),

            // Its message names the server, and the caller may not even have a key.
            UnavailableException => (
                StatusCodes.Status503ServiceUnavailable,
                "The database cannot work at the moment. Try again shortly."
            ),
            RefusedException => (StatusCodes.Status422UnprocessableEntity, error.Message),
            BadHttpRequestException bad => (
                bad.StatusCode,
                bad.InnerException is System.Text.Json.JsonException json ? json.Message : bad.Message
            ),
            InvalidDataException => (StatusCodes.Status400BadRequest, error.Message),
            _ => null,
        };

    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        if (Describe(httpContext, exception) is not var (status, detail))
        {
            return false;
        }

        var problem = new ProblemDetails { Status = status, Detail = detail };
        if (status == StatusCodes.Status422UnprocessableEntity)
        {
            problem.Extensions["problems"] = ((RefusedException)exception).Problems.Take(1000);
        }

        await TypedResults.Problem(problem).ExecuteAsync(httpContext);
        return true;
    }
}
