using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>Reads under what conditions, and whether in service or on test, the hours of a record were spent.</summary>
internal sealed class RecordConditions
{
    /// <summary>Few products serve in such an ambient, and most life tests run at or above it.</summary>
    private const double OvenC = 85;

    private static readonly string[] TimeColumns = ["component_hours", "component_days", "hours", "days"];
    private static readonly string[] TestWords = ["test", "oven", "chamber", "stress", "pruf"];

    private readonly ImportContext _context;
    private readonly StoredNames _environments;
    private readonly StoredNames.Entry? _environment;
    private readonly string[] _stated;
    private readonly HeaderConditions _inHeader;

    /// <summary>The header of a temperature that calls it that of a test.</summary>
    private readonly string? _testHeader;

    private (string Cells, string Json)? _last;

    public RecordConditions(ImportContext context, StoredNames environments)
    {
        var table = context.Table;
        (_context, _environments, _environment) = (
            context,
            environments,
            environments.Get(context.Options.Environment)
        );
        _stated = [.. RowBinder<OperatingConditions>.Columns.Select(column => column.Name).Where(table.Has)];
        var time = Array.Find(TimeColumns, column => table.HeaderConditions(column).TemperatureC is not null);
        _inHeader = time is null ? HeaderConditions.None : table.HeaderConditions(time);
        _testHeader = new[] { "ambient_c", time ?? "" }
            .Select(column => table.Mapping.GetValueOrDefault(column, ""))
            .FirstOrDefault(header => Array.Exists(TestWords, CellText.Key(header).Contains));
    }

    /// <summary>The conditions as JSON.</summary>
    public string Read(TableRow row)
    {
        // Neighbouring rows mostly state the same.
        var cells = string.Join('\0', _stated.Select(row.Text));
        if (_last is { } last && last.Cells == cells)
        {
            return last.Json;
        }

        var conditions = RowBinder<OperatingConditions>.Read(row);
        if (_inHeader.IsAmbient)
        {
            conditions.AmbientC ??= _inHeader.TemperatureC;
        }
        else
        {
            // The hours are stated for this temperature, at whatever other one they were run.
            conditions.ThetaOpC ??= _inHeader.TemperatureC;
        }

        conditions.AmbientC ??= _context.Options.AmbientC;
        conditions.Environment = _environments.Read(row, _environment)?.Name;
        var json = Json.WriteSparse(conditions);
        _last = row.Problems.Count == 0 ? (cells, json) : null;
        return json;
    }

    public string ReadBasis(TableRow row)
    {
        var cell = row.Name("basis")?.ToLowerInvariant();
        if (cell is not (null or "field" or "test"))
        {
            row.Refuse("basis", "the basis must be field or test. Correct it, or leave it unread with --map basis=");
        }

        return cell ?? _context.Options.Basis ?? (_testHeader is null ? "field" : "test");
    }

    /// <summary>The temperatures of the stored records in words, if all state one, and what is assumed.</summary>
    public async Task<(string Temperatures, List<string> Warnings)> ReviewAsync()
    {
        var stored = (
            await _context.Session.BulkQueryAsync<Stored>(
                $"""
                SELECT min(theta_c) AS lowest_c, max(theta_c) AS highest_c, bool_and(theta_c IS NOT NULL) AS all_state,
                       bool_or(basis = 'test' AND {Ovens.IsUnheated}) AS has_oven,
                       bool_or(basis = 'field' AND {Ovens.IsUnheated} AND theta_c >= {OvenC}) AS may_be_oven,
                       bool_or(conditions ? 'voltage_v' AND NOT conditions ?| ARRAY['voltage_ratio', 'rated_voltage_v']
                           AND p.rated_voltage_v IS NULL AND u.form IS DISTINCT FROM 'absolute'
                           AND t.contact_model IS NULL) AS lacks_rated_voltage
                FROM (
                    SELECT DISTINCT part_id, component_type, basis, conditions,
                           coalesce(conditions -> 'theta_op_c', conditions -> 'ambient_c')::float8 AS theta_c
                    FROM data.field_record WHERE job_id = @JobId) r
                LEFT JOIN data.part p ON p.id = r.part_id
                LEFT JOIN data.component_type t ON t.code = coalesce(r.component_type, p.component_type)
                LEFT JOIN data.load_model u ON u.code = t.voltage_model
                """,
                new { _context.JobId }
            )
        )[0];
        var temperatures =
            stored is not { AllState: true, LowestC: { } lowest, HighestC: { } highest } ? ""
            : lowest == highest ? $" at {Figures.Number(lowest)} °C"
            : $" at {Figures.Number(lowest)} to {Figures.Number(highest)} °C";
        return (temperatures, [.. WarningsOf(stored).OfType<string>()]);
    }

    private string?[] WarningsOf(Stored stored)
    {
        var statesBasis = _context.Options.Basis is not null || _context.Table.Has("basis");
        return
        [
            statesBasis || _testHeader is null
                ? null
                : $"{CellText.Quote(_testHeader)} shows a life test, so the basis is test. Else give --basis field.",
            stored.HasOven is not true
                ? null
                : "on test, the part is taken to be at the stated temperature: no self-heating is added. "
                    + "To add one, give self_heating_k or theta_op_c.",
            statesBasis || stored.MayBeOven is not true
                ? null
                : $"the hours count as field service, with the type's self-heating on top of an ambient of {OvenC} °C "
                    + "or more. For a life test, retract this job and give --basis test.",
            stored.LacksRatedVoltage is not true
                ? null
                : "there is a voltage but no rated voltage, so the voltage is not used: all hours count as if at the "
                    + "reference voltage. Give rated_voltage_v, here or for the stored part, or voltage_ratio.",
        ];
    }

    private sealed record Stored(
        double? LowestC,
        double? HighestC,
        bool? AllState,
        bool? HasOven,
        bool? MayBeOven,
        bool? LacksRatedVoltage
    );
}
