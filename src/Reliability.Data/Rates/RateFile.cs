using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>The format of a rate file: the columns of a part, of a rate, and <c>supersedes</c>.</summary>
internal static class RateFile
{
    private const string Figure = "failure_rate";

    private static readonly Column[] Columns =
    [
        .. RowBinder<Part>.Columns,
        .. RowBinder<RateStatement>.Columns.Select(column =>
            column.Name == Figure ? column with { Unit = Column.AnyUnit } : column
        ),
        new("supersedes", ColumnKind.Integer),
    ];

    public static ImportedRows<NewRate> Read(TableSource source, TableOptions? options)
    {
        var table = Table.Open(source, Columns, options);
        var headerUnit = table.HeaderUnit(Figure);
        var withoutUnit = 0;
        var file = ImportedRows.Read(table, row =>
        {
            var rate = RowBinder<RateStatement>.Read(row);
            var unit = row.Text("unit");
            if (
                unit is not null
                && headerUnit is not null
                && RateUnits.Recognise(unit) != RateUnits.Recognise(headerUnit)
            )
            {
                row.Refuse("unit", $"the header of the figure says \"{headerUnit}\". Keep one of the two units.");
            }

            rate.Unit = unit ?? headerUnit ?? rate.Unit;
            withoutUnit += (unit ?? headerUnit) is null && rate.FailureRate > 0 ? 1 : 0;
            return new NewRate(rate, RowBinder<Part>.Read(row), row.Integer("supersedes"));
        });
        if (withoutUnit > 0)
        {
            file.Warnings.Add($"{withoutUnit} rate(s) state no unit: FIT is taken.");
        }

        return file;
    }
}
