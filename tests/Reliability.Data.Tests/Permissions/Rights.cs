using System.Text.Json.Nodes;

namespace Reliability.Data.Tests.Permissions;

/// <summary>The one statement of who may do what, which the tests of every door read.</summary>
public sealed class Rights(Dictionary<string, string> leastRoles)
{
    public static string[] Roles { get; } = ["reader", "importer", "curator", "service", "owner"];

    public IEnumerable<string> Actions => leastRoles.Keys;

    public static async Task<Rights> ReadAsync(ReliabilityDatabase database) =>
        new(
            (
                await database.ReadAsync(session => session.QueryAsync<JsonObject>("SELECT * FROM rel.rights()"))
            ).ToDictionary(right => (string)right["action"], right => (string)right["role"])
        );

    public string LeastRole(string action) => leastRoles[action];

    public bool Allows(string role, string action) =>
        Array.IndexOf(Roles, role) >= Array.IndexOf(Roles, LeastRole(action));
}
