-- What a user has stated, on a line or with its rate, and what the number does not depend on.

-- Whether a stress has been held against the part's rating, although it is not in the rate.
CREATE FUNCTION engine.is_checked(name text, l engine.line) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN name IN ('voltage_v', 'voltage_ratio', 'rated_voltage_v') THEN l.voltage_ratio IS NOT NULL
        WHEN name IN ('current_a', 'current_ratio', 'rated_current_a') THEN l.current_ratio IS NOT NULL
        WHEN name IN ('power_w', 'power_ratio', 'rated_power_w') THEN l.power_ratio IS NOT NULL
        WHEN name IN ('theta_op_c', 'self_heating_k', 'ambient_c') THEN l.max_temp_c IS NOT NULL END
$$;

-- What a parts count takes at its reference, whatever a line states.
CREATE FUNCTION engine.stress_inputs() RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.input_set(
        'ambient_c', 'temperature_rise_k', 'theta_op_c', 'self_heating_k', 'power_w', 'power_ratio',
        'voltage_v', 'voltage_ratio', 'current_a', 'current_ratio', 'cycles_per_hour', 'load', 'supply',
        'stress_region', 'wait_temp_c', 'drift_sensitive')
$$;

-- `used` holds what the method has taken, known or assumed. So it also tells what would have been of use.
CREATE FUNCTION engine.why_unused(
    name text, used bigint, l engine.line, t engine.type_model, x engine.offer, o engine.outcome)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    stress text := CASE WHEN strpos(name, 'voltage') > 0 THEN 'voltage'
        WHEN strpos(name, 'current') > 0 THEN 'current'
        WHEN strpos(name, 'power') > 0 THEN 'power' END;
    rating text := CASE stress
        WHEN 'voltage' THEN 'rated_voltage_v' WHEN 'current' THEN 'rated_current_a' ELSE 'rated_power_w' END;
    is_rated boolean := CASE stress
        WHEN 'voltage' THEN l.rated_voltage_v
        WHEN 'current' THEN l.rated_current_a
        ELSE l.rated_power_w END IS NOT NULL;
    assumes_heat boolean := engine.has_any(used, 'self_heating_k') AND l.self_heating_k IS NULL;
    assumes_power boolean := (assumes_heat OR engine.has_any(used, 'power_ratio')) AND l.power_ratio IS NULL;
    no_factor text := coalesce('the rate from ' || x.source, 'the type''s model') || ' has no factor for it';
BEGIN
    RETURN CASE
        WHEN NOT l.is_stressed AND (name = 'environment' OR engine.has_any(engine.stress_inputs(), name))
            THEN 'a parts count is at reference conditions, and checks no limit'
        WHEN name = 'duty' AND engine.cycles_overrule_duty(l, t, x)
            THEN 'the stated cycles wear the part as much, however short its time under stress'
        WHEN name = 'cycles_per_hour' AND x.wear ? 'fit' THEN 'wear gives less than the rate in time'
        WHEN name IN ('theta_op_c', 'self_heating_k', 'power_w', 'power_ratio', 'rth_k_per_w')
            AND o.factors ? 'pi_t' AND engine.is_held_at_reference(l, t, x, o.theta_op_c)
            THEN 'it would lower the rate only against the self-heating that is assumed for the rate'
        WHEN name IN ('ambient_c', 'temperature_rise_k', 'power_w', 'power_ratio')
            AND engine.has_any(used, 'theta_op_c') THEN 'theta_op_c is stated, and stands for it'
        WHEN name IN ('power_w', 'power_ratio') AND engine.has_any(used, 'self_heating_k') AND NOT assumes_heat
            THEN 'self_heating_k is stated, and stands for it'
        WHEN name = 'rth_k_per_w' AND l.power_w IS NULL THEN 'it needs power_w'
        WHEN name = 'max_temp_c' THEN 'it is only checked as a limit'
        WHEN name = rating AND engine.is_checked(name, l) IS NOT TRUE
            THEN format('no %s is stated to set against it', stress)
        WHEN name = rating THEN format('it only serves to check the %s', stress)
        WHEN t.heats_with_power AND assumes_power AND stress IS NOT NULL THEN 'it needs ' || concat_ws(' and ',
            CASE WHEN name IN ('voltage_ratio', 'current_ratio') AND NOT is_rated THEN rating END,
            CASE WHEN l.power_w IS NULL AND l.resistance_ohm IS NULL THEN 'resistance_ohm' END,
            CASE WHEN l.power_w IS NULL AND l.resistance_ohm = 0 THEN 'a resistance above 0' END,
            CASE WHEN l.rated_power_w IS NULL THEN 'rated_power_w' END)
        WHEN stress = 'power' AND assumes_heat
            THEN 'it needs ' || CASE WHEN l.power_w IS NULL THEN 'rated_power_w and ' ELSE '' END || 'rth_k_per_w'
        WHEN NOT is_rated AND (stress = 'voltage' AND engine.has_any(used, 'voltage_v', 'voltage_ratio')
            OR stress = 'current' AND engine.has_any(used, 'current_a', 'current_ratio')) THEN 'it needs ' || rating
        WHEN name IN ('mil_style', 'mil_inputs') AND NOT coalesce(o.details ? 'card', false)
            THEN 'only the handbook mil-hdbk-217f-n2 reads it'
        WHEN name IN ('supply', 'contact', 'voltage_v', 'voltage_ratio') AND o.factors ? 'pi_es'
            AND (l.voltage_v IS NOT NULL OR stress IS NULL)
            THEN format('%s has the same factor for these contacts whatever it is', t.es_clause)
        WHEN name = 'wait_temp_c' AND l.duty IS NULL THEN 'it needs duty'
        WHEN engine.is_checked(name, l) THEN no_factor || ', so it is only checked against its limit'
        WHEN stress IS NOT NULL THEN no_factor || ', and no limit is checked without ' || rating
        ELSE no_factor END;
END $$;

CREATE FUNCTION engine.unused_entry(name text, value jsonb, why text, stated_on text) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT jsonb_build_object('input', name, 'value', value, 'why', why, 'stated_on', stated_on)
$$;

-- `unconverted` is that of engine.as_stated.
CREATE FUNCTION engine.unused_of_rate(x engine.offer, used bigint) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    stated json := CASE WHEN x.unconverted IS NULL THEN to_json(x) END;
    name text;
    why text;
    entries jsonb := '[]';
BEGIN
    IF x.unconverted IS NOT NULL THEN
        stated := (SELECT to_json(rate) FROM data.rate WHERE id = x.id);
    END IF;
    FOREACH name IN ARRAY engine.names_in(x.conditions) LOOP
        why := CASE
            WHEN NOT engine.has_any(used, name) THEN 'its model has no factor for it'
            WHEN x.unconverted ->> name = 'overruled' THEN 'another of its statements counts in place of this one'
            ELSE 'it needs the part''s ' || (x.unconverted ->> name) || ', so the reference is taken' END;
        IF why IS NOT NULL THEN
            entries := entries
                || engine.unused_entry(
                    name, (stated -> name)::jsonb, format('rate %s states it, but %s', x.id, why), 'rate');
        END IF;
    END LOOP;
    RETURN entries;
END $$;

-- Of what a parts count has taken, the inputs that are the line's own and no reference values.
CREATE FUNCTION engine.used_in_count(used bigint, stated_environment text, environment text) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT used & ~engine.stress_inputs()
        & ~engine.inputs_if(upper(stated_environment) <> upper(environment), 'environment')
$$;

-- Of a line that is converted: the stated inputs that are left over.
CREATE FUNCTION engine.left_over(listing engine.listing, l engine.line, t engine.type_model, used bigint)
RETURNS bigint
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN l.is_stressed AND listing.stated_inputs & ~engine.with_usual_sources(used, listing.stated_inputs, l) = 0
            THEN 0
        ELSE listing.stated_inputs & ~engine.with_sources(
            CASE WHEN l.is_stressed THEN used
                ELSE engine.used_in_count(used, (listing.statement).environment, l.environment) END,
            listing.stated_inputs,
            l.rated_voltage_v, l.rated_current_a, l.rated_power_w, t.heats_with_power, l.resistance_ohm,
            l.size_stated_as) END
$$;

CREATE FUNCTION engine.has_unused_conditions(x engine.offer, o engine.outcome) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT x.conditions & ~coalesce(o.used_of_rate, 0) <> 0 OR x.unconverted <> '{}'
$$;

-- [{input, value, why, stated_on}]. `contradicted` is that of engine.contradictions.
CREATE FUNCTION engine.unused(
    used bigint, contradicted jsonb,
    listing engine.listing, l engine.line, t engine.type_model, x engine.offer, o engine.outcome)
RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    inputs bigint := engine.left_over(listing, l, t, used)
        | (coalesce(engine.keys_as_inputs(contradicted), 0) & listing.stated_inputs);
    name text;
    entries jsonb := '[]';
BEGIN
    IF inputs <> 0 AND listing.read_from_text IS NOT NULL THEN
        inputs := inputs & ~engine.inputs_from_text(listing.statement, listing.read_from_text);
    END IF;
    FOREACH name IN ARRAY engine.names_in(inputs) LOOP
        entries := entries || engine.unused_entry(name, engine.stated_value(listing.statement, name),
            coalesce(contradicted ->> name, engine.why_unused(name, used, l, t, x, o)), 'line');
    END LOOP;
    IF engine.has_unused_conditions(x, o) THEN
        entries := entries || engine.unused_of_rate(x, coalesce(o.used_of_rate, 0));
    END IF;
    RETURN entries;
END $$;

-- The same, or null for a line that is not converted or has nothing unused. Most lines save the call.
CREATE FUNCTION engine.unused_if_any(
    status text, without_rates boolean, used bigint, contradicted jsonb, need engine.need,
    listing engine.listing, l engine.line, t engine.type_model, x engine.offer, o engine.outcome)
RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN status = 'rated'
            OR without_rates AND engine.can_fail(status) AND need.type_code IS NOT NULL AND o.breach IS NULL
        THEN CASE WHEN engine.left_over(listing, l, t, used) <> 0 OR contradicted IS NOT NULL
                OR engine.has_unused_conditions(x, o)
            THEN nullif(engine.unused(used, contradicted, listing, l, t, x, o), '[]') END END
$$;

CREATE FUNCTION engine.unused_note(unused jsonb) RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    names text[];
BEGIN
    FOR i IN 0 .. jsonb_array_length(unused) - 1 LOOP
        names := names
            || concat(CASE WHEN unused -> i ->> 'stated_on' = 'rate' THEN 'the rate''s ' END, unused -> i ->> 'input');
    END LOOP;
    RETURN 'stated, but not used: ' || array_to_string(names, ', ');
END $$;
