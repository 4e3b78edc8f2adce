namespace Reliability.Data.Importing;

/// <summary>A row that is not blank, with its cells trimmed.</summary>
/// <param name="Number">The row as a spreadsheet counts it, from 1.</param>
/// <param name="Cells">The cells. There may be more or fewer than the header has.</param>
/// <param name="Typed">Which cells a workbook holds as numbers. Their text always has a decimal point.</param>
internal sealed record GridRow(int Number, string[] Cells, bool[]? Typed = null)
{
    public string this[int index] => (uint)index < (uint)Cells.Length ? Cells[index] : "";

    /// <summary>How far each cell was indented before it was trimmed. Null: none was.</summary>
    public int[]? Indents { get; init; }

    public int Filled
    {
        get
        {
            var filled = 0;
            foreach (var cell in Cells)
            {
                filled += cell.Length > 0 ? 1 : 0;
            }

            return filled;
        }
    }

    /// <summary>The blanks that a cell begins with.</summary>
    public static int IndentOf(string cell) =>
        cell is [<= ' ' or '\u00A0' or '\u3000', ..] && cell.AsSpan().TrimStart() is { Length: > 0 } text
            ? cell.Length - text.Length
            : 0;

    public int Indent(int index) => Indents is not null && (uint)index < (uint)Indents.Length ? Indents[index] : 0;

    /// <summary>The cells that are not empty, on one line.</summary>
    public string Text() => string.Join(" ", Cells.Where(cell => cell.Length > 0));

    public bool IsTyped(int index) => Typed is not null && (uint)index < (uint)Typed.Length && Typed[index];
}

/// <summary>
/// One way to see a file as rows and cells: a sheet of a workbook, or text cut at a delimiter or at fixed places.
/// </summary>
internal sealed record Grid(IEnumerable<GridRow> Rows)
{
    public string? Sheet { get; init; }

    public bool Hidden { get; init; }

    public char? Delimiter { get; init; }

    public string? Warning { get; init; }
}
