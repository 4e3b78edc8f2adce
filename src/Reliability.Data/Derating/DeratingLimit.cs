using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Derating;

[
    Table("derating_limit"),
    PrimaryKey(nameof(ComponentType), nameof(Stress)),
    Comment("Design limits for a type and the types under it. The narrowest type's limit holds.")
]
[References(nameof(ComponentType), typeof(ComponentType))]
internal sealed record DeratingLimit : ReferenceData
{
    [Required, Text(100), Comment("The type.")]
    public string ComponentType { get; set; } = "";

    [
        Required,
        OneOf("voltage_ratio", "current_ratio", "power_ratio", "theta_op_c"),
        Comment("The stress that is limited.")
    ]
    public string Stress { get; set; } = "";

    [Required, Within(0, 1000), Comment("Highest value allowed: a ratio, or °C.")]
    public double Highest { get; set; }
}
