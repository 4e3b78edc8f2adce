using System.Diagnostics.CodeAnalysis;

namespace Reliability.Data.Importing;

[SuppressMessage("Naming", "CA1720", Justification = "These are the kinds of value that a cell holds.")]
public enum ColumnKind
{
    Text,
    Number,
    Integer,
    Date,
    Boolean,
}

/// <summary>A column that an import looks for.</summary>
/// <param name="Name">Its name in snake_case.</param>
/// <param name="Kind">What its cells hold.</param>
/// <param name="Aliases">Other headers for it, best first. Case, spacing, punctuation and accents do not count.</param>
public sealed record Column(string Name, ColumnKind Kind = ColumnKind.Text, params string[] Aliases)
{
    /// <summary>
    /// As <see cref="Unit"/>: the header may name any unit,
    /// and the caller reads it from <see cref="Table.HeaderUnit"/>.
    /// </summary>
    public const string AnyUnit = "*";

    /// <summary>
    /// The unit that numbers are converted to. Without one, a unit in the header or in a cell is refused.
    /// </summary>
    public string? Unit { get; init; }

    /// <summary>Whether a file without this column is refused.</summary>
    public bool Required { get; init; }

    /// <summary>
    /// The conditions that its header may state, as in "Hours @ 125C". The import must then apply them: see
    /// <see cref="TableHeaders.HeaderConditions"/>. Any other condition in a header is named as unused.
    /// </summary>
    internal HeaderStates HeaderMayState { get; init; }

    internal bool IsNumeric => Kind is ColumnKind.Number or ColumnKind.Integer;
}
