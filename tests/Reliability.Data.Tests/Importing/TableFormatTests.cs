using System.Text;
using Reliability.Data.Importing;
using static Reliability.Data.Tests.Importing.Synthetic;

namespace Reliability.Data.Tests.Importing;

public class TableFormatTests
{
    [Theory]
    [InlineData("part_number,failure_rate\nA,1.5\nB,2\n")]
    [InlineData("part_number;failure_rate\r\nA;1,5\r\nB;2")]
    [InlineData("part_number\tfailure_rate\rA\t1.5\rB\t2\r")]
    [InlineData("sep=;\npart_number;failure_rate\nA;1,5\nB;2\n")]
    [InlineData("| part_number | failure_rate |\n|---|---|\n| A | 1.5 |\n| B | 2 |\n")]
    [InlineData("Rates of 2024\n\nPart Number   Failure Rate\nA             1.5\nB             2\n")]
    [InlineData("\" PART\nNumber \",Failure-Rate,,\n\nA,1.5,,\n,,,\nB,2\n")]
    [InlineData("Part,Failure\nNumber,Rate\nA,1.5\nB,2\n")]
    [InlineData("MPN,failure_rate\nA,1.5\nMPN,failure_rate\nB,2\n")]
    [InlineData("part_number, note, failure_rate\nA, \"x, y\", 1.5\nB, 5\" disk, 2\n")]
    [InlineData("part_number,failure_rate\n=\"A\",１．５\n\u200EB\u00A0,2\n")]
    public void Each_layout_gives_the_same_rows(string text) => Assert.Equal("A=1.5 B=2", Open(text).Rates());

    [Theory]
    [InlineData("utf-8", true, "Würth µ")]
    [InlineData("utf-16", true, "Würth µ")]
    [InlineData("utf-16", false, "Würth µ")]
    [InlineData("utf-16BE", false, "电容")]
    [InlineData("windows-1252", false, "Würth µ")]
    [InlineData("windows-1251", false, "Резистор 5 µF")]
    [InlineData("gb18030", false, "贴片电容器和电阻器")]
    public void The_encoding_is_told_by_content(string name, bool mark, string part)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(name);
        var table = Open([
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"part_number,failure_rate\n{part},1\n"),
        ]);

        Assert.Equal($"{part}=1", table.Rates());
        Assert.Equal(
            !name.StartsWith("utf", StringComparison.Ordinal),
            table.Warnings.Any(warning => warning.Contains("--encoding", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_named_encoding_wins() =>
        Assert.Equal(
            "µF=1",
            Open([.. "part_number,failure_rate\n"u8, 0xE6, .. "F,1"u8], new() { Encoding = "cp850" }).Rates()
        );

    [Fact]
    public void Rows_are_numbered_as_a_spreadsheet_shows_them() =>
        Assert.Equal(
            [4, 6],
            Open("Title\r\n\r\npart_number,failure_rate\r\n\"A\r\n\r\nA\",1\r\n\r\nB,2\r\n")
                .Rows.Select(row => row.RowNumber)
        );

    [Fact]
    public void Totals_and_footers_are_passed_over_with_a_warning()
    {
        var table = Open("part_number,failure_rate\nA,1\nTotal,1\n\nExported by the stock system\n");

        Assert.Equal("A=1", table.Rates());
        Assert.Collection(
            table.Warnings,
            total => Assert.Contains("row 3", total),
            footer => Assert.Contains("row 5", footer)
        );
    }

    [Fact]
    public void A_short_row_among_the_data_is_data() =>
        Assert.Equal("A=1 B 2= C=3 D=", Open("part_number,failure_rate\nA,1\nB 2\nC,3\nD\n").Rates());

    [Fact]
    public void A_cell_beyond_the_headers_is_a_problem() =>
        Assert.Contains(
            "beyond the last header",
            Assert.Single(Open("part_number,failure_rate\nA,1,5\n").Rows.Single().Problems).Message
        );

    [Fact]
    public void A_misspelt_header_is_reported_and_map_mends_it()
    {
        const string Text = "part_number,failur_rate\nA,1\n";
        var mapped = Open(Text, new() { Map = new Dictionary<string, string> { ["failure_rate"] = "Failur Rate" } });

        Assert.Equal(["failur_rate"], Open(Text).UnmappedHeaders);
        Assert.Equal("A=1", mapped.Rates());
        Assert.Equal("failur_rate", mapped.Mapping["failure_rate"]);
    }

    [Theory]
    [InlineData("", "no table")]
    [InlineData("<?xml version=\"1.0\"?><a/>", "XML")]
    [InlineData("part_number,failure_rate\n\"A,1\nB,2\n", "does not close")]
    [InlineData("part_number,failure_rate\n\"A,1\n\"B\",2\n", "does not close")]
    [InlineData("part_number,failure_rate,Failure Rate\nA,1,2\n", "two headers")]
    [InlineData("part_number,Failure rate (%/year)\nA,1\n", "plain number")]
    [InlineData("part_number,Failure rate %\nA,1\n", "plain number")]
    [InlineData("part_number,Power (V)\nA,1\n", "is in W")]
    [InlineData("part_number,failure_rate,failures\nA,1,2\npart_number,failures,failure_rate\nB,3,4\n", "second table")]
    [InlineData("PK\u0003\u0004broken", "damaged")]
    public void What_cannot_be_read_safely_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Open(text).Rates()).Message);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Assert.Contains("limit of 20 bytes", Refusal("part_number,failure_rate\nA,1\n", 20));
        Assert.Contains("32767", Refusal($"part_number,failure_rate\n{new string('x', 32_768)},1\n"));
        Assert.Contains("1048576", Refusal($"part_number,failure_rate\n{new string('x', 2_000_000)},1\n"));
        Assert.Contains("2000 columns", Refusal($"part_number,failure_rate\nA{new string(',', 2_000)}\n"));
        Assert.Single(Open($"part_number,failure_rate\n{new string('x', 32_767)},1\n").Rows);

        static string Refusal(string text, long maxBytes = 1 << 24) =>
            Assert.Throws<RefusedException>(() => Open(text, new() { MaxBytes = maxBytes }).Rates()).Message;
    }

    [Fact]
    public void A_stream_that_gives_its_bytes_once_can_be_read_twice()
    {
        var table = Table.Open(
            TableSource.FromStream("pipe", new MemoryStream("part_number,failure_rate\nA,1\n"u8.ToArray())),
            Columns
        );

        Assert.Equal("A=1", table.Rates());
        Assert.Equal("A=1", table.Rates());
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_refused()
    {
        Assert.Contains(
            "no such file",
            Assert.Throws<RefusedException>(() => TableSource.FromPath("no/such.csv")).Message
        );
        Assert.Contains(
            "folder",
            Assert.Throws<RefusedException>(() => TableSource.FromPath(Path.GetTempPath())).Message
        );
    }
}
