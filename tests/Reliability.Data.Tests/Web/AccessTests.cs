using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Data.Tests.Permissions;
using Reliability.Data.Tests.Support;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Web;

public partial class AccessTests : WebTest
{
    // The action of rel.rights() that each route under /api is. A route that is not here fails the test.
    private static readonly Dictionary<string, string[]> Rules = new()
    {
        ["read"] =
        [
            "GET parts",
            "GET parts/{id}",
            "GET parts/{id}/explanation",
            "GET rates",
            "GET rates/{id}",
            "GET rates/{id}/history",
            "GET rates/{id}/impact",
            "GET sources",
            "GET sources/{name}",
            "GET policies",
            "GET policies/{name}",
            "GET policies/{name}/adoption",
            "GET fides-settings",
            "GET fides-settings/{name}",
            "GET assemblies",
            "GET assemblies/{name}",
            "POST predictions",
            "POST comparisons",
            "GET field/fits",
            "GET predictions",
            "GET predictions/{name}",
            "GET predictions/{name}/diff/{other}",
            "GET imports",
            "GET imports/{id}",
        ],
        ["add-drafts"] = ["POST rates", "POST imports"],
        ["add-parts"] = ["POST parts"],
        ["store-assemblies"] = ["PUT assemblies/{name}"],
        ["save-predictions"] = ["PUT predictions/{name}"],
        ["review-rates"] = ["POST rates/{id}/approve", "POST rates/{id}/reject", "POST rates/{id}/withdraw"],
        ["change-parts"] = ["PUT parts/{id}"],
        ["change-models"] =
        [
            "PUT sources/{name}",
            "PUT policies/{name}",
            "POST policies/{name}/adoption",
            "PUT fides-settings/{name}",
        ],
    };

    [Fact]
    public async Task Every_route_has_a_rule_and_keeps_it_for_every_role()
    {
        var routes = Server
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText.StartsWith("/api", StringComparison.Ordinal))
            .SelectMany(route =>
                route
                    .Metadata.GetRequiredMetadata<HttpMethodMetadata>()
                    .HttpMethods.Select(method =>
                        $"{method} "
                        + route.RoutePattern.RawText.Replace("/api/v1/", "").Replace(":long", "").TrimEnd('/')
                    )
            )
            .ToList();
        Assert.Equal(Rules.Values.SelectMany(rule => rule).Order(), routes.Order());

        var rights = await Rights.ReadAsync(Database);
        foreach (var route in routes)
        {
            var request = Parameter().Replace(route, "1").Replace(" ", " /api/v1/");
            var body = route.StartsWith("GET", StringComparison.Ordinal) ? null : new { };
            (await Send(null, request, body)).Expect(401);
            (await Send("reldb_wrong", request, body)).Expect(401);
            foreach (var role in Keys.Keys)
            {
                var status = (int)(await Send(role, request, body)).Status;
                Assert.True(
                    rights.Allows(role, Rules.Single(rule => rule.Value.Contains(route)).Key)
                        ? status is not (401 or 403 or >= 500)
                        : status == 403,
                    $"{role} {route}: {status}"
                );
            }
        }

        (await Send(null, "GET /api/v2/anything")).Expect(401);
        (await Send(null, "DELETE /api/v1/rates/1")).Expect(401);
        (await Send("reader", "GET /api/v2/anything")).Expect(404);
    }

    [Fact]
    public async Task A_key_is_stored_hashed_and_ends_when_it_is_revoked()
    {
        var key = (await Run("keys", "create", "nightly")).Expect().Out.Trim();
        (await Send(key, "GET /api/v1/sources")).Expect(200);

        (await Run("keys", "revoke", "nightly")).Expect();

        (await Send(key, "GET /api/v1/sources")).Expect(401);
        Assert.DoesNotContain(
            key[6..],
            await Scalar<string>(
                """
                SELECT (SELECT json_agg(k) FROM data.api_key k)::text
                    || (SELECT json_agg(h) FROM history.row_version h)
                """
            )
        );
        Assert.DoesNotContain(
            "sha256",
            (await Run("keys", "list", "--format", "json")).Out
                + (await Run("history", "api_key", "--format", "json")).Out
        );
        (await Run("keys", "create", "nightly")).Refused("exists already");
    }

    [Fact]
    public async Task Size_and_rate_are_limited()
    {
        Server = await StartServer(new WebOptions { MaxUploadBytes = 4000, RequestsPerMinute = 3 });

        (await Send("importer", "POST /api/v1/imports?target=rates", new StringContent(new string('x', 4001)))).Expect(
            413
        );
        (await Send("importer", "POST /api/v1/imports?target=rates", new StringContent(new string('x', 3000)))).Expect(
            202
        );
        (await Send("importer", "POST /api/v1/predictions", new { bom = new string('x', 1001) })).Expect(413);
        (await Send("importer", "GET /api/v1/sources")).Expect(429);
        (await Send("reader", "GET /api/v1/sources")).Expect(200);
    }

    [Fact]
    public async Task Tokens_of_the_configured_provider_are_accepted_and_no_others()
    {
        using var stranger = RSA.Create(2048);
        await using var provider = await TokenProvider.StartAsync();
        (await Send(provider.Token("curator"), "GET /api/v1/sources")).Expect(401);

        Server = await StartServer(provider.Options);

        (await Send(provider.Token("curator"), "PUT /api/v1/sources/ours", new { })).Expect(200);
        (await Send(provider.Token("reader"), "PUT /api/v1/sources/theirs", new { })).Expect(403);
        (await Send(provider.Token("none"), "GET /api/v1/sources")).Expect(403);
        (await Send(provider.Token("reader", audience: "another"), "GET /api/v1/sources")).Expect(401);
        (await Send(provider.Token("reader", minutes: -60), "GET /api/v1/sources")).Expect(401);
        (await Send(provider.Token("reader", signer: stranger), "GET /api/v1/sources")).Expect(401);
        (await Send("reader", "GET /api/v1/sources")).Expect(200);
        Assert.Equal("token:subject-7", await Scalar<string>("SELECT actor FROM rel.audit_trail('source', 'ours')"));
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}
