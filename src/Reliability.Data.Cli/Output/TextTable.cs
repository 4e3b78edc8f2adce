using System.Globalization;
using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Output;

/// <summary>
/// Aligned plain-text columns, with numbers to the right. It never wraps, so a row stays one line for grep.
/// </summary>
internal static class TextTable
{
    private const int GapWidth = 2;

    /// <summary>A cell that is text, but stands to the right like a number.</summary>
    public sealed record Right(string Text);

    /// <summary>Passes the rows twice, to measure and to write, so that a long table needs no copy in memory.</summary>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<string>? headers,
        IEnumerable<IReadOnlyList<object?>> rows,
        string indent = ""
    )
    {
        var columns = Measure(headers, rows);
        var line = new StringBuilder();
        if (headers is not null)
        {
            object?[] titles =
            [
                .. headers.Select((header, i) => columns[i].HasNumbers ? new Right(header) : (object)header),
            ];
            writer.WriteLine(LayOut(line, indent.Length, titles, columns));
        }

        foreach (var row in rows)
        {
            writer.WriteLine(LayOut(line, indent.Length, row, columns));
        }
    }

    /// <summary>The row with its measurements as text, so that the two passes need not both format them.</summary>
    public static IReadOnlyList<object?> Formatted(IReadOnlyList<object?> row) =>
        [.. row.Select(cell => cell is double ? new Right(TextOf(cell)) : cell)];

    private static List<Column> Measure(IReadOnlyList<string>? headers, IEnumerable<IReadOnlyList<object?>> rows)
    {
        List<Column> columns = [.. (headers ?? []).Select(header => new Column { Width = header.Length })];
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Count; i++)
            {
                if (i == columns.Count)
                {
                    columns.Add(new Column());
                }

                columns[i].Width = Math.Max(columns[i].Width, TextOf(row[i]).Length);
                columns[i].HasNumbers |= IsNumber(row[i]);
            }
        }

        return columns;
    }

    /// <summary>Blanks, of which a row starts with some, are written only once a text follows them.</summary>
    private static StringBuilder LayOut(
        StringBuilder line,
        int blanks,
        IReadOnlyList<object?> row,
        List<Column> columns
    )
    {
        line.Clear();
        for (var i = 0; i < row.Count; i++)
        {
            var text = Terminal.Printable(TextOf(row[i])).Replace('\n', ' ');
            var shown = text.AsSpan().TrimEnd();
            var before = IsNumber(row[i]) ? columns[i].Width - text.Length : 0;
            if (!shown.IsEmpty)
            {
                line.Append(' ', blanks + before).Append(shown);
                blanks = -before - shown.Length;
            }

            blanks += columns[i].Width + GapWidth;
        }

        return line;
    }

    private static bool IsNumber(object? value) => value is Right or double or int or long;

    private static string TextOf(object? value) =>
        value switch
        {
            string text => text,
            Right right => right.Text,
            double number => Figures.Number(number),
            long whole => whole.ToString(CultureInfo.InvariantCulture),
            bool flag => flag ? "yes" : "no",
            _ => CsvText.Format(value),
        };

    private sealed class Column
    {
        public int Width { get; set; }

        public bool HasNumbers { get; set; }
    }
}
