using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// The ages over which a unit was watched, and the hours for which it is watched on in the next year.
/// </summary>
internal readonly record struct Watch(double FromHours, double ToHours, double FurtherHours);

/// <summary>The units of one bill of materials under one set of conditions.</summary>
internal sealed record UnitCohort(FleetBuild Build, double? AmbientC, string? Environment);

/// <summary>A unit or lot, through all its spells in one cohort.</summary>
internal sealed class WatchedUnit(UnitCohort cohort, int quantity, Watch watch)
{
    public UnitCohort Cohort => cohort;

    public int Quantity => quantity;

    public Watch Watch { get; set; } = watch;
}

/// <summary>A part that was removed from a unit, at the unit's age.</summary>
internal readonly record struct UnitRemoval(
    WatchedUnit Unit,
    string ReturnKey,
    NamedPosition Position,
    int Quantity,
    string Finding,
    double AgeHours
);

/// <summary>The current units of one assembly, each with its returns.</summary>
internal sealed class FleetUnits
{
    // The next year is the 365 days after the unit's cut-off, as far as it is in service and under warranty.
    private const string SelectUnits = """
        SELECT assembly_id, bom_assembly_id, bom_change_id, ambient_c, environment, serial_key, spell, quantity, job_id,
            entry_hours, operating_hours,
            greatest(least(cutoff + 365, out_of_service_on, warranty_end) - greatest(cutoff, in_service_on), 0)
                * hours_per_day,
            warranty_end IS NULL
        FROM rel.field_units WHERE assembly_id = ANY ($1) ORDER BY spell
        """;

    private const string SelectReturns = """
        SELECT assembly_id, serial_key, spell, job_id, timing = 'in-service',
            return_key, designator, part_number, quantity, finding, age_hours
        FROM rel.field_returns WHERE assembly_id = ANY ($1)
        """;

    private readonly Dictionary<(string Serial, int Spell), WatchedUnit> _bySpell = [];

    public List<WatchedUnit> Units { get; } = [];

    public List<UnitRemoval> Removals { get; } = [];

    public SortedSet<long> JobIds { get; } = [];

    /// <summary>Repair records from before the service, or after the cut-off or the warranty.</summary>
    public long Unwatched { get; private set; }

    public bool LacksWarranty { get; private set; }

    /// <summary>By the id of the assembly, for those that have one of the builds.</summary>
    public static async Task<Dictionary<long, FleetUnits>> ReadAsync(
        Session session,
        Dictionary<BuildKey, FleetBuild> builds
    )
    {
        var fleets = builds.Keys.Select(key => key.AssemblyId).Distinct().ToDictionary(id => id, _ => new FleetUnits());
        await ReadRowsAsync(SelectUnits, (fleet, row) =>
            fleet.AddSpell(row, builds[new BuildKey(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2))])
        );
        await ReadRowsAsync(SelectReturns, (fleet, row) => fleet.AddReturn(row));
        return fleets;

        async Task ReadRowsAsync(string select, Action<FleetUnits, NpgsqlDataReader> add)
        {
            await using var query = new NpgsqlCommand(select, session.Connection);
            query.Parameters.Add(new NpgsqlParameter<long[]> { TypedValue = [.. fleets.Keys] });
            await session.BulkReadAsync(query, row => add(fleets[row.GetInt64(0)], row));
        }
    }

    private void AddSpell(NpgsqlDataReader row, FleetBuild build)
    {
        var cohort = new UnitCohort(build, row.NumberAt(3), row.TextAt(4));
        var (serial, spell, quantity) = (row.GetString(5), row.GetInt32(6), row.GetInt32(7));
        var watch = new Watch(row.GetDouble(9), row.GetDouble(9) + row.GetDouble(10), row.GetDouble(11));
        JobIds.Add(row.GetInt64(8));
        LacksWarranty |= row.GetBoolean(12);
        if (
            _bySpell.GetValueOrDefault((serial, spell - 1)) is { } earlier
            && (earlier.Cohort, earlier.Quantity) == (cohort, quantity)
        )
        {
            // A spell that is not watched at all adds no age.
            var toHours = watch.ToHours > watch.FromHours ? watch.ToHours : earlier.Watch.ToHours;
            earlier.Watch = new Watch(
                earlier.Watch.FromHours,
                toHours,
                earlier.Watch.FurtherHours + watch.FurtherHours
            );
            _bySpell[(serial, spell)] = earlier;
        }
        else
        {
            Units.Add(_bySpell[(serial, spell)] = new WatchedUnit(cohort, quantity, watch));
        }
    }

    private void AddReturn(NpgsqlDataReader row)
    {
        JobIds.Add(row.GetInt64(3));
        if (!row.GetBoolean(4))
        {
            Unwatched++;
            return;
        }

        Removals.Add(
            new UnitRemoval(
                _bySpell[(row.GetString(1), row.GetInt32(2))],
                row.GetString(5),
                new NamedPosition(row.TextAt(6), row.TextAt(7)),
                row.GetInt32(8),
                string.Intern(row.GetString(9)),
                row.GetDouble(10)
            )
        );
    }
}
