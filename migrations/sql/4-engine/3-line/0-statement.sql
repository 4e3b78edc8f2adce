-- Stage 3, the line: its part, type, ratings and stresses, settled once.
-- What is stated, less what the method has used, is named as unused: see ../7-words/3-unused.sql.

-- The stresses, ratings and conditions of a line, as it states them.
CREATE TYPE engine.statement AS (
    ambient_c float8, temperature_rise_k float8, environment text, theta_op_c float8, self_heating_k float8,
    power_w float8, power_ratio float8, voltage_v float8, voltage_ratio float8, current_a float8, current_ratio float8,
    cycles_per_hour float8, load text, supply text, stress_region int, duty float8, wait_temp_c float8,
    drift_sensitive boolean, application text,
    rth_k_per_w float8, max_temp_c float8, rated_voltage_v float8, rated_current_a float8, rated_power_w float8,
    resistance_ohm float8, capacitance_f float8, contact text, bare_chip boolean, quality text, technology text,
    pins int, elements int, transistors bigint, gates bigint, memory_bits bigint, package text, frequency_hz float8,
    mil_style text, mil_inputs text, fides_style text, placement float8);

-- A set of inputs is a bigint, with a bit for each of engine.all_inputs: those above, those that only a method names,
-- and the conditions that only a rate states.
DO $$
DECLARE
    names text[] := ARRAY(
        SELECT attname FROM pg_attribute WHERE attrelid = 'engine.statement'::regclass ORDER BY attnum);
    template CONSTANT text := 'CREATE FUNCTION engine.%s RETURNS %s LANGUAGE sql IMMUTABLE PARALLEL SAFE AS %L';
BEGIN
    EXECUTE format(template, 'all_inputs()', 'text[]', format('SELECT %L::text[]', names
        || '{size, package_pins, package_power_w, theta_ref_c, stated_at_c, stated_ambient_c, activation_energy_ev}'));
    EXECUTE format(template, 'statement_of(l data.assembly_line)', 'engine.statement', (
        SELECT format('SELECT ROW(%s)::engine.statement', string_agg('l.' || name, ', ')) FROM unnest(names) name));
    EXECUTE format(template, 'inputs_stated_on(l data.assembly_line)', 'bigint', (
        SELECT 'SELECT ' || string_agg(
            format('CASE WHEN l.%s IS NULL THEN %L::bigint ELSE %L END', name, 0, 1::bigint << place::int), ' | ')
        FROM unnest(names) WITH ORDINALITY input (name, place)));
    EXECUTE format(
        'CREATE FUNCTION engine.stated_value(s engine.statement, name text) RETURNS jsonb
         LANGUAGE sql STABLE PARALLEL SAFE AS %L',
        (SELECT format('SELECT CASE array_position(%L::text[], name) %s END', names,
            string_agg(format('WHEN %s THEN to_jsonb(s.%I)', place, name), ' '))
         FROM unnest(names) WITH ORDINALITY input (name, place)));
END $$;

-- A name that is no input counts for nothing. The planner works this out beforehand where the names are literals.
CREATE FUNCTION engine.input_set(VARIADIC names text[]) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    name text;
    inputs bigint := 0;
BEGIN
    FOREACH name IN ARRAY names LOOP
        inputs := inputs | coalesce(1::bigint << array_position(engine.all_inputs(), name), 0);
    END LOOP;
    RETURN inputs;
END $$;

CREATE FUNCTION engine.inputs_if(condition boolean, VARIADIC names text[]) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN condition THEN engine.input_set(VARIADIC names) ELSE 0 END
$$;

CREATE FUNCTION engine.has_any(inputs bigint, VARIADIC names text[]) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT inputs & engine.input_set(VARIADIC names) <> 0 $$;

CREATE FUNCTION engine.names_in(inputs bigint) RETURNS text[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    names text[] := '{}';
BEGIN
    WHILE inputs <> 0 LOOP
        -- The place of the lowest bit is the number of bits under it.
        names := names || (engine.all_inputs())[bit_count(((inputs & -inputs) - 1)::bit(64))];
        inputs := inputs & (inputs - 1);
    END LOOP;
    RETURN names;
END $$;
