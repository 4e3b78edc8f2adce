namespace Reliability.Data.Importing;

/// <summary>Tells rows that are about a table from rows that are in it.</summary>
internal static class Footers
{
    private static readonly HashSet<string> TotalWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sub-total",
        "sum",
        "summe",
        "gesamt",
        "gesamtsumme",
        "zwischensumme",
        "somme",
        "total général",
        "sous-total",
        "totale",
        "subtotale",
        "suma",
        "合計",
        "小計",
        "総計",
        "合计",
        "总计",
        "小计",
    };

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Totals = TotalWords.GetAlternateLookup<
        ReadOnlySpan<char>
    >();

    public static bool IsTotal(GridRow row) =>
        First(row) is [.., not (>= '0' and <= '9')] first && Totals.Contains(first.AsSpan().TrimEnd(":： "));

    /// <summary>"# a remark, in any number of cells". A part number such as #A915 has cells beside it.</summary>
    public static bool IsComment(GridRow row) =>
        row[0] switch
        {
            ['#', ' ', ..] => true,
            ['#', '#', ..] or ['/', '/', ..] => row.Filled <= 2,
            ['#', ..] => row.Filled == 1 && (row[0].Contains(' ') || !row[0].Any(char.IsAsciiDigit)),
            _ => false,
        };

    /// <summary>A sentence or a "label: value" pair, which is a footer if no data follows it.</summary>
    /// <param name="row">The row.</param>
    /// <param name="width">The table's number of columns.</param>
    /// <param name="afterGap">Whether a blank row parts it from the data.</param>
    /// <param name="isText">Whether the file is text, where a row of data has all its delimiters.</param>
    public static bool IsRemark(GridRow row, int width, bool afterGap, bool isText)
    {
        var first = First(row);
        if (
            width < 2
            || !(first.EndsWith(':') || first.Contains(' ', StringComparison.Ordinal))
            || NumberText.Parse(first) is { Unit: "", WithPoint: not null }
        )
        {
            return false;
        }

        return first.EndsWith(':')
            ? row.Filled <= 2
            : row.Filled == 1
                && DateText.Parse(first) == default
                && (
                    afterGap
                    || (isText && row.Cells.Length == 1)
                    || (row[0].Length > 0 && first.AsSpan().Count(' ') >= 2)
                );
    }

    private static string First(GridRow row) => Array.Find(row.Cells, cell => cell.Length > 0) ?? "";
}
