using System.Globalization;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Reads how deep each row of a multi-level list stands.</summary>
internal sealed class Levels(Table table, RowColumns at)
{
    private static readonly char[] Leaders = ['.', '…', '·', '+', '-', '*', '>', '_', '|', ' '];

    /// <summary>The depth of "2", "..2", "0.2", "L2" or "..". Null for anything else.</summary>
    public static int? Depth(string cell)
    {
        // A program that has read the column as numbers writes 2.0.
        cell = cell is [>= '0' and <= '9', '.' or ',', '0'] ? cell[..1] : cell;
        var rest = (cell is ['0', '.', ..] ? cell[1..] : cell).Trim(Leaders);
        rest = rest.StartsWith("level", StringComparison.OrdinalIgnoreCase) ? rest[5..].Trim() : rest.TrimStart('L');
        return rest.Length == 0 ? (cell.Length > 0 && cell != "L" ? cell.Length : null)
            : rest.Length < 3 && int.TryParse(rest, NumberStyles.None, CultureInfo.InvariantCulture, out var depth)
                ? depth
            : null;
    }

    /// <summary>Whether a cell is a number such as 1.2.3, or 1.</summary>
    public static bool IsOutline(string cell) =>
        cell is [>= '0' and <= '9', ..] && !cell.Any(c => c != '.' && !char.IsAsciiDigit(c));

    /// <summary>Each row's depth by the column of levels, or by numbering. Null: neither shows more than one.</summary>
    public int[]? Stated(List<PartRow> rows)
    {
        var depths = at.Level < 0 ? null : ByNumbering(rows, at.Level) ?? ByLevel(rows);
        return IsDeep(depths) ? depths : ByNumbering(rows, at.Item);
    }

    /// <summary>Each row's depth by dots or blanks before its name. Null unless they are used evenly.</summary>
    public int[]? Indented(List<PartRow> rows)
    {
        foreach (var index in (int[])[at.Item, at.PartNumber, at.SupplierNumber, at.Description, at.Value])
        {
            // A value such as .1uF has a dot of its own.
            var dotsCount = index != at.Value;
            if (index < 0 || !rows.Exists(row => Indent(row, index, dotsCount) > 0))
            {
                continue;
            }

            var depths = rows.ConvertAll(row => Indent(row, index, dotsCount)).ToArray();
            if (StepsEvenly(rows, depths, index))
            {
                rows.ForEach(row => row.Set(index, dotsCount ? row[index].TrimStart('.', '…', ' ') : row[index]));
                return depths;
            }
        }

        return null;
    }

    private static bool IsDeep(int[]? depths) =>
        depths is not null && Array.Exists(depths, depth => depth != depths[0]);

    private static int Indent(PartRow row, int index, bool dotsCount) =>
        row.Row.Indent(index)
        + (dotsCount && row[index] is ['.' or '…', ..] cell ? cell.Length - cell.TrimStart('.', '…', ' ').Length : 0);

    // One stray blank makes no assembly, and neither do numbers that are lined up on the right.
    private bool StepsEvenly(List<PartRow> rows, int[] depths, int index)
    {
        var steps = Enumerable.Range(1, rows.Count - 1).Where(i => depths[i] > depths[i - 1]).ToList();
        if (steps is not [var first, ..] || depths.Min() != depths[0])
        {
            return false;
        }

        var step = depths[first] - depths[first - 1];
        var isDotted = rows[first][index] is ['.' or '…', ..];
        return (step > 1 || (isDotted && (index != at.Description || depths.Count(depth => depth > 0) > 1)))
            && steps.TrueForAll(i => depths[i] - depths[i - 1] == step && !rows[i].FollowsBreak)
            && Array.TrueForAll(depths, depth => (depth - depths[0]) % step == 0);
    }

    /// <summary>By 1, 1.1, 1.2, 2. Null unless some number goes on from that of a row above it.</summary>
    private static int[]? ByNumbering(List<PartRow> rows, int index)
    {
        if (
            index < 0
            || !rows.Exists(row => row[index] is [not '0', .., not '.'] cell && IsOutline(cell) && cell.Contains('.'))
        )
        {
            return null;
        }

        var depths = new int[rows.Count];
        Stack<string> open = [];
        for (var i = 0; i < rows.Count; i++)
        {
            var number = rows[i][index].TrimEnd('.');
            number = number.EndsWith(".0", StringComparison.Ordinal) ? number[..^2] : number;
            if (number.Length == 0)
            {
                depths[i] = i > 0 ? depths[i - 1] : 0;
                continue;
            }

            while (open.TryPeek(out var outer) && !number.StartsWith($"{outer}.", StringComparison.Ordinal))
            {
                open.Pop();
            }

            depths[i] = open.Count;
            open.Push(number);
        }

        return IsDeep(depths) ? depths : null;
    }

    private int[] ByLevel(List<PartRow> rows)
    {
        var depths = new int[rows.Count];
        var isDotsOnly = !rows.Exists(row => row[at.Level].Any(char.IsAsciiDigit));
        for (var i = 0; i < rows.Count; i++)
        {
            var cell = rows[i][at.Level];
            depths[i] =
                cell.Length == 0
                    ? (i > 0 && !isDotsOnly ? depths[i - 1] : 0)
                    : Depth(cell)
                        ?? (IsOutline(cell) ? cell.AsSpan().Count('.') + 1 : (int?)null)
                        ?? throw new RefusedException(
                            new Problem(
                                $"{CellText.Quote(cell)} is no level. Write 1, 2, 3, "
                                    + "or give --map level= to ignore levels.",
                                table.Name,
                                rows[i].Row.Number,
                                table.Headers[at.Level]
                            )
                        );
        }

        return depths;
    }
}
