using Npgsql;
using Reliability.Data.Hosting;

namespace Reliability.Data.Storage;

/// <summary>Between the connections that psql takes and the connection strings that Npgsql takes.</summary>
public static class ConnectionStrings
{
    /// <summary>
    /// Reads a URL, libpq's <c>host=... dbname=...</c> or Npgsql's <c>Host=...;Database=...</c>.
    /// What it leaves open is taken from libpq's environment variables, such as PGSSLMODE.
    /// </summary>
    public static NpgsqlConnectionStringBuilder Parse(string server) =>
        new ConnectionReader(Environment.GetEnvironmentVariable).Read(server.Trim());

    /// <summary>A URL for psql and pg_dump.</summary>
    public static string ToUrl(string connectionString, bool withPassword)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        var endpoints = Endpoints.Of(settings);
        List<(string Name, string? Value)> parameters = [];
        var hosts = "";
        if (endpoints.Exists(at => Endpoints.IsSocket(at.Host)))
        {
            var statesPort =
                settings.Keys.Contains("Port", StringComparer.Ordinal)
                || settings.Host!.Contains(':', StringComparison.Ordinal);
            parameters.Add(("host", string.Join(',', endpoints.Select(at => at.Host))));
            parameters.Add(("port", statesPort ? string.Join(',', endpoints.Select(at => at.Port)) : null));
        }
        else
        {
            hosts = string.Join(',', endpoints.Select(at => Endpoints.Join(at.Host, at.Port)));
        }

        var password = withPassword && settings.Password is { } secret ? $":{Uri.EscapeDataString(secret)}" : "";
        var login = $"{Uri.EscapeDataString(settings.Username ?? "")}{password}";

        // The password of a client's key is never in it: reldb db grant hands such a URL to another person.
        parameters.AddRange(
            LibpqParameter
                .Supported.Where(parameter => !parameter.IsSecret && parameter.Name is not ("user" or "dbname"))
                .Select(parameter => (parameter.Name, parameter.Read(settings)))
        );
        var query = string.Join(
            '&',
            parameters.Where(pair => pair.Value is not null).Select(pair => $"{pair.Name}={Escape(pair.Value!)}")
        );
        var database = Uri.EscapeDataString(settings.Database ?? "");
        return $"postgresql://{login}{(login.Length > 0 ? "@" : "")}{hosts}/{database}"
            + $"{(query.Length > 0 ? "?" : "")}{query}";
    }

    internal static NpgsqlDataSource CreateSource(string connectionString)
    {
        var builder = new NpgsqlSlimDataSourceBuilder(connectionString);
        var settings = builder.ConnectionStringBuilder;
        var stated = settings.Keys.ToHashSet(StringComparer.OrdinalIgnoreCase);
        settings.ApplicationName ??= "reldb";
        settings.TargetSessionAttributes = null;
        settings.ClientEncoding ??= "UTF8";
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
        if (Endpoints.HasNetworkHost(settings))
        {
            Secure(builder);
        }
        else
        {
            // As in libpq, a socket has no TLS whatever is asked.
            settings.SslMode = SslMode.Disable;
        }

        return builder.Build();
    }

    private static void Secure(NpgsqlSlimDataSourceBuilder builder)
    {
        builder.EnableTransportSecurity().EnableIntegratedSecurity();
        ServerTrust.Of(builder.ConnectionStringBuilder)?.Apply(builder);
    }

    private static string Escape(string value) =>
        Uri.EscapeDataString(value).Replace("%2F", "/", StringComparison.Ordinal);
}
