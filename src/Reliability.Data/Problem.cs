namespace Reliability.Data;

/// <summary>One thing that is wrong with an input: where it is, and what to do about it.</summary>
/// <param name="Message">What is wrong, and the fix.</param>
/// <param name="File">The file as the user named it.</param>
/// <param name="Row">The row as an editor or a spreadsheet counts it, from 1.</param>
/// <param name="Column">The column's header.</param>
public sealed record Problem(string Message, string? File = null, int? Row = null, string? Column = null)
{
    public override string ToString()
    {
        string?[] place = [File, Row is null ? null : $"row {Row}", Column is null ? null : $"column {Column}"];
        var prefix = string.Join(", ", place.OfType<string>());
        return prefix.Length == 0 ? Message : $"{prefix}: {Message}";
    }
}
