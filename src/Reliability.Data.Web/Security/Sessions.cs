using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Security;

/// <summary>One browser that has signed in.</summary>
/// <param name="name">The key's name, or the actor of a sign-in link.</param>
/// <param name="hasKey">False for a sign-in link, which makes a curator.</param>
internal sealed class Visitor(string name, bool hasKey)
{
    private IReadOnlyList<string>? _notice;

    public string Name => name;

    public bool HasKey => hasKey;

    /// <summary>Leaves the outcome of a form for the next page: a sentence, then any warnings.</summary>
    public void Tell(IReadOnlyList<string> notice) => _notice = notice;

    public IReadOnlyList<string>? TakeNotice() => Interlocked.Exchange(ref _notice, null);
}

/// <summary>
/// The sessions of the pages.
/// They live in this process, so that signing out really ends one, and the cookie holds nothing but a random name.
/// </summary>
internal sealed class Sessions(WebOptions options)
{
    private const int MostSessions = 10_000;

    private readonly ExpiringStore<Visitor> _visitors = new(options.Clock, TimeSpan.FromHours(12), MostSessions);
    private readonly ExpiringStore<Visitor> _links = new(
        options.Clock,
        TimeSpan.FromMinutes(WebServer.SignInLinkMinutes),
        capacity: 1
    );

    public string CreateLink(string actor) => _links.Add(new Visitor(actor, hasKey: false));

    public Visitor? UseLink(string secret) => _links.Take(secret);

    public Visitor? Find(HttpRequest request) =>
        request.Cookies[CookieName(request)] is { } secret ? _visitors.Find(secret) : null;

    public void Begin(HttpContext context, Visitor visitor)
    {
        Forget(context.Request);
        context.Response.Cookies.Append(CookieName(context.Request), _visitors.Add(visitor), CookieOptions());
    }

    public void End(HttpContext context)
    {
        Forget(context.Request);
        context.Response.Cookies.Delete(CookieName(context.Request), CookieOptions());
    }

    // A browser shares cookies among the ports of a host, and two servers on one machine must not sign each other out.
    private static string CookieName(HttpRequest request) => $"reldb-session-{request.Host.Port}";

    private static CookieOptions CookieOptions() => new() { HttpOnly = true, SameSite = SameSiteMode.Lax };

    private void Forget(HttpRequest request) => _visitors.Take(request.Cookies[CookieName(request)] ?? "");
}
