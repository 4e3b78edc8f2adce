using Reliability.Data.Tests.Support;
using static Reliability.Data.Tests.Importing.Synthetic;

namespace Reliability.Data.Tests.Importing;

public class RowCountTests
{
    [Fact]
    public void Every_row_of_a_table_is_a_line_or_is_counted_as_something_else()
    {
        var table = Open(
            "Rates\n# from a, b, c\nmpn,failure_rate\n#A1,1\n# checked, twice\nmpn,failure_rate\nB,2\nTotal,3"
        );

        Assert.Equal("#A1=1 B=2", table.Rates());
        Assert.Equal("t.csv has 8 rows: 2 lines, 1 title, 2 headers, 1 total, 2 comments.", table.Warnings[^1]);
        Assert.Equal(8, table.RowCounts.Values.Sum());
    }

    [Fact]
    public void The_counts_are_given_where_the_warnings_run_out()
    {
        var table = Open("mpn,failure_rate\n" + string.Concat(Enumerable.Repeat("A,1\n# note\n", 150)));

        Assert.Equal(150, table.Rows.Count());
        Assert.Contains("150 lines, 1 header, 150 comments", table.Warnings[^1]);
    }

    [Fact]
    public void Many_comments_do_not_hide_the_header() =>
        Assert.Equal(
            "A=1",
            Open(string.Concat(Enumerable.Repeat("# a, b, c\n", 300)) + "mpn,failure_rate\nA,1").Rates()
        );

    [Fact]
    public void An_error_cell_of_an_xls_file_is_refused()
    {
        var path = Repository.PathOf("tests/Reliability.Data.Tests/Importing/Files/synthetic-error-cells.xls");
        var rows = Open(File.ReadAllBytes(path)).Rows.ToList();

        Assert.Equal([0.1, null, null], rows.Select(row => row.Number("power_w")));
        Assert.Collection(
            rows.SelectMany(row => row.Problems),
            problem => Assert.Contains("#N/A", problem.Message),
            problem => Assert.Contains("#DIV/0!", problem.Message)
        );
    }
}
