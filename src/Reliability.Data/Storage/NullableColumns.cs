using Npgsql;

namespace Reliability.Data.Storage;

/// <summary>Reads a column that may be null.</summary>
internal static class NullableColumns
{
    public static string? TextAt(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static double? NumberAt(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetDouble(column);

    public static long? IdAt(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt64(column);
}
