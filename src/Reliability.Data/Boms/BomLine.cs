using Microsoft.EntityFrameworkCore;
using Reliability.Data.Catalog;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Boms;

/// <summary>Like parts under like conditions, or a number of copies of a stored sub-assembly.</summary>
public record BomLine : OperatingConditions
{
    /// <summary>The type of holes, fiducials, test points and other items that have no failure rate.</summary>
    public const string NonElectrical = Catalog.ComponentType.NonElectrical;

    // Null for a line in the format of 0.1.0, as in a saved prediction or a reviewed file.
    private string[]? _readFromText;

    [Within(1, 10_000_000), Comment("Position in the bill of materials, from 1.")]
    public int LineNumber { get; set; }

    [Within(1, 100_000_000), Comment("Row of the imported file that the line came from.")]
    public int? SourceRow { get; set; }

    [Comment("Reference designators.")]
    public string[] Designators { get; set; } = [];

    [
        Within(0, 1e9),
        SqlDefault("1"),
        Comment("Number of parts or copies. Only a line that is not fitted may have none.")
    ]
    public int Quantity { get; set; } = 1;

    [SqlDefault("true"), Comment("False for parts that are listed but not placed.")]
    public bool Fitted { get; set; } = true;

    [Text(500), Comment("Manufacturer. It decides only among parts that share a number.")]
    public string? Manufacturer { get; set; }

    [Text(500), Comment("Manufacturer's, in-house or alternative part number.")]
    public string? PartNumber { get; set; }

    [Text(100), Comment("Component type as the bill of materials states it.")]
    public string? ComponentType { get; set; }

    [Text, Comment("Value as written, such as 100nF.")]
    public string? Value { get; set; }

    [Text, Comment("Footprint or package as written.")]
    public string? Footprint { get; set; }

    [Text, Comment("Description as written.")]
    public string? Description { get; set; }

    [Text(100), Comment("Type that the classification rules guessed. A stated or stored type wins over it.")]
    public string? GuessedType { get; set; }

    [Text, Comment("What the guess rests on.")]
    public string? GuessEvidence { get; set; }

    [Comment("True where the evidence settles the type, false where it is assumed.")]
    public bool? GuessIsSure { get; set; }

    [Comment("What was assumed in reading the line. Every prediction shows these.")]
    public string[] Notes { get; set; } = [];

    [Comment("Ratings that were only read out of a text, such as rated_voltage_v=16. A stored part's win over them.")]
    public string[] ReadFromText
    {
        get => _readFromText ?? TextMarks.Upgrade(Notes);
        set => _readFromText = value;
    }

    [Text(200), Comment("Name of the stored assembly that the line includes, in place of a part.")]
    public string? SubAssembly { get; set; }

    [
        OneOf("active", "standby", "quad", "quad-bridged"),
        Comment("How the line's copies back each other up. Null: all are needed.")
    ]
    public string? Redundancy { get; set; }

    [Within(1, 100), Comment("How many of the copies must work: k of k-out-of-n.")]
    public int? Required { get; set; }

    /// <summary>Where the line stood in a multi-level list. Its quantity is that of the whole product.</summary>
    internal BomBranch? Branch { get; set; }
}
