using Reliability.Data.Importing;

namespace Reliability.Data.Tests.Importing;

/// <summary>Builds the small synthetic files that these tests read.</summary>
internal static class Synthetic
{
    public static readonly Column[] Columns =
    [
        new("part_number", ColumnKind.Text, "mpn"),
        new("failure_rate", ColumnKind.Number),
        new("failures", ColumnKind.Integer),
        new("power_w", ColumnKind.Number) { Unit = "W" },
        new("issued_on", ColumnKind.Date),
        new("approved", ColumnKind.Boolean),
    ];

    public static Table Open(string text, TableOptions? options = null) =>
        Table.Open(TableSource.FromText("t.csv", text), Columns, options);

    public static Table Open(byte[] bytes, TableOptions? options = null) =>
        Table.Open(TableSource.FromBytes("t.csv", bytes), Columns, options);

    public static string Rates(this Table table) =>
        string.Join(" ", table.Rows.Select(row => $"{row.Text("part_number")}={row.Number("failure_rate")}"));

    public static byte[] Xlsx(params Sheet[] sheets)
    {
        using var stream = new MemoryStream();
        Workbook.Write(stream, sheets);
        return stream.ToArray();
    }

    /// <summary>
    /// A workbook whose one sheet has the given XML, for what the writer never produces. Style 1 is a percentage.
    /// </summary>
    public static byte[] RawXlsx(string rows, string after = "")
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        using var stream = new MemoryStream();
        stream.Write(Xlsx(new Sheet("s", ["a"], [])));
        using (
            var archive = new System.IO.Compression.ZipArchive(
                stream,
                System.IO.Compression.ZipArchiveMode.Update,
                leaveOpen: true
            )
        )
        {
            Replace("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData>{after}</worksheet>");
            Replace(
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs count=\"2\">"
                    + "<xf numFmtId=\"0\"/><xf numFmtId=\"9\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
            );

            void Replace(string path, string xml)
            {
                archive.GetEntry(path).Delete();
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(xml);
            }
        }

        return stream.ToArray();
    }

    public static string TextCell(string place, string text) => $"<c r=\"{place}\" t=\"str\"><v>{text}</v></c>";
}
