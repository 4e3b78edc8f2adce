namespace Reliability.Data.Importing;

/// <summary>Input past these limits is refused.</summary>
public static class TableLimits
{
    public const long DefaultMaxBytes = 64L << 20;

    /// <summary>
    /// A workbook is held in memory, so this applies however far <see cref="TableOptions.MaxBytes"/> is raised.
    /// </summary>
    public const long UnpackedWorkbookBytes = 256L << 20;

    public const long WorkbookCells = 50_000_000;

    /// <summary>The most that a spreadsheet's cell holds.</summary>
    public const int CellCharacters = 32_767;

    public const int RowCharacters = 1 << 20;

    public const int Columns = 2_000;

    /// <summary>The header must be among this many rows that are not blank.</summary>
    public const int HeaderSearchRows = 100;

    internal static string TooLarge(long maxBytes)
    {
        var limit = maxBytes >= 1 << 20 ? $"{maxBytes >> 20} MB" : $"{maxBytes} bytes";
        return $"the file is larger than the limit of {limit}. Split it, or remove what is not part of the table.";
    }
}
