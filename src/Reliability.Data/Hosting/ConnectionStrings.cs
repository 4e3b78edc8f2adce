using System.Globalization;
using Npgsql;

namespace Reliability.Data.Storage;

/// <summary>Between the URLs that psql takes and the connection strings that Npgsql takes.</summary>
public static class ConnectionStrings
{
    private static readonly (string Url, string Npgsql)[] Parameters =
    [
        ("user", "Username"),
        ("password", "Password"),
        ("dbname", "Database"),
        ("host", "Host"),
        ("port", "Port"),
        ("sslmode", "SSL Mode"),
        ("sslrootcert", "Root Certificate"),
        ("sslcert", "SSL Certificate"),
        ("sslkey", "SSL Key"),
        ("channel_binding", "Channel Binding"),
        ("connect_timeout", "Timeout"),
        ("application_name", "Application Name"),
        ("options", "Options"),
        ("passfile", "Passfile"),
    ];

    public static NpgsqlConnectionStringBuilder Parse(string server)
    {
        server = server.Trim();
        try
        {
            var builder =
                server.StartsWith("postgres://", StringComparison.Ordinal)
                || server.StartsWith("postgresql://", StringComparison.Ordinal)
                    ? FromUrl(server)
                    : new NpgsqlConnectionStringBuilder(server);
            return string.IsNullOrEmpty(builder.Host) ? throw new FormatException() : builder;
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The text may hold a password, so neither it nor the cause is repeated.
            throw new RefusedException(
                "RELDB_DB (or --db) is not understood. Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
                    + "with special characters percent-encoded, or as Host=...;Username=...;Database=..."
            );
        }
    }

    /// <summary>A URL for psql and pg_dump.</summary>
    public static string ToUrl(string connectionString, bool withPassword)
    {
        var builder = new NpgsqlConnectionStringBuilder(connectionString);
        var isSocket = builder.Host!.StartsWith('/');
        var hosts = isSocket
            ? ""
            : string.Join(
                ',',
                builder
                    .Host.Split(',', StringSplitOptions.TrimEntries)
                    .Select(host => host.LastIndexOf(':') > host.LastIndexOf(']') ? host : $"{host}:{builder.Port}")
            );
        var password = withPassword && builder.Password is { } secret ? $":{Uri.EscapeDataString(secret)}" : "";
        var user = builder.Username is { } name ? $"{Uri.EscapeDataString(name)}{password}@" : "";
        var stated = builder.Keys.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var parameters = Parameters
            .Skip(isSocket ? 3 : 5)
            .Where(parameter => stated.Contains(parameter.Npgsql))
            .Select(parameter => $"{parameter.Url}={ToUrlValue(builder[parameter.Npgsql])}");
        var query = string.Join('&', parameters);
        var database = Uri.EscapeDataString(builder.Database ?? "");
        return $"postgresql://{user}{hosts}/{database}{(query.Length > 0 ? "?" : "")}{query}";
    }

    internal static NpgsqlDataSource CreateSource(string connectionString)
    {
        var builder = new NpgsqlSlimDataSourceBuilder(connectionString);
        var settings = builder.ConnectionStringBuilder;
        var stated = settings.Keys.ToHashSet(StringComparer.OrdinalIgnoreCase);
        settings.ApplicationName ??= "reldb";
        settings.TargetSessionAttributes = null;
        settings.CommandTimeout = stated.Contains("Command Timeout") ? settings.CommandTimeout : 0;
        settings.MaxPoolSize = stated.Contains("Maximum Pool Size") ? settings.MaxPoolSize : 20;

        // A reset would discard the engine's plans, which cost as much as a prediction. Every setting and lock ends
        // with its transaction.
        settings.NoResetOnClose = !stated.Contains("No Reset On Close") || settings.NoResetOnClose;

        // Without this, Npgsql looks for the Kerberos library and complains on standard error where there is none.
        settings.GssEncryptionMode = stated.Contains("GSS Encryption Mode")
            ? settings.GssEncryptionMode
            : GssEncryptionMode.Disable;
        builder.EnableArrays().ConfigureTypeLoading(types => types.EnableTypeLoading(false));
        if (!settings.Host!.StartsWith('/'))
        {
            builder.EnableTransportSecurity().EnableIntegratedSecurity();
        }

        return builder.Build();
    }

    private static string ToUrlValue(object setting)
    {
        var text = setting is Enum word
            ? Json.NameOf(word.ToString()).Replace('_', '-')
            : Convert.ToString(setting, CultureInfo.InvariantCulture)!;
        return Uri.EscapeDataString(text).Replace("%2F", "/", StringComparison.Ordinal);
    }

    // System.Uri cannot parse a list of hosts or an empty one.
    private static NpgsqlConnectionStringBuilder FromUrl(string url)
    {
        var (address, query) = Split(url[(url.IndexOf("://", StringComparison.Ordinal) + 3)..], '?');
        var (authority, database) = Split(address, '/');
        var at = authority.LastIndexOf('@');
        var (user, password) = Split(authority[..Math.Max(at, 0)], ':');
        var hosts = authority[(at + 1)..];
        var colon = hosts.LastIndexOf(':');
        var (host, port) =
            !hosts.Contains(',', StringComparison.Ordinal) && colon > hosts.LastIndexOf(']')
                ? (hosts[..colon], hosts[(colon + 1)..])
                : (hosts, "");

        var builder = new NpgsqlConnectionStringBuilder();
        (string, string)[] parts =
        [
            ("user", user),
            ("password", password),
            ("dbname", database),
            ("host", host),
            ("port", port),
        ];
        foreach (
            var (name, value) in parts
                .Concat(query.Split('&').Select(pair => Split(pair, '=')))
                .Where(part => part.Item2.Length > 0)
        )
        {
            if (name == "target_session_attrs")
            {
                continue;
            }

            var keyword = Parameters.FirstOrDefault(parameter => parameter.Url == name).Npgsql ?? name;
            builder[keyword] =
                name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : Uri.UnescapeDataString(value);
        }

        return builder;
    }

    private static (string Before, string After) Split(string text, char separator) =>
        text.Split(separator, 2) is [var before, var after] ? (before, after) : (text, "");
}
