-- Where a value comes from. A line's own value wins over its stored part's, unless it was only read out of a text.

-- `marks` is the line's read_from_text. A mark holds its value, so it lapses when somebody corrects the value.
CREATE FUNCTION engine.is_from_text(name text, value text, marks text[]) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT name || '=' || value = ANY (marks) $$;

CREATE FUNCTION engine.rating(name text, of_line anyelement, marks text[], of_part anyelement) RETURNS anyelement
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN of_line IS NULL THEN of_part
        WHEN of_part IS NOT NULL AND engine.is_from_text(name, of_line::text, marks) THEN of_part
        ELSE of_line END
$$;

-- Those of a line's inputs that were only read out of a text.
CREATE FUNCTION engine.inputs_from_text(line engine.statement, marks text[]) RETURNS bigint
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    mark text;
    name text;
    value jsonb;
    inputs bigint := 0;
BEGIN
    FOREACH mark IN ARRAY marks LOOP
        name := split_part(mark, '=', 1);
        value := engine.stated_value(line, name);
        inputs := inputs | engine.inputs_if(engine.is_marked(name, value, marks), name);
    END LOOP;
    RETURN inputs;
END $$;

-- The same as engine.is_from_text, for a value in JSON, which has no exponents. A mark is in lower case.
CREATE FUNCTION engine.is_marked(name text, value jsonb, marks text[]) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.is_from_text(name, lower(value #>> '{}'), marks)
        OR CASE WHEN jsonb_typeof(value) = 'number' THEN engine.is_from_text(name, value::float8::text, marks) END
$$;

-- For each field of engine.line that the line or its part gives: stated, text or stored.
CREATE FUNCTION engine.origins(line engine.statement, marks text[], part_id bigint, size_measure text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    sizes text[] := CASE size_measure WHEN 'transistors' THEN '{transistors, gates}' ELSE ARRAY[size_measure] END;
BEGIN
    RETURN (
        SELECT coalesce(
            jsonb_object_agg(CASE WHEN name = ANY (sizes) THEN 'size' ELSE name END, origin ORDER BY rank DESC), '{}')
        FROM (
            SELECT key, CASE WHEN engine.is_marked(key, value, marks) THEN 3 ELSE 1 END
            FROM jsonb_each(jsonb_strip_nulls(to_jsonb(line)))
            UNION ALL
            SELECT key, 2 FROM part p, jsonb_each(jsonb_strip_nulls(to_jsonb(p))) WHERE p.id = part_id
        ) given (name, rank), LATERAL (SELECT (ARRAY['stated', 'stored', 'text'])[rank]) o (origin));
END $$;
