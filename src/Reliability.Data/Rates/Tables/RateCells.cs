using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>
/// A rate file's cells together with those of <c>--set</c>, and what there is to say about reading them.
/// </summary>
internal sealed class RateCells(Table table, GivenValues given)
{
    private readonly OrderedDictionary<string, int> _rowsByRemark = [];

    public Table Table => table;

    /// <summary>Each remark once, with the number of rows that it is about.</summary>
    public IEnumerable<string> Remarks => _rowsByRemark.Select(remark => $"{remark.Value} rate(s) {remark.Key}");

    public bool Has(string column) => table.Has(column) || given.Has(column);

    /// <summary>The column as the user knows it.</summary>
    public string Named(string column) => table.Has(column) ? CellText.Quote(table.Mapping[column]) : $"--set {column}";

    public TableRow Source(TableRow row, string column) => given.For(row, column);

    public string? Text(TableRow row, string column) =>
        Source(row, column).Text(column) is { } text && !CellText.IsPlaceholder(text) ? text : null;

    public double? Number(TableRow row, string column) => Source(row, column).Number(column);

    public long? Integer(TableRow row, string column) => Source(row, column).Integer(column);

    public double? Positive(TableRow row, string column)
    {
        var number = Number(row, column);
        if (number <= 0)
        {
            Source(row, column).Refuse(column, $"{Figures.Number(number.Value)} must be above 0.");
            return null;
        }

        return number;
    }

    /// <summary>Counts a row under a remark, which is to follow "3 rate(s)".</summary>
    public void Remark(string words) => _rowsByRemark[words] = _rowsByRemark.GetValueOrDefault(words) + 1;
}
