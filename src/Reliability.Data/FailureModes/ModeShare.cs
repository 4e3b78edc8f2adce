using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.FailureModes;

[
    Table("type_mode_share"),
    PrimaryKey(nameof(ComponentType), nameof(Technology), nameof(FromRatedVoltageV), nameof(Mode))
]
[Comment("Failure-mode shares of a type and the types under it (Annex A). Each set adds up to 1.")]
[References(nameof(ComponentType), typeof(ComponentType))]
internal sealed record TypeModeShare : ReferenceData
{
    [Required, Text(100), Comment("The type.")]
    public string ComponentType { get; set; } = "";

    [SqlDefault("''"), Comment("The set is only for this technology. Empty: for any other.")]
    public string Technology { get; set; } = "";

    [NotNegative, Unit("V"), SqlDefault("0"), Comment("The set is only for rated voltages from this one up, in V.")]
    public double FromRatedVoltageV { get; set; }

    [Required, Text(100), Comment("The mode, such as short, open or drift.")]
    public string Mode { get; set; } = "";

    [Required, Within(0, 1, ExcludeLowest = true), Unit("%"), Comment("Share of the failures.")]
    public double Share { get; set; }

    [Text(200), Comment("Where the share is stated.")]
    public string? Clause { get; set; }
}
