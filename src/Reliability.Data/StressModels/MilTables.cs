using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.StressModels;

/// <summary>A figure of MIL-HDBK-217F Notice 2, with its place and how well it is attested.</summary>
internal abstract record MilFigure : ReferenceData
{
    [Required, Text(50), Comment("The section of the handbook that states it.")]
    public string Section { get; set; } = "";

    [Within(1, 100), Comment("How many transcriptions agree on it. 1 makes it provisional. Null: not counted.")]
    public int? Checked { get; set; }
}

[Table("mil_style"), Comment("The rows of MIL-HDBK-217F that a line can name as its mil_style.")]
[References(nameof(LeadedStyle), typeof(MilStyle))]
internal sealed record MilStyle : MilFigure
{
    [Key, Required, Text(100), Comment("What a line calls it, such as RM.")]
    public string Code { get; set; } = "";

    [Required, Text(200), Comment("Name in words.")]
    public string Name { get; set; } = "";

    [
        Required,
        OneOf(
            "microcircuit",
            "vlsi",
            "diode",
            "rf-diode",
            "bipolar",
            "fet",
            "rf-power",
            "gaas-fet",
            "thyristor",
            "display",
            "laser",
            "resistor",
            "capacitor",
            "thermal",
            "motor",
            "synchro",
            "time-meter",
            "relay",
            "switch",
            "breaker",
            "connector",
            "socket",
            "plated-board",
            "smt-board",
            "connection",
            "meter",
            "crystal",
            "lamp",
            "plain",
            "count-only"
        )
    ]
    [Comment("The formula that rates it.")]
    public string Formula { get; set; } = "";

    [Within(1e-12, 1e6), Comment("lambda_b in failures per 10^6 h. Null where the formula works it out.")]
    public double? BaseRate { get; set; }

    [Comment("The tables of data.mil_constant that the formula reads.")]
    public string[] Tables { get; set; } = [];

    [Text(100), Comment("Its table in data.mil_environment_factor. Null: the environment does not count.")]
    public string? EnvironmentTable { get; set; }

    [Text(100), Comment("Its family in data.mil_quality_factor. Null: quality does not count.")]
    public string? QualityFamily { get; set; }

    [Text(100), Comment("Its item in data.mil_parts_count. Null: Appendix A has none.")]
    public string? CountItem { get; set; }

    [OneOf("gates", "transistors", "memory_bits", "word_bits"), Comment("What the size of a microcircuit counts.")]
    public string? Measure { get; set; }

    [Text(100), Comment("The style that a part with wire leads takes, where this is its type's usual one.")]
    public string? LeadedStyle { get; set; }

    [Text(500), Comment("What is assumed where a line is silent, as name=value with semicolons between them.")]
    public string? Usual { get; set; }

    [Text(500), Comment("What every line of this style is to be told.")]
    public string? Note { get; set; }
}

[Table("mil_constant"), PrimaryKey(nameof(TableName), nameof(Name), nameof(Matches), nameof(UpTo))]
[Comment("The constants of the formulas of MIL-HDBK-217F. One that depends on an input has several rows.")]
[Check("word", "matches = lower(matches)", "Write matches in lower case.")]
[Check(
    "picked",
    "(matches = '' OR up_to = 1e18) AND (input IS NOT NULL OR matches = '' AND up_to = 1e18)",
    "Give matches for a word or up_to for a number, not both, and name the input that picks the row."
)]
internal sealed record MilConstant : MilFigure
{
    [Required, Text(100), Comment("The table, as styles name it.")]
    public string TableName { get; set; } = "";

    [Required, Text(50), Comment("Name of the constant.")]
    public string Name { get; set; } = "";

    [Text(50), Comment("The quantity that picks the row, or without which the constant is not needed.")]
    public string? Input { get; set; }

    [SqlDefault("''"), Comment("For a word input: the word.")]
    public string Matches { get; set; } = "";

    [Within(0, 1e18), SqlDefault("1e18"), Comment("For a number: where the row ends.")]
    public double UpTo { get; set; } = 1e18;

    [SqlDefault("false"), Comment("Whether up_to itself belongs to the next row.")]
    public bool Below { get; set; }

    [Required, Within(-1e9, 1e9), Comment("The figure. Rates are in failures per 10^6 h.")]
    public double Value { get; set; }
}

[Table("mil_input"), Comment("The names that mil_inputs, and the usual values of a style, can hold.")]
[Check(
    "range",
    "(lowest IS NULL) = (highest IS NULL) AND coalesce(lowest <= highest, true)",
    "Give lowest and highest for a number, in that order, and neither for a word."
)]
internal sealed record MilInput : ReferenceData
{
    [Key, Required, Text(50), Comment("The name.")]
    public string Name { get; set; } = "";

    [Within(-1e18, 1e18), Comment("The least value. Null for a word, whose choices are in data.mil_constant.")]
    public double? Lowest { get; set; }

    [Within(-1e18, 1e18), Comment("The greatest value.")]
    public double? Highest { get; set; }

    [Required, Text(500), Comment("What it is.")]
    public string Meaning { get; set; } = "";
}

[Table("mil_environment_factor"), PrimaryKey(nameof(TableName), nameof(Environment))]
[Comment("pi_E of MIL-HDBK-217F, and the usual temperature swing of section 16.2. A dash has no row.")]
[References(nameof(Environment), typeof(OperatingEnvironment))]
internal sealed record MilEnvironmentFactor : MilFigure
{
    [Required, Text(100), Comment("The table, as styles name it.")]
    public string TableName { get; set; } = "";

    [Required, Text(50), Comment("The environment.")]
    public string Environment { get; set; } = "";

    [Required, Within(1e-9, 1e9), Comment("pi_E, or for section 16.2 the swing in K.")]
    public double Value { get; set; }
}

[Table("mil_quality_factor"), PrimaryKey(nameof(Family), nameof(Level))]
[Comment("pi_Q of MIL-HDBK-217F, for parts stress and parts count alike.")]
[Check("word", "level ~ '^[a-z0-9-]+$'", "Write the level in lower-case letters, digits and hyphens.")]
internal sealed record MilQualityFactor : MilFigure
{
    [Required, Text(100), Comment("The family, as styles name it.")]
    public string Family { get; set; } = "";

    [Required, Text(50), Comment("The level. A line that states none is commercial.")]
    public string Level { get; set; } = "";

    [Required, Within(1e-9, 1e9), Comment("pi_Q.")]
    public double Value { get; set; }
}
