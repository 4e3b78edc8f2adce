using System.Security.Cryptography;
using System.Text;
using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.Access;

/// <param name="Login">The PostgreSQL login.</param>
/// <param name="Role">Its role now.</param>
/// <param name="Url">
/// How it connects. For a new login this holds the password, which is not stored anywhere else.
/// </param>
/// <param name="Created">Whether the login is new.</param>
public sealed record Grant(string Login, string Role, string Url, bool Created);

/// <summary>
/// PostgreSQL logins for analysts, importers and curators. The database's owner needs the right to create roles.
/// </summary>
public sealed class Logins(ReliabilityDatabase database)
{
    private const int ScramIterations = 4096;

    /// <summary>
    /// Gives a login one role in place of any other: reader, importer, curator, service, or none.
    /// A login that does not exist is made. One that would keep more than the role in some other way is refused.
    /// </summary>
    public Task<Grant> GrantAsync(string login, string role, CancellationToken cancellation = default) =>
        GrantAsync(login, role, null, cancellation);

    /// <summary>A chosen password replaces the login's own, and is left out of the URL.</summary>
    internal async Task<Grant> GrantAsync(string login, string role, string? chosen, CancellationToken cancellation)
    {
        if (chosen is not null && !Ascii.IsValid(chosen))
        {
            throw new RefusedException(
                "Give a password of ASCII characters: clients do not agree on how to hash others."
            );
        }

        var password = chosen ?? RandomNumberGenerator.GetHexString(32, lowercase: true);
        try
        {
            var created = await database.WriteAsync(
                null,
                session =>
                    session.ScalarAsync<bool>(
                        "SELECT engine.grant_login(@login, @role, @verifier, @replaces)",
                        new
                        {
                            login,
                            role,
                            verifier = ScramVerifier(password),
                            replaces = chosen is not null,
                        }
                    ),
                cancellation
            );
            var connection = new NpgsqlConnectionStringBuilder(database.ConnectionString)
            {
                Username = login,
                Password = created && chosen is null ? password : null,
            };
            return new Grant(
                login,
                role,
                ConnectionStrings.ToUrl(connection.ConnectionString, withPassword: true),
                created
            );
        }
        catch (ForbiddenException error)
        {
            throw new ForbiddenException(
                "Only the database's owner can grant, and it needs CREATEROLE. "
                    + "A superuser gives that with: ALTER ROLE owner CREATEROLE. "
                    + "From PostgreSQL 16 on, it also needs ADMIN on a role that somebody else has made: "
                    + "GRANT role TO owner WITH ADMIN TRUE, INHERIT FALSE, SET FALSE. "
                    + $"The server said: {error.InnerException?.Message}",
                error
            );
        }
    }

    // RFC 5802, in PostgreSQL's notation. The password itself then never reaches the server or its log.
    private static string ScramVerifier(string password)
    {
        var salt = RandomNumberGenerator.GetBytes(16);
        var salted = Rfc2898DeriveBytes.Pbkdf2(
            Encoding.UTF8.GetBytes(password),
            salt,
            ScramIterations,
            HashAlgorithmName.SHA256,
            32
        );
        var (stored, server) = (
            SHA256.HashData(HMACSHA256.HashData(salted, "Client Key"u8)),
            HMACSHA256.HashData(salted, "Server Key"u8)
        );
        return $"SCRAM-SHA-256${ScramIterations}:{Convert.ToBase64String(salt)}"
            + $"${Convert.ToBase64String(stored)}:{Convert.ToBase64String(server)}";
    }
}
