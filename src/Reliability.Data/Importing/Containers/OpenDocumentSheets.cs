using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Reliability.Data.Importing;

/// <summary>Loads the sheets of an OpenDocument spreadsheet (ods), after part 3 of ODF 1.3, chapter 9.</summary>
internal sealed class OpenDocumentSheets(TableSource source)
{
    private const string Standard = "urn:oasis:names:tc:opendocument:xmlns:";
    private const int MostRows = 1 << 20;
    private const int DeepestText = 50;

    private static readonly XNamespace Office = Standard + "office:1.0";
    private static readonly XNamespace Tables = Standard + "table:1.0";
    private static readonly XNamespace Texts = Standard + "text:1.0";
    private static readonly XNamespace Styles = Standard + "style:1.0";
    private static readonly XName CalcType = XName.Get(
        "value-type",
        "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
    );

    private readonly HashSet<string> hiddenStyles = [];
    private long cellCount;

    public List<Grid> Load(ZipArchiveEntry content)
    {
        using var stream = content.Open();
        using var xml = XmlReader.Create(stream);
        List<Grid> sheets = [];
        var (style, isSpreadsheet) = ("", false);
        while (xml.Read())
        {
            isSpreadsheet |= Opens(xml, Office + "spreadsheet");
            if (Opens(xml, Styles + "style"))
            {
                style = xml.GetAttribute("name", Styles.NamespaceName) ?? "";
            }
            else if (Opens(xml, Styles + "table-properties") && Attribute(xml, "display") == "false")
            {
                hiddenStyles.Add(style);
            }
            else if (isSpreadsheet && Opens(xml, Tables + "table"))
            {
                sheets.Add(ReadSheet(xml));
            }
        }

        return isSpreadsheet
            ? sheets
            : throw source.Refusal("this OpenDocument file is no spreadsheet. Save the table as ods, xlsx or CSV.");
    }

    private static bool Opens(XmlReader xml, XName name) =>
        xml.NodeType == XmlNodeType.Element
        && xml.LocalName == name.LocalName
        && xml.NamespaceURI == name.NamespaceName;

    private static string? Attribute(XmlReader xml, string name) => xml.GetAttribute(name, Tables.NamespaceName);

    private static int Count(XElement element, XName name) =>
        Math.Clamp((int?)element.Attribute(name) ?? 1, 1, MostRows);

    private static (string Text, bool IsNumber) Value(XElement cell)
    {
        string Stated(string name) => (string?)cell.Attribute(Office + name) ?? "";
        double Number() => XmlConvert.ToDouble(Stated("value"));
        var shown = Shown(cell);
        var isError = (string?)cell.Attribute(CalcType) == "error" || shown is ['#', .., '!' or '?'] or "#N/A";
        return (isError ? "" : Stated("value-type")) switch
        {
            // A format of zeros is how a part number or a size keeps its leading ones.
            "float" when shown is ['0', _, ..] && shown.All(char.IsAsciiDigit) && double.IsInteger(Number()) => (
                shown,
                true
            ),
            "float" or "currency" => (WorkbookSheets.NumberText(Number(), ""), true),
            "percentage" => (WorkbookSheets.NumberText(Number(), "0%"), true),
            "date" => (Stated("date-value").Replace("T00:00:00", "", StringComparison.Ordinal), false),
            "time" => (Hours(XmlConvert.ToTimeSpan(Stated("time-value"))), true),
            "boolean" => (Stated("boolean-value"), false),
            _ => (shown.Length > 0 ? shown : Stated("string-value"), false),
        };
    }

    private static string Hours(TimeSpan span) => span.TotalHours.ToString(CultureInfo.InvariantCulture) + " h";

    // A cell's comment has paragraphs too, but not directly under the cell.
    private static string Shown(XElement cell)
    {
        var text = new StringBuilder();
        foreach (var paragraph in cell.Elements(Texts + "p"))
        {
            Append(text.Append(text.Length > 0 ? "\n" : ""), paragraph, 0);
        }

        return text.ToString();
    }

    private static void Append(StringBuilder text, XElement element, int depth)
    {
        foreach (var node in element.Nodes().TakeWhile(_ => text.Length <= TableLimits.CellCharacters))
        {
            if (node is not XElement inner)
            {
                text.Append((node as XText)?.Value);
            }
            else if (inner.Name.LocalName is "s" or "tab" or "line-break")
            {
                text.Append(inner.Name.LocalName == "line-break" ? '\n' : ' ', Count(inner, Texts + "c"));
            }
            else if (inner.Name.Namespace == Texts && depth < DeepestText)
            {
                Append(text, inner, depth + 1);
            }
        }
    }

    private Grid ReadSheet(XmlReader xml)
    {
        var name = Attribute(xml, "name") ?? "";
        var isHidden = hiddenStyles.Contains(Attribute(xml, "style-name") ?? "");
        List<GridRow> rows = [];
        List<MergedRows> merges = [];
        var number = 1;
        using var sheet = xml.ReadSubtree();
        while (!sheet.EOF)
        {
            if (!Opens(sheet, Tables + "table-row"))
            {
                sheet.Read();
                continue;
            }

            var element = (XElement)XNode.ReadFrom(sheet);
            var (row, copies) = (
                ReadRow(element, name, number, merges),
                Count(element, Tables + "number-rows-repeated")
            );
            if ((cellCount += (long)row.Cells.Length * copies) > TableLimits.WorkbookCells)
            {
                throw WorkbookSheets.TooManyCells(source);
            }

            for (var i = 0; i < copies && !DelimitedText.IsBlankOrRule(row.Cells); i++)
            {
                rows.Add(
                    number + i <= MostRows
                        ? row with
                        {
                            Number = number + i,
                            Cells = [.. row.Cells],
                        }
                        : throw source.Refusal($"sheet {name} has more than {MostRows} rows. Save the table as CSV.")
                );
            }

            number = Math.Min(number + copies, MostRows + 1);
        }

        return WorkbookSheets.ToGrid(source, rows, merges) with
        {
            Sheet = name,
            Hidden = isHidden,
        };
    }

    private GridRow ReadRow(XElement row, string sheet, int number, List<MergedRows> merges)
    {
        List<(string Text, bool IsNumber)> cells = [];
        var column = 0L;
        foreach (var cell in row.Elements())
        {
            // What a merged cell hides is not in the table that its author sees.
            var value = cell.Name == Tables + "table-cell" ? Value(cell) : (Text: "", IsNumber: false);
            var copies = Count(cell, Tables + "number-columns-repeated");
            if (value.Text.Length > 0)
            {
                if (column + copies > TableLimits.Columns || value.Text.Length > TableLimits.CellCharacters)
                {
                    throw WorkbookSheets.RowTooLarge(source, sheet, number);
                }

                if (Count(cell, Tables + "number-rows-spanned") is > 1 and var height)
                {
                    merges.Add(new MergedRows((int)column, number, number + height - 1));
                }

                cells.AddRange(Enumerable.Repeat(("", false), (int)column - cells.Count));
                cells.AddRange(Enumerable.Repeat(value, copies));
            }

            column += copies;
        }

        return new GridRow(
            number,
            [.. cells.Select(cell => CellText.Clean(cell.Text))],
            [.. cells.Select(cell => cell.IsNumber)]
        )
        {
            Indents = [.. cells.Select(cell => GridRow.IndentOf(cell.Text))],
        };
    }
}
