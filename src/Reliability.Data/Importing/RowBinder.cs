using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Reliability.Data.Importing;

/// <summary>
/// Reads rows into the settable properties of <typeparamref name="T"/>, under the rules that their attributes state.
/// </summary>
[SuppressMessage("Design", "CA1000", Justification = "The columns belong to the type, and are worked out once for it.")]
public static class RowBinder<T>
    where T : new()
{
    internal static readonly BoundProperty[] Properties =
    [
        .. typeof(T)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(BoundProperty.Of)
            .OfType<BoundProperty>(),
    ];

    public static IReadOnlyList<Column> Columns { get; } = [.. Properties.Select(property => property.Column)];

    /// <summary>
    /// Sets what the row gives. What is wrong is left unset and goes to <see cref="TableRow.Problems"/>.
    /// </summary>
    public static T Read(TableRow row)
    {
        object value = new T();
        foreach (var property in Properties)
        {
            property.Read(row, value);
        }

        return (T)value;
    }

    /// <summary>The same checks, for a value that did not come from a file.</summary>
    public static IReadOnlyList<Problem> Validate(T value) =>
        [
            .. from property in Properties
            let fault = property.Fault(property.Get(value!))
            where fault is not null
            select new Problem($"{property.Column.Name} {fault}", Column: property.Column.Name),
        ];

    /// <summary>
    /// The values in the order of <see cref="Columns"/>, for writing a file that <see cref="Read"/> takes back.
    /// </summary>
    public static IReadOnlyList<object?> Values(T value) =>
        [
            .. Properties.Select(property =>
                property.Get(value!) switch
                {
                    string[] items => items.Length == 0 ? null : CellText.JoinList(items),
                    var other => other,
                }
            ),
        ];
}
