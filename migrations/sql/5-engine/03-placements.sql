-- One occurrence of an assembly inside a predicted one, with the conditions that it hands down to its lines.
-- A file is the assembly with id 0.
CREATE TYPE engine.placement AS (
    root_id bigint, holder_id bigint, holder_name text, location text, route int[], copies bigint,
    outer_ambient_c float8, outer_environment text, outer_duty float8, outer_redundancy jsonb, has_decisions boolean);

CREATE FUNCTION engine.with_group(groups jsonb, path int[], kind text, copies int, required int, occurrences bigint) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN kind IS NULL THEN groups ELSE coalesce(groups, '[]')
        || jsonb_build_object('path', path, 'kind', kind, 'copies', copies, 'required', coalesce(required, 1), 'occurrences', occurrences) END
$$;

CREATE FUNCTION engine.placements(r engine.request, roots bigint[], file_lines data.assembly_line[]) RETURNS engine.placement[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    result engine.placement[];
    most CONSTANT int := 1000000;
    deepest CONSTANT int := 32;
BEGIN
    WITH RECURSIVE link AS MATERIALIZED (
        SELECT * FROM assembly_line WHERE sub_assembly IS NOT NULL AND fitted
        UNION ALL
        SELECT * FROM unnest(file_lines) WHERE sub_assembly IS NOT NULL AND fitted
    ), placed AS (
        SELECT root AS root_id, root AS holder_id, (SELECT name FROM assembly WHERE id = root) AS holder_name, NULL::text AS location,
               '{}'::int[] AS route, 1::bigint AS copies, r.ambient_c, r.environment, NULL::float8 AS duty, NULL::jsonb AS redundancy
        FROM unnest(roots) root
        UNION ALL
        SELECT p.root_id, (SELECT id FROM assembly WHERE name = l.sub_assembly), l.sub_assembly,
               concat_ws('/', p.location, coalesce(nullif(array_to_string(l.designators, ','), ''), l.sub_assembly)),
               p.route || l.line_number, p.copies * l.quantity,
               coalesce(l.ambient_c, p.ambient_c) + coalesce(l.temperature_rise_k, 0), coalesce(l.environment, p.environment),
               coalesce(p.duty * l.duty, p.duty, l.duty),
               engine.with_group(p.redundancy, p.route || l.line_number, l.redundancy, l.quantity, l.required, p.copies)
        FROM placed p JOIN link l ON l.assembly_id = p.holder_id
        WHERE cardinality(p.route) <= deepest
    )
    SELECT array_agg(ROW(p.*, p.holder_id IN (SELECT assembly_id FROM decision WHERE assembly_id IS NOT NULL))::engine.placement)
    INTO result FROM (SELECT * FROM placed LIMIT most + 1) p;

    IF cardinality(result) > most OR EXISTS (SELECT FROM unnest(result) p WHERE cardinality(p.route) > deepest) THEN
        PERFORM engine.refuse(format('The assemblies nest more than %s deep, or unfold into more than %s. Flatten the structure.', deepest, most));
    END IF;
    RETURN result;
END $$;
