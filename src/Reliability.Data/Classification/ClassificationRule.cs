using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Validation;

namespace Reliability.Data.Classification;

/// <summary>One piece of evidence for a component type. docs/boms.md describes the patterns and the weighing.</summary>
public record ClassificationRule
{
    [Required, Text(100), Comment("Unique name, which a guess shows as its evidence.")]
    public string Name { get; set; } = "";

    [Required, OneOf("designator", "part_number", "value", "footprint", "description", "text")]
    [Comment("Where to look. A designator counts by its prefix; text is value, footprint and description together.")]
    public string Field { get; set; } = "";

    [
        Required,
        Text(4000),
        Comment(
            "Alternatives, parted by |. * is any text, ? any character, # a digit, @ a letter and [A-F] one of those."
        )
    ]
    public string Pattern { get; set; } = "";

    [Required, Text(100), Aliases("type"), Comment("The type or family that a match speaks for.")]
    public string ComponentType { get; set; } = "";

    [
        Within(1, 100),
        Comment("Strength against other rules: about 40 for a prefix, 70 for a word, 90 for a part number.")
    ]
    public int Weight { get; set; } = 70;

    [Comment("Whether a match settles the type, or only suggests it.")]
    public bool Sure { get; set; } = true;

    [Text(500), Comment("Types, parted by |. If given, the rule only narrows down a guess of one of these.")]
    public string? Refines { get; set; }

    [Text(500), Comment("Designator prefixes, parted by |. If given, the rule holds only for these.")]
    public string? Prefixes { get; set; }
}
