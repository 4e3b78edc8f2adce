using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>The values of <c>--set</c>, which fill the cells that a file lacks or leaves empty.</summary>
internal sealed class GivenValues
{
    private const string Option = "--set";

    /// <summary>A known header with a number under it, so that no value is taken for a unit or a title.</summary>
    private static readonly Column Anchor = new("row", ColumnKind.Integer);

    private static readonly Dictionary<string, string> ShortNames = new()
    {
        ["type"] = "component_type",
        ["date"] = "issued_on",
    };

    private readonly Dictionary<string, string> _values = [];
    private readonly HashSet<string> _used = [];
    private readonly Dictionary<string, int> _firstRowThatDiffers = [];
    private readonly TableRow _row;

    public GivenValues(IReadOnlyDictionary<string, string> pairs, TableOptions options)
    {
        foreach (var (name, value) in pairs)
        {
            if (value.Length == 0 || !_values.TryAdd(ColumnOf(name), value))
            {
                throw new RefusedException($"{Option} {name}: give each column once, and with a value.");
            }
        }

        // Through the table reader, so that "55 °C" and "60 %" mean what they mean in a file.
        using var text = new StringWriter();
        CsvText.Write(
            text,
            [Anchor.Name, .. _values.Keys],
            [
                [1, .. _values.Values],
            ]
        );
        var source = TableSource.FromText(Option, text.ToString());
        _row = Table.Open(source, [Anchor, .. RateColumns.All], new() { DateOrder = options.DateOrder }).Rows.First();
        Check<Part>();
        Check<RateStatement>();
        foreach (var column in RateColumns.OfTables.Where(column => column.IsNumeric))
        {
            _ = column.Kind == ColumnKind.Integer ? _row.Integer(column.Name) : _row.Number(column.Name);
        }

        ThrowIfRefused();
    }

    public bool Has(string column) => _values.ContainsKey(column);

    public string? Text(string column) => _values.GetValueOrDefault(column);

    /// <summary>The row to read a column from: the file's, unless it has nothing there and a value is given.</summary>
    public TableRow For(TableRow row, string column)
    {
        if (!_values.TryGetValue(column, out var given))
        {
            return row;
        }

        if (row.Text(column) is not { } cell || CellText.IsPlaceholder(cell))
        {
            _used.Add(column);
            return _row;
        }

        if (!cell.Equals(given, StringComparison.OrdinalIgnoreCase) && !SameNumber(row, column))
        {
            _firstRowThatDiffers.TryAdd(column, row.RowNumber);
        }

        return row;
    }

    /// <summary>
    /// Once all rows are read: where the file has overruled a value. One that filled no cell is refused.
    /// </summary>
    public List<string> Account(Table table)
    {
        ThrowIfRefused();
        RefusedException.ThrowIfAny([
            .. from differing in _firstRowThatDiffers
            where !_used.Contains(differing.Key)
            select new Problem(
                $"the file states this itself, and {Option} {differing.Key} says otherwise. "
                    + $"Leave that out, or leave the file's column unread with --map {differing.Key}=",
                table.Name,
                differing.Value,
                table.Mapping[differing.Key]
            ),
        ]);
        return
        [
            .. _firstRowThatDiffers.Select(differing =>
                $"{table.Name}: {Option} {differing.Key} fills only the empty cells. "
                + $"Row {differing.Value} and any other that states a value keep their own."
            ),
        ];
    }

    private static string ColumnOf(string name)
    {
        var key = CellText.Key(ShortNames.GetValueOrDefault(name.ToLowerInvariant(), name));
        var column = RateColumns.All.FirstOrDefault(column => CellText.Key(column.Name) == key)
            ?? RateColumns.All.FirstOrDefault(column => column.Aliases.Any(alias => CellText.Key(alias) == key));
        return column?.Name
            ?? throw new RefusedException(
                $"{Option} {name}: there is no such column. "
                    + Spelling.Suggest(name, [.. RateColumns.All.Except(RateColumns.NotHeld).Select(it => it.Name)])
            );
    }

    private bool SameNumber(TableRow row, string column) =>
        RateColumns.All.First(known => known.Name == column).IsNumeric && row.Number(column) == _row.Number(column);

    private void Check<T>()
        where T : class, new()
    {
        foreach (var property in RowBinder<T>.Properties.Where(property => Has(property.Column.Name)))
        {
            property.Read(_row, new T());
        }
    }

    private void ThrowIfRefused() =>
        RefusedException.ThrowIfAny([.. _row.Problems.Select(problem => problem with { Row = null })]);
}
