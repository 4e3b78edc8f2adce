namespace Reliability.Data.Web;

/// <summary>How to serve.</summary>
public sealed record WebOptions
{
    public const string DefaultUrls = "http://127.0.0.1:5709";

    /// <summary>Addresses to listen on, parted by semicolons.</summary>
    public string Urls { get; init; } = DefaultUrls;

    /// <summary>The largest file that can be uploaded. Other requests may have a quarter of this.</summary>
    public long MaxUploadBytes { get; init; } = 128L << 20;

    /// <summary>For each key. An address without a key gets a twentieth of this.</summary>
    public int RequestsPerMinute { get; init; } = 12_000;

    /// <summary>The addresses or networks, such as 10.0.0.0/8, whose forwarded headers count.</summary>
    public IReadOnlyList<string> TrustedProxies { get; init; } = [];

    /// <summary>The issuer of tokens to accept beside keys. Null: none.</summary>
    public string? OidcAuthority { get; init; }

    /// <summary>The audience that those tokens must name.</summary>
    public string? OidcAudience { get; init; }

    /// <summary>The claim that holds reader, importer or curator.</summary>
    public string OidcRoleClaim { get; init; } = "roles";

    /// <summary>The clock by which sessions, sign-in links and open bills of materials expire.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
