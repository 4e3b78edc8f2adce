CALL engine.declare_type('rel.audit_entry', 'One change to one row.', ARRAY[
    ['change_id', 'bigint', 'The transaction.'],
    ['committed_at', 'timestamptz', 'When it committed.'],
    ['actor', 'text', 'The person or API key.'],
    ['login', 'text', 'The PostgreSQL login.'],
    ['reason', 'text', 'Why, where a reason was given. In SQL: SET LOCAL reldb.reason.'],
    ['table_name', 'text', 'The table in schema data.'],
    ['row_key', 'text', 'The row''s primary key, with / between its columns.'],
    ['action', 'text', 'insert, update or delete.'],
    ['old_values', 'jsonb', 'The columns that changed, as they were.'],
    ['new_values', 'jsonb', 'The columns that changed, as they became.']]);

CREATE FUNCTION engine.differing(these jsonb, other jsonb) RETURNS jsonb
LANGUAGE sql IMMUTABLE AS $$
    SELECT jsonb_object_agg(key, value) FROM jsonb_each(these - '{change_id, secret_sha256, request, result}'::text[])
    WHERE value <> coalesce(other -> key, 'null')
$$;

-- An insert is not logged twice: the row itself names its change, and so does each of its old versions.
CREATE OR REPLACE FUNCTION rel.audit_trail(
    table_name text DEFAULT NULL, row_key text DEFAULT NULL, since timestamptz DEFAULT NULL, most int DEFAULT NULL)
RETURNS SETOF rel.audit_entry
LANGUAGE plpgsql STABLE AS $$
DECLARE
    t record;
    queries text[];
BEGIN
    FOR t IN
        SELECT c.relname AS name, string_agg(format('t.%I', a.attname), ', ' ORDER BY k.n) AS live_key,
               string_agg(format('h.old_row ->> %L', a.attname), ', ' ORDER BY k.n) AS old_key,
               CASE WHEN array_agg(a.attname::text) = '{id}' AND min(a.atttypid) = 'bigint'::regtype
                   AND row_key ~ '^[0-9]{1,18}$'
                   THEN 't.id = $1::bigint' ELSE 'true' END AS by_index
        FROM pg_class c JOIN pg_index i ON i.indrelid = c.oid AND i.indisprimary
        CROSS JOIN unnest(i.indkey) WITH ORDINALITY k (attnum, n)
        JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.attnum
        WHERE c.relnamespace = 'data'::regnamespace
            AND to_regclass('past.' || quote_ident(c.relname)) IS NOT NULL
            AND c.relname <> 'part_key'
            AND c.relname = coalesce(table_name, c.relname)
        GROUP BY c.relname
    LOOP
        queries := queries || format($sql$(
            WITH old AS (
                SELECT concat_ws('/', %3$s) AS key, h.* FROM history.row_version h
                WHERE h.table_name = %1$L AND ($1 IS NULL OR concat_ws('/', %3$s) = $1)
            ), version AS (
                SELECT key, created_in AS change_id, old_row AS content FROM old WHERE created_in >= $2
                UNION ALL
                (SELECT concat_ws('/', %2$s), t.change_id, to_jsonb(t) FROM (
                    SELECT * FROM data.%1$I t
                    WHERE t.change_id >= $2 AND ($1 IS NULL OR concat_ws('/', %2$s) = $1) AND %4$s
                    ORDER BY t.change_id DESC LIMIT $3) t)
            )
            SELECT v.change_id, %1$L::text AS name, v.key,
                   CASE WHEN o.id IS NULL THEN 'insert' ELSE 'update' END AS action,
                   o.old_row AS before, v.content AS after
            FROM version v LEFT JOIN old o ON o.key = v.key AND o.replaced_in = v.change_id AND NOT o.deleted
            UNION ALL
            SELECT replaced_in, %1$L, key, 'delete', old_row, NULL FROM old WHERE deleted)
            $sql$, t.name, t.live_key, t.old_key, t.by_index);
    END LOOP;
    IF queries IS NULL THEN
        PERFORM engine.refuse(format('No table "%s" has a history. These do: %s.', table_name,
            (SELECT string_agg(relname, ', ' ORDER BY relname) FROM pg_class
             WHERE relnamespace = 'past'::regnamespace AND relname <> 'part_key')), 'RL002');
    END IF;

    RETURN QUERY EXECUTE format($sql$
        SELECT id, committed_at, actor, login, reason, name, key, action,
               engine.differing(before, after), engine.differing(after, before)
        FROM (SELECT * FROM (%s) e JOIN history.change c ON c.id = e.change_id WHERE $4 IS NULL OR c.committed_at >= $4
              ORDER BY c.committed_at DESC, name, key, action DESC LIMIT $3) latest
        $sql$, array_to_string(queries, ' UNION ALL '))
    USING row_key, (SELECT min(id) FROM history.change WHERE since IS NULL OR committed_at >= since), most, since;
END $$;

COMMENT ON FUNCTION rel.audit_trail IS
'Who changed what, when and why, newest first; direct SQL included. '
'Narrow it by table, by row, by time, or to the most recent entries.';
