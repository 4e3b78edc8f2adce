using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;
using Reliability.Data.Validation;

namespace Reliability.Data.Assemblies;

[Table("assembly"), Comment("Stored boards, modules and systems.")]
internal sealed record StoredAssembly : Versioned
{
    [Comment("Number of the assembly.")]
    public long Id { get; set; }

    [Text(200), Comment("Name.")]
    public string Name { get; set; } = "";

    [
        Within(1, 1e9),
        SqlDefault("1"),
        Comment("Counts up each time the bill of materials is imported. Earlier revisions stay in the history.")
    ]
    public int Revision { get; set; } = 1;

    [Text, Comment("The file that the revision was read from.")]
    public string? ImportedFrom { get; set; }
}

[
    Table("assembly_line"),
    PrimaryKey(nameof(AssemblyId), nameof(LineNumber)),
    Comment("The lines of the current revision of each assembly.")
]
[
    References(nameof(AssemblyId), typeof(StoredAssembly)),
    References(nameof(SubAssembly), typeof(StoredAssembly), TargetProperty = nameof(StoredAssembly.Name))
]
[References(nameof(ComponentType), typeof(ComponentType)), References(nameof(GuessedType), typeof(ComponentType))]
[References(nameof(Environment), typeof(OperatingEnvironment))]
[Check("counted", "quantity > 0 OR NOT fitted", "A fitted line has a quantity of at least 1.")]
[Check(
    "part_or_assembly",
    "sub_assembly IS NULL OR num_nonnulls(component_type, theta_op_c, "
        + "self_heating_k, power_w, power_ratio, voltage_v, voltage_ratio, "
        + "current_a, current_ratio, cycles_per_hour, max_temp_c) = 0",
    "A sub_assembly hands down only ambient_c, temperature_rise_k, environment and duty. "
        + "Put a type and other stresses on the lines of its parts."
)]
[Check(
    "spares",
    "CASE WHEN redundancy IS NULL THEN required IS NULL "
        + "WHEN redundancy LIKE 'quad%' THEN quantity = 4 AND required IS NULL AND sub_assembly IS NULL "
        + "ELSE coalesce(required, 1) <= quantity AND quantity <= 100 END",
    "required goes with active or standby and is at most the quantity, which is at most 100. A quad is four parts."
)]
internal sealed record AssemblyLine : BomLine, IVersioned
{
    [Comment("The assembly.")]
    public long AssemblyId { get; set; }

    public long ChangeId { get; set; }
}
