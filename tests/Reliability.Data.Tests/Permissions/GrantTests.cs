using Npgsql;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Permissions;

/// <summary>The owner here is no superuser, as on a shared server. The superuser makes the other grants.</summary>
public class GrantTests : DatabaseTest
{
    private string _owner;
    private string _name;

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        _owner = await OwnedDatabase.CreateAsync();
        _name = new NpgsqlConnectionStringBuilder(_owner).Database;
    }

    public override async Task DisposeAsync()
    {
        await TestServer.DropDatabaseAsync(_owner);
        await base.DisposeAsync();
    }

    [Fact]
    public async Task A_role_is_really_gone_or_the_command_says_what_keeps_it()
    {
        (await Run("db", "migrate", "--db", _owner)).Expect();
        var (ann, team, curator) = ($"{_name}_ann", $"{_name}_team", $"{_name}_curator");
        var url = (await Grant(ann, "curator")).Expect().Out.Trim();
        await TestServer.AdministerAsync($"CREATE ROLE {team} NOINHERIT IN ROLE {curator}");
        (string Give, string Take, string Words)[] ways =
        [
            ($"GRANT {team} TO {ann}", $"REVOKE {team} FROM {ann}", $"member of {team}"),
            ($"ALTER ROLE {ann} SUPERUSER", $"ALTER ROLE {ann} NOSUPERUSER", "superuser ("),
            ($"GRANT {_name}_owner TO {ann}", $"REVOKE {_name}_owner FROM {ann}", $"member of {_name}_owner"),
            ($"GRANT pg_write_all_data TO {ann}", $"REVOKE pg_write_all_data FROM {ann}", "pg_write_all_data"),
            ($"GRANT UPDATE (housing) ON data.part TO {ann}", $"REVOKE ALL ON data.part FROM {ann}", "data.part"),
            ("GRANT INSERT ON data.source TO PUBLIC", "REVOKE ALL ON data.source FROM PUBLIC", "FROM PUBLIC"),
        ];
        var asSuperuser = new Login(
            "",
            new NpgsqlConnectionStringBuilder(ConnectionString) { Database = _name }.ConnectionString
        );

        // From PostgreSQL 16 on, the owner is a member of each login that it has made, which cannot be its member too.
        await asSuperuser.Execute($"REVOKE {ann} FROM {_name}_owner");
        foreach (var (give, take, words) in ways)
        {
            await asSuperuser.Execute(give);
            (await Grant(ann, "none")).Refused("Nothing was changed", words);
            (await Grant(ann, "reader")).Refused("more than the role reader", words);
            await asSuperuser.Execute(take);
        }

        await asSuperuser.Execute($"GRANT pg_read_all_data TO {ann}");
        (await Grant(ann, "none")).Refused("pg_read_all_data");
        await asSuperuser.Execute($"REVOKE pg_read_all_data FROM {ann}");
        (await Grant($"{_name}_owner", "none")).Refused("the database's owner");
        (await Grant($"{_name}_nobody", "none")).Refused("no login");
        (await Run("sources", "disable", "textbook", "--db", url)).Expect();

        // PostgreSQL 15 keeps one grant for all grantors, and lets CREATEROLE take any role.
        await asSuperuser.Execute($"GRANT {curator} TO {ann}; ALTER ROLE {ann} CREATEROLE");
        var keepsGrantors = await Scalar<bool>("SELECT current_setting('server_version_num')::int >= 160000");
        var refusal = await Grant(ann, "none");
        refusal.Refused(keepsGrantors ? $"REVOKE {curator} FROM {ann} GRANTED BY" : "NOCREATEROLE");
        await asSuperuser.Execute(refusal.Error.Split('(', ')')[1]);

        (await Grant(ann, "none")).Expect();
        (await Run("rates", "list", "--db", url)).Refused("may not");
    }

    private Task<CliResult> Grant(string login, string role) =>
        Run("db", "grant", login, "--role", role, "--db", _owner);
}
