using System.Text.RegularExpressions;
using Npgsql;
using Reliability.Data.Tests.Pages;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Permissions;

/// <summary>
/// Runs the commands of docker-compose.yml, with its variables, as processes on the test server. The logins and the
/// database get names of their own, and the API a loopback port.
/// </summary>
public class ComposeTests
{
    private readonly string _compose = File.ReadAllText(Repository.PathOf("docker-compose.yml"));
    private NpgsqlConnectionStringBuilder _owner;

    [Fact]
    public async Task The_api_runs_with_the_service_role_and_never_learns_the_owners_password()
    {
        _owner = new NpgsqlConnectionStringBuilder(await OwnedDatabase.CreateAsync());
        Assert.DoesNotContain("RELDB_PASSWORD", Service("api"));
        Assert.Matches(@"grant:\s+condition: service_completed_successfully", Service("api"));
        Assert.Matches(@"migrate:\s+condition: service_completed_successfully", Service("grant"));

        (await Container("migrate").Run(Command("migrate"))).Expect();
        (await Container("grant", "first").Run(Command("grant"))).Expect();
        var again = (await Container("grant").Run(Command("grant"))).Expect();
        Assert.DoesNotContain("changed", again.Out + again.Error);
        var key = (await Container("migrate").Run("keys", "create", "admin", "--role", "curator")).Expect().Out.Trim();

        using var api = Container("api").Start("serve", "--urls", "http://127.0.0.1:0");
        try
        {
            var said = await api.StandardError.ReadLineAsync();
            Assert.StartsWith("Listening on", said);
            using var guest = new Guest(said.Split(' ', ';')[2]);
            await guest.Submit("/sign-in", ("key", key));
            var version = (await guest.Get("/rates/1?withdraw=true")).Field("version");
            await guest.Submit("/rates/1?handler=Withdraw", ("reason", "synthetic"), ("version", version));
        }
        finally
        {
            api.Kill();
        }

        var latest = (await Container("migrate").Run("history", "--limit", "1", "--format", "json")).Expect().Json[0];
        Assert.Equal(("admin", $"{_owner.Database}_api"), ((string)latest["actor"], (string)latest["login"]));
        (await Container("api").Run("keys", "create", "more")).Refused("may not");
        await TestServer.DropDatabaseAsync(_owner.ConnectionString);
    }

    private string Service(string name) => Regex.Match(_compose, $@"\n  {name}:\n((    .*\n)+)").Groups[1].Value;

    private string[] Command(string service) =>
        [.. Regex.Match(Service(service), @"command: \[(.*)\]").Groups[1].Value.Split(", ").Select(OwnName)];

    private string OwnName(string word) =>
        word == "reldb" ? _owner.Username : word.Replace("reldb_", $"{_owner.Database}_");

    private Tool Container(string service, string apiPassword = "changed") =>
        new([
            .. Regex
                .Matches(Service(service), @"(?m)^      ([A-Z_]+): (.*)$")
                .Select(variable => (variable.Groups[1].Value, Resolve(variable.Groups[2].Value, apiPassword))),
        ]);

    private string Resolve(string value, string apiPassword) =>
        Regex.Match(value, "^postgresql://(.*)@db/reldb$") is { Success: true } url
            ? new NpgsqlConnectionStringBuilder(_owner.ConnectionString)
            {
                Username = OwnName(url.Groups[1].Value),
                Password = null,
            }.ConnectionString
            : Regex.Match(value, @"^\$\{(\w+)").Groups[1].Value switch
            {
                "RELDB_PASSWORD" => _owner.Password,
                "RELDB_API_PASSWORD" => apiPassword,
                _ => "",
            };
}
