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
    Comment("Phases of the named mission profiles (B.2.5.3). A profile's shares add up to 1.")
]
[References(nameof(Environment), typeof(OperatingEnvironment))]
[Check("idle_only", "idle OR idle_factor IS NULL", "idle_factor is for idle phases.")]
[Check(
    "idle_conditions",
    "NOT idle OR num_nonnulls(ambient_c, environment, load) = 0",
    "An idle phase takes a share of the full-stress rate, so it has no ambient_c, environment or load. "
        + "To state those, make it a phase with load 0."
)]
internal sealed record ProfilePhase : Versioned
{
    [Required, Text(200), Comment("Name of the profile.")]
    public string Profile { get; set; } = "";

    [Required, Text(200), Comment("Name of the phase.")]
    public string Phase { get; set; } = "";

    [
        Required,
        Within(0, 1, ExcludeLowest = true),
        Unit("%"),
        Aliases("share of time", "time share"),
        Comment("Share of time.")
    ]
    public double Share { get; set; }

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

    [Within(0, 1), Unit("%"), Comment("Rate while idle over the full-stress rate. Null: 0.1.")]
    public double? IdleFactor { get; set; }
}
