using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Joins to a line the rows that only add to it: more of its designators, or a second source.</summary>
internal sealed class FollowingRows(Table table, RowColumns at)
{
    private const int MostAlternatives = 20;

    private static readonly HashSet<string> AlternativeMarks = BomColumns.Keys(
        "alt|alternate|alternative|alternate part|alternative part|second source|2nd source|substitute|sub|or"
            + "|equivalent|ersatz|ersatztyp|oder|ou|alternativa|alternativo|替代|替代料|代用|代替|代替品"
    );

    /// <summary>Our own format gives each line one row, and leaves cells empty freely.</summary>
    private readonly bool isOurs = table.Mapping.GetValueOrDefault("part_number") == "part_number";

    private readonly bool isFixedWidth = table.Layout.Grid is { Sheet: null, Delimiter: null };

    /// <summary>Adds the row's designators to the line above, if that is all that it has to say.</summary>
    public bool TakeContinuation(PartRow above, GridRow row)
    {
        var (list, more) = (above[at.Designators], row[at.Designators]);
        if (
            row[at.Quantity].Length > 0
            || list.Length is 0 or >= TableLimits.CellCharacters
            || more.Length == 0
            || above.Row.Filled < 2
        )
        {
            return false;
        }

        // PADS and OrCAD wrap a long list: after a comma, or wherever the column ends.
        var isOpen = list[^1] is ',' or ';' or '，' or '、' && (row.Filled == 1 || at.Quantity >= 0);
        if (
            !(isOpen || (at.Quantity >= 0 && at.QuantityOf(above.Row) > at.Named(above.Row)))
            || !IsDesignators(more, list)
            || more == list
            || !AddsNothingElse(above, row)
        )
        {
            return false;
        }

        above.Set(at.Designators, isOpen || list[^1] == '-' ? list + more : $"{list},{more}");
        foreach (var index in (int[])[at.Description, at.Remarks])
        {
            if (row[index].Length > 0 && row[index] != above[index])
            {
                above.Set(index, $"{above[index]} {row[index]}".Trim());
            }
        }

        return true;
    }

    /// <summary>
    /// Adds the row's number to the line above, if the row is a second source for it. After a blank row it may begin
    /// something else, so it must then be of the very same type.
    /// </summary>
    public bool TakeAlternative(PartRow above, GridRow row, bool afterGap)
    {
        var numberAt = row[at.PartNumber].Length > 0 ? at.PartNumber : at.SupplierNumber;
        var number = row[numberAt];
        if (
            isOurs
            || (row[at.Designators].Length > 0 && row[at.Designators] != above[at.Designators])
            || !number.Any(char.IsAsciiDigit)
            || above[numberAt].Length == 0
            || (number == above[numberAt] && row[at.Manufacturer] == above[at.Manufacturer] && Lacks(above, row) < 2)
            || !(IsMarked(row) || IsSameItem(above, row) || IsBare(above, row))
            || (afterGap ? !IsSameType(above.Row, row) : IsOtherKind(above.Row, row))
        )
        {
            return false;
        }

        if (number != above[numberAt] && (above.Alternatives ??= []).Count < MostAlternatives)
        {
            above.Alternatives.Add((row[at.Manufacturer], number));
        }

        return true;
    }

    private static bool IsDesignators(string cell, string list) =>
        Designators.LooksUsual(cell)
        || (cell.Any(char.IsAsciiDigit) && Designators.Prefix(cell) == Designators.Prefix(list))
        || (list[^1] is ',' or '-' && cell.All(c => char.IsAsciiDigit(c) || c is ',' or '-' or ' '));

    private static bool IsSame(PartRow above, GridRow row, int index) =>
        row[index].Length > 0 && row[index] == above[index];

    private static bool IsMarked(GridRow row) =>
        Array.Exists(row.Cells, cell =>
            cell.Length is > 1 and < 20
            && AlternativeMarks.Contains(CellText.Key(cell).TrimEnd('1', '2', '3', '4'))
            && cell is not ("OR" or "SUB" or "Sub")
        );

    // A description wraps too, where another column tells what the part is.
    private bool AddsNothingElse(PartRow above, GridRow row)
    {
        var mayWrap =
            isFixedWidth
            || (above[at.PartNumber].Length > 0 && row[at.PartNumber].Length == 0 && at.Item >= 0)
                && row[at.Item].Length == 0;
        return Enumerable
            .Range(0, row.Cells.Length)
            .All(i =>
                i == at.Designators
                || row[i].Length == 0
                || row[i] == above[i]
                || (mayWrap && (i == at.Description || i == at.Remarks))
            );
    }

    /// <summary>The same designators or item, with no quantity of its own or with both the same.</summary>
    private bool IsSameItem(PartRow above, GridRow row)
    {
        var (item, first) = (row[at.Item], above[at.Item]);
        var hasSameDesignators = IsSame(above, row, at.Designators) && Designators.LooksUsual(row[at.Designators]);
        var hasNoQuantity = row[at.Quantity].Length == 0 && above[at.Quantity].Length > 0;
        if (row[at.Parent] != above[at.Parent] && row[at.Parent].Length > 0)
        {
            return false;
        }

        // 7a and 7.1 are forms of item 7.
        var isVariant =
            first.Length > 0
            && item.StartsWith(first, StringComparison.Ordinal)
            && (item.Length == first.Length || !char.IsAsciiDigit(item[first.Length]));
        return hasSameDesignators
            ? hasNoQuantity || isVariant || (first.Length > 0 && item.Length == 0)
            : hasNoQuantity && IsSame(above, row, at.Item) && (at.Level < 0 || IsSame(above, row, at.Level));
    }

    /// <summary>A number with no place, count or description of its own, where the line above has those.</summary>
    private bool IsBare(PartRow above, GridRow row)
    {
        if (
            row[at.Designators].Length + row[at.Quantity].Length + row[at.Item].Length + row[at.Parent].Length > 0
            || (row[at.Level].Length > 0 && !(Levels.Depth(row[at.Level]) > Levels.Depth(above[at.Level])))
        )
        {
            return false;
        }

        var isDescribed = Array.Exists([at.Description, at.Value], i => row[i].Length > 0 && row[i] != above[i]);
        var hasLevel = row[at.Level].Length > 0;
        return isDescribed
            ? !hasLevel && above[at.Item].Length > 0 && above[at.Quantity].Length > 0
            : Lacks(above, row) > 1 && (!hasLevel || above[at.Designators].Length > 0);
    }

    private int Lacks(PartRow above, GridRow row) =>
        ((int[])[at.Designators, at.Quantity, at.Item, at.Description, at.Value]).Count(index =>
            above[index].Length > 0 && row[index].Length == 0
        );

    // A holder or a heat sink may share the place of what it goes with.
    private bool IsOtherKind(GridRow above, GridRow row) =>
        OwnTypeOf(row) is { } type && at.TypeOf(above) is { } first && type.Split('.')[0] != first.Split('.')[0];

    private bool IsSameType(GridRow above, GridRow row) => OwnTypeOf(row) is { } type && type == at.TypeOf(above);

    /// <summary>The type that the row has without its designators.</summary>
    private string? OwnTypeOf(GridRow row) =>
        at.TypeOf(row with { Cells = [.. row.Cells.Select((cell, i) => i == at.Designators ? "" : cell)] });
}
