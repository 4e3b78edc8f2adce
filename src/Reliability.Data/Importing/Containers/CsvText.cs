using System.Buffers;
using System.Globalization;

namespace Reliability.Data.Importing;

/// <summary>Writes CSV that a spreadsheet opens safely and that <see cref="Table"/> reads back.</summary>
public static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(TextWriter writer, IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<object?>> rows)
    {
        WriteRow(writer, headers);
        foreach (var row in rows)
        {
            WriteRow(writer, row);
        }
    }

    /// <summary>One row, for a file that is written bit by bit.</summary>
    public static void WriteRow(TextWriter writer, IReadOnlyList<object?> row)
    {
        for (var i = 0; i < row.Count; i++)
        {
            var text = row[i] is IFormattable ? Format(row[i]) : FormulaGuard.Add(Format(row[i]));

            // Semicolons and tabs too: a spreadsheet that parts cells there would find a formula behind one.
            writer.Write(i > 0 ? "," : "");
            writer.Write(
                !text.AsSpan().ContainsAny(NeedQuotes)
                    ? text
                    : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            );
        }

        writer.Write('\n');
    }

    /// <summary>A value as text: numbers that read back exactly, ISO dates, lists joined with "; ".</summary>
    public static string Format(object? value) =>
        value switch
        {
            null or DBNull => "",
            bool flag => flag ? "true" : "false",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            IEnumerable<string> items => string.Join("; ", items),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
