using System.Globalization;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Reliability.Data.Importing;

/// <summary>A table to write, with the values that <see cref="CsvText"/> takes.</summary>
public sealed record Sheet(string Name, IReadOnlyList<string> Headers, IEnumerable<IReadOnlyList<object?>> Rows);

/// <summary>Writes xlsx. Numbers and dates keep their type, and text is never a formula.</summary>
public static class Workbook
{
    private const int RowsMeasured = 500;
    private const int MostRows = 1_048_575;

    public static void Write(Stream stream, IReadOnlyList<Sheet> sheets) =>
        WriteAsync(stream, sheets).GetAwaiter().GetResult();

    public static async Task WriteAsync(Stream stream, IReadOnlyList<Sheet> sheets)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream).ConfigureAwait(false);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        var day = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });
        foreach (var sheet in sheets)
        {
            var rows = sheet.Rows.Take(MostRows + 1).ToList();
            if (rows.Count > MostRows)
            {
                throw new RefusedException(
                    $"The sheet {sheet.Name} has more rows than a workbook holds. Write CSV instead."
                );
            }

            await book.StartWorksheetAsync(SheetName(sheet.Name), Layout(sheet.Headers, rows)).ConfigureAwait(false);
            await book.AddRowAsync(sheet.Headers.Select(header => new Cell(Writable(header), bold)).ToList())
                .ConfigureAwait(false);
            foreach (var row in rows)
            {
                await book.AddRowAsync(row.Select(value => ToCell(value, day)).ToList()).ConfigureAwait(false);
            }
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    /// <summary>The name that a sheet gets: at most 31 characters, and none that a workbook forbids there.</summary>
    internal static string SheetName(string name)
    {
        var letters = name.Take(31).Select(c => "/\\*?[]:'\t\r\n".Contains(c, StringComparison.Ordinal) ? '_' : c);
        var safe = XmlText.Shown(string.Concat(letters));
        return string.IsNullOrWhiteSpace(safe) ? "Sheet" : safe;
    }

    private static WorksheetOptions Layout(IReadOnlyList<string> headers, List<IReadOnlyList<object?>> rows)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (var i = 0; i < headers.Count; i++)
        {
            var longest = rows.Take(RowsMeasured)
                .Select(row =>
                    row.ElementAtOrDefault(i) switch
                    {
                        double => 11,
                        var value => CsvText.Format(value).Length,
                    }
                );
            options.Column(i + 1).Width = Math.Clamp(longest.Append(headers[i].Length).Max() + 2, 8, 60);
        }

        return options;
    }

    private static Cell ToCell(object? value, StyleId day) =>
        value switch
        {
            null or DBNull => default,
            bool flag => new Cell(flag),
            DateOnly date => new Cell(date.ToDateTime(TimeOnly.MinValue), day),
            double
            or float
            or decimal
            or int
            or long
            or short
                when Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && double.IsFinite(number) =>
                new Cell(number),
            _ => new Cell(Writable(CsvText.Format(value))),
        };

    private static string Writable(string text)
    {
        const string Cut = "...";
        if (text.Length > TableLimits.CellCharacters)
        {
            text = text[..(TableLimits.CellCharacters - Cut.Length)] + Cut;
        }

        return XmlText.ForCell(text);
    }
}
