-- A team fills only some of a line's columns. A stream takes the others for constant nulls, so the planner drops all
-- that depends on them. An index says which are filled, and so can never be stale.

-- A set of columns is a bigint, with a bit for each nullable one. Any beyond the 62nd always counts as filled.
DO $$
DECLARE
    template CONSTANT text := 'CREATE FUNCTION engine.%s LANGUAGE sql %s PARALLEL SAFE AS %L';
    tests text;
    columns text;
BEGIN
    SELECT string_agg(format('CASE WHEN l.%I IS NULL THEN %L::bigint ELSE %L END', name, 0, bit), ' | ')
            FILTER (WHERE bit IS NOT NULL),
        string_agg(CASE WHEN bit IS NULL THEN quote_ident(name)
            ELSE format('CASE WHEN filled & %L <> 0 THEN %I END', bit, name) END, ', ' ORDER BY attnum)
    INTO tests, columns
    FROM (
        SELECT attnum, attname, count(*) FILTER (WHERE NOT attnotnull) OVER (ORDER BY attnum), attnotnull
        FROM pg_attribute WHERE attrelid = 'data.assembly_line'::regclass AND attnum > 0 AND NOT attisdropped
    ) attribute (attnum, name, place, is_required),
    LATERAL (SELECT CASE WHEN NOT is_required AND place <= 62 THEN 1::bigint << place::int END) of_column (bit);

    EXECUTE format(template, 'columns_filled_on(l data.assembly_line) RETURNS bigint', 'IMMUTABLE', 'SELECT ' || tests);
    EXECUTE format(template,
        'filled_lines(filled bigint) RETURNS SETOF data.assembly_line', 'STABLE',
        format('SELECT %s FROM assembly_line', columns));

    -- Without the function, which whoever writes a line would need the right to call.
    DROP INDEX IF EXISTS data.ix_assembly_line_filled;
    EXECUTE format('CREATE INDEX ix_assembly_line_filled ON data.assembly_line ((%s))', replace(tests, ' l.', ' '));
END $$;

-- The columns that any stored line fills, by one step into the index for each set of them. The past has no such index.
CREATE FUNCTION engine.filled_columns(as_of timestamptz) RETURNS bigint
LANGUAGE plpgsql STABLE SET enable_seqscan = off SET enable_sort = off AS $$
DECLARE
    filled bigint := 0;
    of_line bigint := -1;
BEGIN
    IF as_of IS NOT NULL THEN
        RETURN -1;
    END IF;
    LOOP
        SELECT min(engine.columns_filled_on(l)) INTO of_line
        FROM data.assembly_line l WHERE engine.columns_filled_on(l) > of_line;
        EXIT WHEN of_line IS NULL;
        filled := filled | of_line;
    END LOOP;
    RETURN filled;
END $$;
