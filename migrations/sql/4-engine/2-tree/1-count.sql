-- Stage 2, the tree: count the assemblies inside the predicted ones, then unfold them.

-- The lines that include a sub-assembly.
CREATE FUNCTION engine.links(file_lines data.assembly_line[]) RETURNS SETOF data.assembly_line
LANGUAGE sql STABLE AS $$
    SELECT * FROM assembly_line WHERE sub_assembly IS NOT NULL AND fitted
    UNION ALL
    SELECT * FROM unnest(file_lines) WHERE sub_assembly IS NOT NULL AND fitted
$$;

-- As many as a file may have rows. Predicting them line by line takes the server about a gigabyte.
CREATE FUNCTION engine.most_lines() RETURNS int LANGUAGE sql IMMUTABLE AS $$ SELECT 250000 $$;
CREATE FUNCTION engine.most_levels() RETURNS int LANGUAGE sql IMMUTABLE AS $$ SELECT 32 $$;
-- Beyond this, a reader of JSON no longer holds a count exactly.
CREATE FUNCTION engine.most_parts() RETURNS bigint LANGUAGE sql IMMUTABLE AS $$ SELECT 1e15::bigint $$;

-- What an assembly unfolds into. The counts are numeric, because a small tree can pass any other type.
CREATE TYPE engine.tree_size AS (
    id bigint,
    placements numeric,
    lines numeric,      -- with those that include a sub-assembly
    parts numeric,      -- fitted
    levels int);        -- of sub-assemblies. Counting stops one beyond engine.most_levels.

-- An assembly's lines that include the same sub-assembly, or with a null inner_id all its other lines.
CREATE TYPE engine.line_group AS (holder_id bigint, inner_id bigint, lines bigint, quantity bigint);

CREATE FUNCTION engine.nests(roots bigint[], file_lines data.assembly_line[]) RETURNS boolean
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN EXISTS (SELECT FROM engine.links(file_lines) WHERE assembly_id = ANY (roots));
END $$;

-- The groups of those roots that nest, and of all inside them. Each assembly is read once, however often it occurs.
CREATE FUNCTION engine.line_groups(roots bigint[], file_lines data.assembly_line[]) RETURNS engine.line_group[]
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan SET enable_nestloop = on SET jit = off AS $$
DECLARE
    ids bigint[] := ARRAY(
        WITH RECURSIVE inside (id) AS (
            SELECT assembly_id FROM engine.links(file_lines) WHERE assembly_id = ANY (roots)
            UNION
            SELECT a.id
            FROM inside
            JOIN engine.links(file_lines) l ON l.assembly_id = inside.id
            JOIN assembly a ON a.name = l.sub_assembly)
        SELECT id FROM inside);
BEGIN
    RETURN ARRAY(
        SELECT ROW(l.assembly_id, a.id, l.lines, l.quantity)::engine.line_group
        FROM (
            SELECT assembly_id, CASE WHEN fitted THEN sub_assembly END AS sub_assembly, count(*) AS lines,
                coalesce(sum(quantity) FILTER (WHERE fitted), 0) AS quantity
            FROM engine.listed_lines(file_lines) WHERE assembly_id = ANY (ids) GROUP BY 1, 2
        ) l LEFT JOIN assembly a ON a.name = l.sub_assembly);
END $$;

-- Each round sees one level further down, until a round finds no deeper level. A sub-assembly that no round has looked
-- into counts as one part, and so does an empty one.
CREATE FUNCTION engine.tree_sizes(roots bigint[], file_lines data.assembly_line[]) RETURNS SETOF engine.tree_size
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET enable_hashjoin = on SET jit = off AS $$
DECLARE
    groups engine.line_group[] := engine.line_groups(roots, file_lines);
    sizes engine.tree_size[];
    deepest int;
BEGIN
    FOR round IN 1 .. engine.most_levels() + 1 LOOP
        SELECT array_agg(size::engine.tree_size), max(size.levels) INTO sizes, deepest
        FROM (
            SELECT g.holder_id,
                1 + sum(CASE WHEN g.inner_id IS NULL THEN 0 ELSE g.lines * coalesce(s.placements, 1) END),
                sum(g.lines * (1 + coalesce(s.lines, 0))),
                sum(g.quantity * coalesce(s.parts, 1)),
                max(CASE WHEN g.inner_id IS NULL THEN 0 ELSE 1 + coalesce(s.levels, 0) END) AS levels
            FROM unnest(groups) g LEFT JOIN unnest(sizes) s ON s.id = g.inner_id
            GROUP BY g.holder_id
        ) size;
        EXIT WHEN coalesce(deepest, 0) < round;
    END LOOP;
    RETURN QUERY SELECT * FROM unnest(sizes);
END $$;

-- Which limit a tree is beyond, as the rest of a sentence about it. Null where it is within them, or flat.
CREATE FUNCTION engine.excess(size engine.tree_size) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT CASE
        WHEN size.levels = 0 THEN NULL
        WHEN size.levels > engine.most_levels() THEN format('nests more than %s deep', engine.most_levels())
        WHEN size.lines > engine.most_lines()
            THEN format('unfolds into %s lines, and the limit is %s', size.lines, engine.most_lines())
        WHEN size.parts > engine.most_parts()
            THEN format('holds %s parts, and the limit is %s', size.parts, engine.most_parts()) END
$$;

CREATE FUNCTION engine.size_advice(size engine.tree_size) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT CASE
        WHEN size.levels > engine.most_levels() THEN 'Flatten the structure.'
        WHEN size.lines > engine.most_lines()
            THEN 'Give the copies of a sub-assembly as one line with a quantity, or split the assembly.'
        ELSE 'Correct the quantities.' END
$$;

-- Those of the roots that are beyond a limit, and so are never unfolded. All their parts are without a rate.
CREATE FUNCTION engine.oversized(roots bigint[], file_lines data.assembly_line[])
RETURNS TABLE (root_id bigint, levels int, unrated_parts bigint, problem text)
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF NOT engine.nests(roots, file_lines) THEN
        RETURN;
    END IF;
    RETURN QUERY
    SELECT s.id, s.levels, least(s.parts, engine.most_parts())::bigint,
        format('%s is too large: it %s. %s',
            coalesce((SELECT format('Assembly "%s"', name) FROM assembly WHERE id = s.id), 'The list'),
            engine.excess(s), engine.size_advice(s))
    FROM engine.tree_sizes(roots, file_lines) s
    WHERE engine.excess(s) IS NOT NULL AND s.id = ANY (roots);
END $$;
