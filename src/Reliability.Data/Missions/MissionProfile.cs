using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;
using Reliability.Data.Validation;

namespace Reliability.Data.Missions;

[
    Table("profile_phase"),
    PrimaryKey(nameof(Profile), nameof(Phase)),
    Comment("Phases of the named mission profiles (B.2.5.3). A profile gives hours, or shares that add up to 1.")
]
[References(nameof(Environment), typeof(OperatingEnvironment))]
[Check("idle_only", "idle OR idle_factor IS NULL", "idle_factor is for idle phases.")]
[Check(
    "idle_conditions",
    "NOT idle OR load IS NULL",
    "An idle phase is unpowered, so it has no load. Leave the load blank, or make it a phase with load 0."
)]
[Check("share_or_hours", "num_nonnulls(share, hours) = 1", "Give the phase either a share or its hours.")]
[Check(
    "cycles_need_hours",
    "cycles IS NULL OR hours IS NOT NULL",
    "cycles are counted within the phase's hours. Give hours in place of share."
)]
// Published profiles round cycle_hours to a tenth, so the cycles may overrun the phase by that rounding.
[Check(
    "cycles_fit_in_hours",
    "coalesce(cycles, 1) * cycle_hours <= hours + least(0.05 * coalesce(cycles, 1), 0.2 * hours)",
    "cycles times cycle_hours is more than the phase's hours. Lower cycles or cycle_hours, or raise hours."
)]
[Check(
    "cycle_max_from_ambient",
    "cycle_max_c IS NULL OR coalesce(cycle_max_c >= ambient_c, false)",
    "cycle_max_c is the hottest point of a cycle. Give it with an ambient_c that is not above it."
)]
internal sealed record ProfilePhase : Versioned
{
    [Required, Text(200), Comment("Name of the profile.")]
    public string Profile { get; set; } = "";

    [Required, Text(200), Comment("Name of the phase.")]
    public string Phase { get; set; } = "";

    [
        Within(0, 1, ExcludeLowest = true),
        Unit("%"),
        Aliases("share of time", "time share"),
        Comment("Share of time. Null where the profile gives hours.")
    ]
    public double? Share { get; set; }

    [Celsius, Unit("°C"), Aliases("ambient"), Comment("Ambient temperature in °C. Null: the prediction's.")]
    public double? AmbientC { get; set; }

    [Text(50), Comment("Environment. Null: the prediction's.")]
    public string? Environment { get; set; }

    [
        Within(0, 10),
        Unit("%"),
        Comment("Scales each line's power, current and self-heating. Null: 1, as the bill of materials states them.")
    ]
    public double? Load { get; set; }

    [
        SqlDefault("false"),
        Comment("Whether the assembly is switched off. A profile with such a phase gives rates per calendar hour.")
    ]
    public bool Idle { get; set; }

    [Within(0, 1), Unit("%"), Comment("Rate while idle over the full-stress rate. Null: 0.1. Not for FIDES.")]
    public double? IdleFactor { get; set; }

    [Within(1e-6, 1e9), Unit("h"), Comment("Length of the phase in hours, in place of share.")]
    public double? Hours { get; set; }

    [Within(0, 1), Unit("%"), Comment("For FIDES: relative humidity at the board, from 0 to 1.")]
    public double? Humidity { get; set; }

    [Within(0, 500), Unit("K"), Comment("For FIDES: swing of a thermal cycle, in K.")]
    public double? CycleDeltaK { get; set; }

    [Within(0, 1e12), Comment("For FIDES: thermal cycles within the phase's hours.")]
    public double? Cycles { get; set; }

    [Within(1e-6, 1e7), Unit("h"), Comment("For FIDES: length of one cycle, in hours.")]
    public double? CycleHours { get; set; }

    [Celsius, Unit("°C"), Comment("For FIDES: highest temperature of a cycle, in °C.")]
    public double? CycleMaxC { get; set; }

    [Within(0, 100), Comment("For FIDES: random vibration, in g rms.")]
    public double? VibrationGrms { get; set; }

    [Within(1, 10), Comment("For FIDES: Pi_application.")]
    public double? PiApplication { get; set; }

    [Within(0, 32), Comment("For FIDES: the product of the four pollution factors. 0 in a hermetic housing.")]
    public double? PiChemical { get; set; }

    [NotImported, SqlDefault("false"), Comment("True while the phase is as the product ships it.")]
    public bool IsShipped { get; set; }

    /// <summary>The phases that give a share in a profile whose others give hours, or the other way round.</summary>
    public static IEnumerable<Problem> CheckAmong(ProfilePhase phase, IReadOnlyList<ProfilePhase> all)
    {
        var first = all.First(other => other.Profile == phase.Profile);
        if (first.Hours is null != phase.Hours is null && first.Share is null != phase.Share is null)
        {
            yield return new Problem(
                $"profile \"{phase.Profile}\" mixes hours and shares. Give all its phases hours, or all a share."
            );
        }
    }
}
