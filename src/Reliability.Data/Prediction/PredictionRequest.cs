using System.Text.Json.Nodes;
using Reliability.Data.Boms;

namespace Reliability.Data.Prediction;

/// <summary>
/// Under what conditions and from what data to predict. Null takes the default, and the result says so.
/// </summary>
public record PredictionSettings
{
    /// <summary>Default: 40 °C.</summary>
    public double? AmbientC { get; init; }

    /// <summary>Default: E1.</summary>
    public string? Environment { get; init; }

    /// <summary><c>stress</c> (default) or <c>count</c>.</summary>
    public string? Method { get; init; }

    /// <summary>Use this source and no other.</summary>
    public string? Source { get; init; }

    /// <summary>Admit this handbook and no other. The team's and manufacturers' rates still win.</summary>
    public string? Handbook { get; init; }

    public string? Policy { get; init; }

    /// <summary><c>design</c> (default) or <c>logistics</c>.</summary>
    public string? Purpose { get; init; }

    /// <summary>Read everything as it was at this moment.</summary>
    public DateTimeOffset? AsOf { get; init; }

    /// <summary>A stored mission profile.</summary>
    public string? Profile { get; init; }

    public bool? SolderJoints { get; init; }

    /// <summary>Scales each line's power, current and self-heating. Default: 1.</summary>
    public double? Load { get; init; }
}

/// <summary>What to predict: a stored assembly, or lines that are not stored.</summary>
/// <param name="Name">The assembly's name, or what to call the lines.</param>
/// <param name="Settings">Conditions and data.</param>
/// <param name="Lines">Null for a stored assembly.</param>
public sealed record PredictionRequest(string Name, PredictionSettings Settings, IReadOnlyList<BomLine>? Lines = null)
{
    /// <summary>Column to header, for lines that were read from a file.</summary>
    public IReadOnlyDictionary<string, string> Mapping { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// What was guessed or passed over in reading the lines. A saved prediction keeps it, and reports show it.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The system figures to work out. With redundancy the MTTF is always given.</summary>
    public SystemQuestion? System { get; init; }

    /// <summary>Whether to split each part's rate into failure modes.</summary>
    public bool WithModes { get; init; }

    /// <summary>Asks for a one-sided upper bound of the total at this level, such as 0.9.</summary>
    public double? BoundLevel { get; init; }

    /// <summary>What to call it in a title: a file by its name, without its folders.</summary>
    internal string Title => Lines is null ? Name : Name[(Name.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>Further options of <c>rel.predict</c>.</summary>
    internal (string Name, JsonNode? Value)[] Options { get; init; } = [];

    internal const double DefaultAmbientC = 40;
    internal const string DefaultEnvironment = "E1";

    internal double AmbientC => Settings.AmbientC ?? DefaultAmbientC;

    internal string Environment => Settings.Environment ?? DefaultEnvironment;

    /// <summary>
    /// The arguments <c>@name</c>, <c>@ambient</c>, <c>@environment</c> and <c>@options</c> of the SQL functions
    /// that predict.
    /// </summary>
    /// <param name="more">Further options, as the comment on <c>rel.predict</c> lists them.</param>
    internal Dapper.DynamicParameters ToArguments(params (string Name, JsonNode? Value)[] more)
    {
        var arguments = new Dapper.DynamicParameters();
        arguments.Add("name", Name);
        arguments.Add("ambient", AmbientC);
        arguments.Add("environment", Environment);
        arguments.Add("options", OptionsJson(more));
        return arguments;
    }

    internal string OptionsJson((string Name, JsonNode? Value)[] more)
    {
        var options = new JsonObject
        {
            ["method"] = Settings.Method,
            ["source"] = Settings.Source,
            ["handbook"] = Settings.Handbook,
            ["policy"] = Settings.Policy,
            ["purpose"] = Settings.Purpose,
            ["as_of"] = Settings.AsOf?.ToString("O"),
            ["profile"] = Settings.Profile,
            ["solder_joints"] = Settings.SolderJoints,
            ["load"] = Settings.Load is { } load && !double.IsFinite(load) ? -1 : Settings.Load,
        };
        foreach (var (name, value) in Options)
        {
            options[name] = value?.DeepClone();
        }

        foreach (var (name, value) in more)
        {
            options[name] = value?.DeepClone();
        }

        var json = options.ToJsonString();
        return Lines is null ? json : $"{json[..^1]},\"lines\":{PlainJson.WriteSparse(Lines)}}}";
    }
}
