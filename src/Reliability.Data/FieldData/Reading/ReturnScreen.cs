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

    private readonly Numbering<StoredNames.Entry> _assemblies = new();
    private readonly List<string> _sharedSerials = [];
    private readonly Numbering<NamedPosition> _named = new();
    private readonly HashSet<(int Assembly, int Named)> _positions = [];

    /// <summary>By serial. One that several assemblies share is not listed.</summary>
    private Dictionary<string, Unit> _units = new(StringComparer.Ordinal);

    private int _serialCharacters;
    private bool _isSure = true;

    /// <summary>The records that lie after the cut-off of their unit. It holds only for a file that passes.</summary>
    public long AfterCutoff { get; private set; }

    public static async Task<ReturnScreen> CreateAsync(Session session)
    {
        var screen = new ReturnScreen();
        await using var command = new NpgsqlCommand(
            $"SELECT serial, assembly_id, assembly, in_service_on, cutoff FROM rel.field_units LIMIT {MostUnits + 1}",
            session.Connection
        );
        await session.BulkReadAsync(command, screen.AddUnit);
        screen._sharedSerials.ForEach(serial => screen._units.Remove(serial));
        return screen;
    }

    public void Add(string serial, long? assemblyId, DateOnly returnedOn, NamedPosition position)
    {
        if (!_isSure)
        {
            return;
        }

        if (
            !_units.TryGetValue(serial, out var unit)
            || (assemblyId is not null && assemblyId != _assemblies.Values[unit.Assembly].Id)
            || returnedOn < unit.InServiceOn
            || _positions.Count > MostPositions
        )
        {
            GiveUp();
            return;
        }

        _positions.Add((unit.Assembly, _named.NumberOf(position)));
        AfterCutoff += returnedOn > unit.Cutoff ? 1 : 0;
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

        foreach (
            var named in _positions.GroupBy(position => position.Assembly, position => _named.Values[position.Named])
        )
        {
            var findsParts = named.Any(position => position.PartNumber is not null);
            var positions = await BomPositions.ReadForFindingAsync(
                session,
                _assemblies.Values[named.Key].Name,
                findsParts
            );
            if (named.Any(position => positions.Find(position).Fault is not null))
            {
                return false;
            }
        }

        return true;
    }

    private void AddUnit(NpgsqlDataReader row)
    {
        if (!_isSure)
        {
            return;
        }

        var serial = row.GetString(0);
        var assembly = _assemblies.NumberOf(new StoredNames.Entry(row.GetInt64(1), row.GetString(2)));
        if (!_units.TryAdd(serial, new Unit(assembly, row.GetFieldValue<DateOnly>(3), row.GetFieldValue<DateOnly>(4))))
        {
            _sharedSerials.Add(serial);
        }

        _serialCharacters += serial.Length;
        if (_units.Count + _sharedSerials.Count > MostUnits || _serialCharacters > MostSerialCharacters)
        {
            GiveUp();
        }
    }

    private void GiveUp() => (_isSure, _units) = (false, []);

    /// <summary>Its assembly is a place in the list of them.</summary>
    private readonly record struct Unit(int Assembly, DateOnly InServiceOn, DateOnly Cutoff);
}
