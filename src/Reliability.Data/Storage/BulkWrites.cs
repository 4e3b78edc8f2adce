namespace Reliability.Data.Storage;

/// <summary>Writes many rows in few statements.</summary>
internal static class BulkWrites
{
    public const int BatchRows = 10_000;

    /// <summary>Inserts the rows in order, and gives their first key column in the same order.</summary>
    public static async Task<List<TKey>> InsertAsync<T, TKey>(this Session session, IEnumerable<T> rows)
    {
        var keys = new List<TKey>();
        foreach (var batch in rows.Chunk(BatchRows))
        {
            keys.AddRange(await session.InsertJsonAsync<T, TKey>(Json.WriteSparse(batch)));
        }

        return keys;
    }

    /// <summary>The same for one batch, which the caller has written as a JSON array.</summary>
    public static Task<List<TKey>> InsertJsonAsync<T, TKey>(this Session session, string rows)
    {
        var table = TableMap.Of(typeof(T));
        var columns = TableMap.List(table.Columns);
        return session.ColumnAsync<TKey>(
            $"""
            INSERT INTO data.{table.Name} ({columns})
            SELECT {columns} FROM {table.JsonRows}
            RETURNING "{table.Keys[0]}"
            """,
            new { rows }
        );
    }

    /// <summary>
    /// Inserts new rows and updates changed ones. A row that is the same is not written, so it leaves no history.
    /// </summary>
    /// <param name="session">The transaction.</param>
    /// <param name="rows">Rows with distinct keys.</param>
    /// <param name="mayUpdate">A condition on the stored row <c>t</c>. Null: stored rows stay as they are.</param>
    /// <param name="mayInsert">A condition on the new row <c>n</c>.</param>
    /// <returns>The number of rows written.</returns>
    public static Task<int> UpsertAsync<T>(
        this Session session,
        IEnumerable<T> rows,
        string? mayUpdate = "true",
        string mayInsert = "true"
    )
    {
        var table = TableMap.Of(typeof(T));
        var columns = TableMap.List(table.Columns);
        var (stored, given) = (TableMap.List(table.Columns, "t."), TableMap.List(table.Columns, "n."));
        var (storedKey, givenKey) = (TableMap.List(table.Keys, "t."), TableMap.List(table.Keys, "n."));

        // Without the clause, a role that may only insert can run the statement.
        var update = mayUpdate is null
            ? ""
            : $"""
                WHEN MATCHED AND ({mayUpdate}) AND ({stored}) IS DISTINCT FROM ({given})
                    THEN UPDATE SET ({columns}) = ROW({given})
                """;
        return session.ExecuteAsync(
            $"""
            MERGE INTO data.{table.Name} t
            USING (SELECT {columns} FROM {table.JsonRows}) n ON ({storedKey}) = ({givenKey})
            {update}
            WHEN NOT MATCHED AND ({mayInsert}) THEN INSERT ({columns}) VALUES ({given})
            """,
            new { rows = Json.WriteSparse(rows) }
        );
    }

    /// <summary>
    /// Deletes the rows that agree with one of <paramref name="rows"/> in the <paramref name="group"/> columns,
    /// but with none in the whole key.
    /// </summary>
    public static Task<int> DeleteOthersAsync<T>(this Session session, IEnumerable<T> rows, IReadOnlyList<string> group)
    {
        var table = TableMap.Of(typeof(T));
        var (groupColumns, keyColumns) = (TableMap.List(group), TableMap.List(table.Keys));
        return session.ExecuteAsync(
            $"""
            DELETE FROM data.{table.Name}
            WHERE ({groupColumns}) IN (SELECT {groupColumns} FROM {table.JsonRows})
              AND ({keyColumns}) NOT IN (SELECT {keyColumns} FROM {table.JsonRows})
            """,
            new { rows = Json.WriteSparse(rows) }
        );
    }
}
