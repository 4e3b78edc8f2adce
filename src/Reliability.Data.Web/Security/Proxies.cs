using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Logging;
using IPNetwork = System.Net.IPNetwork;

namespace Reliability.Data.Web.Security;

/// <summary>Learns a caller's address and scheme from the proxies that are trusted, and from nobody else.</summary>
internal static partial class Proxies
{
    public static void UseProxies(this WebApplication app, WebOptions options)
    {
        // With no proxy listed, the middleware would trust all.
        if (options.TrustedProxies.Count > 0)
        {
            app.UseForwardedHeaders(Trusting(options.TrustedProxies));
        }

        WarnOfUntrustedProxy(app);
        app.UseCookiePolicy(
            new CookiePolicyOptions
            {
                OnAppendCookie = cookie => cookie.CookieOptions.Secure |= CameByHttps(cookie.Context.Request),
                OnDeleteCookie = cookie => cookie.CookieOptions.Secure |= CameByHttps(cookie.Context.Request),
            }
        );
    }

    private static ForwardedHeadersOptions Trusting(IReadOnlyList<string> proxies)
    {
        // Without a limit, it follows a chain of proxies up to the first address that is not trusted.
        var forwarding = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        forwarding.KnownProxies.Clear();
        forwarding.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
        {
            forwarding.KnownIPNetworks.Add(ReadNetwork(proxy));
        }

        return forwarding;
    }

    private static IPNetwork ReadNetwork(string proxy)
    {
        // .NET also reads "10.1" as 10.0.0.1, and "010.0.0.1" as 8.0.0.1.
        var written = proxy.Split('/')[0];
        if (IPAddress.TryParse(written, out var address) && (written.Contains(':') || $"{address}" == written))
        {
            var withLength = proxy.Contains('/') ? proxy : $"{proxy}/{address.GetAddressBytes().Length * 8}";
            if (IPNetwork.TryParse(withLength, out var network) && network.BaseAddress.Equals(address))
            {
                return network;
            }
        }

        throw new RefusedException(
            $"The trusted proxy \"{proxy}\" is neither an IP address, such as 127.0.0.1, "
                + "nor a network, such as 10.0.0.0/8. Correct --trusted-proxies or RELDB_TRUSTED_PROXIES."
        );
    }

    // Here anybody's header is believed: it can only make a cookie stricter.
    private static bool CameByHttps(HttpRequest request) =>
        request.IsHttps
        || request
            .Headers.GetCommaSeparatedValues(ForwardedHeadersDefaults.XForwardedProtoHeaderName)
            .Contains("https", StringComparer.OrdinalIgnoreCase);

    private static void WarnOfUntrustedProxy(WebApplication app)
    {
        var hasWarned = false;
        app.Use(
            (context, next) =>
            {
                var headers = context.Request.Headers;
                if (
                    !hasWarned
                    && headers.ContainsKey(ForwardedHeadersDefaults.XForwardedForHeaderName)
                    && !headers.ContainsKey(ForwardedHeadersDefaults.XOriginalForHeaderName)
                )
                {
                    hasWarned = true;
                    LogUntrusted(app.Logger, context.Connection.RemoteIpAddress);
                }

                return next(context);
            }
        );
    }

    [LoggerMessage(
        LogLevel.Warning,
        "X-Forwarded-For from {Address} is ignored, so all its callers without a key share one rate limit. "
            + "If that is your proxy, name it in --trusted-proxies."
    )]
    private static partial void LogUntrusted(ILogger logger, IPAddress? address);
}
