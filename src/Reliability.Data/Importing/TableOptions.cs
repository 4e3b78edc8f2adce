namespace Reliability.Data.Importing;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What the user says about a file, where its content does not settle it.</summary>
public sealed record TableOptions
{
    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>Column name to header. An empty header leaves the column unread.</summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>'.' or ','.</summary>
    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>A name such as windows-1252, or a code page number.</summary>
    public string? Encoding { get; init; }

    public long MaxBytes { get; init; } = TableLimits.DefaultMaxBytes;
}
