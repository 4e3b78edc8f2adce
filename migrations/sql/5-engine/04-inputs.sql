-- Some rates need an input of the line. A set of inputs is a bit mask, so that lines with the same set share one choice of rate.
CREATE FUNCTION engine.input_names() RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT '{pins, cycles_per_hour, rated_power_w, quality, application, technology, resistance_ohm, capacitance_f, supply ac, supply dc}'::text[]
$$;

-- 0 for an input that has a reference value and so is never missing.
CREATE FUNCTION engine.input_bit(name text, present boolean DEFAULT true) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN present THEN coalesce(1 << array_position(engine.input_names(), name), 0) ELSE 0 END
$$;

CREATE FUNCTION engine.inputs_in_words(mask int) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT string_agg(name, ' and ') FROM unnest(engine.input_names()) name WHERE mask & engine.input_bit(name) <> 0
$$;

-- The next of the usual voltage ratings, in V.
CREATE FUNCTION engine.next_voltage_rating(rated_v float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT min(v) FROM unnest('{2.5, 4, 6.3, 10, 16, 25, 35, 50, 63, 100, 160, 200, 250, 400, 450, 630, 1000, 1600, 2000, 3000}'::float8[]) v WHERE v > rated_v
$$;
