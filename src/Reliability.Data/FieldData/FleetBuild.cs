using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>What <c>rel.field_units</c> says of the bill of materials of a unit.</summary>
internal readonly record struct BuildKey(long AssemblyId, long BomAssemblyId, long BomChangeId);

/// <summary>The bill of materials that units were built to, through all its sub-assemblies.</summary>
/// <param name="Assembly">The units' assembly.</param>
/// <param name="BomAssembly">The assembly that holds the lines: the same, or a copy that came with an export.</param>
/// <param name="BomAsOf">The moment at which to read them. Null: now.</param>
internal sealed partial record FleetBuild(string Assembly, string BomAssembly, DateTimeOffset? BomAsOf)
{
    public bool IsCurrent => BomAsOf is null && BomAssembly == Assembly;

    /// <summary>Its name in messages.</summary>
    public string Name => BomAsOf is { } moment ? NameAt(BomAssembly, moment) : BomAssembly;

    /// <summary>The options of the engine that read these lines, and all else as it is now.</summary>
    public (string Name, JsonNode? Value)[] Options =>
        BomAsOf is { } moment ? [("as_of", "now"), ("bom_as_of", Figures.Moment(moment))] : [];

    /// <summary>The build of each key. Keys of the same lines have equal ones.</summary>
    public static async Task<Dictionary<BuildKey, FleetBuild>> ReadAsync(Session session, IEnumerable<BuildKey> keys)
    {
        var builds = await session.QueryAsync<Found>(
            """
            SELECT k AS key, json_build_object('assembly', a.name, 'bom_assembly', b.name,
                'bom_as_of', rel.bom_moment(k.bom_assembly_id, k.bom_change_id)) AS build
            FROM json_to_recordset(@keys::json) k (assembly_id bigint, bom_assembly_id bigint, bom_change_id bigint)
            JOIN data.assembly a ON a.id = k.assembly_id JOIN data.assembly b ON b.id = k.bom_assembly_id
            """,
            new { keys = Json.Write(keys.Distinct()) }
        );
        return builds.ToDictionary(found => found.Key, found => found.Build);
    }

    /// <summary>The build of every unit that a job has stored.</summary>
    public static async Task<Dictionary<BuildKey, FleetBuild>> ReadAllAsync(Session session)
    {
        var keys = await session.RowsAsync(
            """
            SELECT assembly_id, coalesce(bom_assembly_id, assembly_id), bom_change_id
            FROM data.field_unit GROUP BY assembly_id, bom_assembly_id, bom_change_id
            """,
            [],
            row => new BuildKey(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2))
        );
        return keys.Count == 0 ? [] : await ReadAsync(session, keys);
    }

    /// <summary>What an assembly as it was at a moment is called: in messages, and as a copy in an export.</summary>
    public static string NameAt(string assembly, DateTimeOffset moment) =>
        $"{Figures.Shorten(assembly, 160)} as of {Figures.Moment(moment)}";

    /// <summary>A text with the name of the original in place of each name from <see cref="NameAt"/>.</summary>
    public static string WithoutMoments(string text) =>
        text.Contains(" as of ", StringComparison.Ordinal) ? Moment().Replace(text, "") : text;

    public PredictionRequest Request(PredictionSettings settings) => new(BomAssembly, settings) { Options = Options };

    [GeneratedRegex(" as of [0-9-]{10}T[0-9:.]+Z")]
    private static partial Regex Moment();

    private sealed record Found(BuildKey Key, FleetBuild Build);
}
