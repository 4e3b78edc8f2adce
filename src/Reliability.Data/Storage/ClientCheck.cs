using Npgsql;

namespace Reliability.Data.Storage;

/// <summary>
/// Asks the server to look every second whether this program is still there, so that a query ends soon after it dies.
/// Each transaction asks anew, along with its first statement: a pooler would reject a start-up parameter, and hand a
/// session's setting on to others.
/// </summary>
internal sealed class ClientCheck
{
    private const string Setting = "client_connection_check_interval";

    /// <summary>Null once the server has said that it has no such check, as on Windows.</summary>
    public string? Sql { get; set; } = $"SET LOCAL {Setting} = 1000";

    public static bool IsRefusal(PostgresException error) =>
        error.SqlState is PostgresErrorCodes.InvalidParameterValue or PostgresErrorCodes.UndefinedObject
        && error.MessageText.Contains(Setting, StringComparison.Ordinal)
        && error.Where is null;
}
