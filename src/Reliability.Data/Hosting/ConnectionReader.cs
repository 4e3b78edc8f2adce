using System.Data.Common;
using Npgsql;

namespace Reliability.Data.Hosting;

/// <summary>Reads a connection in any of its three forms, and fills it in from libpq's environment variables.</summary>
internal sealed class ConnectionReader(Func<string, string?> variable)
{
    private readonly NpgsqlConnectionStringBuilder _settings = [];
    private readonly HashSet<string> _stated = [];
    private bool _followsPassword;

    public NpgsqlConnectionStringBuilder Read(string text)
    {
        var isUrl = ConnectionText.IsUrl(text);
        var isLibpq = isUrl || HasLibpqKeywords(text);
        if (isLibpq)
        {
            ReadLibpq(isUrl ? ConnectionText.ReadUrl(text) : ConnectionText.ReadKeywords(text), isUrl);
        }
        else
        {
            ReadNpgsql(text);
        }

        ReadVariables(isLibpq);
        Endpoints.Check(_settings);
        RefuseStrayPasswords();
        return _settings;
    }

    // Npgsql parts its pairs by semicolons, and libpq by blanks. A value of either can hold the other's separator.
    private static bool HasLibpqKeywords(string text)
    {
        var pairs = text.Split(';');
        var words = WordsBeforeEquals(pairs[0]);
        if (pairs.Length == 1)
        {
            return words.Count > 1 || words.Exists(LibpqParameter.IsKnown);
        }

        var startsAsLibpq = LibpqParameter.IsKnown(text.Split('=')[0].TrimEnd());
        var goesOnAsLibpq = words.Skip(1).Any(LibpqParameter.IsKnown);
        return startsAsLibpq && (goesOnAsLibpq || (words is ["password", ..] && !NamesHost(pairs)));
    }

    private static List<string> WordsBeforeEquals(string text) =>
        [.. text.Split('=').SkipLast(1).Select(before => before.TrimEnd().Split()[^1])];

    private static bool NamesHost(string[] pairs) =>
        pairs.Any(pair => pair.Split('=')[0].Trim().ToLowerInvariant() is "host" or "server");

    private void ReadLibpq(List<(string Name, string Value)> pairs, bool isUrl)
    {
        Dictionary<string, string> last = [];
        foreach (var (name, value) in pairs)
        {
            var isFollowed = name is "host" or "port" || LibpqParameter.Find(name) is not null;
            // A URL also takes Npgsql's own keywords, such as the size of the pool.
            if (!isFollowed && !(isUrl && !LibpqParameter.IsKnown(name) && _settings.ContainsKey(name)))
            {
                throw Unsupported(name, value);
            }

            _followsPassword |= name is "password" or "sslpassword";
            last[name] = value;
        }

        Endpoints.Set(
            _settings,
            last.Remove("host", out var hosts) ? hosts : variable("PGHOST") ?? "",
            last.Remove("port", out var ports) ? ports : variable("PGPORT") ?? ""
        );
        _stated.UnionWith(last.Keys);
        foreach (var (name, value) in last.Where(pair => pair.Value.Length > 0))
        {
            if (LibpqParameter.Find(name) is { } parameter)
            {
                parameter.Write(_settings, value, name);
            }
            else
            {
                LibpqParameter.Set(_settings, name, value, name);
            }
        }
    }

    private void ReadNpgsql(string text)
    {
        DbConnectionStringBuilder pairs;
        try
        {
            pairs = new() { ConnectionString = text };
        }
        catch (ArgumentException)
        {
            throw ConnectionText.NotUnderstood("it has a word without =, or a quote that is not closed");
        }

        foreach (string name in pairs.Keys)
        {
            if (!_settings.ContainsKey(name))
            {
                var written = text.IndexOf(name, StringComparison.OrdinalIgnoreCase);
                throw Unsupported(written < 0 ? name : text.Substring(written, name.Length), (string)pairs[name]);
            }

            _followsPassword |= name is "password" or "pwd" or "psw" or "ssl password";
            LibpqParameter.Set(_settings, name, pairs[name], name);
        }

        if (string.IsNullOrEmpty(_settings.Host))
        {
            throw ConnectionText.NotUnderstood("it names no host");
        }
    }

    // Npgsql's form names its server and database by itself. The variables only add how to connect to them.
    private void ReadVariables(bool isLibpq)
    {
        foreach (var parameter in LibpqParameter.Supported)
        {
            // Npgsql and libpq both read PGPASSWORD themselves, so it stays out of the URLs that are printed.
            var applies = !parameter.IsSecret && (isLibpq || parameter.Name != "dbname");
            var isOpen = !_stated.Contains(parameter.Name) && !parameter.IsStated(_settings);
            if (applies && isOpen && parameter.Variable is { } name && variable(name) is { Length: > 0 } value)
            {
                parameter.Write(_settings, value, name);
            }
        }

        foreach (var (keyword, name) in LibpqParameter.Unsupported)
        {
            var applies = isLibpq || keyword is not ("hostaddr" or "service");
            if (applies && name is not null && variable(name) is { Length: > 0 })
            {
                throw new RefusedException(
                    $"{name} is set, but reldb does not support the connection parameter {keyword}. "
                        + "Unset it for reldb."
                );
            }
        }
    }

    // A forgotten separator or value makes the password a part of its neighbour, which messages would show.
    private void RefuseStrayPasswords()
    {
        var shown = LibpqParameter
            .Supported.Where(parameter => !parameter.IsSecret)
            .Select(parameter => (parameter.Name, Value: parameter.Read(_settings)))
            .Append((Name: "host", Value: _settings.Host));
        foreach (var (name, value) in shown)
        {
            if (value is not null && Passwords.AreIn(value))
            {
                throw ConnectionText.NotUnderstood($"the value of {name} seems to run on into a password");
            }
        }
    }

    private RefusedException Unsupported(string name, string value)
    {
        // The rest of a password that needed quotes can read as a parameter. It seldom looks like one.
        var isWord = name.Length > 0 && name.All(letter => char.IsAsciiLetter(letter) || letter is '_' or ' ' or '-');
        var mayBePassword = !isWord || (_followsPassword && value.Trim('=').Length == 0);
        return mayBePassword && !LibpqParameter.IsKnown(name)
            ? ConnectionText.NotUnderstood("it has an unknown parameter, or a password with special characters")
            : new RefusedException(
                $"RELDB_DB (or --db) has the parameter \"{name}\", which reldb does not support in this form. "
                    + "Remove it, or check its spelling: docs/connections.md lists the parameters."
            );
    }
}
