using Dapper;
using Npgsql;
using Reliability.Data.Access;
using Reliability.Data.Storage;

namespace Reliability.Data.Tests.Support;

/// <summary>A PostgreSQL login with one of the roles, which sends plain SQL as psql would.</summary>
public sealed record Login(string Name, string Url)
{
    /// <summary>Logins belong to the whole server, so each gets its database's name behind its own.</summary>
    public static async Task<Login> Grant(ReliabilityDatabase database, string role, string name = null)
    {
        var login = $"{name ?? role}-{new NpgsqlConnectionStringBuilder(database.ConnectionString).Database}";
        return new Login(login, (await new Logins(database).GrantAsync(login, role)).Url);
    }

    public Task<ReliabilityDatabase> Open() => ReliabilityDatabase.OpenAsync(new DatabaseOptions { Server = Url });

    public async Task<NpgsqlConnection> Connect()
    {
        var settings = ConnectionStrings.Parse(Url);
        (settings.Pooling, settings.GssEncryptionMode) = (false, GssEncryptionMode.Disable);
        var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>Runs statements as one transaction of a new session.</summary>
    public async Task Execute(string sql)
    {
        await using var connection = await Connect();
        await connection.ExecuteAsync(sql);
    }

    /// <summary>Fails unless the statements are refused with these words.</summary>
    public async Task Refused(string sql, string words) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<PostgresException>(() => Execute(sql))).MessageText);
}
