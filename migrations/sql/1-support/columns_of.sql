-- The columns of a table, view or row type as a list for a statement, each after an alias.
CREATE FUNCTION engine.columns_of(relation regclass, alias text) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT string_agg(format('%I.%I', alias, attname), ', ' ORDER BY attnum)
    FROM pg_attribute WHERE attrelid = relation AND attnum > 0 AND NOT attisdropped
$$;

-- For a statement that holds records spread into columns. `types` gives the type of each record by its name.
-- <name> becomes the names of one record's columns, and <records> a subquery that puts all records together again.
CREATE FUNCTION engine.with_spread_records(statement text, types json) RETURNS text
LANGUAGE plpgsql STABLE AS $$
DECLARE
    name text;
    columns text;
BEGIN
    statement := replace(statement, '<records>', (
        SELECT format('LATERAL (SELECT %s) records', string_agg(format('ROW(<%1$s>)::%2$s AS %1$I', key, value), ', '))
        FROM json_each_text(types)));
    FOR name, columns IN
        SELECT key, string_agg(quote_ident(key || '.' || attname), ', ' ORDER BY attnum)
        FROM json_each_text(types) JOIN pg_attribute ON attrelid = value::regclass GROUP BY key
    LOOP
        statement := replace(statement, '<' || name || '>', columns);
    END LOOP;
    RETURN statement;
END $$;
