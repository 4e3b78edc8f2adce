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

-- For each field of engine.line that the line or its part gives: stated, text or stored.
-- The arguments are the rows of data.assembly_line and data.part.
CREATE FUNCTION engine.origins(line jsonb, marks text[], part jsonb, size_measure text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    sizes text[] := CASE size_measure WHEN 'transistors' THEN '{transistors, gates}' ELSE ARRAY[size_measure] END;
BEGIN
    RETURN (
        SELECT jsonb_object_agg(CASE WHEN name = ANY (sizes) THEN 'size' ELSE name END, origin ORDER BY rank DESC)
        FROM (
            SELECT key, CASE WHEN engine.is_from_text(key, value, marks) THEN 3 ELSE 1 END
            FROM jsonb_each_text(line) WHERE value IS NOT NULL
            UNION ALL
            SELECT key, 2 FROM jsonb_each_text(part) WHERE value IS NOT NULL
        ) given (name, rank), LATERAL (SELECT (ARRAY['stated', 'stored', 'text'])[rank]) o (origin));
END $$;
