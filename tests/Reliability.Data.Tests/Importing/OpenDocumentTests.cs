using System.IO.Compression;
using static Reliability.Data.Tests.Importing.Synthetic;

namespace Reliability.Data.Tests.Importing;

public class OpenDocumentTests
{
    private static readonly string Header = Row(Text("mpn"), Text("failure_rate"), Text("issued_on"));

    [Fact]
    public void Numbers_and_dates_are_read_from_their_values_and_not_as_shown()
    {
        var number = Cell("o:value-type='float' o:value='1.234'", "1,23");
        var date = Cell("o:value-type='date' o:date-value='2025-04-03'", "03/04/25");
        var row = Open(Ods(Sheet("s", Header, Row(Text("A"), number, date)))).Rows.Single();

        Assert.Equal((1.234, new DateOnly(2025, 4, 3)), (row.Number("failure_rate"), row.Date("issued_on")));
    }

    [Fact]
    public void Repeated_rows_and_cells_are_spelt_out_and_the_empty_rest_of_the_sheet_is_not()
    {
        var rest = "<t:table-cell t:number-columns-repeated='16000'/>";
        var twice = Cell("o:value-type='float' o:value='7' t:number-columns-repeated='2'", "7");
        var table = Open(Ods(Sheet("s", Header, Rows(3, rest), Rows(2, twice + rest), Rows(1_048_000, rest))));

        Assert.Equal("7=7 7=7", table.Rates());
        Assert.Equal([5, 6], table.Rows.Select(row => row.RowNumber));
    }

    [Fact]
    public void Text_keeps_its_spans_and_blanks_and_loses_its_comment()
    {
        var cell =
            "<t:table-cell><o:annotation><x:p>ask</x:p></o:annotation>"
            + "<x:p>A<x:s x:c='2'/><x:span>B</x:span></x:p></t:table-cell>";

        Assert.Equal("A  B=1", Open(Ods(Sheet("s", Header, Row(cell, Text("1"))))).Rates());
    }

    [Fact]
    public void Merged_text_holds_for_each_row()
    {
        var first = Row(Cell("t:number-rows-spanned='2'", "A"), Text("1"));

        Assert.Equal(
            "A=1 A=2",
            Open(Ods(Sheet("s", Header, first, Row("<t:covered-table-cell/>", Text("2"))))).Rates()
        );
    }

    [Fact]
    public void An_error_is_refused_though_its_value_is_zero()
    {
        var error = Cell("o:value-type='float' o:value='0'", "#DIV/0!");
        var row = Open(Ods(Sheet("s", Header, Row(Text("A"), error)))).Rows.Single();

        Assert.Null(row.Number("failure_rate"));
        Assert.Contains("#DIV/0!", Assert.Single(row.Problems).Message);
    }

    [Theory]
    [InlineData(1_000_000, 2_000, "limit of 50000000 cells")]
    [InlineData(1, 5_000, "limit of 2000 columns")]
    public void A_small_file_cannot_unfold_past_the_limits(int rows, int columns, string message)
    {
        var file = Ods(Sheet("s", Header, Rows(rows, Cell($"t:number-columns-repeated='{columns}'", "x"))));

        Assert.Contains(message, Assert.Throws<RefusedException>(() => Open(file)).Message);
    }

    internal static byte[] Ods(IEnumerable<string[]> rows) =>
        Ods(Sheet("s", [.. rows.Select(row => Row([.. row.Select(Text)]))]));

    private static byte[] Ods(string sheets)
    {
        const string Standard = "urn:oasis:names:tc:opendocument:xmlns:";
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var writer = new StreamWriter(archive.CreateEntry("content.xml").Open());
            writer.Write(
                $"<o:document-content xmlns:o='{Standard}office:1.0' xmlns:t='{Standard}table:1.0' "
                    + $"xmlns:x='{Standard}text:1.0'><o:body><o:spreadsheet>{sheets}</o:spreadsheet></o:body>"
                    + "</o:document-content>"
            );
        }

        return stream.ToArray();
    }

    private static string Sheet(string name, params string[] rows) =>
        $"<t:table t:name='{name}'>{string.Concat(rows)}</t:table>";

    private static string Row(params string[] cells) => Rows(1, string.Concat(cells));

    private static string Rows(int count, string cells) =>
        $"<t:table-row t:number-rows-repeated='{count}'>{cells}</t:table-row>";

    private static string Text(string text) => Cell("", text);

    private static string Cell(string attributes, string text) =>
        $"<t:table-cell {attributes}><x:p>{System.Security.SecurityElement.Escape(text)}</x:p></t:table-cell>";
}
