using Reliability.Data.Cli.Output;
using Reliability.Data.Records;

namespace Reliability.Data.Tests.Cli;

public sealed class PrinterTests
{
    private static readonly string[] Headers = ["finding", "subject", "rate_id", "detail"];

    [Fact]
    public void A_table_aligns_numbers_to_the_right_and_keeps_a_row_on_one_line()
    {
        object[][] rows =
        [
            ["a\nb\e", 7L, "x"],
            ["µ", 1234.56, null],
        ];

        var table = Print("table", printer => printer.ManyRows(["name", "n", "why"], rows));

        Assert.Equal("name      n  why\na b       7  x\nµ     1,235\n", table);
    }

    [Theory]
    [InlineData("table", 0)]
    [InlineData("csv", 0)]
    [InlineData("json", 0)]
    [InlineData("table", 3000)]
    [InlineData("csv", 3000)]
    [InlineData("json", 3000)]
    public void Many_rows_are_printed_as_a_few_records_are(string format, int count)
    {
        string[] texts = ["=1+1", "40 °C, \"hot\"", "电阻 😀 <&>", "a\n\tb\u202E", "", null, " end "];
        var findings = Enumerable
            .Range(0, count)
            .Select(n => new AuditFinding("ageing", texts[n % 7], n % 3 == 0 ? null : n, texts[n / 7 % 7]))
            .ToList();
        var rows = findings.Select(row => new object[] { row.Finding, row.Subject, row.RateId, row.Detail });

        Assert.Equal(
            Print(format, printer => printer.Rows(findings, Headers)),
            Print(format, printer => printer.ManyRows(Headers, rows))
        );
    }

    private static string Print(string format, Action<Printer> print)
    {
        using var text = new StringWriter { NewLine = "\n" };
        print(new Printer(text, format));
        return text.ToString();
    }
}
