using System.Security.Cryptography;
using System.Text;
using Reliability.Data.Reports;

namespace Reliability.Data.Web.Site;

/// <summary>The style sheet, the script and the icon, which are built into the assembly.</summary>
internal static class Assets
{
    public const string Folder = "/assets";

    private static readonly Dictionary<string, Asset> Files = new()
    {
        ["site.css"] = new("text/css", Styles.Shared + Read("site.css")),
        ["site.js"] = new("text/javascript", Read("site.js")),
        ["icon.svg"] = new("image/svg+xml", Read("icon.svg")),
    };

    /// <summary>An address that changes with the content, so that a browser may keep it for good.</summary>
    public static string AddressOf(string name) => $"{Folder}/{name}?v={Files[name].Version}";

    public static void MapAssets(this IEndpointRouteBuilder app)
    {
        foreach (var (name, asset) in Files)
        {
            app.MapGet($"{Folder}/{name}", (HttpResponse response) =>
                {
                    response.Headers.CacheControl = "public, max-age=31536000, immutable";
                    return TypedResults.Text(asset.Text, asset.MediaType, Encoding.UTF8);
                })
                .AllowAnonymous()
                .DisableRateLimiting()
                .ExcludeFromDescription();
        }
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream($"assets/{name}")!);
        return reader.ReadToEnd();
    }

    private sealed record Asset(string MediaType, string Text)
    {
        public string Version { get; } = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text)))[..12];
    }
}
