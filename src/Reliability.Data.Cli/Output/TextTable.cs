namespace Reliability.Data.Cli.Output;

/// <summary>Aligned plain-text columns, with numbers to the right. It never wraps, so a row stays one line for grep.</summary>
internal static class TextTable
{
    /// <summary>A cell that is text, but stands to the right like a number.</summary>
    public sealed record Right(string Text);

    public static void Write(
        TextWriter writer,
        IReadOnlyList<string>? headers,
        IEnumerable<IReadOnlyList<object?>> rows,
        string indent = ""
    )
    {
        var cells = rows.Select(row => row.Select(Show).ToArray()).ToList();
        if (headers is not null)
        {
            cells.Insert(0, [.. headers.Select((header, column) => (header, cells.Any(row => row[column].IsNumber)))]);
        }

        var widths = Enumerable
            .Range(0, cells.FirstOrDefault()?.Length ?? 0)
            .Select(column => cells.Max(row => row[column].Text.Length))
            .ToArray();
        foreach (var row in cells)
        {
            var line = string.Join(
                "  ",
                row.Select(
                    (cell, column) =>
                        cell.IsNumber ? cell.Text.PadLeft(widths[column]) : cell.Text.PadRight(widths[column])
                )
            );
            writer.WriteLine((indent + line).TrimEnd());
        }
    }

    private static (string Text, bool IsNumber) Show(object? value) =>
        value switch
        {
            Right right => (right.Text, true),
            double number => (Figures.Number(number), true),
            int or long => (Importing.CsvText.Format(value), true),
            bool flag => (flag ? "yes" : "no", false),
            _ => (Terminal.Printable(Importing.CsvText.Format(value)).Replace('\n', ' '), false),
        };
}
