using Reliability.Data.Prediction;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>What a return says of the removed part.</summary>
internal readonly record struct NamedPosition(string? Designator, string? PartNumber);

/// <summary>
/// Finds the line of an assembly that a return names: by designator (C3, or A1/C3 inside a sub-assembly), by part, or
/// by both.
/// </summary>
internal sealed class BomPositions
{
    private const int MostLocations = 10_000;

    private readonly ILookup<string, int> _byDesignator;
    private readonly Lazy<ILookup<string, int>> _byBareDesignator;
    private readonly Lazy<ILookup<string, int>> _byPart;
    private readonly HashSet<string> _subAssemblies = new(StringComparer.OrdinalIgnoreCase);

    private BomPositions(string assembly, List<PredictionLine> lines, ILookup<long, string> numbers)
    {
        (Assembly, Lines) = (assembly, lines);
        var prefixes = lines.Select(line => line.Location ?? "").Distinct().ToDictionary(location => location, Unfold);
        _byDesignator = Index(line =>
            prefixes[line.Location ?? ""]
                .SelectMany(prefix => line.Designators.Select(designator => prefix + designator))
        );
        _byBareDesignator = new(() => Index(line => line.Designators));
        _byPart = new(() => Index(line => numbers[line.PartId ?? 0].Append(line.PartNumber?.Trim()).OfType<string>()));

        ILookup<string, int> Index(Func<PredictionLine, IEnumerable<string>> namesOf) =>
            lines
                .Index()
                .SelectMany(line =>
                    namesOf(line.Item).Distinct(StringComparer.OrdinalIgnoreCase).Select(name => (name, line.Index))
                )
                .ToLookup(pair => pair.name, pair => pair.Index, StringComparer.OrdinalIgnoreCase);
    }

    public string Assembly { get; }

    /// <summary>The lines through all sub-assemblies, in the order of every prediction.</summary>
    public IReadOnlyList<PredictionLine> Lines { get; }

    public static async Task<BomPositions> ReadAsync(Session session, FleetBuild build)
    {
        var request = build.Request(new PredictionSettings { Method = "count" });
        var lines = await Predictor.ReadLinesAsync(session, request, ("without_rates", true));
        return await OfAsync(session, build.Name, lines, findsParts: true);
    }

    public static Task<BomPositions> ReadAsync(Session session, string assembly) =>
        ReadAsync(session, new FleetBuild(assembly, assembly, null));

    /// <summary>
    /// Quicker, for a caller that only calls <see cref="Find"/>: the lines may have no types or conditions, and
    /// without <paramref name="findsParts"/> no parts.
    /// </summary>
    public static async Task<BomPositions> ReadForFindingAsync(Session session, FleetBuild build, bool findsParts)
    {
        if (build.BomAsOf is not null)
        {
            return await ReadAsync(session, build);
        }

        var function = findsParts ? "rel.assembly_positions" : "rel.assembly_designators";
        var lines = await session.RowsAsync(
            $"SELECT location, designators, quantity, part_id, part_number, fitted FROM {function}($1)",
            [build.BomAssembly],
            row => new PredictionLine
            {
                Location = row.TextAt(0),
                Designators = row.GetFieldValue<string[]>(1),
                Quantity = row.GetInt64(2),
                PartId = row.IdAt(3),
                PartNumber = row.TextAt(4),
                Status = row.GetBoolean(5) ? "unclassified" : "not-fitted",
            }
        );
        return await OfAsync(session, build.Name, lines, findsParts);
    }

    /// <summary>
    /// Of lines that are at hand. The parts' other numbers are read only for a caller that finds parts by number.
    /// </summary>
    public static async Task<BomPositions> OfAsync(
        Session session,
        string assembly,
        List<PredictionLine> lines,
        bool findsParts
    )
    {
        var numbers = !findsParts
            ? []
            : await session.QueryAsync<Number>(
                "SELECT part_id, number_key FROM data.part_alias WHERE part_id = ANY (@ids)",
                new { ids = lines.Select(line => line.PartId).OfType<long>().Distinct().ToArray() }
            );
        return new BomPositions(assembly, lines, numbers.ToLookup(number => number.PartId, number => number.NumberKey));
    }

    /// <summary>
    /// The index of the line, or a fault. Neither where the return names no part, or a whole sub-assembly.
    /// </summary>
    public (int? Line, string? Fault) Find(NamedPosition named) =>
        named switch
        {
            ({ } designator, var partNumber) => FindDesignator(designator, partNumber),
            (null, { } partNumber) => FindPart(partNumber),
            _ => default,
        };

    /// <summary>What is wrong with a return that removes this many parts from each of its units, if anything.</summary>
    public string? FaultOf(NamedPosition named, int partsPerUnit)
    {
        var (line, fault) = Find(named);
        if (line is not { } index || partsPerUnit == 1)
        {
            return fault;
        }

        var fitted = named.Designator is null
            ? _byPart.Value[named.PartNumber!].Where(IsFitted).Sum(holder => Lines[holder].Quantity)
            : Lines[index].Quantity;
        return partsPerUnit <= fitted
            ? null
            : $"more parts are removed than were fitted: a unit of {Assembly} has {Figures.Number(fitted)} of these. "
                + "Correct the quantity.";
    }

    private (int? Line, string? Fault) FindPart(string partNumber)
    {
        var holders = _byPart.Value[partNumber].Where(IsFitted).ToList();
        return holders.DistinctBy(index => Lines[index].PartId).Count() switch
        {
            0 => (null, $"no part \"{partNumber}\" is fitted in {Assembly}. Correct it, or give the designator alone."),
            1 => (holders[0], null),
            _ => (null, $"several parts of {Assembly} have the number \"{partNumber}\". Give the designator."),
        };
    }

    private (int? Line, string? Fault) FindDesignator(string designator, string? partNumber)
    {
        var isPlaced = _byDesignator.Contains(designator) || _subAssemblies.Contains(designator);
        var listed = (isPlaced ? _byDesignator : _byBareDesignator.Value)[designator].ToList();
        var fitted = listed.FindAll(IsFitted);
        var agreeing = fitted.FindAll(index =>
            partNumber is null || Lines[index].PartNumber is null || _byPart.Value[partNumber].Contains(index)
        );
        return agreeing switch
        {
            [var only] => (only, null),
            [var first, ..] => (
                null,
                $"{Assembly} has several parts \"{designator}\". Give the part number, or the place, "
                    + $"such as {Unfold(Lines[first].Location ?? "")[0]}{designator}."
            ),
            _ when fitted.Count > 0 => (
                null,
                $"\"{designator}\" of {Assembly} is {Lines[fitted[0]].PartNumber}, not \"{partNumber}\". "
                    + "Correct one of them."
            ),
            _ when listed.Count > 0 => (
                null,
                $"\"{designator}\" is not fitted in {Assembly}. Correct the designator, or the bill of materials."
            ),
            _ when _subAssemblies.Contains(designator) => default,
            _ => (
                null,
                $"unknown designator \"{designator}\" in {Assembly}. "
                    + "Correct it; inside a sub-assembly, write it as A1/C3."
            ),
        };
    }

    private bool IsFitted(int index) => Lines[index].Status != "not-fitted";

    // The location A1,A2/B1 stands for A1/B1/ and A2/B1/.
    private List<string> Unfold(string location)
    {
        List<string> prefixes = [""];
        foreach (var level in FleetBuild.WithoutMoments(location).Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            prefixes =
            [
                .. prefixes
                    .SelectMany(prefix => level.Split(',').Select(name => $"{prefix}{name}/"))
                    .Take(MostLocations),
            ];
            _subAssemblies.UnionWith(prefixes.Select(prefix => prefix[..^1]));
        }

        return prefixes;
    }

    private sealed record Number(long PartId, string NumberKey);
}
