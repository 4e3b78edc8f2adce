using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Reliability.Data.Access;

namespace Reliability.Data.Web.Security;

/// <summary>
/// Checks an API key against the database on every request, so that revoking it holds at once on every server.
/// </summary>
internal sealed class KeyHandler(
    SharedDatabase shared,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string SchemeName = "key";

    /// <summary>The key or token of a request. It is never read from the URL, which proxies log.</summary>
    public static string? Credential(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
            is [var scheme, var secret]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? secret
            : request.Headers["X-Api-Key"].FirstOrDefault();

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Credential(Request) is not { } secret ? AuthenticateResult.NoResult()
        : await new ApiKeys(shared.Database).CheckAsync(secret, Context.RequestAborted) is { } key
            ? AuthenticateResult.Success(
                new AuthenticationTicket(
                    Roles.Principal(TrailNames.OfKey(key.Name), [key.Role], SchemeName),
                    SchemeName
                )
            )
        : AuthenticateResult.Fail("The key is unknown or revoked.");

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return TypedResults
            .Problem(
                "Send a key as 'Authorization: Bearer KEY'. reldb keys create makes one.",
                statusCode: StatusCodes.Status401Unauthorized
            )
            .ExecuteAsync(Context);
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        TypedResults
            .Problem("This key's role does not allow that.", statusCode: StatusCodes.Status403Forbidden)
            .ExecuteAsync(Context);
}
