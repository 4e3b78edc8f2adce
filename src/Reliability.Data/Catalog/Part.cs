using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Storage;
using Reliability.Data.Validation;

namespace Reliability.Data.Catalog;

[Table("part"), Comment("A component: its identification and categorisation after Table C.1.")]
[Index(nameof(NumberKey), nameof(ManufacturerKey), IsUnique = true)]
[References(nameof(ComponentType), typeof(ComponentType)), References(nameof(IecClass), typeof(IecClass))]
public sealed record Part : Ratings, IVersioned
{
    [NotImported, Comment("Number of the part in this database.")]
    public long Id { get; set; }

    [Text(500), Aliases("mfr", "mfg", "maker", "hersteller", "fabricant"), Comment("Manufacturer.")]
    public string? Manufacturer { get; set; }

    [
        Text(500),
        Aliases("mpn", "manufacturer part number", "part no", "teilenummer"),
        Comment("Manufacturer's part number.")
    ]
    public string PartNumber { get; set; } = "";

    [Text(500), Comment("The company's own number for the part.")]
    public string? InHouseNumber { get; set; }

    [Comment("Other numbers under which bills of materials list the part.")]
    public string[] AlternativeNumbers { get; set; } = [];

    [Text(2000), Comment("Link to the data sheet.")]
    public string? DataSheetUrl { get; set; }

    [Text(100), Comment("Component type.")]
    public string ComponentType { get; set; } = "";

    [Text(100), Comment("IEC 61360 class, where it is narrower than the type's.")]
    public string? IecClass { get; set; }

    [Text, Comment("Description.")]
    public string? Description { get; set; }

    [Positive, Unit("mm"), Comment("Length in mm.")]
    public double? LengthMm { get; set; }

    [Positive, Unit("mm"), Comment("Width in mm.")]
    public double? WidthMm { get; set; }

    [Positive, Unit("mm"), Comment("Height in mm.")]
    public double? HeightMm { get; set; }

    [Text(200), Comment("Housing or package.")]
    public string? Housing { get; set; }

    [Text, Comment("Standards and certificates that the part complies with.")]
    public string? Compliance { get; set; }

    [Text, Comment("Hazardous substances, packaging, lot sizes, tests in manufacture.")]
    public string? ManufacturingNotes { get; set; }

    [NotImported, Generated("lower(btrim(part_number))"), Comment("The part number as it is compared.")]
    public string NumberKey { get; set; } = "";

    [NotImported, Generated("lower(btrim(coalesce(manufacturer, '')))"), Comment("The manufacturer as it is compared.")]
    public string ManufacturerKey { get; set; } = "";

    [NotImported]
    public long ChangeId { get; set; }
}

[Table("part_alias"), PrimaryKey(nameof(NumberKey), nameof(PartId)), Index(nameof(PartId))]
[Comment("Every number of every part. Kept by triggers on data.part.")]
internal sealed record PartAlias
{
    [Comment("A number, in lower case and without outer spaces.")]
    public string NumberKey { get; set; } = "";

    [Comment("A part that has this number.")]
    public long PartId { get; set; }
}

[
    Table("part_key"),
    Comment("The part that each number means, so that a line finds it in one step. Kept by triggers on data.part.")
]
internal sealed record PartKey : Versioned
{
    [Key, Comment("A number, in lower case and without outer spaces.")]
    public string NumberKey { get; set; } = "";

    [Comment("The part, where only one has this number.")]
    public long? PartId { get; set; }

    [Column(TypeName = "jsonb"), Comment("Where several have it: the part of each manufacturer.")]
    public string? ByManufacturer { get; set; }
}
