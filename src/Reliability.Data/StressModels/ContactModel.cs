using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

[Table("contact_model"), Comment("A table of pi_ES for relays or switches.")]
internal sealed record ContactModel : ReferenceData
{
    [Key, Required, Text(100), Comment("Name of the table.")]
    public string Code { get; set; } = "";

    [Required, Within(1, 4), Comment("Stress region of the reference conditions, which are a resistive load on AC.")]
    public int ReferenceRegion { get; set; }

    [Text(200), Comment("Where the table is stated.")]
    public string? Clause { get; set; }
}

[
    Table("contact_factor"),
    PrimaryKey(nameof(ContactModel), nameof(StressRegion), nameof(Load), nameof(Supply), nameof(Contact))
]
[
    Comment("Cells of Tables 52 to 54, 58 and 59. A dash in the standard has no row."),
    References(nameof(ContactModel), typeof(ContactModel))
]
internal sealed record ContactFactor : ReferenceData
{
    [Required, Text(100), Comment("The table.")]
    public string ContactModel { get; set; } = "";

    [Required, Within(1, 4), Comment("Stress region.")]
    public int StressRegion { get; set; }

    [Required, OneOf("resistive", "capacitive", "inductive"), Comment("Kind of load. A lamp counts as capacitive.")]
    public string Load { get; set; } = "";

    [OneOf("any", "ac", "dc"), SqlDefault("'any'"), Comment("Kind of current.")]
    public string Supply { get; set; } = "any";

    [
        OneOf("any", "gold", "tungsten"),
        SqlDefault("'any'"),
        Comment("Kind of contact. A row that names one wins over any.")
    ]
    public string Contact { get; set; } = "any";

    [Required, Within(1e-9, 1e9), Comment("pi_ES.")]
    public double Factor { get; set; }
}
