using Reliability.Data.Importing;

namespace Reliability.Data.Storage;

/// <summary>What an import did.</summary>
/// <param name="File">The file.</param>
/// <param name="Read">Rows read.</param>
/// <param name="Stored">Rows that were new or changed.</param>
/// <param name="Mapping">Column to header.</param>
/// <param name="Warnings">What was guessed, passed over or left as it was.</param>
public record ImportReport(
    string File,
    int Read,
    int Stored,
    IReadOnlyDictionary<string, string> Mapping,
    IReadOnlyList<string> Warnings
)
{
    public int Unchanged => Read - Stored;
}

/// <summary>The rows of a strict import, each with its place. Reading refuses a file with any bad cell.</summary>
internal sealed record ImportedRows<T>(
    string File,
    List<T> Rows,
    List<Place> Places,
    IReadOnlyDictionary<string, string> Mapping,
    List<string> Warnings
)
{
    public ImportReport Report(int stored) => new(File, Rows.Count, stored, Mapping, Warnings);
}

internal static class ImportedRows
{
    public static ImportedRows<T> Read<T>(TableSource source, TableOptions? options)
        where T : new() => Read(Table.Open(source, RowBinder<T>.Columns, options), RowBinder<T>.Read);

    public static ImportedRows<T> Read<T>(Table table, Func<TableRow, T> read)
    {
        var result = new ImportedRows<T>(table.Name, [], [], table.Mapping, []);
        var problems = new List<Problem>();
        foreach (var row in table.Rows)
        {
            result.Rows.Add(read(row));
            result.Places.Add(new Place(table.Name, row.RowNumber));
            problems.AddRange(row.Problems);
        }

        RefusedException.ThrowIfAny(
            result.Rows.Count == 0
                ? [new Problem("there are no rows under the header. Add at least one.", table.Name)]
                : problems
        );
        result.Warnings.AddRange(table.Warnings);
        if (table.UnmappedHeaders.Count > 0)
        {
            result.Warnings.Add(
                $"{table.Name}: these columns are not read: {string.Join(", ", table.UnmappedHeaders)}. "
                    + "To read one, give --map COLUMN=HEADER."
            );
        }

        return result;
    }
}
