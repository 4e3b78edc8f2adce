-- The columns of a table, view or row type as a list for a statement, each after an alias.
CREATE FUNCTION engine.columns_of(relation regclass, alias text) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT string_agg(format('%I.%I', alias, attname), ', ' ORDER BY attnum)
    FROM pg_attribute WHERE attrelid = relation AND attnum > 0 AND NOT attisdropped
$$;
