using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Importing;
using Reliability.Data.Reports;
using Reliability.Data.Validation;

namespace Reliability.Data.Web.Site;

/// <summary>
/// A form for some columns of a row.
/// Kinds, units, choices and hints come from the row's own attributes, as they do for a file.
/// </summary>
internal sealed class RowForm<T>(IReadOnlyList<string> names)
    where T : class, new()
{
    private static readonly Dictionary<string, (Column Column, PropertyInfo Property)> Columns = RowBinder<T>
        .Columns.Join(
            typeof(T).GetProperties(),
            column => column.Name,
            property => Json.NameOf(property.Name),
            (column, property) => (column, property)
        )
        .ToDictionary(pair => pair.column.Name);

    public IReadOnlyList<string> Names => names;

    public static string? TextOf(T row, string name) =>
        CsvText.Format(Columns[name].Property.GetValue(row)) is { Length: > 0 } text ? text : null;

    public Markup Show(Fields fields, T row, bool withHints) =>
        $"{names.Select(name => Show(fields, row, name, withHints))}";

    /// <summary>Sets the columns that were posted. A blank one becomes what it is in a new row.</summary>
    public void Read(Typed typed, T row)
    {
        foreach (var (column, property) in names.Where(typed.IsPosted).Select(name => Columns[name]))
        {
            object? value = column.Kind switch
            {
                ColumnKind.Number => typed.Number(column.Name, mayBePercent: column.Unit == "%"),
                ColumnKind.Integer when property.PropertyType == typeof(int?) => typed.Whole(column.Name) is { } whole
                    ? int.CreateSaturating(whole)
                    : null,
                ColumnKind.Integer => typed.Whole(column.Name),
                ColumnKind.Date => typed.Day(column.Name),
                ColumnKind.Boolean => typed.Flag(column.Name),
                _ when property.PropertyType == typeof(string[]) => typed[column.Name]
                    ?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                _ => typed[column.Name],
            };
            property.SetValue(row, value ?? property.GetValue(new T()));
        }
    }

    private static Markup Show(Fields fields, T row, string name, bool withHint)
    {
        var (column, property) = Columns[name];

        // A number that cannot be null stands at 0 until it is given.
        var (label, value) = (
            Labels.Of(name),
            property.PropertyType == typeof(double) && property.GetValue(row) is 0.0 ? null : TextOf(row, name)
        );
        var hint = withHint
            ? property
                .GetCustomAttribute<CommentAttribute>()
                ?.Comment.Replace("Null", "Blank", StringComparison.Ordinal)
            : null;
        var words =
            column.Kind == ColumnKind.Boolean
                ? ["true", "false"]
                : property.GetCustomAttribute<OneOfAttribute>()?.Words;
        return words is not null
            ? fields.Select(name, label, Fields.Words(words), TextOf(new T(), name) is null ? "" : null, value, hint)
            : fields.Text(name, label, value, hint: hint, kind: column.Kind == ColumnKind.Date ? "date" : "text");
    }
}
