using Npgsql;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>
/// Looks at each return while the server is busy with the COPY, so that a file without faults needs no join with its
/// units afterwards. It rejects nothing: where it is not sure of every row, the checks in SQL decide.
/// </summary>
internal sealed class ReturnScreen
{
    // These bound the memory. Beyond them the screen gives up.
    private const int MostUnits = 1_000_000;
    private const int MostSerialCharacters = 16_000_000;
    private const int MostPositions = 100_000;

    private readonly Numbering<BuildKey> _builds = new();
    private readonly List<string> _sharedSerials = [];
    private readonly Numbering<NamedPosition> _named = new();
    private readonly HashSet<(int Build, int Named, int PartsPerUnit)> _positions = [];

    /// <summary>By serial. One that several assemblies or spells share is not listed.</summary>
    private Dictionary<string, Unit> _units = new(StringComparer.Ordinal);

    private int _serialCharacters;
    private bool _isSure = true;

    /// <summary>The records that lie after the cut-off of their unit. It holds only for a file that passes.</summary>
    public long AfterCutoff { get; private set; }

    /// <summary>The same for the end of the warranty.</summary>
    public long AfterWarranty { get; private set; }

    public static async Task<ReturnScreen> CreateAsync(Session session)
    {
        var screen = new ReturnScreen();

        // Units that differ only in their serial travel as one row. No stored cell holds a tab.
        await using var command = new NpgsqlCommand(
            $"""
            SELECT string_agg(serial_key, chr(9)), assembly_id, bom_assembly_id, bom_change_id, quantity,
                   in_service_on, cutoff,
                   CASE WHEN warranty_end < least(out_of_service_on, cutoff) THEN warranty_end ELSE cutoff END
            FROM (SELECT * FROM rel.field_units LIMIT {MostUnits + 1}) u GROUP BY 2, 3, 4, 5, 6, 7, 8
            """,
            session.Connection
        );
        await session.BulkReadAsync(command, screen.AddUnits);
        screen._sharedSerials.ForEach(serial => screen._units.Remove(serial));
        return screen;
    }

    public void Add(string serial, long? assemblyId, DateOnly returnedOn, NamedPosition position, int quantity)
    {
        if (!_isSure)
        {
            return;
        }

        if (
            !_units.TryGetValue(serial, out var unit)
            || (assemblyId is not null && assemblyId != _builds.Values[unit.Build].AssemblyId)
            || returnedOn < unit.InServiceOn
            || _positions.Count > MostPositions
        )
        {
            GiveUp();
            return;
        }

        var partsPerUnit = quantity == 1 ? 1 : ((quantity - 1) / unit.Quantity) + 1;
        _positions.Add((unit.Build, _named.NumberOf(position), partsPerUnit));
        if (returnedOn > unit.SeenUntil)
        {
            AfterCutoff += returnedOn > unit.Cutoff ? 1 : 0;
            AfterWarranty += returnedOn > unit.Cutoff ? 0 : 1;
        }
    }

    /// <summary>
    /// Whether every return has its one unit, lies within its service, and names a position of its assembly.
    /// </summary>
    public async Task<bool> PassesAsync(Session session)
    {
        if (!_isSure)
        {
            return false;
        }

        var builds = await FleetBuild.ReadAsync(session, _positions.Select(at => _builds.Values[at.Build]));
        foreach (var named in _positions.GroupBy(at => at.Build))
        {
            var findsParts = named.Any(at => _named.Values[at.Named].PartNumber is not null);
            var build = builds[_builds.Values[named.Key]];
            var positions = await BomPositions.ReadForFindingAsync(session, build, findsParts);
            if (named.Any(at => positions.FaultOf(_named.Values[at.Named], at.PartsPerUnit) is not null))
            {
                return false;
            }
        }

        return true;
    }

    private void AddUnits(NpgsqlDataReader row)
    {
        if (!_isSure)
        {
            return;
        }

        var serials = row.GetString(0);
        var unit = new Unit(
            _builds.NumberOf(new BuildKey(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3))),
            row.GetInt32(4),
            row.GetFieldValue<DateOnly>(5),
            row.GetFieldValue<DateOnly>(6),
            row.GetFieldValue<DateOnly>(7)
        );
        foreach (var serial in serials.Split('\t'))
        {
            if (!_units.TryAdd(serial, unit))
            {
                _sharedSerials.Add(serial);
            }
        }

        _serialCharacters += serials.Length;
        if (_units.Count + _sharedSerials.Count > MostUnits || _serialCharacters > MostSerialCharacters)
        {
            GiveUp();
        }
    }

    private void GiveUp() => (_isSure, _units) = (false, []);

    /// <summary>Its build is a place in the list of them.</summary>
    private readonly record struct Unit(
        int Build,
        int Quantity,
        DateOnly InServiceOn,
        DateOnly Cutoff,
        DateOnly SeenUntil
    );
}
