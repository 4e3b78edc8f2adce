using System.IO.Compression;
using System.Xml.Linq;
using Reliability.Data.Importing;
using Reliability.Data.Reports;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Reports;

/// <summary>Characters that XML 1.0 forbids neither break what we write, nor vanish from it.</summary>
public class ForbiddenCharacterTests : DatabaseTest
{
    [Fact]
    public async Task Every_cell_comes_back_as_it_was_written_and_every_name_shows_what_it_held()
    {
        string[] texts =
        [
            .. Enumerable.Range(0, 32).Where(code => code != '\r').Select(code => $"a{(char)code}b"),
            "a\uFFFEb\uFFFF",
            "half \uD83D, whole 😀, half \uDE00",
            "_x0041_ _x005F_ _x0041\u0001 _x0041_x0042_",
        ];
        var sheet = new Sheet(
            "a\u0001\uFFFF" + new string('b', 27) + "😀",
            ["name\u0002", "fit\uFFFE"],
            [.. texts.Select(text => new object[] { text, 1 })]
        );
        var path = Path.Combine(Folder, "book.xlsx");

        await using (var file = File.Create(path))
        {
            await ChartedWorkbook.WriteAsync(file, [sheet], [new SheetChart(sheet, "title\u001B", texts.Length, 1)]);
        }

        Assert.Contains("title␛", PartsOf(path));
        var (name, rows) = Assert.Single(new Book(path).Sheets);
        Assert.Equal("a␁\uFFFD" + new string('b', 27) + "\uFFFD", name);
        Assert.Equal(texts, rows.Select(row => (string)row["name\u0002"]));
    }

    [Fact]
    public void A_chart_is_well_formed_by_itself()
    {
        var chart = XElement.Parse(BarChart.Draw("t\u0001", [new Bar("R\u001B1\uFFFF", 1)], "parts", 5).ToString());

        Assert.Equal("t␁", chart.Attribute("aria-label").Value);
        Assert.Contains("R␛1\uFFFD", chart.Value);
    }

    [Theory]
    [InlineData("predict")]
    [InlineData("compare")]
    public async Task The_report_of_a_stored_assembly_keeps_them(string command)
    {
        const string Number = "X\u0001\uFFFF1";
        const string Name = "b\uFFFEoard";
        await StoreAssembly(Name, Csv("component_type=other quantity=1", "component_type=passive.fuse quantity=1"));
        await Execute("UPDATE data.assembly_line SET part_number = @Number", new { Number });
        var path = Path.Combine(Folder, "report.xlsx");

        (await RunWarm(command, Name, "--report", path)).Expect(0, 3);

        Assert.NotEmpty(PartsOf(path));
        Assert.Contains(new Book(path).Sheets.Values.SelectMany(rows => rows).SelectMany(row => row.Values), cell =>
            cell is string text && text.Contains(Number, StringComparison.Ordinal)
        );
    }

    /// <summary>The text of all the workbook's parts. It fails on one that is not well-formed.</summary>
    private static string PartsOf(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return string.Concat(zip.Entries.Select(entry => XDocument.Load(entry.Open()).Root.Value));
    }
}
