using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;
using Reliability.Data.Web;

namespace Reliability.Data.Tests.Web;

/// <summary>The test is the proxy: it sends the headers from 127.0.0.1. The other addresses are only text.</summary>
public class ProxyTests : WebTest
{
    [Fact]
    public async Task Anonymous_callers_have_a_limit_each_behind_trusted_proxies_and_cannot_choose_their_address()
    {
        string[] callers = ["203.0.113.1", "203.0.113.2", "203.0.113.1"];
        Assert.Equal([200, 429, 429], await Statuses([], callers));
        Assert.Equal([200, 429, 429], await Statuses(["192.0.2.1"], callers));
        Assert.Equal([200, 200, 429], await Statuses(["127.0.0.1"], callers));

        // A caller's own header stands before what the proxies add.
        Assert.Equal(
            [200, 200, 429],
            await Statuses(
                ["127.0.0.0/8", "192.0.2.0/24", "2001:db8::/32"],
                ["203.0.113.1, 192.0.2.7", "203.0.113.2, 192.0.2.7", "203.0.113.9, 203.0.113.1, 192.0.2.8"]
            )
        );
    }

    [Fact]
    public async Task Every_cookie_is_secure_where_the_browser_came_by_https()
    {
        foreach (var (trusted, scheme) in new[] { (true, "https"), (false, "https"), (true, "http") })
        {
            Server = await StartServer(new WebOptions { TrustedProxies = trusted ? ["127.0.0.1"] : [] });
            using var guest = new Guest(Server.Urls.Single());
            var cookies = new List<string>();
            async Task<PageAnswer> Visit(string address, Dictionary<string, string> form = null)
            {
                var answer = await guest.Send(
                    form is null ? HttpMethod.Get : HttpMethod.Post,
                    address,
                    form is null ? null : new FormUrlEncodedContent(form),
                    ("X-Forwarded-Proto", scheme),
                    ("Cookie", string.Join("; ", cookies.Select(cookie => cookie.Split(';')[0]).Append("a=b")))
                );
                cookies.AddRange(answer.Message.Headers.TryGetValues("Set-Cookie", out var set) ? set : []);
                return answer;
            }

            const string Token = "__RequestVerificationToken";
            foreach (var address in new[] { "/sign-in", "/sign-in?handler=Out" })
            {
                var token = (await Visit("/sign-in")).Field(Token);
                (await Visit(address, new() { [Token] = token, ["key"] = Keys["reader"] })).Expect(302);
            }

            Assert.Equal(["forms", "session", "session"], cookies.Select(cookie => cookie.Split('-')[1]));
            Assert.All(cookies, cookie => Assert.Equal(scheme == "https", cookie.Contains("; secure")));
        }
    }

    [Fact]
    public async Task What_is_no_address_is_refused()
    {
        foreach (var proxy in new[] { "proxy.invalid", "10.1", "10.0.0.1/8", "10.0.0.0/33", "*" })
        {
            (await RunWarm("serve", "--urls", "http://127.0.0.1:0", "--trusted-proxies", $"::1, {proxy}")).Refused(
                $"\"{proxy}\" is neither"
            );
        }
    }

    /// <summary>Asks a new server, which allows an address one request, once for each X-Forwarded-For.</summary>
    private async Task<List<int>> Statuses(string[] trusted, string[] forwardedFor)
    {
        var server = await StartServer(new WebOptions { TrustedProxies = trusted, RequestsPerMinute = 20 });
        using var guest = new Guest(server.Urls.Single());
        var statuses = new List<int>();
        foreach (var addresses in forwardedFor)
        {
            statuses.Add((await guest.Get("/sign-in", ("X-Forwarded-For", addresses))).Status);
        }

        return statuses;
    }
}
