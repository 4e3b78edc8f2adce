using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

[Table("environment"), Comment("Environments: Tables 1, 2 and 4, those of the handbooks, and a team's own (5.2.5).")]
[References(nameof(SameAs), typeof(OperatingEnvironment))]
[Check("alias", "same_as IS NULL OR pi_e IS NULL", "Give either pi_e or same_as.")]
public sealed record OperatingEnvironment : ReferenceData
{
    [Key, Required, Text(50), Comment("Short code, such as E1.")]
    public string Code { get; set; } = "";

    [Required, Text(500), Comment("Name in words.")]
    public string Name { get; set; } = "";

    [Within(1e-9, 1e9), Comment("pi_E relative to E1. Null: only models with a value of their own apply here.")]
    public double? PiE { get; set; }

    [Text(50), Comment("The environment that this is another name for.")]
    public string? SameAs { get; set; }

    [Text(200), Comment("Rate of change of temperature.")]
    public string? TemperatureChange { get; set; }

    [Text(200), Comment("Stationary sinusoidal vibration.")]
    public string? Vibration { get; set; }

    [Text(200), Comment("Non-stationary vibration and shock.")]
    public string? Shock { get; set; }

    [Comment("Classes of IEC 60721-3.")]
    public string[] IecClasses { get; set; } = [];

    [Comment("Classes of ETS 300 019-1.")]
    public string[] EtsClasses { get; set; } = [];
}
