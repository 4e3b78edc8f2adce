using System.Text;

namespace Reliability.Data.Importing;

/// <summary>Text whose columns are lined up with spaces under their headers, as Eagle writes it.</summary>
internal static class FixedWidthText
{
    private const int SampleLines = 2_000;

    /// <summary>Null where no line looks like such a header.</summary>
    public static Grid? Open(TableSource source, Encoding encoding, HeaderMatcher matcher)
    {
        var lines = Lines(source, encoding).Take(SampleLines).ToList();
        var (header, score) = lines
            .Take(TableLimits.HeaderSearchRows)
            .Where(line =>
                line.Text.Contains(' ', StringComparison.Ordinal) && line.Text.AsSpan().IndexOfAny(",;\t") < 0
            )
            .Select(line => (line, Score: Math.Max(Score(line.Text, " "), Score(line.Text, "  "))))
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Score);
        if (score < 2 || matcher.Score([header.Text]) > 0)
        {
            return null;
        }

        var starts = ColumnStarts(
            header.Text,
            [.. lines.Where(line => line.Number > header.Number).Select(line => line.Text)]
        );
        return starts.Length is < 2 or > TableLimits.Columns
            ? null
            : new Grid(
                Lines(source, encoding)
                    .Select(line => new GridRow(
                        line.Number,
                        line.Number < header.Number ? [CellText.Clean(line.Text)] : Cut(line.Text, starts)
                    ))
                    .Where(row => !DelimitedText.IsBlankOrRule(row.Cells))
            );

        int Score(string line, string gap) =>
            matcher.Score(line.Split(gap, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
    }

    private static IEnumerable<(int Number, string Text)> Lines(TableSource source, Encoding encoding)
    {
        using var reader = new StreamReader(source.Open(), encoding, detectEncodingFromByteOrderMarks: false);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Length > TableLimits.CellCharacters)
            {
                throw source.Refusal(
                    $"the line is longer than the limit of {TableLimits.CellCharacters} characters. Shorten it.",
                    number
                );
            }

            if (line.AsSpan().ContainsAnyExcept("-=_ "))
            {
                yield return (number, line);
            }
        }
    }

    // A single space may part two columns or two words of one header. It parts columns if no cell below runs across it.
    private static int[] ColumnStarts(string header, List<string> body)
    {
        var words = Enumerable.Range(0, header.Length).Where(i => StartsWord(header, i)).ToList();
        return
        [
            0,
            .. words
                .Skip(1)
                .Where(i =>
                    header[i - 2] == ' '
                    || (
                        body.Count(line => Crosses(line, i)) * 10 <= body.Count
                        && (body.Any(line => StartsWord(line, i)) || IsAttributeName(header, i))
                    )
                ),
        ];
    }

    private static bool IsAttributeName(string header, int i) =>
        i + 1 < header.Length && char.IsUpper(header[i]) && char.IsUpper(header[i + 1]);

    private static bool StartsWord(string line, int i) =>
        i < line.Length && line[i] != ' ' && (i == 0 || line[i - 1] == ' ');

    private static bool Crosses(string line, int i) => i < line.Length && line[i] != ' ' && line[i - 1] != ' ';

    private static string[] Cut(string line, int[] starts)
    {
        var cells = new string[starts.Length];
        var from = 0;
        for (var column = 0; column < starts.Length; column++)
        {
            var to = column + 1 < starts.Length ? Math.Min(starts[column + 1], line.Length) : line.Length;

            // Padding by bytes and right-aligned numbers put a cell left of its header. A word is never cut in two.
            while (to > from && Crosses(line, to))
            {
                to--;
            }

            cells[column] = CellText.Clean(line[from..to]);
            from = to;
        }

        return cells;
    }
}
