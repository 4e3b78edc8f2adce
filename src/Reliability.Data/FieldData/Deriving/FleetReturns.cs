using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>What the units of a fleet state. Null: not stated.</summary>
internal readonly record struct FleetConditions(double? AmbientC, string? Environment);

/// <summary>A repair record within the service of its unit.</summary>
/// <param name="Conditions">A place in <see cref="FleetReturns.Conditions"/>.</param>
/// <param name="Position">A place in <see cref="FleetReturns.Positions"/>.</param>
/// <param name="JobId">The job that states it.</param>
/// <param name="Finding">What the analysis found.</param>
/// <param name="AgeHours">The unit's operating hours on that day.</param>
/// <param name="Quantity">Parts removed.</param>
internal readonly record struct Removal(
    int Conditions,
    int Position,
    long JobId,
    string Finding,
    double AgeHours,
    int Quantity
);

/// <summary>The current repair records of one assembly.</summary>
internal sealed class FleetReturns
{
    private const string Select = """
        SELECT assembly, job_id, quantity, timing, ambient_c, environment, designator, part_number, finding, age_hours
        FROM rel.field_returns WHERE $1::text IS NULL OR coalesce(assembly, $1) = $1
        """;

    private readonly Numbering<FleetConditions> _conditions = new();
    private readonly Numbering<NamedPosition> _positions = new();

    public List<Removal> InService { get; } = [];

    public IReadOnlyList<FleetConditions> Conditions => _conditions.Values;

    public IReadOnlyList<NamedPosition> Positions => _positions.Values;

    /// <summary>The jobs that state any of the records, whether it counts or not.</summary>
    public HashSet<long> JobIds { get; } = [];

    public long PartsAfterCutoff { get; private set; }

    public long PartsBeforeService { get; private set; }

    /// <summary>The records of every assembly or of the named one, and the number of those that have no unit.</summary>
    public static async Task<(Dictionary<string, FleetReturns> ByAssembly, long Orphans)> ReadAsync(
        Session session,
        string? assembly
    )
    {
        Dictionary<string, FleetReturns> fleets = [];
        Numbering<string> findings = new();
        long orphans = 0;
        await using var query = new NpgsqlCommand(Select, session.Connection);
        query.Parameters.Add(new NpgsqlParameter<string?> { TypedValue = assembly });
        await session.BulkReadAsync(query, row =>
        {
            while (row.Read())
            {
                session.Cancellation.ThrowIfCancellationRequested();
                if (TextAt(row, 0) is not { } name)
                {
                    orphans++;
                    continue;
                }

                if (!fleets.TryGetValue(name, out var fleet))
                {
                    fleets[name] = fleet = new FleetReturns();
                }

                fleet.Add(row, findings);
            }
        });
        return (fleets, orphans);
    }

    private static string? TextAt(NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    private void Add(NpgsqlDataReader row, Numbering<string> findings)
    {
        var jobId = row.GetInt64(1);
        var quantity = row.GetInt32(2);
        JobIds.Add(jobId);
        switch (row.GetString(3))
        {
            case "after-cutoff":
                PartsAfterCutoff += quantity;
                return;
            case "before-service":
                PartsBeforeService += quantity;
                return;
        }

        var conditions = new FleetConditions(row.IsDBNull(4) ? null : row.GetDouble(4), TextAt(row, 5));
        var position = new NamedPosition(TextAt(row, 6), TextAt(row, 7));
        var finding = findings.NumberOf(row.GetString(8));
        InService.Add(
            new Removal(
                _conditions.NumberOf(conditions),
                _positions.NumberOf(position),
                jobId,
                findings.Values[finding],
                row.GetDouble(9),
                quantity
            )
        );
    }
}
