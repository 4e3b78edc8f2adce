-- What a formula gives, and the pieces that formulas share. A missing constant makes a factor null, and the line a gap.
CREATE TYPE engine.mil_terms AS (
    base_rate float8,          -- lambda_p = base_rate * the product of the factors + added_rate
    names text[],
    factors float8[],
    added_rate float8,
    inputs jsonb,              -- with in_detail: by factor (and `base` and `added`), the values that it rests on
    nearest jsonb[],           -- the inputs beyond the model's range, for which its edge was taken
    beyond jsonb);             -- an input at which the model does not hold

CREATE FUNCTION engine.mil_terms_of(
    base_rate float8, names text[], factors float8[], inputs jsonb,
    added_rate float8 DEFAULT NULL, nearest jsonb[] DEFAULT NULL, beyond jsonb DEFAULT NULL)
RETURNS engine.mil_terms
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(base_rate, names, factors, added_rate, inputs, nearest, beyond)::engine.mil_terms
$$;

CREATE FUNCTION engine.mil_number(c jsonb, name text) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (c -> name)::float8 $$;

-- The row of a table for the word that an input has on the card.
CREATE FUNCTION engine.mil_by_word(c jsonb, name text, input text) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (c -> name -> (c ->> input))::float8 $$;

-- The band that holds x, or the last.
CREATE FUNCTION engine.mil_band_row(bands jsonb, x float8) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    up_to float8;
BEGIN
    FOR i IN 0 .. jsonb_array_length(bands) - 2 LOOP
        up_to := (bands -> i -> 0)::float8;
        IF x < up_to OR x = up_to AND NOT (bands -> i -> 2)::boolean THEN
            RETURN bands -> i;
        END IF;
    END LOOP;
    RETURN bands -> -1;
END $$;

CREATE FUNCTION engine.mil_band(bands jsonb, x float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (engine.mil_band_row(bands, x) -> 1)::float8 $$;

CREATE FUNCTION engine.mil_last_band_end(bands jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (bands -> -1 -> 0)::float8 $$;

-- [name, value, edge] where a value lies beyond an edge of a model's range, and otherwise null.
CREATE FUNCTION engine.mil_above(name text, value float8, edge float8) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN value > edge * (1 + 1e-12::float8) THEN jsonb_build_array(name, value, edge) END
$$;

CREATE FUNCTION engine.mil_below(name text, value float8, edge float8) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$ SELECT CASE WHEN value < edge THEN jsonb_build_array(name, value, edge) END $$;

-- exp(-b (1/T - 1/T0)), with T = theta + 273.
CREATE FUNCTION engine.mil_thermal(activation_k float8, theta_c float8, reference_k float8 DEFAULT 298) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT exp(-activation_k * (1 / (theta_c + 273) - 1 / reference_k)) $$;

-- The same with b = Ea / k, and k = 8.617e-5 eV/K.
CREATE FUNCTION engine.mil_arrhenius(ea_ev float8, theta_c float8, reference_k float8 DEFAULT 298) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(-ea_ev / 8.617e-5::float8 * (1 / (theta_c + 273) - 1 / reference_k))
$$;

-- The formulas are not followed below this temperature, where their exponentials run towards zero.
CREATE FUNCTION engine.mil_coldest_c() RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT -55::float8 $$;

-- The line's pins, those of its package, or the usual number.
CREATE FUNCTION engine.mil_pins(l engine.line, usual float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT coalesce(l.pins, (l.package).pins, usual) $$;
