using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Drawing.Charts;
using DocumentFormat.OpenXml.Packaging;
using Reliability.Data.Importing;
using Cells = DocumentFormat.OpenXml.Spreadsheet;
using Drawn = DocumentFormat.OpenXml.Drawing;
using Placed = DocumentFormat.OpenXml.Drawing.Spreadsheet;
using Plotted = DocumentFormat.OpenXml.Drawing.Charts;

namespace Reliability.Data.Reports;

/// <summary>A bar chart of a sheet's first rows: their names in column A, and a series in each next column.</summary>
/// <param name="Sheet">The sheet, which also shows the chart.</param>
/// <param name="Title">The chart's title.</param>
/// <param name="Rows">How many rows it shows.</param>
/// <param name="Columns">How many series it has: at most one for each of <see cref="Styles.SeriesColours"/>.</param>
internal sealed record SheetChart(Sheet Sheet, string Title, int Rows, int Columns);

/// <summary>Writes a workbook, and adds the spreadsheet's own charts, which the writer of cells cannot make.</summary>
internal static class ChartedWorkbook
{
    private const uint NameAxis = 1;
    private const uint ValueAxisId = 2;
    private const long EmuPerPixel = 9525;

    public static async Task WriteAsync(Stream stream, IReadOnlyList<Sheet> sheets, IReadOnlyList<SheetChart> charts)
    {
        if (charts.Count == 0)
        {
            await Workbook.WriteAsync(stream, sheets);
            return;
        }

        using var content = new MemoryStream();
        await Workbook.WriteAsync(content, sheets);
        AddCharts(content, charts);
        content.Position = 0;
        await content.CopyToAsync(stream);
    }

    private static void AddCharts(Stream content, IReadOnlyList<SheetChart> charts)
    {
        using var document = SpreadsheetDocument.Open(content, isEditable: true);
        var book = document.WorkbookPart!;
        foreach (var chart in charts)
        {
            var name = Workbook.SheetName(chart.Sheet.Name);
            var entry = book.Workbook!.Descendants<Cells.Sheet>().Single(sheet => sheet.Name == name);
            var page = (WorksheetPart)book.GetPartById(entry.Id!);
            var drawing = page.AddNewPart<DrawingsPart>();
            var part = drawing.AddNewPart<ChartPart>();
            part.ChartSpace = new ChartSpace(new RoundedCorners { Val = false }, Plot(chart));
            drawing.WorksheetDrawing = new Placed.WorksheetDrawing(Anchor(chart, drawing.GetIdOfPart(part)));
            page.Worksheet!.AddChild(new Cells.Drawing { Id = page.GetIdOfPart(drawing) });
        }
    }

    /// <summary>Below a short table, and beside a longer one.</summary>
    private static Placed.OneCellAnchor Anchor(SheetChart chart, string partId)
    {
        var rows = chart.Sheet.Rows.Count();
        var (column, row) = rows <= 10 ? (0, rows + 2) : (chart.Sheet.Headers.Count + 1, 1);
        var heightPx = 140 + (chart.Rows * (chart.Columns + 1) * 16);
        var graphic = new Drawn.GraphicData(new ChartReference { Id = partId })
        {
            Uri = "http://schemas.openxmlformats.org/drawingml/2006/chart",
        };
        return new(
            new Placed.FromMarker(
                new Placed.ColumnId(CsvText.Format(column)),
                new Placed.ColumnOffset("0"),
                new Placed.RowId(CsvText.Format(row)),
                new Placed.RowOffset("0")
            ),
            new Placed.Extent { Cx = 680 * EmuPerPixel, Cy = heightPx * EmuPerPixel },
            new Placed.GraphicFrame(
                new Placed.NonVisualGraphicFrameProperties(
                    new Placed.NonVisualDrawingProperties
                    {
                        Id = 2,
                        Name = "Chart",
                        Description = Printable(chart.Title),
                    },
                    new Placed.NonVisualGraphicFrameDrawingProperties()
                ),
                new Placed.Transform(new Drawn.Offset { X = 0, Y = 0 }, new Drawn.Extents { Cx = 0, Cy = 0 }),
                new Drawn.Graphic(graphic)
            ),
            new Placed.ClientData()
        );
    }

    private static Chart Plot(SheetChart chart)
    {
        OpenXmlElement[] bars =
        [
            new BarDirection { Val = BarDirectionValues.Bar },
            new BarGrouping { Val = BarGroupingValues.Clustered },
            new VaryColors { Val = false },
            .. Enumerable.Range(0, chart.Columns).Select(index => Series(chart, index)),
            new GapWidth { Val = 80 },
            new AxisId { Val = NameAxis },
            new AxisId { Val = ValueAxisId },
        ];
        var words = new Drawn.Run(new Drawn.RunProperties { FontSize = 1200 }, new Drawn.Text(Printable(chart.Title)));
        var title = new RichText(new Drawn.BodyProperties(), new Drawn.Paragraph(words));
        return new Chart(
            new Title(new ChartText(title), new Overlay { Val = false }),
            new PlotArea(new Plotted.BarChart(bars), Names(), Figures()),
            new Legend(new LegendPosition { Val = LegendPositionValues.Bottom }, new Overlay { Val = false })
        );
    }

    // The first row is at the top, as in the table.
    private static CategoryAxis Names() =>
        new(
            new AxisId { Val = NameAxis },
            new Scaling(new Orientation { Val = OrientationValues.MaxMin }),
            new Delete { Val = false },
            new AxisPosition { Val = AxisPositionValues.Left },
            new CrossingAxis { Val = ValueAxisId }
        );

    // Bars that start above zero would overstate the difference.
    private static ValueAxis Figures() =>
        new(
            new AxisId { Val = ValueAxisId },
            new Scaling(new MinAxisValue { Val = 0 }),
            new Delete { Val = false },
            new AxisPosition { Val = AxisPositionValues.Bottom },
            new MajorGridlines(),
            new CrossingAxis { Val = NameAxis },
            new Crosses { Val = CrossesValues.Maximum },
            new CrossBetween { Val = CrossBetweenValues.Between }
        );

    /// <summary>It refers to the cells, and keeps their values for viewers that do not look them up.</summary>
    private static BarChartSeries Series(SheetChart chart, int index)
    {
        var rows = chart.Sheet.Rows.Take(chart.Rows).ToList();
        var letter = (char)('B' + index);
        var sheet = Workbook.SheetName(chart.Sheet.Name);
        Formula Reference(char column, int first, int last) =>
            new(string.Create(CultureInfo.InvariantCulture, $"'{sheet}'!${column}${first}:${column}${last}"));

        var numbers = rows.Select(
            (row, place) => new NumericPoint(new NumericValue(CsvText.Format(row[index + 1]))) { Index = (uint)place }
        );
        var cache = new NumberingCache(numbers.Prepend<OpenXmlElement>(new PointCount { Val = (uint)rows.Count }));
        var colour = new Drawn.RgbColorModelHex { Val = Styles.SeriesColours[index] };
        return new BarChartSeries(
            new Plotted.Index { Val = (uint)index },
            new Order { Val = (uint)index },
            new SeriesText(new StringReference(Reference(letter, 1, 1), Texts([chart.Sheet.Headers[index + 1]]))),
            new ChartShapeProperties(new Drawn.SolidFill(colour)),
            new CategoryAxisData(
                new StringReference(Reference('A', 2, rows.Count + 1), Texts([.. rows.Select(row => row[0])]))
            ),
            new Values(new NumberReference(Reference(letter, 2, rows.Count + 1), cache))
        );
    }

    private static StringCache Texts(IReadOnlyList<object?> texts)
    {
        var points = texts.Select(
            (text, place) => new StringPoint(new NumericValue(Printable(text))) { Index = (uint)place }
        );
        return new StringCache(points.Prepend<OpenXmlElement>(new PointCount { Val = (uint)texts.Count }));
    }

    private static string Printable(object? text) => XmlText.Shown(CsvText.Format(text));
}
