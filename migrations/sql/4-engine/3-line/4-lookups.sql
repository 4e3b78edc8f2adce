-- What the line stage looks up.

CREATE FUNCTION engine.listed_lines(file_lines data.assembly_line[]) RETURNS SETOF data.assembly_line
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT * FROM assembly_line
    UNION ALL
    SELECT * FROM unnest(file_lines) WHERE file_lines IS NOT NULL
$$;

CREATE FUNCTION engine.is_empty(assembly_name text) RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN NOT EXISTS (
        SELECT FROM assembly_line WHERE assembly_id = (SELECT id FROM assembly WHERE name = assembly_name));
END $$;

-- A sub-assembly shows as its lines. One that has none stays, as a gap.
CREATE FUNCTION engine.is_shown(sub_assembly text, fitted boolean) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE AS $$ SELECT sub_assembly IS NULL OR NOT fitted OR engine.is_empty(sub_assembly) $$;

-- Whether a number that finds no part is that of several.
CREATE FUNCTION engine.is_ambiguous(part_number text) RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN EXISTS (SELECT FROM part_key WHERE number_key = engine.key_of(part_number));
END $$;

-- Each type as a line gets it: a family stands for its assumed member.
CREATE FUNCTION engine.members()
RETURNS TABLE (
    declared text, code text, size_measure text, assumed_size bigint, assumed_pins int, is_resistor boolean)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT t.code,
        coalesce(member.code, t.code),
        CASE WHEN member.code IS NULL THEN t.size_measure ELSE member.size_measure END,
        CASE WHEN member.code IS NULL THEN t.assumed_size ELSE member.assumed_size END,
        CASE WHEN member.code IS NULL THEN t.assumed_pins ELSE member.assumed_pins END,
        CASE WHEN member.code IS NULL THEN t.heats_with_power ELSE member.heats_with_power END
    FROM component_type t LEFT JOIN component_type member ON member.code = t.assumed_member
$$;

-- Each line of a board looks its type up, which takes a third of the work here that it takes in the primary key.
DROP INDEX IF EXISTS data.ix_component_type_hashed;
CREATE INDEX ix_component_type_hashed ON data.component_type USING hash (code);

-- The latest of a placement's decisions on one of these designators.
CREATE FUNCTION engine.line_decision(decisions jsonb, designators text[]) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT decisions -> d FROM unnest(designators) d
        ORDER BY (decisions -> d ->> 'id')::bigint DESC NULLS LAST LIMIT 1);
END $$;
