-- A stress can be stated in several forms. Each is worked out from the others, and the worst statement counts.

-- In V, A or W.
CREATE FUNCTION engine.worse_value(value float8, ratio float8, rating float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT greatest(value, ratio * rating) $$;

CREATE FUNCTION engine.worse_ratio(value float8, ratio float8, rating float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT greatest(ratio, value / rating) $$;

-- What a resistor dissipates, in W: U^2 / R or I^2 R, and U I where its resistance is not known.
CREATE FUNCTION engine.circuit_power_w(voltage_v float8, current_a float8, resistance_ohm float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN CASE WHEN resistance_ohm > 0
        THEN greatest(voltage_v ^ 2 / greatest(resistance_ohm, 1e-12), current_a ^ 2 * resistance_ohm)
        ELSE voltage_v * current_a END;
END $$;

-- The stated inputs behind those that a method has used. It undoes the functions above, and engine.lines.
CREATE FUNCTION engine.with_sources(
    used bigint, stated bigint, rated_voltage_v float8, rated_current_a float8, rated_power_w float8,
    is_resistor boolean, resistance_ohm float8, size_stated_as text)
RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    circuit bigint := 0;
BEGIN
    IF is_resistor AND engine.has_any(stated, 'voltage_v', 'voltage_ratio', 'current_a', 'current_ratio') THEN
        circuit := engine.inputs_if(engine.has_any(stated, 'voltage_v')
                OR engine.has_any(stated, 'voltage_ratio') AND rated_voltage_v IS NOT NULL, 'voltage_v')
            | engine.inputs_if(engine.has_any(stated, 'current_a')
                OR engine.has_any(stated, 'current_ratio') AND rated_current_a IS NOT NULL, 'current_a');
        circuit := CASE WHEN resistance_ohm > 0 AND circuit <> 0 THEN circuit | engine.input_set('resistance_ohm')
            WHEN circuit = engine.input_set('voltage_v', 'current_a') THEN circuit
            ELSE 0 END;
    END IF;

    used := engine.with_other_form(used, stated | engine.inputs_if(circuit <> 0, 'power_w'), rated_power_w,
        engine.input_set('power_w'), engine.input_set('power_ratio'), engine.input_set('rated_power_w'));
    IF circuit <> 0 AND engine.has_any(used, 'power_w') THEN
        used := used | circuit;
    END IF;
    RETURN engine.with_other_form(used, stated, rated_voltage_v,
            engine.input_set('voltage_v'), engine.input_set('voltage_ratio'), engine.input_set('rated_voltage_v'))
        | engine.with_other_form(used, stated, rated_current_a,
            engine.input_set('current_a'), engine.input_set('current_ratio'), engine.input_set('rated_current_a'))
        | engine.inputs_if(engine.has_any(used, 'ambient_c'), 'temperature_rise_k')
        | engine.inputs_if(engine.has_any(used, 'size') AND size_stated_as IS NOT NULL, size_stated_as);
END $$;

-- Where a method has used one form of a stress and the other is stated, that has gone in too, with the rating.
CREATE FUNCTION engine.with_other_form(
    used bigint, stated bigint, known_rating float8, value bigint, ratio bigint, rating bigint)
RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN known_rating IS NOT NULL
            AND (used & ratio <> 0 AND stated & value <> 0 OR used & value <> 0 AND stated & ratio <> 0)
        THEN used | value | ratio | rating ELSE used END
$$;

-- The part of engine.with_sources that is enough for most lines, and takes no call: their voltage and their power.
CREATE FUNCTION engine.with_usual_sources(used bigint, stated bigint, l engine.line) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.with_other_form(used, stated, l.rated_voltage_v,
            engine.input_set('voltage_v'), engine.input_set('voltage_ratio'), engine.input_set('rated_voltage_v'))
        | engine.with_other_form(used, stated, l.rated_power_w,
            engine.input_set('power_w'), engine.input_set('power_ratio'), engine.input_set('rated_power_w'))
$$;
