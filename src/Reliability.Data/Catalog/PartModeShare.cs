using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

[
    Table("part_mode_share"),
    PrimaryKey(nameof(PartId), nameof(Mode)),
    Comment("Failure-mode shares of one part, in place of its type's. They add up to 1.")
]
[References(nameof(PartId), typeof(Part))]
internal sealed record PartModeShare : Versioned
{
    [NotImported, Comment("The part.")]
    public long PartId { get; set; }

    [Required, Text(100), Comment("The mode, such as short, open or drift.")]
    public string Mode { get; set; } = "";

    [Required, Within(0, 1, ExcludeLowest = true), Unit("%"), Comment("Share of the failures.")]
    public double Share { get; set; }

    [Required, Text, Comment("Where the share comes from.")]
    public string Justification { get; set; } = "";
}
