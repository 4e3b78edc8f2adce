using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Catalog;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;
using Reliability.Data.Validation;

namespace Reliability.Data.Missions;

[Table("fides_reference_profile")]
[Comment("The always-powered life that FIDES takes in an environment, for whatever no profile states.")]
[References(nameof(Environment), typeof(OperatingEnvironment))]
[Check(
    "cycles_fit",
    "cycles_per_year * cycle_hours <= 8784",
    "cycles_per_year times cycle_hours is more than a year. Lower one of them."
)]
internal sealed record FidesReferenceProfile : ReferenceData
{
    [Key, Required, Text(50), Comment("The environment.")]
    public string Environment { get; set; } = "";

    [Required, Text(100), Comment("What the notes call it.")]
    public string Name { get; set; } = "";

    [Required, Within(0, 1), Unit("%"), Comment("Relative humidity at the board, from 0 to 1.")]
    public double Humidity { get; set; }

    [Required, Within(0, 500), Unit("K"), Comment("Swing of a thermal cycle around the ambient, in K.")]
    public double CycleDeltaK { get; set; }

    [Required, Within(0, 1e9), Comment("Thermal cycles in 8,760 hours.")]
    public double CyclesPerYear { get; set; }

    [Required, Within(1e-6, 1e7), Unit("h"), Comment("Length of one cycle, in hours.")]
    public double CycleHours { get; set; }

    [Required, Within(0, 100), Comment("Random vibration, in g rms.")]
    public double VibrationGrms { get; set; }

    [Required, Within(1, 10), Comment("Pi_application.")]
    public double PiApplication { get; set; }

    [Required, Within(0, 32), Comment("The product of the four pollution factors.")]
    public double PiChemical { get; set; }

    [Text(500), Comment("What it stands for, and whose it is.")]
    public string? Note { get; set; }
}

[Table("fides_type"), Comment("What FIDES takes for a type where a line does not say. These are not the guide's.")]
[References(nameof(ComponentType), typeof(ComponentType))]
internal sealed record FidesType : ReferenceData
{
    [Key, Required, Text(200), Comment("The type. A type without a row takes that of the type above it.")]
    public string ComponentType { get; set; } = "";

    [Required, Text(50), Comment("The model of its usual row.")]
    public string Model { get; set; } = "";

    [Required, Text(50), Comment("The name of its usual row.")]
    public string Style { get; set; } = "";

    [Text(50), Comment("The usual package of a semiconductor.")]
    public string? Package { get; set; }

    [Within(1, 100_000), Comment("The usual pins, contacts or terminations.")]
    public int? Pins { get; set; }

    [Within(1, 100_000), Comment("The usual number of elements in the package. Null: 1.")]
    public int? Elements { get; set; }

    [Required, Within(1, 2.5), Comment("The usual Pi_placement.")]
    public double Placement { get; set; }
}
