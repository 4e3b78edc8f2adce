using System.Text;

namespace Reliability.Data.Hosting;

/// <summary>
/// The two ways to write a connection for libpq: a URL, and <c>keyword=value</c> pairs. The text may hold a password
/// where it was not meant to, so no refusal repeats a value.
/// </summary>
internal static class ConnectionText
{
    public static bool IsUrl(string text) =>
        text.StartsWith("postgres://", StringComparison.Ordinal)
        || text.StartsWith("postgresql://", StringComparison.Ordinal);

    public static RefusedException NotUnderstood(string why) =>
        new(
            $"RELDB_DB (or --db) is not understood: {why}. Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
                + "with special characters percent-encoded, or as host=... user=... dbname=..., with a value that "
                + "has blanks in single quotes, or as Host=...;Username=...;Database=..."
        );

    /// <summary>A backslash keeps the next character as it is, within quotes and without.</summary>
    public static List<(string Name, string Value)> ReadKeywords(string text)
    {
        List<(string, string)> pairs = [];
        var rest = text.AsSpan().TrimStart();
        while (!rest.IsEmpty)
        {
            var equals = rest.IndexOf('=');
            var name = rest[..Math.Max(equals, 0)].TrimEnd();
            if (name.IsEmpty || name.ContainsAny(" \t\r\n"))
            {
                throw NotUnderstood("it has a word without =");
            }

            rest = rest[(equals + 1)..].TrimStart();
            pairs.Add((name.ToString(), TakeValue(ref rest)));
            rest = rest.TrimStart();
        }

        return pairs;
    }

    // System.Uri cannot parse a list of hosts or an empty one.
    public static List<(string Name, string Value)> ReadUrl(string url)
    {
        var rest = url[(url.IndexOf("://", StringComparison.Ordinal) + 3)..];
        var at = EndOfLogin(rest);
        var (user, password) = Split(rest[..Math.Max(at, 0)], ':');
        var (address, query) = Split(rest[(at + 1)..], '?');
        var (hosts, database) = Split(address, '/');
        if (database.Contains('@', StringComparison.Ordinal) && Split(rest, '/').Before.Contains(':'))
        {
            throw NotUnderstood("an @ follows a /. In a password write / as %2F, and in a database's name @ as %40");
        }

        var endpoints = Array.ConvertAll(hosts.Split(','), Endpoints.SplitPort);
        List<(string Name, string Value)> pairs =
        [
            ("user", user),
            ("password", password),
            ("host", string.Join(',', endpoints.Select(endpoint => endpoint.Host))),
            ("port", string.Join(',', endpoints.Select(endpoint => endpoint.Port))),
            ("dbname", database),
        ];
        pairs.RemoveAll(pair => pair.Value.Length == 0);
        foreach (var parameter in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            pairs.Add(
                parameter switch
                {
                    "ssl=true" => ("sslmode", "require"),
                    _ when parameter.Contains('=', StringComparison.Ordinal) => Split(parameter, '='),
                    _ => throw NotUnderstood("it has a parameter without ="),
                }
            );
        }

        return pairs.ConvertAll(pair => (Uri.UnescapeDataString(pair.Name), Uri.UnescapeDataString(pair.Value)));
    }

    // A password may hold a ? or an @, and so may a parameter's value in a URL without a database.
    private static int EndOfLogin(string rest)
    {
        var head = Split(rest, '/').Before;
        for (var mark = head.IndexOf('?'); mark >= 0; mark = head.IndexOf('?', mark + 1))
        {
            if (LibpqParameter.IsKnown(Split(head[(mark + 1)..], '=').Before))
            {
                return head[..mark].LastIndexOf('@');
            }
        }

        return head.LastIndexOf('@');
    }

    private static string TakeValue(ref ReadOnlySpan<char> rest)
    {
        var isQuoted = rest is ['\'', ..];
        StringBuilder value = new();
        for (var at = isQuoted ? 1 : 0; at < rest.Length; at++)
        {
            if (isQuoted ? rest[at] == '\'' : char.IsWhiteSpace(rest[at]) && char.IsAscii(rest[at]))
            {
                rest = rest[(at + 1)..];
                return value.ToString();
            }

            if (rest[at] != '\\' || ++at < rest.Length)
            {
                value.Append(rest[at]);
            }
        }

        rest = [];
        return isQuoted ? throw NotUnderstood("a quote is not closed") : value.ToString();
    }

    private static (string Before, string After) Split(string text, char separator) =>
        text.Split(separator, 2) is [var before, var after] ? (before, after) : (text, "");
}
