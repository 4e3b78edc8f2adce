using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

[Table("package_name"), Comment("The words by which a footprint or another text tells a package.")]
[Check("word", "word ~ '^[A-Z0-9]+$'", "Write the word in capitals and digits alone, such as SOT23 for SOT-23.")]
internal sealed record PackageName : ReferenceData
{
    [Key, Required, Text(50), Comment("In capitals and without separators, such as TQFP or SOT23.")]
    public string Word { get; set; } = "";

    [Required, Text(100), Comment("The family that the word means, such as QFP or SOT-23.")]
    public string Package { get; set; } = "";

    [
        Required,
        OneOf("chip", "outline", "family", "mounting"),
        Comment("A chip size; an outline; a family whose name goes with its pins; or only a way of mounting.")
    ]
    public string Kind { get; set; } = "";

    [Within(1, 100_000), Comment("Its pins, unless the text gives a number.")]
    public int? Pins { get; set; }

    [Positive, Unit("W"), Comment("The usual rated power of a resistor in it, in W.")]
    public double? PowerW { get; set; }
}
