-- One occurrence of an assembly inside a predicted one, with what it hands down to its lines.
CREATE TYPE engine.placement AS (
    root_id bigint,
    holder_id bigint,
    holder_name text,
    location text,
    route int[],
    copies bigint,
    outer_ambient_c float8,
    outer_rise_k float8,       -- over the request's ambient; null where a line on the way states an ambient
    outer_environment text,    -- null where no line on the way states one
    outer_duty float8,
    outer_redundancy jsonb,
    decisions jsonb);          -- the holder's pins and accepted risks, by designator

-- The redundant groups around a line, with the one that the line itself makes, if any.
CREATE FUNCTION engine.with_group(groups jsonb, path int[], kind text, copies int, required int, occurrences bigint)
RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN kind IS NULL THEN groups ELSE coalesce(groups, '[]') || jsonb_build_object(
        'path', path, 'kind', kind, 'copies', copies, 'required', coalesce(required, 1), 'occurrences', occurrences) END
$$;

CREATE FUNCTION engine.decisions_of(holder_id bigint) RETURNS jsonb
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT jsonb_object_agg(d.designator, to_jsonb(d)) FROM decision d WHERE d.assembly_id = holder_id);
END $$;

-- The predicted assemblies themselves.
CREATE FUNCTION engine.root_placements(r engine.request, roots bigint[]) RETURNS engine.placement[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(
        SELECT ROW(root, root, (SELECT name FROM assembly WHERE id = root), NULL, '{}', 1,
            r.ambient_c, 0, NULL, NULL, NULL, engine.decisions_of(root))::engine.placement
        FROM unnest(roots) root);
END $$;

-- Only for roots that have been counted.
CREATE FUNCTION engine.unfold(r engine.request, roots bigint[], file_lines data.assembly_line[])
RETURNS engine.placement[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    tops engine.placement[] := engine.root_placements(r, roots);
BEGIN
    RETURN ARRAY(
        WITH RECURSIVE link AS MATERIALIZED (
            SELECT l.*, a.id AS inner_id, engine.decisions_of(a.id) AS decisions
            FROM engine.links(file_lines) l JOIN assembly a ON a.name = l.sub_assembly
        ), placed AS (
            SELECT * FROM unnest(tops)
            UNION ALL
            SELECT p.root_id, l.inner_id, l.sub_assembly,
                concat_ws('/', p.location, coalesce(nullif(array_to_string(l.designators, ','), ''), l.sub_assembly)),
                p.route || l.line_number,
                p.copies * l.quantity,
                coalesce(l.ambient_c, p.outer_ambient_c) + coalesce(l.temperature_rise_k, 0),
                CASE WHEN l.ambient_c IS NULL THEN p.outer_rise_k + coalesce(l.temperature_rise_k, 0) END,
                coalesce(l.environment, p.outer_environment),
                coalesce(p.outer_duty * l.duty, p.outer_duty, l.duty),
                engine.with_group(
                    p.outer_redundancy, p.route || l.line_number, l.redundancy, l.quantity, l.required, p.copies),
                l.decisions
            FROM placed p JOIN link l ON l.assembly_id = p.holder_id
        )
        SELECT p::engine.placement FROM placed p);
END $$;

-- The placements of what is predicted. It refuses a tree that is too large, without building it.
CREATE FUNCTION engine.placements(r engine.request, roots bigint[], file_lines data.assembly_line[])
RETURNS engine.placement[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF NOT engine.nests(roots, file_lines) THEN
        RETURN engine.root_placements(r, roots);
    END IF;
    PERFORM engine.refuse(problem) FROM engine.oversized(roots, file_lines);
    RETURN engine.unfold(r, roots, file_lines);
END $$;

-- The placements of many assemblies, where no one may keep the others from their figures. It leaves out those of
-- engine.oversized, and gives the rest in batches that an array can hold. No assembly is in two batches.
CREATE FUNCTION engine.batches(r engine.request, roots bigint[]) RETURNS SETOF engine.placement[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF NOT engine.nests(roots, NULL) THEN
        RETURN NEXT engine.root_placements(r, roots);
        RETURN;
    END IF;
    RETURN QUERY
    SELECT engine.unfold(r, array_agg(id), NULL)
    FROM (
        SELECT id, div(sum(coalesce(s.placements, 1)) OVER (ORDER BY id), engine.most_lines()) AS batch
        FROM unnest(roots) id LEFT JOIN engine.tree_sizes(roots, NULL) s USING (id)
        WHERE engine.excess(s) IS NULL
    ) counted
    GROUP BY batch;
END $$;

-- Whether the placements hold at least this many stored lines.
CREATE FUNCTION engine.holds_lines(placements engine.placement[], lines bigint) RETURNS boolean
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN lines <= 0 OR EXISTS (
        SELECT FROM unnest(placements) p,
            LATERAL (SELECT FROM assembly_line l WHERE l.assembly_id = p.holder_id OFFSET '0') l
        OFFSET lines - 1);
END $$;
