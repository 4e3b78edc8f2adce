using System.Text.RegularExpressions;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// Keeps the sums of a report from counting as one more part, lot or unit. The table itself passes over only a row that
/// begins with a bare word such as "Total".
/// </summary>
internal static partial class TotalRows
{
    private const RegexOptions Plainly = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;
    private const string Words = "(grand |sub[ -]?)?totals?|sum|overall|(gesamt|zwischen)?summe|(ins)?gesamt";

    private static readonly string[] NameColumns = ["part_number", "serial", "batch", "period", "ship_month"];

    /// <summary>The rows that are not labelled as a total.</summary>
    public static IEnumerable<TableRow> Unlabelled(Table table)
    {
        var names = Array.FindAll(NameColumns, table.Has);
        foreach (var row in table.Rows)
        {
            // A maker may be called Total Power, so its name counts only in a row without a part.
            var maker = row.Text("part_number") is null ? row.Text("manufacturer") : null;
            if (IsLabel(maker) || Array.Exists(names, column => IsLabel(row.Text(column))))
            {
                table.PassOver(row.Raw, "a total");
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <summary>
    /// Also passes over a row that is the sum of those above it and leaves their name empty. One that has a name of its
    /// own counts, with a warning.
    /// </summary>
    public static IEnumerable<TableRow> WithoutSums(Table table, string amountColumn)
    {
        var (all, section) = (default(Sum), default(Sum));
        TableRow? above = null;
        foreach (var row in Unlabelled(table))
        {
            var own = new Sum(1, row.Number(amountColumn) ?? 0, row.Integer("failures") ?? 0);
            var isSum = all.IsStatedBy(own) || section.IsStatedBy(own);
            if (isSum && Array.Exists(NameColumns, name => row.Text(name) is null && above!.Text(name) is not null))
            {
                table.PassOver(row.Raw, "a total");
                section = default;
                continue;
            }

            if (isSum && (own.Failures > 0 || all.Rows > 2))
            {
                table.Warn(
                    $"{table.Name}, row {row.RowNumber}: its figures are the sum of the rows above it, and it COUNTS "
                        + "TOO. If it is their total, retract this job and call it Total."
                );
            }

            (all, section, above) = (all.Plus(own), section.Plus(own), row);
            yield return row;
        }
    }

    private static bool IsLabel(string? cell) => cell is not null && Label().IsMatch(cell);

    [GeneratedRegex($@"^\(?(({Words}|alle?)(:|\)|\s.*)?|.*\s({Words})[:)]?|Σ|∑|合计|总计|小计)$", Plainly)]
    private static partial Regex Label();

    private readonly record struct Sum(int Rows, double Amount, long Failures)
    {
        public Sum Plus(Sum other) => new(Rows + other.Rows, Amount + other.Amount, Failures + other.Failures);

        public bool IsStatedBy(Sum row) =>
            Rows > 1 && Amount > 0 && row.Failures == Failures && Math.Abs(row.Amount - Amount) <= 1e-6 * Amount;
    }
}
