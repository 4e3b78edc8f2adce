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

    private readonly List<StoredNames.Entry> _assemblies = [];
    private readonly Numbering<NamedPosition> _named = new();
    private readonly HashSet<(int Assembly, int Named)> _positions = [];

    /// <summary>By serial. One that several assemblies share is not listed.</summary>
    private Dictionary<string, Unit> _units = new(StringComparer.Ordinal);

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
        await session.BulkReadAsync(command, screen.ReadUnits);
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
            || (assemblyId is not null && assemblyId != _assemblies[unit.Assembly].Id)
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
            var positions = await BomPositions.ReadForFindingAsync(session, _assemblies[named.Key].Name);
            if (named.Any(position => positions.Find(position).Fault is not null))
            {
                return false;
            }
        }

        return true;
    }

    private void ReadUnits(NpgsqlDataReader rows)
    {
        Dictionary<long, int> places = [];
        List<string> shared = [];
        var characters = 0;
        while (rows.Read())
        {
            var serial = rows.GetString(0);
            var assemblyId = rows.GetInt64(1);
            if (!places.TryGetValue(assemblyId, out var place))
            {
                places[assemblyId] = place = _assemblies.Count;
                _assemblies.Add(new StoredNames.Entry(assemblyId, rows.GetString(2)));
            }

            if (
                !_units.TryAdd(
                    serial,
                    new Unit(place, rows.GetFieldValue<DateOnly>(3), rows.GetFieldValue<DateOnly>(4))
                )
            )
            {
                shared.Add(serial);
            }

            characters += serial.Length;
            if (_units.Count + shared.Count > MostUnits || characters > MostSerialCharacters)
            {
                GiveUp();
                return;
            }
        }

        shared.ForEach(serial => _units.Remove(serial));
    }

    private void GiveUp() => (_isSure, _units) = (false, []);

    /// <summary>Its assembly is a place in the list of them.</summary>
    private readonly record struct Unit(int Assembly, DateOnly InServiceOn, DateOnly Cutoff);
}
