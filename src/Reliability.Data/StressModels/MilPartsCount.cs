using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

[Table("mil_parts_count"), PrimaryKey(nameof(Item), nameof(UpTo))]
[Comment("Appendix A of MIL-HDBK-217F: lambda_g in failures per 10^6 h, by environment. A dash is null.")]
internal sealed record MilPartsCount : MilFigure
{
    [Required, Text(100), Comment("The item, as styles name it.")]
    public string Item { get; set; } = "";

    [Within(0, 1e18), SqlDefault("1e18"), Comment("For a microcircuit: the largest size of the row.")]
    public double UpTo { get; set; } = 1e18;

    [Required, Text(200), Comment("The row in words.")]
    public string Part { get; set; } = "";

    [Required, OneOf("derived", "transcribed", "computed")]
    [Comment(
        "derived: transcribed, and the part-stress model reproduces it. transcribed: no model does. "
            + "computed: the printed row was not seen, and this is the model's output at the appendix's defaults."
    )]
    public string Basis { get; set; } = "";

    [Within(1e-12, 1e6), Comment("lambda_g in GB.")]
    public double? Gb { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in GF.")]
    public double? Gf { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in GM.")]
    public double? Gm { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in NS.")]
    public double? Ns { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in NU.")]
    public double? Nu { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in AIC.")]
    public double? Aic { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in AIF.")]
    public double? Aif { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in AUC.")]
    public double? Auc { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in AUF.")]
    public double? Auf { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in ARW.")]
    public double? Arw { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in SF.")]
    public double? Sf { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in MF.")]
    public double? Mf { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in ML.")]
    public double? Ml { get; set; }

    [Within(1e-12, 1e6), Comment("lambda_g in CL.")]
    public double? Cl { get; set; }
}
