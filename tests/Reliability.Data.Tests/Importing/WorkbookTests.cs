using System.IO.Compression;
using Reliability.Data.Importing;
using static Reliability.Data.Tests.Importing.Synthetic;

namespace Reliability.Data.Tests.Importing;

public class WorkbookTests
{
    private static readonly string Header =
        $"<row r=\"1\">{TextCell("A1", "part_number")}{TextCell("B1", "failure_rate")}</row>";

    [Fact]
    public void Numbers_and_dates_keep_their_type_whatever_the_decimal_option()
    {
        var book = Xlsx(
            new Sheet(
                "a/b",
                ["part_number", "failure_rate", "issued_on", "approved"],
                [
                    ["=1+1", 1.234, new DateOnly(2025, 4, 3), true],
                ]
            )
        );
        var row = Open(book, new() { DecimalMark = ',' }).Rows.Single();

        Assert.Equal(
            ("=1+1", 1.234, new DateOnly(2025, 4, 3), true),
            (row.Text("part_number"), row.Number("failure_rate"), row.Date("issued_on"), row.Boolean("approved"))
        );
    }

    [Fact]
    public void The_sheet_with_the_table_is_found_and_the_others_are_named()
    {
        string[] headers = ["part_number", "failure_rate"];
        var book = Xlsx(
            new(
                "Cover",
                ["Read me"],
                [
                    ["first"],
                ]
            ),
            new(
                "New",
                headers,
                [
                    ["A", 1],
                ]
            ),
            new(
                "Old",
                headers,
                [
                    ["B", 2],
                ]
            )
        );

        Assert.Equal("A=1", Open(book).Rates());
        Assert.Contains("\"Cover\", \"Old\"", Assert.Single(Open(book).Warnings));
        Assert.Equal("B=2", Open(book, new() { Sheet = "old" }).Rates());
        Assert.Contains(
            "Cover, New, Old",
            Assert.Throws<RefusedException>(() => Open(book, new() { Sheet = "x" })).Message
        );
    }

    [Fact]
    public void An_error_cell_is_a_problem_and_not_a_blank()
    {
        var row = Open(
            RawXlsx($"{Header}<row r=\"2\">{TextCell("A2", "A")}<c r=\"B2\" t=\"e\"><v>#DIV/0!</v></c></row>")
        )
            .Rows.Single();

        Assert.Null(row.Number("failure_rate"));
        Assert.Contains("#DIV/0!", Assert.Single(row.Problems).Message);
    }

    [Fact]
    public void A_percent_format_under_a_percent_header_is_not_divided_twice()
    {
        var book = RawXlsx(
            $"<row r=\"1\">{TextCell("A1", "Duty (%)")}</row>"
                + "<row r=\"2\"><c r=\"A2\" s=\"1\"><v>0.5</v></c></row><row r=\"3\"><c r=\"A3\"><v>25</v></c></row>"
        );
        var table = Table.Open(TableSource.FromBytes("t", book), [new("duty", ColumnKind.Number) { Unit = "%" }]);

        Assert.Equal([0.5, 0.25], table.Rows.Select(row => row.Number("duty")));
    }

    [Fact]
    public void Text_merged_across_rows_holds_for_each() =>
        Assert.Equal(
            "A=1 A=2",
            Open(
                    RawXlsx(
                        $"{Header}<row r=\"2\">{TextCell("A2", "A")}<c r=\"B2\"><v>1</v></c></row>"
                            + "<row r=\"3\"><c r=\"B3\"><v>2</v></c></row>",
                        "<mergeCells count=\"1\"><mergeCell ref=\"A2:A3\"/></mergeCells>"
                    )
                )
                .Rates()
        );

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        using (var entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (var i = 0; i < 257; i++)
            {
                entry.Write(megabyte);
            }
        }

        Assert.Contains("256 MB", Assert.Throws<RefusedException>(() => Open(stream.ToArray())).Message);
    }
}
