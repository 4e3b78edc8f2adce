using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Web;

/// <summary>An OpenID Connect provider on a loopback port.</summary>
internal sealed class TokenProvider(WebApplication server, RSA key) : IAsyncDisposable
{
    public WebOptions Options => new() { OidcAuthority = server.Urls.Single(), OidcAudience = "reldb" };

    public static async Task<TokenProvider> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        var (server, key) = (builder.Build(), RSA.Create(2048));
        var parameters = key.ExportParameters(false);
        var publicKey = new
        {
            kty = "RSA",
            kid = "1",
            n = Base64UrlEncoder.Encode(parameters.Modulus),
            e = Base64UrlEncoder.Encode(parameters.Exponent),
        };
        server.MapGet("/.well-known/openid-configuration", () =>
            new { issuer = server.Urls.Single(), jwks_uri = server.Urls.Single() + "/keys" }
        );
        server.MapGet("/keys", () => new { keys = new[] { publicKey } });
        await server.StartAsync();
        return new TokenProvider(server, key);
    }

    public string Token(
        string role,
        string subject = "subject-7",
        string userName = null,
        string audience = "reldb",
        int minutes = 5,
        RSA signer = null
    )
    {
        var claims = new Dictionary<string, object> { ["sub"] = subject, ["roles"] = new[] { "other", role } };
        if (userName is not null)
        {
            claims["preferred_username"] = userName;
        }

        return new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = server.Urls.Single(),
                Audience = audience,
                NotBefore = DateTime.UtcNow.AddHours(-2),
                Expires = DateTime.UtcNow.AddMinutes(minutes),
                Claims = claims,
                SigningCredentials = new SigningCredentials(
                    new RsaSecurityKey(signer ?? key) { KeyId = "1" },
                    SecurityAlgorithms.RsaSha256
                ),
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        key.Dispose();
    }
}
