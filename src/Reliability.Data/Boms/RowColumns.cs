using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Where the columns are that tell what kind of row a row is. -1 for one that the file lacks.</summary>
internal sealed class RowColumns(Table table)
{
    private static readonly string[] IdentifyingNames =
    [
        "designators",
        "part_number",
        "component_type",
        "sub_assembly",
        "value",
        "description",
        "footprint",
        "supplier_part_number",
        "symbol",
        "category",
        "guessed_type",
    ];

    public int Designators { get; } = IndexOf(table, "designators");

    public int Quantity { get; } = IndexOf(table, "quantity");

    public int Unit { get; } = IndexOf(table, "unit");

    public int PartNumber { get; } = IndexOf(table, "part_number");

    public int SupplierNumber { get; } = IndexOf(table, "supplier_part_number");

    public int Manufacturer { get; } = IndexOf(table, "manufacturer");

    public int Value { get; } = IndexOf(table, "value");

    public int Description { get; } = IndexOf(table, "description");

    public int Footprint { get; } = IndexOf(table, "footprint");

    public int Remarks { get; } = IndexOf(table, "remarks");

    public int ComponentType { get; } = IndexOf(table, "component_type");

    public int SubAssembly { get; } = IndexOf(table, "sub_assembly");

    public int LineNumber { get; } = IndexOf(table, "line_number");

    public int Item { get; } = IndexOf(table, "item");

    public int Level { get; } = IndexOf(table, "level");

    public int Parent { get; } = IndexOf(table, "parent");

    /// <summary>The columns that say what a part is.</summary>
    public int[] Identifying { get; } =
        Array.FindAll(Array.ConvertAll(IdentifyingNames, name => IndexOf(table, name)), index => index >= 0);

    /// <summary>A row's quantity, if it is a plain number.</summary>
    public double? QuantityOf(GridRow row) =>
        NumberText.Parse(row[Quantity]) is { Unit: "" } number
            ? (number.IsAmbiguous ? Math.Min(number.WithPoint!.Value, number.WithComma!.Value) : number.WithPoint)
                ?? number.WithComma
            : null;

    /// <summary>How many designators a row names. A bad range counts none here, and is refused later.</summary>
    public int Named(GridRow row)
    {
        try
        {
            return Boms.Designators.Parse(row[Designators]).Length;
        }
        catch (FormatException)
        {
            return 0;
        }
    }

    /// <summary>The stated type, or else what the shipped rules make of the row. Null: nothing.</summary>
    public string? TypeOf(GridRow row) =>
        row[ComponentType] is { Length: > 0 } stated
            ? stated
            : Classifier
                .Shipped.Classify(
                    new()
                    {
                        Prefix = Boms.Designators.Prefix(row[Designators]),
                        PartNumber = row[PartNumber],
                        SupplierPartNumber = row[SupplierNumber],
                        Value = row[Value],
                        Description = row[Description],
                        Footprint = row[Footprint],
                    }
                )
                ?.ComponentType;

    private static int IndexOf(Table table, string column) => table.Find(column)?.Index ?? -1;
}
