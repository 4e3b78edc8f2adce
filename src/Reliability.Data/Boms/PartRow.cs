using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>A row that lists parts, with what the rows under it add.</summary>
/// <param name="row">The row.</param>
/// <param name="section">How many times a header was repeated above it.</param>
/// <param name="omittedBy">The title above it, if that says "not fitted".</param>
internal sealed class PartRow(GridRow row, int section, string? omittedBy)
{
    private bool isCopy;

    public GridRow Row { get; private set; } = row;

    public int Section => section;

    public string? OmittedBy => omittedBy;

    /// <summary>Whether a title or a gap parts it from the row above.</summary>
    public bool FollowsBreak { get; init; }

    /// <summary>Second sources, as maker and number.</summary>
    public List<(string Manufacturer, string Number)>? Alternatives { get; set; }

    /// <summary>What was assumed about the row, for its line's notes.</summary>
    public string? Note { get; set; }

    /// <summary>The rows one level down. Null unless the row is an assembly.</summary>
    public List<PartRow>? Children { get; set; }

    public string this[int index] => Row[index];

    /// <summary>Changes a cell. A workbook's rows are read more than once, and so stay as they are.</summary>
    public void Set(int index, string text)
    {
        if (index < 0)
        {
            return;
        }

        if (!isCopy || index >= Row.Cells.Length)
        {
            var added = Enumerable.Repeat("", Math.Max(0, index + 1 - Row.Cells.Length));
            (Row, isCopy) = (Row with { Cells = [.. Row.Cells, .. added] }, true);
        }

        Row.Cells[index] = text;
    }
}
