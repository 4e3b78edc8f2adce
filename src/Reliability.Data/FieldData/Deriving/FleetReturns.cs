using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>What the units of a fleet state. Null: not stated.</summary>
internal readonly record struct FleetConditions(double? AmbientC, string? Environment);

/// <summary>
/// A repair record within the service of its unit. It holds no reference, which spares the collector.
/// </summary>
/// <param name="Conditions">A place in <see cref="FleetReturns.Conditions"/>.</param>
/// <param name="Position">A place in <see cref="FleetReturns.Positions"/>.</param>
/// <param name="JobId">The job that states it.</param>
/// <param name="Finding">See <see cref="FleetReturns.FindingOf"/>.</param>
/// <param name="AgeHours">The unit's operating hours on that day.</param>
/// <param name="Quantity">Parts removed.</param>
internal readonly record struct Removal(
    int Conditions,
    int Position,
    long JobId,
    int Finding,
    double AgeHours,
    int Quantity
) : IComparable<Removal>
{
    /// <summary>By age, and then by quantity.</summary>
    public int CompareTo(Removal other) =>
        AgeHours == other.AgeHours ? Quantity.CompareTo(other.Quantity) : AgeHours.CompareTo(other.AgeHours);
}

/// <summary>The current repair records, and the number of those that have no unit.</summary>
internal sealed record CurrentReturns(Dictionary<FleetBuild, FleetReturns> ByBuild, long Orphans);

/// <summary>The current repair records of the units of one build.</summary>
internal sealed class FleetReturns
{
    // Records that differ only in position, age and quantity travel as one row, up to a million of them. Their names
    // are parted by a tab, which no stored cell holds.
    private const string Select = """
        SELECT assembly_id, job_id, timing, ambient_c, environment, finding,
            array_agg(quantity), string_agg(coalesce(designator, ''), chr(9)),
            string_agg(coalesce(part_number, ''), chr(9)), array_agg(coalesce(age_hours, 0)),
            bom_assembly_id, bom_change_id
        FROM rel.field_returns WHERE $1::text IS NULL OR coalesce(assembly, $1) = $1
        GROUP BY assembly_id, bom_assembly_id, bom_change_id, job_id, timing, ambient_c, environment, finding,
            source_row / 1000000
        """;

    private readonly Numbering<FleetConditions> _conditions = new();
    private readonly Numbering<NamedPosition> _positions = new();
    private readonly Numbering<string> _findings = new();

    /// <summary>The place of each position that is a designator alone, as most are.</summary>
    private readonly Dictionary<string, int> _byDesignator = new(StringComparer.Ordinal);

    public List<Removal> InService { get; } = [];

    public IReadOnlyList<FleetConditions> Conditions => _conditions.Values;

    public IReadOnlyList<NamedPosition> Positions => _positions.Values;

    /// <summary>The jobs that state any of the records, whether it counts or not.</summary>
    public HashSet<long> JobIds { get; } = [];

    public long PartsAfterCutoff { get; private set; }

    public long PartsAfterWarranty { get; private set; }

    public long PartsBeforeService { get; private set; }

    /// <summary>The records of every assembly or of the named one.</summary>
    public static async Task<CurrentReturns> ReadAsync(
        Session session,
        Dictionary<BuildKey, FleetBuild> builds,
        string? assembly
    )
    {
        Dictionary<FleetBuild, FleetReturns> fleets = [];
        long orphans = 0;
        await using var query = new NpgsqlCommand(Select, session.Connection);
        query.Parameters.Add(new NpgsqlParameter<string?> { TypedValue = assembly });
        await session.BulkReadAsync(query, row =>
        {
            if (row.IdAt(0) is not { } assemblyId)
            {
                orphans += QuantitiesOf(row).Length;
                return;
            }

            var build = builds[new BuildKey(assemblyId, row.GetInt64(10), row.GetInt64(11))];
            if (!fleets.TryGetValue(build, out var fleet))
            {
                fleets[build] = fleet = new FleetReturns();
            }

            fleet.Add(row);
        });
        return new CurrentReturns(fleets, orphans);
    }

    public string FindingOf(Removal removal) => _findings.Values[removal.Finding];

    private static int[] QuantitiesOf(NpgsqlDataReader row) => row.GetFieldValue<int[]>(6);

    private void Add(NpgsqlDataReader row)
    {
        var jobId = row.GetInt64(1);
        JobIds.Add(jobId);
        switch (row.GetString(2))
        {
            case "after-cutoff":
                PartsAfterCutoff += QuantitiesOf(row).Sum(quantity => (long)quantity);
                break;
            case "after-warranty":
                PartsAfterWarranty += QuantitiesOf(row).Sum(quantity => (long)quantity);
                break;
            case "before-service":
                PartsBeforeService += QuantitiesOf(row).Sum(quantity => (long)quantity);
                break;
            default:
                AddInService(row, jobId);
                break;
        }
    }

    private void AddInService(NpgsqlDataReader row, long jobId)
    {
        var conditions = _conditions.NumberOf(new FleetConditions(row.NumberAt(3), row.TextAt(4)));
        var finding = _findings.NumberOf(row.GetString(5));
        var quantities = QuantitiesOf(row);
        var agesHours = row.GetFieldValue<double[]>(9);
        var (designators, partNumbers) = (row.GetString(7), row.GetString(8));
        var designator = designators.AsSpan().Split('\t');
        var partNumber = partNumbers.AsSpan().Split('\t');
        for (var i = 0; designator.MoveNext() && partNumber.MoveNext(); i++)
        {
            var position = PositionOf(designators.AsSpan(designator.Current), partNumbers.AsSpan(partNumber.Current));
            InService.Add(new Removal(conditions, position, jobId, finding, agesHours[i], quantities[i]));
        }
    }

    private int PositionOf(ReadOnlySpan<char> designator, ReadOnlySpan<char> partNumber)
    {
        var known = _byDesignator.GetAlternateLookup<ReadOnlySpan<char>>();
        if (partNumber.IsEmpty && known.TryGetValue(designator, out var place))
        {
            return place;
        }

        place = _positions.NumberOf(new NamedPosition(TextOf(designator), TextOf(partNumber)));
        if (partNumber.IsEmpty)
        {
            known[designator] = place;
        }

        return place;

        static string? TextOf(ReadOnlySpan<char> name) => name.IsEmpty ? null : name.ToString();
    }
}
