using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Reliability.Data.Access;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Security;

/// <summary>The names of the roles, which are also the names of the authorisation policies.</summary>
internal static class Roles
{
    public const string Reader = "reader";
    public const string Importer = "importer";
    public const string Curator = "curator";

    /// <summary>Whether the caller has this role or a higher one.</summary>
    public static bool May(this ClaimsPrincipal user, string role) =>
        ApiKeys.Roles.SkipWhile(other => other != role).Any(user.IsInRole);

    public static string? HighestRole(this ClaimsPrincipal user) => ApiKeys.Roles.LastOrDefault(user.IsInRole);

    public static ClaimsPrincipal Principal(string name, IEnumerable<string> roles, string scheme) =>
        new(
            new ClaimsIdentity(
                [new Claim(ClaimTypes.Name, name), .. roles.Select(role => new Claim(ClaimTypes.Role, role))],
                scheme
            )
        );
}

internal static class AccessRules
{
    private const string ByRequest = "by-request";

    public static IServiceCollection AddAccessRules(this IServiceCollection services, WebOptions options)
    {
        var authentication = services
            .AddAuthentication(ByRequest)
            .AddScheme<AuthenticationSchemeOptions, KeyHandler>(KeyHandler.SchemeName, null)
            .AddScheme<AuthenticationSchemeOptions, SessionHandler>(SessionHandler.SchemeName, null)
            .AddPolicyScheme(ByRequest, null, scheme => scheme.ForwardDefaultSelector = context =>
                    context.IsForPage() ? SessionHandler.SchemeName
                    : options.OidcAuthority is not null
                    && KeyHandler.Credential(context.Request)?.StartsWith(ApiKeys.Prefix, StringComparison.Ordinal)
                        == false
                        ? JwtBearerDefaults.AuthenticationScheme
                    : KeyHandler.SchemeName);
        if (options.OidcAuthority is not null)
        {
            if (
                !Uri.TryCreate(options.OidcAuthority, UriKind.Absolute, out var authority)
                || (authority.Scheme != Uri.UriSchemeHttps && !authority.IsLoopback)
                || options.OidcAudience is null
            )
            {
                throw new RefusedException(
                    "For tokens, set RELDB_OIDC_AUTHORITY to the provider's https address, "
                        + "and RELDB_OIDC_AUDIENCE to the audience that its tokens name."
                );
            }

            authentication.AddJwtBearer(jwt => ConfigureTokens(jwt, options, authority));
        }

        // A route that states no rule is closed to everybody.
        var rules = services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(
                new AuthorizationPolicyBuilder()
                    .RequireAssertion(request =>
                        request.Resource is HttpContext context && context.GetEndpoint() is not RouteEndpoint
                    )
                    .Build()
            );
        foreach (var role in ApiKeys.Roles)
        {
            rules.AddPolicy(role, policy =>
                policy.RequireAuthenticatedUser().RequireAssertion(request => request.User.May(role))
            );
        }

        return services;
    }

    private static void ConfigureTokens(JwtBearerOptions jwt, WebOptions options, Uri authority)
    {
        (jwt.Authority, jwt.Audience, jwt.RequireHttpsMetadata, jwt.MapInboundClaims) = (
            options.OidcAuthority,
            options.OidcAudience,
            !authority.IsLoopback,
            false
        );
        jwt.Events = new JwtBearerEvents
        {
            OnTokenValidated = token =>
            {
                var userName = token.Principal!.FindFirstValue("preferred_username");
                if ((token.Principal!.FindFirstValue("sub") ?? userName) is { Length: > 0 } subject)
                {
                    token.Principal = Roles.Principal(
                        TrailNames.OfToken(subject, userName == subject ? null : userName),
                        token.Principal!.FindAll(options.OidcRoleClaim).Select(claim => claim.Value),
                        token.Scheme.Name
                    );
                }
                else
                {
                    token.Fail("The token names nobody for the audit trail.");
                }

                return Task.CompletedTask;
            },
        };
    }
}
