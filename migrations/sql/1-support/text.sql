-- A number for a note: at most four decimals, and no trailing zeros.
CREATE FUNCTION engine.shown(x float8) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT trim_scale(round(x::numeric, 4))::text $$;

-- A part number or manufacturer as it is compared.
CREATE FUNCTION engine.key_of(name text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT lower(btrim(name)) $$;

-- A dotted type code and the codes above it: a.b.c at distance 1, a.b at 2, a at 3.
CREATE FUNCTION engine.lineage(code text) RETURNS TABLE (ancestor text, distance int)
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT array_to_string(trim_array(string_to_array(code, '.'), i - 1), '.'), i
    FROM generate_series(1, cardinality(string_to_array(code, '.'))) i
$$;
