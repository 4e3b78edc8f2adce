using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// The columns of a chart that hold returns: one for each return month, or one for each month in service. The month in
/// service k is the k-th return month after the ship month, so both shapes give the same cells.
/// </summary>
internal sealed partial class ChartColumns
{
    /// <summary>Each with its number of months since the year 0, or since the ship month.</summary>
    private readonly List<(int Index, int Months)> _columns;

    public ChartColumns(Table table)
    {
        var taken = table.Mapping.Values.ToHashSet();
        var free = table.Headers.Index().Where(header => !taken.Contains(header.Item)).ToList();
        _columns = Find(header => table.HeaderDate(header.Index) is { } day ? NumberOf(day) : null);
        IsByAge = _columns.Count == 0;
        _columns = IsByAge ? Find(header => AgeIn(header.Item)) : _columns;
        if (
            _columns.Count == 0
            || (IsByAge && _columns[0].Months > 1)
            || _columns.Zip(_columns.Skip(1)).Any(pair => pair.First.Months + 1 != pair.Second.Months)
        )
        {
            throw new RefusedException(
                new Problem(
                    "a chart needs a column for each return month, none twice and none left out, "
                        + "with a header such as 2025-03 or Mar 2025; or for each month in service, as 1, 2, 3.",
                    table.Name
                )
            );
        }

        List<(int, int)> Find(Func<(int Index, string Item), int?> monthsOf) =>
            [
                .. from header in free
                let months = monthsOf(header)
                where months is not null
                orderby months
                select (header.Index, months.Value),
            ];
    }

    public bool IsByAge { get; }

    public IEnumerable<int> Indexes => _columns.Select(column => column.Index);

    /// <summary>The months in service that a header such as 3, M3, Month 3 or 3 MIS names.</summary>
    public static int? AgeIn(string header) =>
        Age().Match(header) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
        : NumberText.Parse(header) is { Unit: "", IsAmbiguous: false, WithPoint: >= 0 and < 1000 and var months }
        && double.IsInteger(months)
            ? (int)months
        : null;

    public static DateOnly MonthOf(DateOnly day) => day.AddDays(1 - day.Day);

    /// <summary>The cells of a row in order, each with the first day of its return month.</summary>
    public IEnumerable<(int Index, DateOnly Month)> Of(DateOnly shippedIn) =>
        _columns.Select(column =>
            (
                column.Index,
                IsByAge ? shippedIn.AddMonths(column.Months) : DateOnly.MinValue.AddMonths(column.Months - 12)
            )
        );

    private static int NumberOf(DateOnly day) => (12 * day.Year) + day.Month - 1;

    [GeneratedRegex(
        @"^(?:m|mis|mop|months?(?: in service)?|monat|age)?[ _.]*([0-9]{1,3})[ _.]*(?:m|mis|mop|months?|monate?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Age();
}
