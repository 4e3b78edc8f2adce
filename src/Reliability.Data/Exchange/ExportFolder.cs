using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.Exchange;

/// <summary>The files of an export as they are written. One without rows is left out.</summary>
internal sealed class ExportFolder(string folder)
{
    public List<ExportedFile> Written { get; } = [];

    public void Write<T>(string file, List<T> rows)
        where T : new() =>
        Write(
            file,
            new Sheet("", [.. RowBinder<T>.Columns.Select(column => column.Name)], rows.Select(RowBinder<T>.Values))
        );

    public void Write(string file, Sheet sheet, bool evenIfEmpty = false)
    {
        var rows = sheet.Rows.ToList();
        if (rows.Count > 0 || evenIfEmpty)
        {
            using var writer = Create(file);
            CsvText.Write(writer, sheet.Headers, rows);
            Written.Add(new ExportedFile(file, rows.Count));
        }
    }

    /// <summary>For rows that are too many to hold: <paramref name="produce"/> hands over one at a time.</summary>
    public async Task StreamAsync(string file, IReadOnlyList<string> headers, Func<Action<object?[]>, Task> produce)
    {
        var (rows, writer) = (0, (StreamWriter?)null);
        try
        {
            await produce(row =>
            {
                if (rows++ == 0)
                {
                    CsvText.WriteRow(writer = Create(file), headers);
                }

                CsvText.WriteRow(writer!, row);
            });
        }
        finally
        {
            writer?.Dispose();
        }

        Written.AddRange(rows > 0 ? [new ExportedFile(file, rows)] : []);
    }

    private StreamWriter Create(string file)
    {
        var path = Path.Combine(folder, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new StreamWriter(path, append: false, new UTF8Encoding(true));
    }
}
