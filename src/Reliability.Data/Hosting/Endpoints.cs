using System.Globalization;
using Npgsql;

namespace Reliability.Data.Hosting;

/// <summary>The servers of a connection. libpq has a list of hosts and one of ports, and Npgsql one of both.</summary>
internal static class Endpoints
{
    private const int DefaultPort = 5432;

    private static string DefaultHost =>
        OperatingSystem.IsWindows() ? "localhost"
        : Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql"
        : "/tmp";

    public static bool IsSocket(string host) => host is ['/' or '@', ..];

    /// <summary>Whether any server is reached over a network. TLS is only for those.</summary>
    public static bool HasNetworkHost(NpgsqlConnectionStringBuilder settings)
    {
        foreach (var host in settings.Host!.Split(',', StringSplitOptions.TrimEntries))
        {
            if (!IsSocket(host))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Parts <c>host:port</c>. An IPv6 address has a port only if it stands in brackets.</summary>
    public static (string Host, string Port) SplitPort(string endpoint)
    {
        var colon = endpoint.LastIndexOf(':');
        var hasPort = colon >= 0 && (endpoint.IndexOf(':') == colon || endpoint[colon - 1] == ']');
        return hasPort ? (endpoint[..colon].Trim('[', ']'), endpoint[(colon + 1)..]) : (endpoint.Trim('[', ']'), "");
    }

    public static string Join(string host, string port) => $"{Bracket(host)}:{port}";

    public static List<(string Host, string Port)> Of(NpgsqlConnectionStringBuilder settings) =>
        [
            .. settings
                .Host!.Split(',', StringSplitOptions.TrimEntries)
                .Select(SplitPort)
                .Select(at => (at.Host, at.Port.Length > 0 ? at.Port : $"{settings.Port}")),
        ];

    /// <summary>Takes libpq's two lists. One port serves all hosts, and an empty entry is the default.</summary>
    public static void Set(NpgsqlConnectionStringBuilder settings, string hostList, string portList)
    {
        var hosts = Array.ConvertAll(hostList.Split(',', StringSplitOptions.TrimEntries), host =>
            host.Length > 0 ? host : DefaultHost
        );
        var ports = Array.ConvertAll(portList.Split(',', StringSplitOptions.TrimEntries), ReadPort);
        if (ports.Length > 1 && ports.Length != hosts.Length)
        {
            throw ConnectionText.NotUnderstood($"it has {ports.Length} ports for {hosts.Length} host(s)");
        }

        settings.Host = string.Join(
            ',',
            hosts.Select((host, at) => ports.Length > 1 ? Join(host, $"{ports[at]}") : Bracket(host))
        );
        if (ports.Length == 1 && portList.Length > 0)
        {
            settings.Port = ports[0];
        }
    }

    /// <summary>Refuses what cannot be a server: it is some other text, which a message must not repeat.</summary>
    public static void Check(NpgsqlConnectionStringBuilder settings)
    {
        foreach (var (host, port) in Of(settings))
        {
            ReadPort(port);
            if (!IsSocket(host) && !host.All(letter => char.IsLetterOrDigit(letter) || ".-_:%".Contains(letter)))
            {
                throw ConnectionText.NotUnderstood("its host is no name, address or socket folder");
            }
        }
    }

    private static string Bracket(string host) =>
        !IsSocket(host) && host.Count(':') > 1 && host[0] != '[' ? $"[{host}]" : host;

    private static int ReadPort(string text) =>
        text.Length == 0 ? DefaultPort
        : ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) && port > 0 ? port
        : throw ConnectionText.NotUnderstood("its port is not a number from 1 to 65535");
}
