using Reliability.Data.Importing;

namespace Reliability.Data.Storage;

/// <summary>Reads the tables under <c>seed-data</c>, which must import without a warning.</summary>
internal static class SeedFiles
{
    public static List<T> Read<T>(string path)
        where T : new()
    {
        var file = ImportedRows.Read<T>(
            new TableSource($"seed-data/{path}", () => EmbeddedFiles.Open($"seed-data/{path}")),
            new TableOptions { DecimalMark = '.' }
        );
        return file.Warnings.Count == 0
            ? file.Rows
            : throw new InvalidOperationException(string.Join('\n', file.Warnings));
    }
}
