CREATE FUNCTION engine.mark_version() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    NEW.change_id := engine.current_change();
    RETURN NEW;
END $$;

-- A version that its own transaction replaces is kept too, with created_in = replaced_in. No moment ever shows it, but
-- the transaction may have relied on it, so the trail does. part_key is derived, and is not in the trail.
CREATE FUNCTION engine.keep_versions() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    change bigint;
BEGIN
    IF EXISTS (SELECT FROM old_rows) THEN
        change := engine.current_change();
        INSERT INTO history.row_version (table_name, created_in, replaced_in, deleted, old_row)
        SELECT TG_TABLE_NAME, o.change_id, change, TG_OP = 'DELETE', to_jsonb(o)
        FROM old_rows o WHERE o.change_id <> change OR TG_TABLE_NAME <> 'part_key';
    END IF;
    RETURN NULL;
END $$;

-- Whoever edits a shipped row makes it the team's own.
CREATE FUNCTION engine.mark_ownership() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    NEW.is_shipped := engine.is_seeding();
    RETURN NEW;
END $$;

-- The changes after the moment that a setting names: see engine.enter.
CREATE FUNCTION engine.changes_after(setting text) RETURNS SETOF bigint
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT id FROM history.change WHERE committed_at IS NULL OR committed_at > current_setting(setting)::timestamptz
$$;

-- Every table with a change_id gets the triggers, and a view of the same name and columns in schema past.
DO $$
DECLARE
    t record;
BEGIN
    FOR t IN
        SELECT c.relname AS name, bool_or(a.attname = 'is_shipped') AS ships,
               string_agg(quote_ident(a.attname), ', ' ORDER BY a.attnum) AS columns
        FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
        WHERE c.relnamespace = 'data'::regnamespace AND c.relkind = 'r'
        GROUP BY c.relname HAVING bool_or(a.attname = 'change_id')
    LOOP
        EXECUTE format($sql$
            CREATE TRIGGER version BEFORE INSERT OR UPDATE ON data.%1$I
            FOR EACH ROW EXECUTE FUNCTION engine.mark_version();
            CREATE TRIGGER keep_updated AFTER UPDATE ON data.%1$I
            REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION engine.keep_versions();
            CREATE TRIGGER keep_deleted AFTER DELETE ON data.%1$I
            REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION engine.keep_versions();
            CREATE TRIGGER keep_all BEFORE TRUNCATE ON data.%1$I
            EXECUTE FUNCTION engine.forbid('TRUNCATE would bypass the history. Use DELETE.');
            CREATE VIEW past.%1$I AS
            SELECT %2$s FROM (
                SELECT * FROM data.%1$I
                UNION ALL
                SELECT r.* FROM history.row_version h, jsonb_populate_record(NULL::data.%1$I, h.old_row) r
                WHERE h.table_name = %1$L AND h.replaced_in = ANY (ARRAY(SELECT * FROM engine.changes_after(%3$L)))
            ) v WHERE v.change_id NOT IN (SELECT * FROM engine.changes_after(%3$L))
            $sql$, t.name, t.columns,
            CASE
                WHEN t.name IN ('assembly', 'assembly_line') THEN 'reldb.bom_as_of'
                WHEN t.name = 'profile_phase' THEN 'reldb.profile_as_of'
                ELSE 'reldb.as_of'
            END);
        IF t.ships THEN
            EXECUTE format(
                'CREATE TRIGGER ownership BEFORE INSERT OR UPDATE ON data.%I '
                'FOR EACH ROW EXECUTE FUNCTION engine.mark_ownership()',
                t.name);
        END IF;
    END LOOP;
END $$;
