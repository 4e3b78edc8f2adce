using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text;
using Reliability.Data.Validation;

namespace Reliability.Data.Importing;

/// <summary>A property with the column that fills it and the rules that it must keep.</summary>
internal sealed class BoundProperty
{
    private readonly PropertyInfo property;
    private readonly Type type;
    private readonly RuleAttribute[] rules;

    private BoundProperty(PropertyInfo property, Type type, ColumnKind kind)
    {
        // Asking for Attribute as such would also build EF's [Comment], and load EF to read a file.
        (this.property, this.type, rules) = (property, type, [.. property.GetCustomAttributes<RuleAttribute>()]);
        Column = new Column(
            SnakeCase(property.Name),
            kind,
            [.. property.GetCustomAttribute<AliasesAttribute>()?.Headers ?? []]
        )
        {
            Unit = property.GetCustomAttribute<UnitAttribute>()?.Symbol,
            Required = property.IsDefined(typeof(RequiredAttribute)),
        };
    }

    public Column Column { get; }

    /// <summary>Null for a property that cannot be imported.</summary>
    public static BoundProperty? Of(PropertyInfo property)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        ColumnKind? kind =
            type == typeof(string) || type == typeof(string[]) ? ColumnKind.Text
            : type == typeof(double) ? ColumnKind.Number
            : type == typeof(int) || type == typeof(long) ? ColumnKind.Integer
            : type == typeof(bool) ? ColumnKind.Boolean
            : type == typeof(DateOnly) ? ColumnKind.Date
            : null;
        return
            kind is null
            || property.SetMethod is not { IsPublic: true }
            || property.IsDefined(typeof(NotImportedAttribute))
            ? null
            : new(property, type, kind.Value);
    }

    public object? Get(object target) => property.GetValue(target);

    public void Set(object target, object? value) => property.SetValue(target, value);

    /// <summary>
    /// Sets the property if the row gives a value that keeps the rules, and adds a problem if it gives another.
    /// </summary>
    public void Read(TableRow row, object target)
    {
        var (name, problemsBefore) = (Column.Name, row.Problems.Count);
        var text = row.Text(name);
        object? value = text is null
            ? null
            : Column.Kind switch
            {
                ColumnKind.Number => row.Number(name),
                ColumnKind.Integer => row.Integer(name),
                ColumnKind.Date => row.Date(name),
                ColumnKind.Boolean => row.Boolean(name),
                _ when type == typeof(string[]) => CellText.SplitList(text),
                _ => Word(text),
            };
        if (row.Problems.Count > problemsBefore)
        {
            return;
        }

        if (Fault(value) is { } fault)
        {
            row.Refuse(name, value is null || text is null ? $"{name} {fault}" : $"{CellText.Quote(text)} {fault}");
        }
        else if (value is not null)
        {
            Set(target, type == typeof(int) ? (int)(long)value : value);
        }
    }

    /// <summary>What is wrong with a value, to follow its name, or null.</summary>
    public string? Fault(object? value)
    {
        if (value is null)
        {
            return Column.Required ? "is not given. Fill it in." : null;
        }

        foreach (var rule in rules)
        {
            if (!(value is string[] items ? items.All(rule.Allows) : rule.Allows(value)))
            {
                var hint = Column.Unit == "%" ? " Write a percentage with its sign, as 50 %." : "";
                return $"must be {rule.Expectation}.{hint}";
            }
        }

        return value switch
        {
            double number when !double.IsFinite(number) => "must be a finite number.",
            long and (> int.MaxValue or < int.MinValue) when type == typeof(int) => $"must be at most {int.MaxValue}.",
            _ => null,
        };
    }

    private string? Word(string text) =>
        rules.OfType<OneOfAttribute>().FirstOrDefault() is not { } oneOf
            ? text
            : oneOf.Words.FirstOrDefault(word =>
                word.Equals(text, StringComparison.OrdinalIgnoreCase)
                || word.Equals(text.Replace(' ', '-').Replace('_', '-'), StringComparison.OrdinalIgnoreCase)
            ) ?? (CellText.IsPlaceholder(text) ? null : text);

    // As EFCore.NamingConventions: a word begins at a capital after a small letter,
    // or at one that a small letter follows.
    private static string SnakeCase(string name)
    {
        var snake = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var beginsWord =
                i > 0
                && char.IsUpper(name[i])
                && (char.IsLower(name[i - 1]) || (i + 1 < name.Length && char.IsLower(name[i + 1])));
            snake.Append(beginsWord ? "_" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return snake.ToString();
    }
}
