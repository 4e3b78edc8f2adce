using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Reliability.Data.Tests.Reports;

/// <summary>A workbook, as another library than its writer reads it. A row's cells go by their headers.</summary>
public sealed class Book
{
    public Book(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using (var reader = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(path)))
        {
            do
            {
                reader.Read();
                var headers = Enumerable.Range(0, reader.FieldCount).Select(reader.GetString).ToList();
                var rows = Sheets[reader.Name] = [];
                while (reader.Read())
                {
                    rows.Add(
                        headers.Index().ToDictionary(header => header.Item, header => reader.GetValue(header.Index))
                    );
                }
            } while (reader.NextResult());
        }

        using var zip = ZipFile.OpenRead(path);
        Xml =
        [
            .. zip
                .Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
                .Select(entry => new StreamReader(entry.Open()).ReadToEnd()),
        ];
    }

    public Dictionary<string, List<Dictionary<string, object>>> Sheets { get; } = [];

    public IReadOnlyList<string> Xml { get; }

    /// <summary>The one row that has a cell with this text.</summary>
    public Dictionary<string, object> Row(string sheet, string cell) =>
        Assert.Single(Sheets[sheet], row => row.ContainsValue(cell));
}
