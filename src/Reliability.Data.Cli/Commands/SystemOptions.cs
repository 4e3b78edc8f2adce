using System.CommandLine;
using Reliability.Data.Prediction;

namespace Reliability.Data.Cli.Commands;

/// <summary>The options that ask a prediction for system figures.</summary>
internal sealed class SystemOptions
{
    private readonly Option<double?> _mission = Verb.Number("--mission-hours", "H", "Give R and F at this time.");
    private readonly Option<double?> _repair = Verb.Number(
        "--repair-hours",
        "H",
        "Give the availability with this mean time to repair."
    );
    private readonly Option<long?> _fleet = Verb.Whole("--fleet", "N", "Give the failures a year of this many units.");
    private readonly Option<double?> _hoursPerYear = Verb.Number(
        "--hours-per-year",
        "H",
        "Operating hours of a unit in a year. Default: 8760."
    );
    private readonly Option<double?> _sparesYears = Verb.Number(
        "--spares-years",
        "Y",
        "Give the spares that the fleet needs for this period."
    );
    private readonly Option<double?> _confidence = Verb.Number(
        "--confidence",
        "C",
        "The chance that the spares suffice. Default: 0.95."
    );
    private readonly Option<double?> _early = Verb.Number(
        "--early-hours",
        "H",
        "Give the expected failures of a new unit in its first hours."
    );

    public IEnumerable<Symbol> All => [_mission, _repair, _fleet, _hoursPerYear, _sparesYears, _confidence, _early];

    /// <summary>Null where nothing is asked.</summary>
    public SystemQuestion? Read(Invocation run)
    {
        var question = new SystemQuestion
        {
            MissionHours = run.Get(_mission),
            RepairHours = run.Get(_repair),
            Fleet = run.Get(_fleet),
            HoursPerYear = run.Get(_hoursPerYear),
            SparesYears = run.Get(_sparesYears),
            Confidence = run.Get(_confidence),
            EarlyHours = run.Get(_early),
        };
        return question is { Confidence: not null, SparesYears: null }
                ? throw new UsageException("--confidence goes with --spares-years.")
            : question == new SystemQuestion() ? null
            : question;
    }
}
