using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Data.Tests.Permissions;
using Reliability.Data.Tests.Support;
using Reliability.Data.Web;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Tests.Pages;

public class PageAccessTests : WebTest
{
    // The action of rel.rights() that each handler of each page is. One that is not here fails the test.
    private static readonly (string Action, string[] Handlers)[] Rules =
    [
        (null, ["GET /sign-in", "POST /sign-in", "POST /sign-in?handler=Out"]),
        (
            "read",
            [
                "GET /",
                "POST /",
                "POST /?handler=Example",
                "GET /predict",
                "GET /predict?handler=Report",
                "POST /predict?handler=Report",
                "POST /predict?handler=Correct",
                "GET /line",
                "GET /handbooks",
                "GET /handbooks?handler=Report",
                "GET /parts/1",
                "GET /catalogue",
                "GET /rates/1",
                "GET /review",
                "GET /field",
                "GET /field/jobs/1",
                "GET /field/compare",
                "GET /field/fit",
                "GET /field/fit?handler=Report",
                "GET /assemblies",
                "GET /assemblies/tree",
                "GET /assemblies/compare",
            ]
        ),
        (
            "add-drafts",
            [
                "GET /rates/new",
                "POST /rates/new",
                "GET /rates/import",
                "POST /rates/import",
                "POST /field?handler=Derive",
            ]
        ),
        ("store-assemblies", ["POST /predict?handler=Store"]),
        ("save-predictions", ["POST /predict?handler=Save"]),
        ("import-field-data", ["POST /field?handler=Upload"]),
        (
            "review-rates",
            ["POST /review?handler=Approve", "POST /review?handler=Reject", "POST /rates/1?handler=Withdraw"]
        ),
        ("retract-jobs", ["POST /field/jobs/1?handler=Retract"]),
    ];

    [Fact]
    public async Task Every_handler_has_a_rule_keeps_it_for_every_role_and_refuses_a_forged_form()
    {
        var handlers = Server
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Select(route =>
                (
                    Path: "/" + route.RoutePattern.RawText.TrimStart('/').Replace("{id:long}", "1"),
                    Page: route.Metadata.GetMetadata<CompiledPageActionDescriptor>()
                )
            )
            .Where(route => route.Page is not null)
            .ToList();
        Assert.All(handlers, route =>
            Assert.True(
                route.Page.HandlerTypeInfo.IsSubclassOf(typeof(SitePage)) && route.Page.HandlerMethods.Count > 0,
                route.Path
            )
        );
        Assert.Equal(
            Rules.SelectMany(rule => rule.Handlers).Order(),
            handlers
                .SelectMany(route =>
                    route.Page.HandlerMethods.Select(method =>
                        $"{method.HttpMethod.ToUpperInvariant()} "
                        + $"{route.Path}{(method.Name is null ? "" : $"?handler={method.Name}")}"
                    )
                )
                .Order()
        );

        var rights = await Rights.ReadAsync(Database);
        foreach (var role in Keys.Keys.Prepend(null))
        {
            using var guest = role is null ? new Guest(Server.Urls.Single()) : await Guest.SignIn(Server, Keys[role]);
            foreach (
                var (action, handler) in Rules
                    .Skip(1)
                    .SelectMany(rule => rule.Handlers.Select(handler => (rule.Action, handler)))
            )
            {
                var (posts, address) = (handler.StartsWith("POST", StringComparison.Ordinal), handler.Split(' ')[1]);
                var answer = posts ? await guest.Post(address) : await guest.Get(address);
                var turnedAway = answer.Location?.StartsWith("/sign-in", StringComparison.Ordinal) == true;
                Assert.True(
                    role is null ? turnedAway
                        : !rights.Allows(role, action) ? answer.Status == 403
                        : !turnedAway && answer.Status is not (400 or 403 or >= 500),
                    $"{role} {handler}: {answer.Status}"
                );
                Assert.True(
                    answer.Status == 302 || answer.Html.Contains("<h1>", StringComparison.Ordinal),
                    $"{role} {handler}: {answer.Html}"
                );
            }

            foreach (
                var handler in Rules
                    .Where(rule => rule.Action is null || rights.Allows(role, rule.Action))
                    .SelectMany(rule => rule.Handlers)
                    .Where(handler => handler.StartsWith("POST", StringComparison.Ordinal))
            )
            {
                (
                    await guest.Send(
                        HttpMethod.Post,
                        handler.Split(' ')[1],
                        new FormUrlEncodedContent([new("key", Keys["curator"])])
                    )
                ).Expect(400, "did not come from these pages");
            }
        }
    }

    [Fact]
    public async Task Pages_offer_only_what_the_role_may_do()
    {
        var draft = (await ImportRates(["component_type=diode.universal failure_rate=1"]))[0];
        var rights = await Rights.ReadAsync(Database);
        foreach (var role in Keys.Keys)
        {
            using var guest = await Guest.SignIn(Server, Keys[role]);
            (string Address, string Offer, string Action)[] offers =
            [
                (await guest.Submit("/?handler=Example"), "handler=Store", "store-assemblies"),
                ("/catalogue", "/rates/new", "add-drafts"),
                ("/field", "handler=Upload", "import-field-data"),
                ($"/rates/{draft}", "revises=", "add-drafts"),
                ("/review", "handler=Approve", "review-rates"),
                ("/rates/1?withdraw=true", "handler=Withdraw", "review-rates"),
            ];
            foreach (var offer in offers)
            {
                Assert.True(
                    (await guest.Get(offer.Address)).Expect(200).Html.Contains(offer.Offer, StringComparison.Ordinal)
                        == rights.Allows(role, offer.Action),
                    $"{role}: {offer}"
                );
            }
        }
    }

    [Fact]
    public async Task A_session_is_for_pages_only_and_ends_with_signing_out_or_with_its_key()
    {
        using Guest guest = new(Server.Urls.Single()),
            other = new(Server.Urls.Single());
        var cookie = (await guest.Post("/sign-in", ("key", Keys["curator"])))
            .Message.Headers.GetValues("Set-Cookie")
            .Single();
        Assert.Contains("samesite=lax; httponly", cookie);
        Assert.Contains(
            "default-src 'none'",
            (await guest.Get("/")).Expect(200).Message.Headers.GetValues("Content-Security-Policy").Single()
        );
        (await guest.Get("/api/v1/sources")).Expect(401);
        (await guest.Get("/API/v1/sources")).Expect(401);
        (await other.Get("/", ("Authorization", $"Bearer {Keys["curator"]}"))).Expect(302);
        (await other.Get("/", ("Cookie", cookie.Split(';')[0]))).Expect(200);

        await guest.Submit("/sign-in?handler=Out");
        (await other.Get("/", ("Cookie", cookie.Split(';')[0]))).Expect(302);

        await guest.Submit("/sign-in", ("key", Keys["reader"]));
        (await guest.Get("/")).Expect(200);
        (await Run("keys", "revoke", "the reader")).Expect();
        (await guest.Get("/")).Expect(302);
        (await guest.Post("/sign-in", ("key", Keys["reader"]))).Expect(403, "unknown or revoked");

        foreach (
            var next in new[]
            {
                "//example.invalid",
                "/\\example.invalid",
                "https://example.invalid",
                "/\t/example.invalid",
                "javascript:alert(1)",
                "/é",
            }
        )
        {
            Assert.Equal(
                "/",
                await guest.Submit($"/sign-in?next={Uri.EscapeDataString(next)}", ("key", Keys["curator"]))
            );
        }

        Assert.Equal(
            "/catalogue?search=a%20b",
            await other.Submit((await other.Get("/catalogue?search=a%20b")).Location, ("key", Keys["curator"]))
        );
        Assert.Null(WebServer.CreateSignInLink(Server));
    }

    [Fact]
    public async Task On_the_private_database_serve_prints_a_link_that_works_once_and_leaves_no_trace()
    {
        var userFolder = Directory.CreateDirectory(Path.Combine(Folder, "user")).FullName;
        using var serve = new Tool(
            ("RELDB_HOME", TestServer.NewFolder()),
            ("RELDB_USER", "owner"),
            ("HOME", userFolder)
        ).Start("serve", "--urls", "http://127.0.0.1:0");
        var said = new List<string>();
        try
        {
            while (said is [] || !said[^1].Contains("?link=", StringComparison.Ordinal))
            {
                said.Add(
                    await serve.StandardError.ReadLineAsync()
                        ?? throw new InvalidOperationException(string.Join('\n', said))
                );
            }

            using Guest first = new(said[^1]),
                second = new(said[^1]);
            (await second.Get(said[^1][..^1])).Expect(403);
            (await first.Get(said[^1])).Expect(302);
            (await first.Get("/review")).Expect(200, "owner, curator");
            (await second.Get(said[^1])).Expect(403, "has been used");
        }
        finally
        {
            serve.Kill();
        }

        Assert.Equal("", await serve.StandardError.ReadToEndAsync());
        Assert.DoesNotContain(said, line => line.Contains("warn", StringComparison.Ordinal));
        Assert.False(Directory.Exists(Path.Combine(userFolder, ".aspnet")));
    }

    [Fact]
    public void Links_and_kept_values_expire_and_memory_is_bounded()
    {
        var clock = new SetClock();
        var sessions = new Sessions(new WebOptions { Clock = clock });
        var link = sessions.CreateLink("owner");
        clock.Now += TimeSpan.FromMinutes(WebServer.SignInLinkMinutes);
        Assert.Null(sessions.UseLink(link));

        var store = new ExpiringStore<string>(clock, TimeSpan.FromHours(1), capacity: 10);
        var (used, idle) = (store.Add("used", 4), store.Add("idle", 4));
        clock.Now += TimeSpan.FromMinutes(59);
        store.Find(used);
        store.Add("new", 4);
        Assert.Null(store.Find(idle));
        clock.Now += TimeSpan.FromMinutes(59);
        Assert.Equal("used", store.Find(used));
        clock.Now += TimeSpan.FromHours(1);
        Assert.Empty(store.List());
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
