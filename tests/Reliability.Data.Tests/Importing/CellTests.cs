using Reliability.Data.Importing;
using static Reliability.Data.Tests.Importing.Synthetic;

namespace Reliability.Data.Tests.Importing;

public class CellTests
{
    [Theory]
    [InlineData("12,5", null, 12.5)]
    [InlineData("0,125", null, 0.125)]
    [InlineData("1.234,5", null, 1234.5)]
    [InlineData("1,234,567", null, 1234567)]
    [InlineData("1 234", null, 1234)]
    [InlineData("1'234.5", null, 1234.5)]
    [InlineData("−1,234E-3", null, -0.001234)]
    [InlineData("2.5 × 10^-9", null, 2.5e-9)]
    [InlineData("250 mW", "W", 0.25)]
    [InlineData("85 °C", "°C", 85)]
    [InlineData("212°F", "°C", 100)]
    [InlineData("300 K", "°C", 26.85)]
    [InlineData("15 °C", "K", 15)]
    [InlineData("50 %", "%", 0.5)]
    [InlineData("0.1uF", "F", 1e-7)]
    [InlineData("2 MΩ", "ohm", 2e6)]
    [InlineData("2 mΩ", "ohm", 0.002)]
    [InlineData("3 days", "h", 72)]
    [InlineData("2/min", "1/h", 120)]
    [InlineData("4 kB", "bit", 32768)]
    [InlineData("62 °C/W", "K/W", 62)]
    public void A_number_is_read_in_its_columns_unit(string cell, string? unit, double expected) =>
        Assert.Equal(expected, Row(cell, unit).Number("x"));

    [Theory]
    [InlineData("NaN", null)]
    [InlineData("Infinity", null)]
    [InlineData("1e999", null)]
    [InlineData("1e-999", null)]
    [InlineData("10-", "°C")]
    [InlineData("(10)", null)]
    [InlineData("1,23,4", null)]
    [InlineData("1 2", null)]
    [InlineData("<5", null)]
    [InlineData("5 %", null)]
    [InlineData("5 V", "W")]
    [InlineData("625 MW", "W")]
    [InlineData("10k", "°C")]
    public void An_unreadable_number_is_a_problem_with_its_place(string cell, string? unit)
    {
        var row = Row(cell, unit);

        Assert.Null(row.Number("x"));
        Assert.StartsWith("t.csv, row 2, column x: ", Assert.Single(row.Problems).ToString());
    }

    [Theory]
    [InlineData("Power (mW)\n250")]
    [InlineData("power_mw\n250")]
    [InlineData("Power in mW\n250")]
    [InlineData("Power [mW]\n0.25 W")]
    [InlineData("part_number,Power\n,mW\nA,250")]
    public void A_unit_in_the_header_is_converted(string text) =>
        Assert.Equal(0.25, Open(text).Rows.Single().Number("power_w"));

    [Theory]
    [InlineData("A;1,234\nB;0,5", null, "A=1.234 B=0.5")]
    [InlineData("A;1,234\nB;0.5", null, "A=1234 B=0.5")]
    [InlineData("A;1.234\nB;0,5", null, "A=1234 B=0.5")]
    [InlineData("A;1,234", ',', "A=1.234")]
    [InlineData("A;1,234", '.', "A=1234")]
    public void An_ambiguous_number_is_settled_by_its_column_or_the_option(string rows, char? mark, string expected) =>
        Assert.Equal(expected, Open($"part_number;failure_rate\n{rows}", new() { DecimalMark = mark }).Rates());

    [Theory]
    [InlineData("A;1,234\nB;2")]
    [InlineData("A;1.234\nB;2")]
    [InlineData("A;1,234\nB;0,5\nC;0.5")]
    public void A_number_that_stays_ambiguous_names_the_option(string rows)
    {
        var row = Open($"part_number;failure_rate\n{rows}").Rows.First();

        Assert.Null(row.Number("failure_rate"));
        Assert.Contains("--decimal", Assert.Single(row.Problems).Message);
    }

    [Fact]
    public void In_a_comma_separated_file_a_point_is_the_decimal_mark() =>
        Assert.Equal("A=1.234", Open("part_number,failure_rate\nA,1.234").Rates());

    [Theory]
    [InlineData("1,234", 1234L)]
    [InlineData("3.0", 3L)]
    [InlineData("1,000", null)]
    [InlineData("2.5", null)]
    public void A_count_is_whole(string cell, long? expected) =>
        Assert.Equal(expected, Open($"part_number;failures\nA;{cell}").Rows.Single().Integer("failures"));

    [Theory]
    [InlineData("2025-04-03", 3)]
    [InlineData("2025-04-03T23:10:00+02:00", 3)]
    [InlineData("2025/4/3 1:05 PM", 3)]
    [InlineData("20250403", 3)]
    [InlineData("03.04.2025", 3)]
    [InlineData("13/04/25", 13)]
    [InlineData("4/13/2025", 13)]
    [InlineData("3-Apr-25", 3)]
    [InlineData("April 3rd, 2025", 3)]
    [InlineData("3 avril 2025", 3)]
    [InlineData("2025年4月3日", 3)]
    [InlineData("Apr. 2025", 1)]
    [InlineData("2025-04", 1)]
    public void The_usual_dates_are_read(string cell, int day) =>
        Assert.Equal(new DateOnly(2025, 4, day), Row(cell).Date("x"));

    [Theory]
    [InlineData("03/04/2025", "--date-order")]
    [InlineData("2025-02-30", "not a date")]
    [InlineData("25-03-04", "not a date")]
    [InlineData("45659", "not a date")]
    public void Other_dates_are_problems(string cell, string message)
    {
        var row = Row(cell);

        Assert.Null(row.Date("x"));
        Assert.Contains(message, Assert.Single(row.Problems).Message);
    }

    [Theory]
    [InlineData("25/04/2025", null, 4)]
    [InlineData("04/25/2025", null, 3)]
    [InlineData("", DateOrder.MonthFirst, 3)]
    public void An_ambiguous_date_is_settled_by_its_column_or_the_option(string other, DateOrder? order, int month) =>
        Assert.Equal(
            month,
            Open($"issued_on\n03/04/2025\n{other}", new() { DateOrder = order })
                .Rows.First()
                .Date("issued_on")
                .Value.Month
        );

    [Fact]
    public void A_chart_is_read_by_index()
    {
        var table = Open("Ship month,Shipped,Jul. 2010,2010-08\nJun. 2010,100,-,3\n");
        var row = table.Rows.Single();

        Assert.Equal(
            [null, null, new DateOnly(2010, 7, 1), new DateOnly(2010, 8, 1)],
            Enumerable.Range(0, 4).Select(table.HeaderDate)
        );
        Assert.Equal((new DateOnly(2010, 6, 1), null, 3L), (row.Date(0), row.Integer(2), row.Integer(3)));
        Assert.Empty(row.Problems);
    }

    private static TableRow Row(string cell, string? unit = null) =>
        Table
            .Open(
                TableSource.FromText("t.csv", $"id;x\na;{cell}\n"),
                [new("id"), new("x", ColumnKind.Number) { Unit = unit }]
            )
            .Rows.Single();
}
