using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

[Table("load_model"), Comment("Dependence on voltage or current: equations (3) and (4), or a table.")]
[Check(
    "constants",
    "form = 'table' OR (coefficient IS NOT NULL AND exponent IS NOT NULL)",
    "Give coefficient and exponent, or use the form table."
)]
internal sealed record LoadModel : ReferenceData
{
    [Key, Required, Text(100), Comment("Name of the set of constants.")]
    public string Code { get; set; } = "";

    [
        OneOf("ratio", "absolute", "table"),
        SqlDefault("'ratio'"),
        Comment(
            "The input: a ratio to the rating, volts (note to 5.2.2), or a ratio that is looked up in data.load_point."
        )
    ]
    public string Form { get; set; } = "ratio";

    [Required, Within(0, 1e6), Comment("Reference input: a ratio, or V for the absolute form.")]
    public double Reference { get; set; }

    [Within(0, 100), Comment("C3, C4, or C1 for the absolute form.")]
    public double? Coefficient { get; set; }

    [Within(0.01, 10), Comment("C2 or C5.")]
    public double? Exponent { get; set; }

    [Within(0, 1e6), SqlDefault("0"), Comment("Lower inputs count as this one.")]
    public double Floor { get; set; }

    [
        Positive,
        Comment("Highest input of the printed table, for the absolute form. Above it a line is noted as extrapolated.")
    ]
    public double? TableLimit { get; set; }

    [Text(200), Comment("Where the constants are stated.")]
    public string? Clause { get; set; }
}

[
    Table("load_point"),
    PrimaryKey(nameof(LoadModel), nameof(Ratio)),
    Comment("Points of a tabulated voltage factor (Table 61).")
]
[References(nameof(LoadModel), typeof(LoadModel))]
internal sealed record LoadPoint : ReferenceData
{
    [Required, Text(100), Comment("The table.")]
    public string LoadModel { get; set; } = "";

    [Required, Within(0, 100), Unit("%"), Comment("Operating over rated voltage.")]
    public double Ratio { get; set; }

    [Required, Within(1e-9, 1e9), Comment("pi_U at that ratio.")]
    public double Factor { get; set; }
}
