CALL engine.declare_type('rel.audit_entry', 'One change to one row.', ARRAY[
    ['change_id', 'bigint', 'The transaction.'],
    ['committed_at', 'timestamptz', 'When it committed.'],
    ['actor', 'text', 'The person or API key, or token:NAME (SUBJECT) for a token.'],
    ['login', 'text', 'The PostgreSQL login.'],
    ['reason', 'text', 'Why, where a reason was given. In SQL: SET LOCAL reldb.reason.'],
    ['table_name', 'text', 'The table in schema data.'],
    ['row_key', 'text', 'The row''s primary key, with / between its columns.'],
    ['action', 'text', 'insert, update or delete.'],
    ['old_values', 'jsonb', 'The columns that changed, as they were.'],
    ['new_values', 'jsonb', 'The columns that changed, as they became.']]);

-- Old versions can hold a moment in the time zone of their writer.
CREATE FUNCTION engine.differing(these jsonb, other jsonb) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT jsonb_object_agg(key, value) FROM jsonb_each(these - '{change_id, secret_sha256, request, result}'::text[])
    WHERE CASE
        WHEN right(key, 3) = '_at' THEN (these ->> key)::timestamptz IS DISTINCT FROM (other ->> key)::timestamptz
        ELSE value <> coalesce(other -> key, 'null') END
$$;

-- An insert is not logged twice: the row itself names its change, and so does each of its old versions.
-- A change can take a row through several versions. Their "step" counts up, and is 0 for the one that it leaves.
-- A version without a successor has been deleted, or has got another key.
CREATE OR REPLACE FUNCTION rel.audit_trail(
    table_name text DEFAULT NULL, row_key text DEFAULT NULL, since timestamptz DEFAULT NULL, most int DEFAULT NULL)
RETURNS SETOF rel.audit_entry
LANGUAGE plpgsql STABLE SET TimeZone = UTC AS $$
DECLARE
    t record;
    queries text[];
BEGIN
    FOR t IN
        SELECT c.relname AS name,
               string_agg(format('t.%I', a.attname), ', ' ORDER BY k.n) AS live_key,
               string_agg(format('t.%I::text', a.attname), ', ' ORDER BY k.n) AS live_text,
               string_agg(old_value, ', ' ORDER BY k.n) AS old_key,
               string_agg(old_value || '::text', ', ' ORDER BY k.n) AS old_text,
               CASE WHEN array_agg(a.attname::text) = '{id}' AND min(a.atttypid) = 'bigint'::regtype
                   AND row_key ~ '^[0-9]{1,18}$'
                   THEN 't.id = $1::bigint' ELSE 'true' END AS by_index
        FROM pg_class c JOIN pg_index i ON i.indrelid = c.oid AND i.indisprimary
        CROSS JOIN unnest(i.indkey) WITH ORDINALITY k (attnum, n)
        JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.attnum
        CROSS JOIN format('(old_row ->> %L)::%s', a.attname, a.atttypid::regtype) old_value
        WHERE c.relnamespace = 'data'::regnamespace
            AND to_regclass('past.' || quote_ident(c.relname)) IS NOT NULL
            AND c.relname <> 'part_key'
            AND c.relname = coalesce(table_name, c.relname)
        GROUP BY c.relname
    LOOP
        queries := queries || format($sql$(
            WITH old AS (
                SELECT *, row_number() OVER steps AS step,
                       CASE WHEN lead(id) OVER steps IS NULL THEN 0 ELSE row_number() OVER steps + 1 END AS next_step
                FROM (
                    SELECT concat_ws('/', %3$s) AS key, h.* FROM history.row_version h WHERE h.table_name = %1$L
                ) keyed
                WHERE $1 IS NULL OR key = $1
                WINDOW steps AS (PARTITION BY key, replaced_in ORDER BY created_in = replaced_in, id)
            ), version AS (
                SELECT key, created_in AS change_id, CASE WHEN created_in = replaced_in THEN step ELSE 0 END AS step,
                       old_row AS content
                FROM old WHERE created_in >= $2
                UNION ALL
                (SELECT concat_ws('/', %2$s), t.change_id, 0, to_jsonb(t) FROM (
                    SELECT * FROM data.%1$I t
                    WHERE t.change_id >= $2 AND ($1 IS NULL OR concat_ws('/', %2$s) = $1) AND %4$s
                    ORDER BY t.change_id DESC LIMIT $3) t)
            )
            SELECT v.change_id, %1$L::text AS name, v.key,
                   CASE WHEN o.id IS NULL THEN 'insert' ELSE 'update' END AS action,
                   o.old_row AS before, v.content AS after, nullif(v.step, 0) AS step
            FROM version v
            LEFT JOIN old o ON (o.key, o.replaced_in, o.next_step) = (v.key, v.change_id, v.step) AND NOT o.deleted
            UNION ALL
            SELECT replaced_in, %1$L, key, 'delete', old_row, NULL, step + 0.5 FROM old WHERE deleted
            UNION ALL
            SELECT replaced_in, %1$L, key, 'delete', old_row, NULL, step + 0.5 FROM old o
            WHERE NOT deleted AND next_step = 0
                AND NOT EXISTS (
                    SELECT FROM old n
                    WHERE (n.key, n.created_in) = (o.key, o.replaced_in) AND n.created_in <> n.replaced_in)
                AND NOT EXISTS (SELECT FROM data.%1$I t WHERE (%5$s, t.change_id) = (%6$s, o.replaced_in)))
            $sql$, t.name, t.live_text, t.old_text, t.by_index, t.live_key, t.old_key);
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
              ORDER BY c.committed_at DESC, name, key, step DESC LIMIT $3) latest
        $sql$, array_to_string(queries, ' UNION ALL '))
    USING row_key, (SELECT min(id) FROM history.change WHERE since IS NULL OR committed_at >= since), most, since;
END $$;

COMMENT ON FUNCTION rel.audit_trail IS
'Who changed what, when and why, newest first; direct SQL included. '
'Narrow it by table, by row, by time, or to the most recent entries.';
