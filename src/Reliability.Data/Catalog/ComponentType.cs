using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

[
    Table("component_type"),
    Comment(
        "Component types with their reference conditions and stress models (clause 6). A code's dots make the tree."
    )
]
[References(nameof(AssumedMember), typeof(ComponentType)), References(nameof(IecClass), typeof(IecClass))]
[References(nameof(TemperatureModel), typeof(TemperatureModel)), References(nameof(ContactModel), typeof(ContactModel))]
[References(nameof(VoltageModel), typeof(LoadModel)), References(nameof(CurrentModel), typeof(LoadModel))]
[Check(
    "code_form",
    "code ~ '^[a-z0-9-]+([.][a-z0-9-]+)*$'",
    "Write the code in lower-case letters, digits and hyphens, with dots between its levels."
)]
[Check(
    "family_or_member",
    "(assumed_member IS NULL) <> (theta_ref_c IS NULL)",
    "Give either theta_ref_c, or assumed_member for a family."
)]
[Check("size", "(size_measure IS NULL) = (assumed_size IS NULL)", "Give size_measure and assumed_size together.")]
public sealed record ComponentType : ReferenceData
{
    internal const string NonElectrical = "non-electrical";

    [Key, Required, Text(100), Comment("Dotted code, such as capacitor.ceramic.")]
    public string Code { get; set; } = "";

    [Required, Text(500), Comment("Name in words.")]
    public string Name { get; set; } = "";

    [Text(200), Comment("Where the reference conditions are stated.")]
    public string? Clause { get; set; }

    [Text(100), Comment("For a family: the member that stands in when no more is known.")]
    public string? AssumedMember { get; set; }

    [Celsius, Unit("°C"), Comment("Reference component temperature in °C, at 40 °C ambient.")]
    public double? ThetaRefC { get; set; }

    [Text(100), Comment("Constants of pi_T. Null: no temperature dependence.")]
    public string? TemperatureModel { get; set; }

    [Text(100), Comment("Constants of pi_U. Null: no voltage dependence.")]
    public string? VoltageModel { get; set; }

    [Text(100), Comment("Constants of pi_I. Null: no current dependence.")]
    public string? CurrentModel { get; set; }

    [Text(100), Comment("Table of pi_ES. Null: none.")]
    public string? ContactModel { get; set; }

    [Positive, Unit("1/h"), Comment("S_ref of equations (7) and (8), per hour. Null: no pi_S.")]
    public double? ReferenceCyclesPerHour { get; set; }

    [SqlDefault("false"), Comment("Whether self-heating follows the power ratio, as in equation (27).")]
    public bool HeatsWithPower { get; set; }

    [OneOf("transistors", "memory_bits"), Comment("The quantity that picks a size band.")]
    public string? SizeMeasure { get; set; }

    [Within(1, 1e15), Comment("The size that is assumed, with a note, where a line states none.")]
    public long? AssumedSize { get; set; }

    [Within(1, 100_000), Comment("The pins that are assumed, with a note, for solder joints and for a rate per pin.")]
    public int? AssumedPins { get; set; }

    [
        Within(0, 1e9),
        Comment("Most soft errors in FIT per Mbit (SN 29500-2, Table 1, note 2). Reported beside the total, not in it.")
    ]
    public double? SoftErrorFitPerMbit { get; set; }

    [Text(100), Comment("IEC 61360 class of a part of this type, unless the part states one.")]
    public string? IecClass { get; set; }

    [Text, Comment("Shown on every line of this type.")]
    public string? Note { get; set; }

    /// <summary>Whether <paramref name="type"/> is <paramref name="family"/> or one of its members.</summary>
    internal static bool IsWithin(string? type, string family) =>
        type is not null
        && type.StartsWith(family, StringComparison.Ordinal)
        && (type.Length == family.Length || type[family.Length] == '.');
}

[
    Table("size_band"),
    PrimaryKey(nameof(ComponentType), nameof(SizeUpTo)),
    Comment("Reference temperatures that depend on size (Tables 6 and 9).")
]
[References(nameof(ComponentType), typeof(ComponentType))]
internal sealed record SizeBand : ReferenceData
{
    [Required, Text(100), Comment("The type.")]
    public string ComponentType { get; set; } = "";

    [
        Required,
        Within(1, 1e15),
        Comment("Largest size of the band, in the type's measure. The band starts above the next smaller one.")
    ]
    public long SizeUpTo { get; set; }

    [Required, Celsius, Unit("°C"), Comment("Reference component temperature in °C.")]
    public double ThetaRefC { get; set; }
}

[Table("iec_class"), Comment("The classification tree of IEC 61360-4, after Table E.1.")]
public sealed record IecClass : ReferenceData
{
    [Key, Required, Text(100), Comment("Level tags joined by colons, without the leading IECREF:CO.")]
    public string Code { get; set; } = "";

    [Required, Text(500), Comment("Name in words.")]
    public string Name { get; set; } = "";

    [Text(20), Comment("Clause of IEC 61709 that has the class's model. Null: none.")]
    public string? Clause { get; set; }
}
