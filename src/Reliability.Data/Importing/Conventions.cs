namespace Reliability.Data.Importing;

/// <summary>
/// Settles an ambiguous number or date by the other cells. The file is read ahead only when one is met.
/// </summary>
internal sealed class Conventions(TableLayout layout, Func<ColumnKind, IEnumerable<int>> indexesOf)
{
    /// <summary>This many cells that agree settle a column, so that a long file is not read twice.</summary>
    private const int EnoughCells = 1_000;

    private readonly Dictionary<int, char?> markByIndex = [];
    private readonly Dictionary<int, DateOrder?> orderByIndex = [];

    public char? DecimalMark(int index, string cell)
    {
        if (!markByIndex.TryGetValue(index, out var mark))
        {
            var marks = Evidence(index, [.. indexesOf(ColumnKind.Number), .. indexesOf(ColumnKind.Integer)], text =>
                NumberText.Parse(text).Mark
            );
            markByIndex[index] = mark = marks.Count switch
            {
                0 => OtherColumnHasPoints() ? '.' : ' ',
                1 => marks.Single(),
                _ => null,
            };
        }

        // Where the comma is the decimal mark, programs do not part cells with it.
        return mark != ' ' ? mark
            : layout.Grid.Delimiter == ',' && cell.Contains('.', StringComparison.Ordinal) ? '.'
            : null;
    }

    public DateOrder? Order(int index, string cell)
    {
        if (!orderByIndex.TryGetValue(index, out var order))
        {
            var orders = Evidence(index, [.. indexesOf(ColumnKind.Date)], text => DateText.Parse(text).Order);

            // No country writes the month first with points.
            var dotted = cell.AsSpan().IndexOfAny('/', '-') < 0 && cell.Contains('.', StringComparison.Ordinal);
            orderByIndex[index] = order = orders.Count switch
            {
                0 when dotted => DateOrder.DayFirst,
                1 => orders.Single(),
                _ => null,
            };
        }

        return order;
    }

    /// <summary>
    /// Whether a column that is not read holds only numbers, and proves the point. That counts only between commas,
    /// where the point is likely anyway: elsewhere 1.2 may be a version.
    /// </summary>
    private bool OtherColumnHasPoints()
    {
        if (layout.Grid.Delimiter != ',')
        {
            return false;
        }

        var rows = layout.Body.Take(EnoughCells).ToList();
        var marks = Enumerable
            .Range(0, layout.Headers.Length)
            .Select(i => rows.Select(row => row[i]).Where(cell => !CellText.IsPlaceholder(cell)))
            .Select(cells => cells.Select(cell => NumberText.Parse(cell)).ToList())
            .Where(numbers =>
                numbers.TrueForAll(number => number.Unit == "" && (number.WithPoint ?? number.WithComma) is not null)
            )
            .SelectMany(numbers => numbers.Select(number => number.Mark))
            .OfType<char>();
        return marks.Distinct().ToList() is ['.'];
    }

    /// <summary>What the column's own cells prove or, if they prove nothing, what those of its like do.</summary>
    private HashSet<T> Evidence<T>(int index, int[] like, Func<string, T?> proves)
        where T : struct
    {
        HashSet<T> own = [],
            others = [];
        int[] indexes = [.. like.Append(index).Distinct()];
        var count = 0;
        foreach (var row in layout.Body.TakeWhile(_ => count < EnoughCells))
        {
            foreach (var i in indexes)
            {
                if (!row.IsTyped(i) && proves(row[i]) is { } proof)
                {
                    (i == index ? own : others).Add(proof);
                    count += i == index ? 1 : 0;
                }
            }
        }

        return own.Count > 0 ? own : others;
    }
}
