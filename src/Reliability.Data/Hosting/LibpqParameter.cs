using System.Globalization;
using Npgsql;

namespace Reliability.Data.Hosting;

/// <summary>A connection parameter of libpq, and so of psql and pg_dump.</summary>
/// <param name="Name">Its keyword.</param>
/// <param name="Variable">The environment variable that stands in for it.</param>
/// <param name="Npgsql">Npgsql's keyword for it.</param>
/// <param name="Words">Its values where it has a list of them, each as <c>libpq's=Npgsql's</c> if those differ.</param>
internal sealed record LibpqParameter(string Name, string? Variable, string? Npgsql, string? Words = null)
{
    /// <summary>Those that reldb follows, apart from the host and port of <see cref="Endpoints"/>.</summary>
    public static readonly LibpqParameter[] Supported =
    [
        new("user", "PGUSER", "Username"),
        new("password", "PGPASSWORD", "Password"),
        new("dbname", "PGDATABASE", "Database"),
        new(
            "sslmode",
            "PGSSLMODE",
            "SSL Mode",
            "disable allow prefer require verify-ca=VerifyCA verify-full=VerifyFull"
        ),
        new("sslrootcert", "PGSSLROOTCERT", "Root Certificate"),
        new("sslcert", "PGSSLCERT", "SSL Certificate"),
        new("sslkey", "PGSSLKEY", "SSL Key"),
        new("sslpassword", null, "SSL Password"),
        new("sslnegotiation", "PGSSLNEGOTIATION", "SSL Negotiation", "postgres direct"),
        new("channel_binding", "PGCHANNELBINDING", "Channel Binding", "disable prefer require"),
        new("require_auth", "PGREQUIREAUTH", "Require Auth"),
        new("gssencmode", "PGGSSENCMODE", "GSS Encryption Mode", "disable prefer require"),
        new("krbsrvname", "PGKRBSRVNAME", "Kerberos Service Name"),
        new("connect_timeout", "PGCONNECT_TIMEOUT", "Timeout"),
        new("application_name", "PGAPPNAME", "Application Name"),
        new("options", "PGOPTIONS", "Options"),
        new("passfile", "PGPASSFILE", "Passfile"),
        new("keepalives", null, "TCP Keepalive", "0=False 1=True"),
        new("keepalives_idle", null, "TCP Keepalive Time"),
        new("keepalives_interval", null, "TCP Keepalive Interval"),
        new("load_balance_hosts", "PGLOADBALANCEHOSTS", "Load Balance Hosts", "disable=False random=True"),
        new(
            "target_session_attrs",
            "PGTARGETSESSIONATTRS",
            "Target Session Attributes",
            "any primary read-write standby read-only prefer-standby"
        ),
        // These values are what reldb does in any case.
        new("client_encoding", null, null, "utf8 utf-8 auto"),
        new("sslcompression", null, null, "0"),
        new("sslsni", null, null, "1"),
    ];

    /// <summary>
    /// The others. One has its variable here if that would lead psql to another server, or make it more careful.
    /// </summary>
    public static readonly (string Name, string? Variable)[] Unsupported =
    [
        ("hostaddr", "PGHOSTADDR"),
        ("service", "PGSERVICE"),
        ("sslcrl", "PGSSLCRL"),
        ("sslcrldir", "PGSSLCRLDIR"),
        ("sslcertmode", "PGSSLCERTMODE"),
        ("requirepeer", "PGREQUIREPEER"),
        ("requiressl", "PGREQUIRESSL"),
        ("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION"),
        ("ssl_max_protocol_version", null),
        ("fallback_application_name", null),
        ("gssdelegation", null),
        ("gsslib", null),
        ("keepalives_count", null),
        ("replication", null),
        ("tcp_user_timeout", null),
    ];

    public bool IsSecret => Name is "password" or "sslpassword";

    private IEnumerable<(string Libpq, string Npgsql)> Spellings =>
        (Words?.Split(' ') ?? []).Select(word => word.Split('=')).Select(pair => (pair[0], pair[^1]));

    public static LibpqParameter? Find(string name) => Array.Find(Supported, parameter => parameter.Name == name);

    public static bool IsKnown(string name) =>
        name is "host" or "port" || Find(name) is not null || Array.Exists(Unsupported, other => other.Name == name);

    public bool IsStated(NpgsqlConnectionStringBuilder settings) =>
        Npgsql is not null && settings.Keys.Contains(Npgsql, StringComparer.OrdinalIgnoreCase);

    /// <summary>Its value as libpq writes it. Null where the connection does not state it.</summary>
    public string? Read(NpgsqlConnectionStringBuilder settings)
    {
        if (!IsStated(settings))
        {
            return null;
        }

        var value = Convert.ToString(settings[Npgsql!], CultureInfo.InvariantCulture)!;
        return Name == "require_auth"
            ? value.ToLowerInvariant().Replace("scramsha256", "scram-sha-256", StringComparison.Ordinal)
            : Spellings.FirstOrDefault(word => Same(word.Npgsql, value)).Libpq ?? value;
    }

    /// <param name="settings">Where it goes.</param>
    /// <param name="value">As libpq writes it.</param>
    /// <param name="origin">The keyword or variable that gave it.</param>
    public void Write(NpgsqlConnectionStringBuilder settings, string value, string origin)
    {
        var spelt =
            Name == "require_auth" ? value.Replace("scram-sha-256", "ScramSHA256", StringComparison.Ordinal)
            : Words is null ? value
            : Spellings.FirstOrDefault(word => Same(word.Libpq, value) || Same(word.Npgsql, value)).Npgsql;
        if (spelt is null)
        {
            throw ConnectionText.NotUnderstood(
                $"{origin} must be {string.Join(" or ", Spellings.Select(word => word.Libpq))}"
            );
        }

        if (Npgsql is not null)
        {
            Set(settings, Npgsql, spelt, origin);
        }
    }

    /// <summary>Sets one of Npgsql's keywords. Its own error would repeat the value.</summary>
    public static void Set(NpgsqlConnectionStringBuilder settings, string keyword, object value, string origin)
    {
        try
        {
            settings[keyword] = value;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw ConnectionText.NotUnderstood($"{origin} has a value that it cannot take");
        }
    }

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);
}
