using System.Security.Cryptography;
using System.Text;
using Reliability.Data.Storage;

namespace Reliability.Data.Access;

/// <summary>What is known of a key, without its secret.</summary>
public sealed record KeyInfo(string Name, string Role, DateTimeOffset CreatedAt, DateTimeOffset? RevokedAt);

/// <summary>The keys of the admin API and the pages.</summary>
public sealed class ApiKeys(ReliabilityDatabase database)
{
    /// <summary>How every secret begins, which tells it from a token.</summary>
    public const string Prefix = "reldb_";

    private const string Select = "SELECT name, role, created_at, revoked_at FROM data.api_key";

    /// <summary>The roles, each of which may do all that the one before may.</summary>
    public static IReadOnlyList<string> Roles { get; } = ["reader", "importer", "curator"];

    /// <summary>
    /// Makes a key, and gives its secret. Only a hash is stored, so the secret cannot be shown again.
    /// </summary>
    public async Task<string> CreateAsync(string name, string role, CancellationToken cancellation = default)
    {
        var secret = Prefix + RandomNumberGenerator.GetHexString(64, lowercase: true);
        await new RowEditor<ApiKey>(database).SaveAsync(
            new ApiKey
            {
                Name = name,
                Role = role,
                SecretSha256 = Hash(secret),
                CreatedAt = DateTimeOffset.UtcNow,
            },
            cancellation: cancellation
        );
        return secret;
    }

    public Task<List<KeyInfo>> ListAsync(CancellationToken cancellation = default) =>
        database.ReadLatestAsync(session => session.QueryAsync<KeyInfo>($"{Select} ORDER BY name"), cancellation);

    /// <summary>Ends a key at once. Its name stays taken, so that the audit trail stays unambiguous.</summary>
    public Task RevokeAsync(string name, CancellationToken cancellation = default) =>
        database.WriteAsync(
            null,
            async session =>
                await session.ExecuteAsync(
                    "UPDATE data.api_key SET revoked_at = now() WHERE name = @name AND revoked_at IS NULL",
                    new { name }
                ) == 1
                    ? true
                    : throw new NotFoundException($"There is no key \"{name}\" in use. See reldb keys list."),
            cancellation
        );

    /// <summary>The key that has this secret. Null where there is none, or it is revoked.</summary>
    public Task<KeyInfo?> CheckAsync(string secret, CancellationToken cancellation = default) =>
        FindAsync("secret_sha256", Hash(secret), cancellation);

    /// <summary>The key of this name. Null where there is none, or it is revoked.</summary>
    public Task<KeyInfo?> FindActiveAsync(string name, CancellationToken cancellation = default) =>
        FindAsync("name", name, cancellation);

    // A secret of 256 random bits cannot be guessed, so it needs no salt and no slow hash.
    private static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private Task<KeyInfo?> FindAsync(string column, string value, CancellationToken cancellation) =>
        database.ReadLatestAsync(
            async session =>
                (
                    await session.QueryAsync<KeyInfo>(
                        $"{Select} WHERE {column} = @value AND revoked_at IS NULL",
                        new { value }
                    )
                ).SingleOrDefault(),
            cancellation
        );
}
