using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using System.Xml.Linq;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Site;

/// <summary>Wires up the pages.</summary>
internal static class PageSetup
{
    private static readonly PathString[] OtherRoutes = ["/api", "/health", "/docs", "/openapi", Assets.Folder];

    /// <summary>Whether a request is answered in HTML, and is known by its cookie and by nothing else.</summary>
    public static bool IsForPage(this HttpContext context) =>
        !Array.Exists(OtherRoutes, context.Request.Path.StartsWithSegments);

    public static IServiceCollection AddPages(this IServiceCollection services)
    {
        services
            .AddSingleton<Sessions>()
            .AddSingleton<OpenBoms>()
            .AddSingleton<RecentPredictions>()
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));

        // The keys only sign the forms' tokens, which need not outlive the sessions.
        // By default they would be written into the home folder.
        services.Configure<KeyManagementOptions>(keys =>
            (keys.XmlRepository, keys.XmlEncryptor) = (new KeysInMemory(), new NullXmlEncryptor())
        );

        // A browser shares cookies among the ports of a host, so each server on a machine needs a name of its own.
        services
            .AddAntiforgery()
            .AddOptions<AntiforgeryOptions>()
            .Configure<WebOptions>(
                (forms, options) =>
                    (forms.Cookie.Name, forms.Cookie.SameSite) = (
                        $"reldb-forms-{string.Concat(options.Urls.Where(char.IsAsciiDigit))}",
                        SameSiteMode.Lax
                    )
            );
        services.AddRazorPages();
        return services;
    }

    public static void MapPages(this IEndpointRouteBuilder app)
    {
        app.MapAssets();
        app.MapRazorPages().RequireAuthorization(Roles.Reader).ExcludeFromDescription();
    }

    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> _keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys.Select(key => new XElement(key))];

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(new XElement(element));
    }
}
