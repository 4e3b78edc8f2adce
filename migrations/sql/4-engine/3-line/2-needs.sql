-- Some rates need an input of the line. A set of such inputs is a bit mask.
CREATE FUNCTION engine.input_names() RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT '{pins, cycles_per_hour, rated_power_w, quality, application, technology, resistance_ohm, capacitance_f,
             supply ac, supply dc, variant}'::text[]
$$;

-- 0 for an input that has a reference value and so is never missing.
CREATE FUNCTION engine.input_bit(name text, present boolean DEFAULT true) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN present THEN coalesce(1 << array_position(engine.input_names(), name), 0) ELSE 0 END
$$;
