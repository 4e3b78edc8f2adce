-- Statements of one stress that contradict each other. The line and the methods have taken the worst: see
-- ../3-line/4-stresses.sql. This names the others.

CREATE FUNCTION engine.may_contradict(stated bigint) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT bit_count((stated & engine.input_set('theta_op_c', 'self_heating_k', 'power_w', 'power_ratio',
        'voltage_v', 'voltage_ratio', 'current_a', 'current_ratio', 'stress_region'))::bit(64)) > 1
$$;

-- Of some statements of one stress, by name: those that are more than `margin` below the highest, each with why.
CREATE FUNCTION engine.outdone(names text[], figures float8[], unit text, margin float8) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE SET enable_nestloop = on AS $$
    SELECT coalesce(jsonb_object_agg(low.name, format('it gives %s %s, but %s gives %s %2$s, and the worse counts',
        engine.shown(low.figure), unit, high.name, engine.shown(high.figure))), '{}')
    FROM unnest(names, figures) low (name, figure),
        (SELECT * FROM unnest(names, figures) f (name, figure) ORDER BY figure DESC NULLS LAST LIMIT 1) high
    WHERE CASE WHEN margin IS NULL THEN engine.disagrees(high.figure, low.figure)
        ELSE high.figure > low.figure + margin END
$$;

-- {input: why}, or null. An input may stand here that the line does not state, such as a stored rth_k_per_w.
CREATE FUNCTION engine.contradictions(s engine.statement, l engine.line, t engine.type_model) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    volts float8 := engine.worse_value(s.voltage_v, s.voltage_ratio, l.rated_voltage_v);
    amperes float8 := engine.worse_value(s.current_a, s.current_ratio, l.rated_current_a);
    of_volts text := CASE WHEN volts = s.voltage_v THEN 'voltage_v' ELSE 'voltage_ratio' END;
    of_amperes text := CASE WHEN amperes = s.current_a THEN 'current_a' ELSE 'current_ratio' END;
    found jsonb := '{}';
BEGIN
    IF NOT l.is_stressed THEN
        RETURN NULL;
    END IF;
    IF s.voltage_v + s.voltage_ratio + l.rated_voltage_v IS NOT NULL THEN
        found := found || engine.outdone(
            '{voltage_v, voltage_ratio}', ARRAY[s.voltage_v, s.voltage_ratio * l.rated_voltage_v], 'V', NULL);
    END IF;
    IF s.current_a + s.current_ratio + l.rated_current_a IS NOT NULL THEN
        found := found || engine.outdone(
            '{current_a, current_ratio}', ARRAY[s.current_a, s.current_ratio * l.rated_current_a], 'A', NULL);
    END IF;
    IF t.heats_with_power AND coalesce(volts, amperes) IS NOT NULL
        OR s.power_w + s.power_ratio + l.rated_power_w IS NOT NULL
    THEN
        found := engine.outdone(
            ARRAY['power_w', 'power_ratio', of_volts, of_amperes],
            ARRAY[s.power_w, s.power_ratio * l.rated_power_w,
                CASE WHEN t.heats_with_power THEN engine.circuit_power_w(
                    volts, CASE WHEN l.resistance_ohm IS NULL THEN amperes END, l.resistance_ohm) END,
                CASE WHEN t.heats_with_power THEN engine.circuit_power_w(NULL, amperes, l.resistance_ohm) END],
            'W', NULL) || found;
    END IF;
    IF num_nonnulls(l.theta_op_c, l.self_heating_k, l.power_w * l.rth_k_per_w) > 1 THEN
        found := found || engine.outdone(
            '{theta_op_c, self_heating_k, rth_k_per_w}',
            ARRAY[l.theta_op_c, l.ambient_c + l.self_heating_k, l.ambient_c + l.power_w * l.rth_k_per_w], '°C', 0.5);
    END IF;

    IF t.reference_region IS NULL OR s.stress_region IS NULL THEN
        NULL;
    ELSIF engine.stress_region(l, t) <> s.stress_region THEN
        found := found || jsonb_build_object('stress_region',
            format('the voltage and current give region %s, and the worse counts', engine.stress_region(l, t)));
    ELSIF engine.region_of(l.voltage_v, l.current_a, s.stress_region) <> s.stress_region THEN
        found := found || jsonb_build_object(CASE WHEN volts IS NULL THEN of_amperes ELSE of_volts END,
            format('it gives region %s, but stress_region is %s, and the worse counts',
                engine.region_of(l.voltage_v, l.current_a, s.stress_region), s.stress_region));
    END IF;
    RETURN nullif(found, '{}');
END $$;

-- The same, without a call for a line that states only one stress.
CREATE FUNCTION engine.contradicted(listing engine.listing, l engine.line, t engine.type_model) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.may_contradict(listing.stated_inputs)
        THEN engine.contradictions(listing.statement, l, t) END
$$;

CREATE FUNCTION engine.keys_as_inputs(by_name jsonb) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN engine.input_set(VARIADIC ARRAY(SELECT jsonb_object_keys(by_name)));
END $$;
