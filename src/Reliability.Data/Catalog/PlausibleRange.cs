using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

[
    Table("plausible_range"),
    PrimaryKey(nameof(ComponentType), nameof(Input)),
    Comment("What an input can be where it is guessed, for a type and the types under it. The narrowest type's holds.")
]
[References(nameof(ComponentType), typeof(ComponentType))]
[Check(
    "ends_or_choices",
    "CASE WHEN input IN ('component_type', 'package') THEN cardinality(choices) > 0 AND coalesce(low, high) IS NULL "
        + "ELSE cardinality(choices) = 0 AND coalesce(low <= high, false) END",
    "Give choices for component_type and package. For any other input give low and high, with low not above high."
)]
[Check(
    "possible",
    "CASE input WHEN 'size' THEN low >= 1 WHEN 'pins' THEN low >= 1 AND high <= 100000 ELSE high <= 1000 END",
    "Give a size or pins of at least 1, at most 100,000 pins, and at most 1,000 K or °C."
)]
internal sealed record PlausibleRange : ReferenceData
{
    [Required, Text(100), Comment("The type.")]
    public string ComponentType { get; set; } = "";

    [
        Required,
        OneOf("component_type", "size", "pins", "package", "self_heating_k", "max_temp_c"),
        Comment("The input that is guessed. A size is in the type's measure.")
    ]
    public string Input { get; set; } = "";

    [Within(0, 1e15), Comment("The lowest plausible value.")]
    public double? Low { get; set; }

    [Within(0, 1e15), Comment("The highest plausible value.")]
    public double? High { get; set; }

    [Comment("The plausible types or packages.")]
    public string[] Choices { get; set; } = [];
}
