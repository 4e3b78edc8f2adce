using System.Buffers;
using System.Text;
using Sylvan.Data.Csv;

namespace Reliability.Data.Importing;

/// <summary>Streams the rows of CSV and its relatives.</summary>
internal sealed class DelimitedText(TableSource source, Encoding encoding, char delimiter)
{
    private static readonly SearchValues<char> RuleCharacters = SearchValues.Create("-=:+_ ");

    public IEnumerable<GridRow> Rows()
    {
        using var text = new LineEndReader(
            new StreamReader(source.Open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15)
        );

        // Lax, because inch marks stand unquoted in real exports. Quotes that swallow rows are caught in Cells.
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = delimiter,
            CsvStyle = CsvStyle.Lax,

            // The parser drops a row that begins with this character. No row can, since line ends arrive as \n.
            Comment = '\r',
            BufferSize = 1 << 15,
            MaxBufferSize = TableLimits.RowCharacters,
        };
        using var csv = Guarded(() => CsvDataReader.Create(text, options), 1);
        Func<bool> read = csv.Read;
        for (var number = 1; Guarded(read, number); number++)
        {
            var cells = Cells(csv, number, out var indents);
            if (!IsBlankOrRule(cells))
            {
                yield return new GridRow(number, cells) { Indents = indents };
            }
        }
    }

    /// <summary>Whether a row is empty, a line drawn with dashes, or a Markdown fence.</summary>
    public static bool IsBlankOrRule(string[] cells)
    {
        foreach (var cell in cells)
        {
            if (
                cell.Length > 0
                && (cell.Length < 3 || cell.AsSpan().ContainsAnyExcept(RuleCharacters))
                && !cell.StartsWith("```", StringComparison.Ordinal)
            )
            {
                return false;
            }
        }

        return true;
    }

    private T Guarded<T>(Func<T> read, int number)
    {
        try
        {
            return read();
        }
        catch (CsvRecordTooLargeException)
        {
            throw source.Refusal(
                $"the row is longer than the limit of {TableLimits.RowCharacters} characters. "
                    + "Look for a quote (\") that is not closed.",
                number
            );
        }
        catch (CsvFormatException)
        {
            throw source.Refusal("the row is not valid CSV. Look for a quote (\") that is not closed.", number);
        }
    }

    private string[] Cells(CsvDataReader csv, int number, out int[]? indents)
    {
        indents = null;
        if (csv.RowFieldCount > TableLimits.Columns)
        {
            throw source.Refusal(
                $"the row has more than the limit of {TableLimits.Columns} columns. Remove those that are not needed.",
                number
            );
        }

        var raw = csv.GetRawRecordSpan().TrimEnd('\n');
        var quoted = raw.Contains('"');
        if (quoted && !QuotesAreClosed(raw))
        {
            throw source.Refusal(
                "a quote (\") opens a cell and does not close it, so the cells after it would be lost. "
                    + "Close it, or write it twice.",
                number
            );
        }

        var cells = new string[csv.RowFieldCount];
        var count = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            var cell = csv.GetString(i);
            if (quoted && cell.StartsWith(' ') && cell.AsSpan().TrimStart().StartsWith('"'))
            {
                cell = QuotedAfterSpace(csv, ref i);
            }

            if (cell.Length > TableLimits.CellCharacters)
            {
                throw source.Refusal(
                    $"cell {i + 1} is longer than the limit of {TableLimits.CellCharacters} characters. "
                        + "Shorten it, or split the row.",
                    number
                );
            }

            var clean = CellText.Clean(cell);
            if (clean.Length != cell.Length)
            {
                (indents ??= new int[cells.Length])[count] = GridRow.IndentOf(cell);
            }

            cells[count++] = FormulaGuard.Remove(clean);
        }

        return count == cells.Length ? cells : cells[..count];
    }

    // People type `a, "b, c"`, where the space keeps the parser from seeing the quotes.
    private string QuotedAfterSpace(CsvDataReader csv, ref int index)
    {
        var joined = csv.GetString(index).TrimStart();
        for (var last = index; last < csv.RowFieldCount; last++)
        {
            joined += last > index ? delimiter + csv.GetString(last) : "";
            if (joined.TrimEnd() is ['"', .. var inner, '"'] && inner.AsSpan().Count('"') % 2 == 0)
            {
                index = last;
                return inner.Replace("\"\"", "\"", StringComparison.Ordinal);
            }
        }

        return csv.GetString(index);
    }

    /// <summary>
    /// False where a quoted cell never ends, or takes in further lines and then ends in the middle of a cell.
    /// </summary>
    private bool QuotesAreClosed(ReadOnlySpan<char> row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] != '"' || (i > 0 && row[i - 1] != delimiter))
            {
                continue;
            }

            var start = i++;
            while (i < row.Length && (row[i] != '"' || (i + 1 < row.Length && row[i + 1] == '"')))
            {
                i += row[i] == '"' ? 2 : 1;
            }

            if (i >= row.Length || (i + 1 < row.Length && row[i + 1] != delimiter && row[start..i].Contains('\n')))
            {
                return false;
            }
        }

        return true;
    }
}
