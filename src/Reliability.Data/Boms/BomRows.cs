using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Gives each row its kind, and keeps those that list parts.</summary>
internal sealed class BomRows(Table table, RowColumns at)
{
    public const int MostRows = 250_000;

    private const int MostShown = 20;

    private readonly LaterHeaders headers = new(table, at);
    private readonly TotalRows totals = new(at);
    private readonly FollowingRows following = new(table, at);
    private readonly List<PartRow> parts = [];
    private readonly List<GridRow> passedOver = [];

    private RowKind previousKind = RowKind.Header;
    private int previousNumber = table.Layout.HeaderRows[^1].Number;
    private int section;
    private string? omittedBy;
    private bool hasOtherRows;

    public List<PartRow> Read()
    {
        if (at.Identifying.Length == 0)
        {
            var names = string.Join(", ", table.Headers.Take(40).Select(CellText.Quote));
            throw Refusal(
                "no column tells what the parts are. Name one with --map, "
                    + $"as in --map part_number=HEADER or --map designators=HEADER. The headers are {names}."
            );
        }

        var count = 0;
        foreach (var row in table.Layout.Body)
        {
            var kind = headers.Take(row) ? RowKind.Header : Sort(headers.Arrange(row));
            Follow(row, kind);
            if (++count > MostRows)
            {
                throw Refusal($"there are more than the limit of {MostRows} rows. Split the list into sub-assemblies.");
            }
        }

        return parts.Count > 0
            ? parts
            : throw Refusal("there is a header, but no parts under it. Check the export, or choose another --sheet.");
    }

    /// <summary>Says what became of the rows, unless each under the header is a line.</summary>
    public void WarnOfRows(int lineRows)
    {
        if (!hasOtherRows && lineRows == parts.Count)
        {
            return;
        }

        var shown = passedOver
            .Take(MostShown)
            .Select(
                (row, i) =>
                    i < 4 || passedOver.Count < 7 ? $"{row.Number} {CellText.Quote(row.Text())}" : $"{row.Number}"
            );
        var list = string.Join(", ", shown) + (passedOver.Count > MostShown ? " and more" : "");
        table.WarnOfRows(passedOver.Count > 0 ? $" These were passed over: row {list}." : "");
    }

    private static bool IsOfLine(RowKind kind) => kind is RowKind.Line or RowKind.Continuation or RowKind.Alternative;

    private RefusedException Refusal(string message) => new(new Problem(message, table.Name));

    private RowKind Sort(GridRow row)
    {
        var afterGap = row.Number > previousNumber + 1;
        var isNext = !afterGap && IsOfLine(previousKind);

        // A list may go on after the header of a new page.
        if (parts.Count > 0 && (IsOfLine(previousKind) || previousKind == RowKind.Header))
        {
            if (following.TakeContinuation(parts[^1], row))
            {
                return RowKind.Continuation;
            }

            if (IsOfLine(previousKind) && following.TakeAlternative(parts[^1], row, afterGap))
            {
                return RowKind.Alternative;
            }
        }

        var kind = KindOf(row, afterGap && parts.Count > 0);
        if (kind == RowKind.Line)
        {
            // A title's reach ends at a blank row, so that it cannot take fitted parts with it.
            omittedBy = afterGap && IsOfLine(previousKind) ? null : omittedBy;
            parts.Add(new PartRow(row, section, omittedBy) { FollowsBreak = !isNext });
            totals.CountLine(row);
        }

        return kind;
    }

    private void Follow(GridRow row, RowKind kind)
    {
        table.Tally.Add(kind);
        hasOtherRows |= kind != RowKind.Line;
        if (kind == RowKind.Header)
        {
            section++;
            omittedBy = IsOfLine(previousKind) ? null : omittedBy;
            totals.EndSection();
        }
        else if (!IsOfLine(kind))
        {
            passedOver.Add(row);
            omittedBy = row.Filled == 1 && row.Text() is var title && Fitting.IsOmittedSection(title) ? title : null;
            totals.EndSection();
        }

        (previousKind, previousNumber) = (kind, row.Number);
    }

    private RowKind KindOf(GridRow row, bool afterGap)
    {
        if (
            Designators.LooksUsual(row[at.Designators])
            || row[at.Designators] is [>= 'A' and <= 'Z', >= '0' and <= '9', ..]
            || (row.Filled > 2 && NumberText.Parse(row[at.LineNumber]).WithPoint is not null)
        )
        {
            return RowKind.Line;
        }

        var first = Array.Find(row.Cells, cell => cell.Length > 0)!;
        if (Footers.IsComment(row))
        {
            return RowKind.Comment;
        }

        if (totals.IsTotal(row, afterGap))
        {
            return RowKind.Total;
        }

        if (first.EndsWith(':') && row.Filled <= 3)
        {
            return row.Filled == 1 ? RowKind.Title : RowKind.Comment;
        }

        // A quantity of something unnamed stays, as an unclassified line.
        if (!Array.Exists(at.Identifying, index => row[index].Length > 0))
        {
            return at.QuantityOf(row) is not null ? RowKind.Line
                : row.Filled == 1 && !IsSentence(row, first, afterGap) ? RowKind.Title
                : RowKind.Comment;
        }

        return row.Filled == 1 ? KindOfLoneCell(row, first, afterGap)
            : IsNumberedTitle(row) ? RowKind.Title
            : RowKind.Line;
    }

    // A lone cell is a part where it is a number or a type, or where the file has nothing else to say about parts.
    private RowKind KindOfLoneCell(GridRow row, string cell, bool afterGap)
    {
        var isCounted = at.Designators >= 0 || at.Quantity >= 0;
        var isNamed =
            row[at.ComponentType].Length + row[at.SubAssembly].Length > 0
            || (row[at.PartNumber].Any(char.IsAsciiDigit) && !IsHeading(cell));
        return table.Headers.Count == 1 ? RowKind.Line
            : IsSentence(row, cell, afterGap) ? RowKind.Comment
            : row[at.Designators].Length == 0 && (isNamed || !isCounted || IsUnderOwnName(row)) ? RowKind.Line
            : RowKind.Title;
    }

    private bool IsSentence(GridRow row, string cell, bool afterGap) =>
        cell.Contains(": ", StringComparison.Ordinal)
        || (
            cell.AsSpan().Count(' ') >= 2
            && row[0].Length > 0
            && (afterGap || (table.Layout.Grid.Sheet is null && row.Cells.Length == 1))
        );

    // "2. Capacitors" and "Sheet 3 Power".
    private static bool IsHeading(string cell) =>
        cell.Split(' ') is { Length: > 1 } words
        && Array.Exists(words, word => word.Length > 3 && word.All(char.IsLetter))
        && Array.TrueForAll(words, word => word.Count(char.IsAsciiDigit) <= 1);

    // "B, Capacitors" in a list that counts its parts. A multi-level list makes its own use of such a row.
    private bool IsNumberedTitle(GridRow row) =>
        row.Filled == 2
        && at.Quantity >= 0
        && row[at.Item].Length > 0
        && (row[at.Description] + row[at.Value] + row[at.Designators]) is var text
        && SectionNames.IsKindOfParts(text);

    private bool IsUnderOwnName(GridRow row) =>
        table.Mapping.Any(pair => pair.Key == pair.Value && row[table.Find(pair.Key)!.Index].Length > 0);
}
