-- Stage 2, the tree: count the assemblies inside the predicted ones, then unfold them.

-- The lines that include a sub-assembly.
CREATE FUNCTION engine.links(file_lines data.assembly_line[]) RETURNS SETOF data.assembly_line
LANGUAGE sql STABLE AS $$
    SELECT * FROM assembly_line WHERE sub_assembly IS NOT NULL AND fitted
    UNION ALL
    SELECT * FROM unnest(file_lines) WHERE sub_assembly IS NOT NULL AND fitted
$$;

-- How many placements the roots unfold into. It counts level by level, each assembly once however often it occurs,
-- and so refuses a tree that is too large without building it.
CREATE FUNCTION engine.count_placements(roots bigint[], file_lines data.assembly_line[]) RETURNS bigint
LANGUAGE plpgsql STABLE AS $$
DECLARE
    most CONSTANT int := 1000000;
    deepest CONSTANT int := 32;
    holders bigint[] := roots;
    occurrences bigint[] := array_fill(1, ARRAY[cardinality(roots)]);
    total bigint := cardinality(roots);
    on_level bigint;
BEGIN
    FOR level IN 0 .. deepest LOOP
        EXIT WHEN total > most;
        SELECT array_agg(id), array_agg(times), sum(times) INTO holders, occurrences, on_level
        FROM (
            SELECT a.id, sum(h.times) AS times
            FROM unnest(holders, occurrences) h (id, times)
            JOIN engine.links(file_lines) l ON l.assembly_id = h.id
            JOIN assembly a ON a.name = l.sub_assembly
            GROUP BY a.id
        ) inside;
        IF holders IS NULL THEN
            RETURN total;
        END IF;
        total := total + on_level;
    END LOOP;
    PERFORM engine.refuse(format(
        'The assemblies nest more than %s deep, or unfold into more than %s. Flatten the structure.', deepest, most));
END $$;
