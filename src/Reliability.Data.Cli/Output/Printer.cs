using System.Text.Json;
using Reliability.Data.Importing;

namespace Reliability.Data.Cli.Output;

/// <summary>
/// Writes results as a table, CSV or JSON. CSV and JSON carry every column and digit; a table shows a choice, rounded.
/// </summary>
internal sealed class Printer(TextWriter writer, string format)
{
    private static readonly JsonSerializerOptions Indented = new(Json.Options) { WriteIndented = true, NewLine = "\n" };

    public TextWriter Writer => writer;

    public bool IsTable => format == "table";

    public bool IsJson => format == "json";

    public void WriteJson<T>(T value) => writer.WriteLine(JsonSerializer.Serialize(value, Indented));

    public void WriteLine(string text = "") => writer.WriteLine(Terminal.Printable(text));

    /// <summary>A list of records. <paramref name="tableColumns"/> picks the table's columns; none means all.</summary>
    public int Rows<T>(IEnumerable<T> records, params string[] tableColumns)
    {
        var json = JsonSerializer.SerializeToElement(records, Json.Options);
        if (IsJson)
        {
            WriteJson(json);
            return ExitCode.Done;
        }

        var rows = json.EnumerateArray().ToList();
        var headers =
            (IsTable || rows.Count == 0) && tableColumns.Length > 0
                ? tableColumns
                : [.. rows.Take(1).SelectMany(row => row.EnumerateObject().Select(property => property.Name))];

        // JSON does not tell 1000.0 from 1000, so a column with any fraction is shown as measurements throughout.
        var fractional = headers
            .Where(header => IsTable && rows.Exists(row => Cell(row.GetProperty(header)) is double))
            .ToHashSet();
        object? CellOf(JsonElement row, string header)
        {
            var cell = Cell(row.GetProperty(header));
            return cell is long whole && fractional.Contains(header) ? (double)whole : cell;
        }

        return Grid(headers, rows.ConvertAll(row => Array.ConvertAll(headers, header => CellOf(row, header))));
    }

    /// <summary>Sentences under a table, for what its columns leave out. CSV and JSON have every column.</summary>
    public int Footnotes(IEnumerable<string> sentences)
    {
        if (IsTable && string.Join('\n', sentences) is { Length: > 0 } text)
        {
            WriteLine("\n" + text);
        }

        return ExitCode.Done;
    }

    /// <summary>Rows that may run to millions. They are passed more than once, and never copied.</summary>
    public int ManyRows(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<object?>> rows)
    {
        if (!IsJson)
        {
            return Grid(headers, rows);
        }

        JsonRows.Write(writer, headers, rows, Indented);
        return ExitCode.Done;
    }

    public int Rows(Sheet sheet)
    {
        if (IsJson)
        {
            WriteJson(sheet.Rows.Select(row => sheet.Headers.Zip(row).ToDictionary()));
            return ExitCode.Done;
        }

        return Grid(sheet.Headers, IsTable ? sheet.Rows.Select(TextTable.Formatted).ToList() : sheet.Rows);
    }

    /// <summary>A titled table within a page of text, or nothing where it has no rows.</summary>
    public void Section(string title, string[] headers, IEnumerable<object?[]> rows)
    {
        if (rows.ToList() is { Count: > 0 } some)
        {
            WriteLine($"\n{title}");
            TextTable.Write(writer, headers, some, "  ");
        }
    }

    /// <summary>One record. The table lists the fields that are set.</summary>
    public int Record<T>(T record)
    {
        if (IsJson)
        {
            WriteJson(record);
        }
        else if (IsTable)
        {
            var fields = JsonSerializer.SerializeToElement(record, Json.Options).EnumerateObject();
            TextTable.Write(writer, null, fields.Select(NameAndValue).Where(row => row[1] is not ""));
        }
        else
        {
            Rows([record]);
        }

        return ExitCode.Done;
    }

    /// <summary>The outcome of a change: a sentence for people, the record for programs.</summary>
    public int Done<T>(T record, string sentence)
    {
        if (!IsTable)
        {
            return Record(record);
        }

        WriteLine(sentence);
        return ExitCode.Done;
    }

    private int Grid(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<object?>> rows)
    {
        if (!IsTable)
        {
            CsvText.Write(writer, headers, rows);
        }
        else if (rows.Any())
        {
            TextTable.Write(writer, headers, rows);
        }
        else
        {
            WriteLine("(none)");
        }

        return ExitCode.Done;
    }

    private static object?[] NameAndValue(JsonProperty field)
    {
        var cell = Cell(field.Value);
        return [field.Name, cell is double number ? Figures.Number(number) : CsvText.Format(cell)];
    }

    private static object? Cell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number => value.TryGetInt64(out var whole) ? whole : (object)value.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Array => value.EnumerateArray().Select(item => CsvText.Format(Cell(item))).ToArray(),
            _ => string.Join(
                ' ',
                value
                    .EnumerateObject()
                    .Where(field => field.Value.ValueKind != JsonValueKind.Null)
                    .Select(field => $"{field.Name}={CsvText.Format(Cell(field.Value))}")
            ),
        };
}
