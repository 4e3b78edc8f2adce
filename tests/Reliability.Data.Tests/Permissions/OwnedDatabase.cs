using Npgsql;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Permissions;

internal static class OwnedDatabase
{
    /// <summary>An empty database, and the connection string of its owner NAME_owner, who is no superuser.</summary>
    public static async Task<string> CreateAsync()
    {
        var owner = new NpgsqlConnectionStringBuilder(await TestServer.CreateDatabaseAsync(migrated: false));
        (owner.Username, owner.Password) = ($"{owner.Database}_owner", "synthetic");
        await TestServer.AdministerAsync(
            $"""
            CREATE ROLE {owner.Username} LOGIN CREATEROLE PASSWORD '{owner.Password}';
            ALTER DATABASE {owner.Database} OWNER TO {owner.Username}
            """
        );
        return owner.ConnectionString;
    }
}
