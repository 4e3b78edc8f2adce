-- Trees that are too large to predict. Each is one finding, at the innermost assembly that is: mending starts there.
CREATE FUNCTION engine.oversized_trees() RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN QUERY
    WITH oversized AS MATERIALIZED (
        SELECT a.id, a.name::text, o.levels, o.problem
        FROM engine.oversized(ARRAY(SELECT id FROM assembly), NULL) o JOIN assembly a ON a.id = o.root_id
    )
    SELECT 'too-large', o.name, NULL::bigint, concat(o.problem, (
        SELECT ' Those that include it have no total either: '
            || array_to_string((array_agg(name ORDER BY levels DESC, id DESC))[:5], ', ')
            || CASE WHEN count(*) > 5 THEN format(' and %s more.', count(*) - 5) ELSE '.' END
        FROM unnest(engine.assemblies_around(ARRAY[o.id])) id JOIN oversized USING (id)
        WHERE id <> o.id))
    FROM oversized o
    WHERE NOT EXISTS (
        SELECT FROM engine.links(NULL) l JOIN oversized inside ON inside.name = l.sub_assembly
        WHERE l.assembly_id = o.id)
    ORDER BY o.name;
END $$;
