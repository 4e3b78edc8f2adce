namespace Reliability.Data.Importing;

/// <summary>
/// What a table's headers carry beside their names. A unit and a scale need no call: each number comes converted.
/// </summary>
internal static class TableHeaders
{
    /// <summary>
    /// The conditions in the header of a column, such as 125 °C of "HRS (K) @ 125C".
    /// Only a column with <see cref="Column.HeaderMayState"/> has any.
    /// </summary>
    public static HeaderConditions HeaderConditions(this Table table, string column) =>
        table.Find(column) is { Column.HeaderMayState: not HeaderStates.Nothing, Conditions: { } conditions }
            ? conditions
            : Importing.HeaderConditions.None;

    /// <summary>The factor in the header of a column, which its numbers already have.</summary>
    public static double HeaderScale(this Table table, string column) => table.Find(column)?.Scale ?? 1;
}
