namespace Reliability.Data.Importing;

/// <summary>
/// Keeps a spreadsheet from running the text of a CSV cell as a formula, in a way that can be undone.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => NeedsGuard(text) ? "'" + text : text;

    /// <summary>Also unwraps <c>="0603"</c>, with which exports keep leading zeros.</summary>
    public static string Remove(string cell) =>
        cell switch
        {
            ['\'', ..] when NeedsGuard(cell) => cell[1..],
            ['=', '"', .., '"'] when cell.AsSpan().Count('"') == 2 => cell[2..^1],
            _ => cell,
        };

    private static bool NeedsGuard(string text) =>
        text.AsSpan().TrimStart("' \t\r\n") is ['=' or '+' or '-' or '@', ..];
}
