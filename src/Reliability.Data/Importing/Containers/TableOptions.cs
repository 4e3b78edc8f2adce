namespace Reliability.Data.Importing;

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

    /// <summary>
    /// What a multi-level bill of materials counts: <c>per-parent</c> or <c>rolled-up</c>. Null: the file must show it.
    /// </summary>
    public string? Quantities { get; init; }

    public long MaxBytes { get; init; } = TableLimits.DefaultMaxBytes;

    /// <summary>
    /// From the words that the command line, the API and the pages take: COLUMN=HEADER pairs,
    /// point or comma, dmy or mdy.
    /// </summary>
    public static TableOptions FromWords(
        IEnumerable<string>? map,
        string? sheet,
        string? decimalMark,
        string? dateOrder,
        string? encoding
    ) =>
        new()
        {
            Map = Pairs(map, "--map"),
            Sheet = sheet,
            DecimalMark = decimalMark switch
            {
                null => null,
                "point" => '.',
                "comma" => ',',
                _ => throw new RefusedException("--decimal takes point or comma."),
            },
            DateOrder = dateOrder switch
            {
                null => null,
                "dmy" => Importing.DateOrder.DayFirst,
                "mdy" => Importing.DateOrder.MonthFirst,
                _ => throw new RefusedException("--date-order takes dmy or mdy."),
            },
            Encoding = encoding,
        };

    /// <summary>The NAME=VALUE pairs of a repeated option.</summary>
    public static Dictionary<string, string> Pairs(IEnumerable<string>? pairs, string option)
    {
        var values = new Dictionary<string, string>();
        foreach (var pair in pairs ?? [])
        {
            if (
                pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value]
                || !values.TryAdd(name, value)
            )
            {
                throw new RefusedException($"{option} takes NAME=VALUE, and each name once; not '{pair}'.");
            }
        }

        return values;
    }
}
