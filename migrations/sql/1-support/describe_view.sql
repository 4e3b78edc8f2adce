-- Comments a public view. A column takes the comment of its namesake in the first of `tables` that has one,
-- unless `own` has a {name, comment} for it.
CREATE PROCEDURE engine.describe_view(view_name regclass, description text, tables regclass[], own text[] DEFAULT '{}')
LANGUAGE plpgsql AS $$
DECLARE
    c record;
BEGIN
    EXECUTE format('COMMENT ON VIEW %s IS %L', view_name, description);
    FOR c IN
        SELECT v.attname, coalesce(
            (SELECT own[i][2] FROM generate_subscripts(own, 1) i WHERE own[i][1] = v.attname),
            (SELECT col_description(a.attrelid, a.attnum) FROM pg_attribute a
             WHERE a.attrelid = ANY (tables) AND a.attname = v.attname
             ORDER BY array_position(tables, a.attrelid::regclass) LIMIT 1)) AS comment
        FROM pg_attribute v WHERE v.attrelid = view_name AND v.attnum > 0
    LOOP
        EXECUTE format('COMMENT ON COLUMN %s.%I IS %L', view_name, c.attname, c.comment);
    END LOOP;
END $$;
