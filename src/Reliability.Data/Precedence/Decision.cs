using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Assemblies;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Precedence;

[
    Table("decision"),
    Comment(
        "A pinned rate, or an accepted risk of having none (D.2), for a part or for the line that holds a designator."
    )
]
[Index(nameof(PartId), IsUnique = true), Index(nameof(AssemblyId), nameof(Designator), IsUnique = true)]
[
    References(nameof(PartId), typeof(Part)),
    References(nameof(AssemblyId), typeof(StoredAssembly)),
    References(nameof(RateId), typeof(Rate))
]
[Check(
    "subject",
    "(part_id IS NULL) <> (assembly_id IS NULL) AND (assembly_id IS NULL) = (designator IS NULL)",
    "Name a part, or an assembly and a designator."
)]
internal sealed record Decision : Versioned
{
    [Comment("Number of the decision.")]
    public long Id { get; set; }

    [Comment("The part that it holds for, on every board.")]
    public long? PartId { get; set; }

    [Comment("The assembly of the line that it holds for. A line's decision wins over the part's.")]
    public long? AssemblyId { get; set; }

    [Text(200), Comment("A designator of that line.")]
    public string? Designator { get; set; }

    [Comment("The pinned rate. Null: the risk of having no rate is accepted.")]
    public long? RateId { get; set; }

    [Required, Text, Comment("Why. Every prediction and report shows it.")]
    public string Justification { get; set; } = "";
}
