using System.Diagnostics.CodeAnalysis;

namespace Reliability.Data.Importing;

/// <summary>
/// One row. A cell that is blank, or whose column the file lacks, reads as null; so does "-" or "n/a" in place of
/// a number, a date or a yes. A cell that cannot be read gives null and adds to <see cref="Problems"/>.
/// </summary>
[SuppressMessage("Naming", "CA1720", Justification = "Each reader is named after its ColumnKind.")]
public sealed class TableRow
{
    private static readonly Column Unnamed = new("", ColumnKind.Number);

    private readonly Table table;
    private List<Problem>? problems;

    internal TableRow(Table table, GridRow raw) => (this.table, Raw) = (table, raw);

    public int RowNumber => Raw.Number;

    /// <summary>The cells, trimmed. There may be fewer than headers.</summary>
    public IReadOnlyList<string> Cells => Raw.Cells;

    public IReadOnlyList<Problem> Problems => problems ?? (IReadOnlyList<Problem>)[];

    internal GridRow Raw { get; }

    public string? Text(string column) => table.Find(column) is { } found ? Text(found.Index) : null;

    public string? Text(int index) => Raw[index] is { Length: > 0 } text ? text : null;

    /// <summary>The number, in the column's unit.</summary>
    public double? Number(string column) => table.Find(column) is { } found ? Number(found, whole: false) : null;

    public double? Number(int index) => Number(new MappedColumn(Unnamed, index, null), whole: false);

    public long? Integer(string column) => table.Find(column) is { } found ? Integer(found) : null;

    public long? Integer(int index) => Integer(new MappedColumn(Unnamed, index, null));

    public DateOnly? Date(string column) => table.Find(column) is { } found ? Date(found.Index) : null;

    public DateOnly? Date(int index)
    {
        var cell = Raw[index];
        if (CellText.IsPlaceholder(cell))
        {
            return null;
        }

        // A workbook's date that lost its format is a count of days, here from 1954 to 2118.
        if (
            Raw.IsTyped(index)
            && NumberText.Parse(cell) is { WithPoint: >= 20_000 and < 80_000 and var serial, Unit: "" }
        )
        {
            return DateOnly.FromDateTime(DateTime.FromOADate(serial));
        }

        var date = DateText.Parse(cell);
        var inOrder = date == default ? "" : " in the order of --date-order";
        return date.In(table.Options.DateOrder ?? (date.IsAmbiguous ? table.Conventions.Order(index, cell) : null))
            ?? Unreadable<DateOnly>(
                index,
                date.IsAmbiguous
                    ? AmbiguousDate(cell)
                    : $"{CellText.Quote(cell)} is not a date{inOrder}. Write it as 2025-03-31."
            );
    }

    public bool? Boolean(string column) =>
        table.Find(column) is not { Index: var index } || CellText.IsPlaceholder(Raw[index])
            ? null
            : ParseBoolean(Raw[index])
                ?? Unreadable<bool>(index, $"{CellText.Quote(Raw[index])} is neither yes nor no. Write true or false.");

    /// <summary>Adds a problem at this row, under the header of <paramref name="column"/>.</summary>
    public void Refuse(string? column, string message) =>
        Add(column is null ? null : table.Mapping.GetValueOrDefault(column, column), message);

    internal static bool? ParseBoolean(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "true"
            or "yes"
            or "y"
            or "t"
            or "1"
            or "1.0"
            or "x"
            or "ja"
            or "j"
            or "wahr"
            or "oui"
            or "vrai"
            or "是"
            or "✓"
            or "✔" => true,
            "false" or "no" or "n" or "f" or "0" or "0.0" or "nein" or "falsch" or "non" or "faux" or "否" => false,
            _ => null,
        };

    internal static string AmbiguousDate(string cell) =>
        $"{CellText.Quote(cell)} can be read day first or month first, and the other dates do not settle it. "
        + "Give --date-order dmy or --date-order mdy.";

    private long? Integer(MappedColumn column) =>
        Number(column, whole: true) switch
        {
            null => null,
            { } number when double.IsInteger(number) && Math.Abs(number) <= 1L << 53 => (long)number,
            _ => Unreadable<long>(
                column.Index,
                $"{CellText.Quote(Raw[column.Index])} is not a whole number of at most 15 digits. Correct it."
            ),
        };

    private double? Number(MappedColumn column, bool whole)
    {
        var (index, cell) = (column.Index, Raw[column.Index]);
        if (cell.Length == 0 || (!char.IsAsciiDigit(cell[0]) && CellText.IsPlaceholder(cell)))
        {
            return null;
        }

        var text = NumberText.Parse(cell);
        var mark = Raw.IsTyped(index)
            ? '.'
            : table.Options.DecimalMark ?? (text.IsAmbiguous ? Settle(text, index, whole) : text.Mark ?? '.');
        var read = mark switch
        {
            '.' => text.WithPoint,
            ',' => text.WithComma,
            _ => null,
        };
        if (read is not { } number)
        {
            var withMark = text.Mark is null ? "" : " with the mark of --decimal";
            return Unreadable<double>(
                index,
                text.IsAmbiguous
                    ? $"{CellText.Quote(cell)} can be {text.WithPoint} or {text.WithComma}, "
                        + "and the other numbers do not settle it. Give --decimal point or --decimal comma."
                    : $"{CellText.Quote(cell)} is not a number{withMark}. "
                        + "Write one such as 12.5, or leave the cell empty."
            );
        }

        if (
            (text.Unit.Length == 0 ? column.Conversion : Units.Conversion(text.Unit, column.Column.Unit))?.Apply(number)
                is { } value
            && double.IsFinite(value)
        )
        {
            return value;
        }

        var wanted = column.Column.Unit is null or Column.AnyUnit
            ? "a plain number"
            : $"a number in {column.Column.Unit}";
        return Unreadable<double>(
            index,
            $"{CellText.Quote(cell)} is not {wanted}. Correct or remove {CellText.Quote(text.Unit)}."
        );
    }

    // A count of 1,234 cannot be a fraction. 1,000 stays open: stock systems write one piece like that.
    private char? Settle(NumberText text, int index, bool whole) =>
        table.Conventions.DecimalMark(index, Raw[index])
        ?? (
            !whole || text.Unit.Length > 0 ? null
            : !double.IsInteger(text.WithComma!.Value) ? '.'
            : !double.IsInteger(text.WithPoint!.Value) ? ','
            : null
        );

    private T? Unreadable<T>(int index, string message)
        where T : struct
    {
        Add(table.Headers.ElementAtOrDefault(index), message);
        return null;
    }

    private void Add(string? header, string message)
    {
        var problem = new Problem(message, table.Name, RowNumber, header);
        if (!(problems ??= []).Contains(problem))
        {
            problems.Add(problem);
        }
    }
}
