using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Writes lines in the product's own format, which <see cref="BomReader"/> reads back unchanged but for the source row.
/// </summary>
public static class BomWriter
{
    private const int MostDesignatorsSpeltOut = 200;

    private static readonly string[] Leading =
    [
        "line_number",
        "designators",
        "quantity",
        "fitted",
        "manufacturer",
        "part_number",
        "component_type",
        "value",
        "footprint",
        "description",
        "guessed_type",
        "guess_is_sure",
        "guess_evidence",
    ];

    public static void Write(TextWriter writer, IReadOnlyList<BomLine> lines)
    {
        var sheet = ToSheet(lines);
        CsvText.Write(writer, sheet.Headers, sheet.Rows);
    }

    public static Sheet ToSheet(IReadOnlyList<BomLine> lines) => ToSheet("BOM", lines, Leading);

    /// <summary>The leading columns, then each other one that some line has a value for.</summary>
    internal static Sheet ToSheet(string name, IReadOnlyList<BomLine> lines, string[] leading)
    {
        var all = RowBinder<BomLine>
            .Properties.Where(property => property.Column.Name != "source_row")
            .ToDictionary(property => property.Column.Name);
        string[] headers =
        [
            .. leading.Union(all.Keys.Where(column => lines.Any(line => Cell(all[column], line) is not null))),
        ];
        return new Sheet(
            name,
            headers,
            lines.Select(line => Array.ConvertAll(headers, header => Cell(all[header], line)))
        );
    }

    private static object? Cell(BoundProperty property, BomLine line) =>
        property.Get(line) switch
        {
            0 when property.Column.Name == "line_number" => null,
            string[] { Length: 0 } => null,
            string[] { Length: > MostDesignatorsSpeltOut } names when property.Column.Name == "designators" =>
                CellText.JoinList(Designators.Compress(names)),
            string[] items => CellText.JoinList(items),
            var value => value,
        };
}
