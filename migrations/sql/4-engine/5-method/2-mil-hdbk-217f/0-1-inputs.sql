-- MIL-HDBK-217F Notice 2. Files are named after the handbook's sections, and rates are in failures per 10^6 h.
-- This file reads the inputs that have no column: a line's mil_inputs, and a style's usual values.

-- The parts of "name=value; name=value". A part that is no such pair has no value.
CREATE FUNCTION engine.mil_pairs(inputs text) RETURNS TABLE (name text, value text, number float8)
LANGUAGE sql IMMUTABLE PARALLEL SAFE ROWS 3 AS $$
    SELECT name, value,
        CASE WHEN value ~ '^[+-]?([0-9]{1,20}([.][0-9]{0,20})?|[.][0-9]{1,20})(e[+-]?[0-9]{1,2})?$'
            THEN value::float8 END
    FROM unnest(string_to_array(lower(inputs), ';')) part,
    LATERAL (SELECT btrim(split_part(part, '=', 1)), nullif(btrim(substring(part FROM '=(.*)')), '')) p (name, value)
    WHERE btrim(part) <> ''
$$;

CREATE FUNCTION engine.mil_values(inputs text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT coalesce(jsonb_object_agg(name, coalesce(to_jsonb(number), to_jsonb(value))), '{}')
        FROM engine.mil_pairs(inputs));
END $$;

-- The codes that a style, as somebody has written it, can mean.
CREATE FUNCTION engine.mil_spellings(style text) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT ARRAY[style, upper(btrim(style)), lower(btrim(style))] $$;
