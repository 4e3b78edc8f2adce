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

-- The parts that share a number, and a null for the line whose manufacturer is none of theirs.
CREATE FUNCTION engine.tied_parts(by_manufacturer jsonb) RETURNS SETOF bigint
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 1 ROWS 1 AS $$
BEGIN
    RETURN QUERY SELECT value::bigint FROM jsonb_each_text(by_manufacturer) UNION SELECT NULL;
END $$;

-- Each type as a line gets it: a family stands for its assumed member.
CREATE FUNCTION engine.members()
RETURNS TABLE (declared text, code text, size_measure text, assumed_size bigint, assumed_pins int)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT t.code,
        coalesce(member.code, t.code),
        CASE WHEN member.code IS NULL THEN t.size_measure ELSE member.size_measure END,
        CASE WHEN member.code IS NULL THEN t.assumed_size ELSE member.assumed_size END,
        CASE WHEN member.code IS NULL THEN t.assumed_pins ELSE member.assumed_pins END
    FROM component_type t LEFT JOIN component_type member ON member.code = t.assumed_member
$$;

-- The latest of a placement's decisions on one of these designators.
CREATE FUNCTION engine.line_decision(decisions jsonb, designators text[]) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT decisions -> d FROM unnest(designators) d
        ORDER BY (decisions -> d ->> 'id')::bigint DESC NULLS LAST LIMIT 1);
END $$;
