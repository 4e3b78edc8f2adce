using System.CommandLine;
using Reliability.Data.Prediction;

namespace Reliability.Data.Cli.Commands;

/// <summary>The options of every command that predicts.</summary>
internal sealed class SettingsOptions
{
    private readonly Option<double?> _ambient = Verb.Number(
        "--ambient",
        "C",
        "Ambient temperature at the parts in °C. Default: 40."
    );
    private readonly Option<string> _environment = Verb.Text(
        "--environment",
        "E1|E2|E3",
        "Indoors, outdoors or mobile; or another stored environment. Default: E1."
    );
    private readonly Option<string> _method = Verb.Choice(
        "--method",
        "Parts stress (default), or parts count at reference conditions.",
        "stress",
        "count"
    );
    private readonly Option<string> _source = Verb.Text("--source", "NAME", "Use this source and no other.");
    private readonly Option<string> _handbook = Verb.Text(
        "--handbook",
        "NAME",
        "Admit no other handbook: sn-29500, fides-2022, mil-hdbk-217f-n2, ... Own and manufacturers' rates still win."
    );
    private readonly Option<string> _policy = Verb.Text("--policy", "NAME", "Choose rates by this stored policy.");
    private readonly Option<string> _purpose = Verb.Choice(
        "--purpose",
        "Which field rates to use. Default: design.",
        "design",
        "logistics"
    );
    private readonly Option<DateTimeOffset?> _asOf = Verb.Moment(
        "--as-of",
        "Use the data as it was at this moment (UTC unless stated)."
    );
    private readonly Option<string> _profile = Verb.Text(
        "--profile",
        "NAME",
        "Weight the phases of this stored mission profile."
    );
    private readonly Option<bool> _solderJoints = Verb.Flag(
        "--solder-joints",
        "Add the solder joints and the board as lines."
    );
    private readonly Option<double?> _load = Verb.Number(
        "--load",
        "FACTOR",
        "Scale every line's power, current and self-heating. Default: 1."
    );

    /// <summary>The options for a command that totals many assemblies as they are now.</summary>
    public IEnumerable<Symbol> OfPresent =>
        [_ambient, _environment, _method, _source, _handbook, _policy, _purpose, _load];

    public IEnumerable<Symbol> All => [.. OfPresent, _asOf, _profile, _solderJoints];

    /// <summary>The options that hold for every handbook alike.</summary>
    public IEnumerable<Symbol> OfComparison =>
        [_ambient, _environment, _policy, _purpose, _load, _asOf, _profile, _solderJoints];

    public PredictionSettings Read(Invocation run)
    {
        var settings = new PredictionSettings
        {
            AmbientC = run.Get(_ambient),
            Environment = run.Get(_environment),
            Method = run.Get(_method),
            Source = run.Get(_source),
            Handbook = run.Get(_handbook),
            Policy = run.Get(_policy),
            Purpose = run.Get(_purpose),
            AsOf = run.Get(_asOf),
            Profile = run.Get(_profile),
            SolderJoints = run.Get(_solderJoints) ? true : null,
            Load = run.Get(_load),
        };
        var unusedEnvironment = PartsCount.IsByAppendixA(settings) ? null : settings.Environment;
        if (
            settings.Method == "count"
            && ((settings.AmbientC ?? settings.Load) is not null || unusedEnvironment is not null)
        )
        {
            run.Warn([
                "--method count is at reference conditions: --ambient, --environment and --load are not used. "
                    + $"Only a count by the handbook {PartsCount.MilSource} takes the environment.",
            ]);
        }

        return settings;
    }
}
