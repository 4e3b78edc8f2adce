using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Reliability.Data.Access;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Security;

/// <summary>
/// Knows a browser by its cookie, on pages only.
/// Its key is looked up on every request, so that revoking the key ends the session.
/// </summary>
internal sealed class SessionHandler(
    SharedDatabase shared,
    Sessions sessions,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string SchemeName = "session";

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (
            sessions.Find(Request) is not { } visitor
            || (
                visitor.HasKey
                    ? (await new ApiKeys(shared.Database).FindActiveAsync(visitor.Name, Context.RequestAborted))?.Role
                    : Roles.Curator
            )
                is not { } role
        )
        {
            return AuthenticateResult.NoResult();
        }

        Context.Features.Set(visitor);
        return AuthenticateResult.Success(
            new AuthenticationTicket(Roles.Principal(TrailNames.OfKey(visitor.Name), [role], SchemeName), SchemeName)
        );
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var wanted = Request.Path.ToUriComponent() + Request.QueryString;
        Response.Redirect(
            Links.To("/sign-in", ("next", HttpMethods.IsGet(Request.Method) && wanted != "/" ? wanted : null))
        );
        return Task.CompletedTask;
    }
}
