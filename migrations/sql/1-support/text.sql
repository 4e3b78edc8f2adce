-- A number for a note: at most four decimals, and no trailing zeros.
CREATE FUNCTION engine.shown(x float8) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT trim_scale(round(x::numeric, 4))::text $$;

-- A part number or manufacturer as it is compared.
CREATE FUNCTION engine.key_of(name text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT lower(btrim(name)) $$;

-- A dotted type code and the codes above it: a.b.c at distance 1, a.b at 2, a at 3.
CREATE FUNCTION engine.lineage(code text) RETURNS TABLE (ancestor text, distance int)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 3 AS $$
DECLARE
    levels text[] := string_to_array(code, '.');
BEGIN
    FOR i IN 1 .. cardinality(levels) LOOP
        ancestor := array_to_string(trim_array(levels, i - 1), '.');
        distance := i;
        RETURN NEXT;
    END LOOP;
END $$;

CREATE FUNCTION engine.sentence(phrase text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT upper(left(phrase, 1)) || substr(phrase, 2) $$;

-- What to call a line: its designators within their sub-assembly, or else its part.
CREATE FUNCTION engine.label(location text, designators text[], part text, path int[]) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT concat(location || ': ',
        coalesce(nullif(array_to_string(designators, ' '), ''), part, 'line ' || path[cardinality(path)]))
$$;
