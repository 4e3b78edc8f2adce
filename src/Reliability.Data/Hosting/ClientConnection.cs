using Npgsql;

namespace Reliability.Data.Hosting;

/// <summary>A server that reldb has reached, for pg_dump and psql to reach in the same way.</summary>
internal sealed class ClientConnection(string connectionString, NpgsqlConnection reached, bool isPrimary)
{
    private readonly NpgsqlConnectionStringBuilder _settings = new(connectionString);
    private readonly (string Host, int Port) _server = (reached.Host!.Trim('[', ']'), reached.Port);

    public int Major { get; } = reached.PostgreSqlVersion.Major;

    /// <summary>Runs a program of PostgreSQL on the server, and gives what it printed.</summary>
    /// <param name="command">The program and its arguments.</param>
    /// <param name="failure">What it means if it fails.</param>
    /// <param name="cancellation">Ends the program.</param>
    public async Task<string> RunAsync(string[] command, string failure, CancellationToken cancellation)
    {
        // Nothing goes into the arguments, where other users could read a password. An older libpq also passes over
        // a variable that it does not know, where it would refuse the parameter.
        var variables = Variables();
        var scratch = Directory.CreateTempSubdirectory("reldb-client-");
        try
        {
            var service = Path.Combine(scratch.FullName, "service.conf");
            await File.WriteAllLinesAsync(service, ["[reldb]", .. ParametersWithoutVariable()], cancellation);
            (variables["PGSERVICEFILE"], variables["PGSERVICE"]) = (service, "reldb");

            var (exitCode, output) = await PostgresPrograms.RunAsync(
                [.. command, "--no-password"],
                variables,
                cancellation
            );
            var errors = output.Split('\n').Where(line => line.Contains("error", StringComparison.OrdinalIgnoreCase));
            return exitCode == 0
                ? output
                : throw new RefusedException($"{failure}: {string.Join('\n', errors.DefaultIfEmpty(output).Take(5))}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private Dictionary<string, string> Variables()
    {
        Dictionary<string, string> variables = new() { ["PGGSSENCMODE"] = "disable" };
        foreach (var parameter in LibpqParameter.Supported)
        {
            if (parameter.Variable is { } name && parameter.Read(_settings) is { } value)
            {
                variables[name] = value;
            }
        }

        (variables["PGHOST"], variables["PGPORT"]) = (_server.Host, $"{_server.Port}");
        variables["PGTARGETSESSIONATTRS"] = isPrimary ? "primary" : "any";
        if (ServerTrust.Of(_settings) is { } trust)
        {
            variables["PGSSLROOTCERT"] = trust.LibpqRootFile;
            if (trust.ChecksName)
            {
                variables["PGSSLMODE"] = "verify-full";
            }
        }

        return variables;
    }

    private IEnumerable<string> ParametersWithoutVariable() =>
        LibpqParameter
            .Supported.Where(parameter => parameter.Variable is null && parameter.IsStated(_settings))
            .Select(parameter => $"{parameter.Name}={parameter.Read(_settings)}");
}
