using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

[Table("stress_model"), Comment("Which factors convert a rate, and how they combine (Table C.1).")]
[References(nameof(TablesFrom), typeof(StressModel))]
[Check(
    "annex_r",
    "form <> 'annex-r' OR num_nonnulls(ea_ev, load_scale, load_exponent, power_exponent) = 4",
    "The form annex-r needs ea_ev, load_scale, load_exponent and power_exponent."
)]
internal sealed record StressModel : ReferenceData
{
    [Key, Required, Text(100), Comment("Name of the model.")]
    public string Code { get; set; } = "";

    [OneOf("iec-61709", "annex-r", "tables", "mil-hdbk-217f", "fides"), SqlDefault("'iec-61709'")]
    [Comment(
        "iec-61709: the type's factors of equation (2). annex-r: IEC 60115-1, R.7. "
            + "tables: none of these. The model's factor tables apply in every form."
    )]
    public string Form { get; set; } = "iec-61709";

    [Text(500), Comment("Where the model is stated.")]
    public string? Clause { get; set; }

    [Text(100), Comment("The model whose factor tables this one uses, in place of its own.")]
    public string? TablesFrom { get; set; }

    [SqlDefault("true"), Comment("Whether the type's pi_U applies.")]
    public bool UsesVoltage { get; set; } = true;

    [
        Within(0, 1),
        SqlDefault("0.1"),
        Comment("Share of the rate that remains without stress: rho of equation (B.4), or R of SN 29500-2, 4.4.")
    ]
    public double IdleShare { get; set; } = 0.1;

    [SqlDefault("false"), Comment("Whether pauses count at the wait-state temperature (pi_W, in place of pi_op).")]
    public bool UsesWaitState { get; set; }

    [Within(1e-9, 1e9), Comment("pi_D in a drift-sensitive circuit.")]
    public double? DriftFactor { get; set; }

    [Within(1e-9, 1e9), Comment("Factor for an unpackaged chip.")]
    public double? BareChipFactor { get; set; }

    [Within(1e-9, 1e9), Comment("A fixed pi_Q.")]
    public double? QualityFactor { get; set; }

    [Within(0, 3), Unit("eV"), Comment("Activation energy of R.7.3 in eV.")]
    public double? EaEv { get; set; }

    [Within(1e-9, 100), Comment("The factor before the exponential of R.7.5.")]
    public double? LoadScale { get; set; }

    [Within(0, 100), Comment("The factor in the exponent of R.7.5.")]
    public double? LoadExponent { get; set; }

    [Within(0, 3), Comment("The exponent of R.7.4.")]
    public double? PowerExponent { get; set; }
}

[Table("model_factor"), PrimaryKey(nameof(StressModel), nameof(Factor), nameof(Matches), nameof(UpTo))]
[Comment(
    "Rows of a model's factor tables. "
        + "pi_e is taken as target over stated environment; any other factor applies as it stands."
)]
[References(nameof(StressModel), typeof(StressModel))]
[Check(
    "name_form",
    "factor ~ '^[a-z][a-z0-9_]*$' AND factor NOT IN ('pi_t', 'pi_u', 'pi_i', 'pi_s', 'pi_es', "
        + "'pi_op', 'pi_w', 'pi_d', 'pi_p', 'bare_chip', 'confidence', 'count', 'cycles_per_hour', 'profile')",
    "Name the factor in lower-case letters, digits and underscores, and not like a built-in factor."
)]
[Check(
    "key",
    "(input IN ('environment', 'quality', 'application', 'technology')) = (matches <> '')",
    "Give matches for a word input (environment, quality, application, technology) and up_to for a number."
)]
[Check(
    "pi_e",
    "factor <> 'pi_e' OR (input = 'environment' AND role = 'multiply')",
    "pi_e multiplies, and its input is environment."
)]
[Check("not_zero", "role = 'add' OR value > 0", "A factor that multiplies must be above 0.")]
internal sealed record ModelFactor : ReferenceData
{
    [Required, Text(100), Comment("The model.")]
    public string StressModel { get; set; } = "";

    [Required, Text(50), Comment("Name of the factor, such as k1.")]
    public string Factor { get; set; } = "";

    [
        OneOf("multiply", "add"),
        SqlDefault("'multiply'"),
        Comment("Whether the value multiplies the rate, or is added to it in FIT.")
    ]
    public string Role { get; set; } = "multiply";

    [
        Required,
        OneOf(
            "environment",
            "quality",
            "application",
            "technology",
            "resistance_ohm",
            "capacitance_f",
            "pins",
            "voltage_ratio",
            "current_ratio",
            "power_ratio",
            "theta_op_c"
        )
    ]
    [Comment("The quantity of the line that picks the row.")]
    public string Input { get; set; } = "";

    [SqlDefault("''"), Comment("For a word input: the word, in any case.")]
    public string Matches { get; set; } = "";

    [
        Within(-273, 1e18),
        SqlDefault("1e18"),
        Comment("For a number: the largest input of the row. The row starts above the next smaller one.")
    ]
    public double UpTo { get; set; } = 1e18;

    [Required, Within(0, 1e9), Comment("The factor, or the FIT to add.")]
    public double Value { get; set; }
}

[Table("early_failure_factor"), PrimaryKey(nameof(Source), nameof(FromHours)), Comment("pi_F of SN 29500-2, Table 12.")]
[References(nameof(Source), typeof(Rates.Source))]
[Check("interval", "to_hours > from_hours", "to_hours must lie after from_hours.")]
internal sealed record EarlyFailureFactor : ReferenceData
{
    [Required, Text(200), Comment("The source whose rates it applies to.")]
    public string Source { get; set; } = "";

    [Required, NotNegative, Unit("h"), Comment("Start of the interval, in operating hours.")]
    public double FromHours { get; set; }

    [Required, Positive, Unit("h"), Comment("End of the interval, in operating hours.")]
    public double ToHours { get; set; }

    [Required, Within(1e-9, 1e9), Comment("pi_F in the interval.")]
    public double Factor { get; set; }
}
