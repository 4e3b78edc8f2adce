-- The terms of a line, by the formula that its card names. A parts count takes Appendix A where that has a row.
CREATE FUNCTION engine.mil_formula(l engine.line, t engine.type_model, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE CASE WHEN c ? 'appendix_a' THEN 'count' ELSE c ->> 'formula' END
        WHEN 'resistor' THEN engine.mil_resistor(l, c, theta_c, in_detail)
        WHEN 'capacitor' THEN engine.mil_capacitor(l, c, theta_c, in_detail)
        WHEN 'microcircuit' THEN engine.mil_microcircuit(l, t, c, theta_c, in_detail)
        WHEN 'diode' THEN engine.mil_diode(l, c, theta_c, in_detail)
        WHEN 'thermal' THEN engine.mil_thermal_part(l, c, theta_c, in_detail)
        WHEN 'connector' THEN engine.mil_connector(l, c, theta_c, in_detail)
        WHEN 'bipolar' THEN engine.mil_bipolar(l, c, theta_c, in_detail)
        WHEN 'fet' THEN engine.mil_fet(l, c, theta_c, in_detail)
        WHEN 'count' THEN engine.mil_count(l, t, c, in_detail)
        WHEN 'plain' THEN engine.mil_plain(l, c, theta_c, in_detail)
        WHEN 'crystal' THEN engine.mil_crystal(l, c, theta_c, in_detail)
        WHEN 'switch' THEN engine.mil_switch(l, c, theta_c, in_detail)
        WHEN 'relay' THEN engine.mil_relay(l, c, theta_c, in_detail)
        WHEN 'connection' THEN engine.mil_connection(l, t, c, in_detail)
        WHEN 'vlsi' THEN engine.mil_vlsi(l, c, theta_c, in_detail)
        WHEN 'rf-diode' THEN engine.mil_rf_diode(l, c, theta_c, in_detail)
        WHEN 'rf-power' THEN engine.mil_rf_power(l, c, theta_c, in_detail)
        WHEN 'gaas-fet' THEN engine.mil_gaas_fet(l, c, theta_c, in_detail)
        WHEN 'thyristor' THEN engine.mil_thyristor(l, c, theta_c, in_detail)
        WHEN 'display' THEN engine.mil_display(l, c, theta_c, in_detail)
        WHEN 'laser' THEN engine.mil_laser(l, c, theta_c, in_detail)
        WHEN 'motor' THEN engine.mil_motor(l, c, theta_c, in_detail)
        WHEN 'synchro' THEN engine.mil_synchro(l, c, theta_c, in_detail)
        WHEN 'time-meter' THEN engine.mil_time_meter(l, c, theta_c, in_detail)
        WHEN 'breaker' THEN engine.mil_breaker(l, c, theta_c, in_detail)
        WHEN 'socket' THEN engine.mil_socket(l, c, theta_c, in_detail)
        WHEN 'plated-board' THEN engine.mil_plated_board(l, c, theta_c, in_detail)
        WHEN 'smt-board' THEN engine.mil_smt_board(l, c, theta_c, in_detail)
        WHEN 'meter' THEN engine.mil_meter(l, c, theta_c, in_detail)
        WHEN 'lamp' THEN engine.mil_lamp(l, c, theta_c, in_detail) END
$$;

-- No model holds above a part's ratings. The codes are those of engine.limit_breach.
CREATE FUNCTION engine.mil_rating_breach(l engine.line, t engine.type_model, theta_c float8) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN theta_c > l.max_temp_c + 1e-9 THEN 'temperature'
        WHEN l.voltage_ratio > 1 + 1e-12 THEN 'voltage'
        WHEN l.current_ratio > 1 + 1e-12 THEN 'current'
        WHEN l.power_ratio > 1 + 1e-12 THEN 'power'
        ELSE engine.ohmic_breach(l, t) END
$$;

CREATE FUNCTION engine.mil_takes_package_power(l engine.line, c jsonb, inputs jsonb) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT c ->> 'formula' = 'resistor' AND inputs ? 'rated_power_w'
        AND l.rated_power_w IS NULL AND (l.package).power_w IS NOT NULL
$$;

-- Adds the factors by name, the inputs that were used, and what the words need: see words.sql.
CREATE FUNCTION engine.mil_in_detail(
    o engine.outcome, l engine.line, t engine.type_model, x engine.offer, c jsonb, terms engine.mil_terms)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    inputs jsonb := jsonb_strip_nulls(coalesce(terms.inputs, '{}') - 'row');
    heat jsonb := CASE WHEN inputs @? '$.*.theta_c' THEN jsonb_strip_nulls((engine.mil_heat(l, t, x, c)).inputs) END;
    all_inputs jsonb := coalesce(heat, '{}');
    of_factor jsonb;
BEGIN
    o.factors := '{}';
    FOR i IN 1 .. coalesce(cardinality(terms.names), 0) LOOP
        CONTINUE WHEN terms.names[i] = 'pi_q' AND NOT c ? 'quality_levels'
            OR terms.names[i] = 'pi_e' AND c ? 'ignores_environment';
        o.factors := o.factors || jsonb_build_object(terms.names[i], terms.factors[i]);
    END LOOP;
    IF c ? 'devices' THEN
        o.factors := o.factors || jsonb_build_object('devices', c -> 'devices');
        inputs := inputs || jsonb_build_object('devices', jsonb_build_object('devices', c -> 'devices'));
    END IF;

    FOR of_factor IN SELECT value FROM jsonb_each(inputs) LOOP
        all_inputs := all_inputs || of_factor;
    END LOOP;
    IF c ->> 'level' = 'custom' THEN
        all_inputs := all_inputs || jsonb_build_object('screening_points', c -> 'screening_points');
    END IF;
    o.details := jsonb_build_object(
        'card', c, 'by_factor', inputs, 'heat', coalesce(heat, '{}'), 'inputs', all_inputs,
        'row', terms.inputs -> 'row', 'design_life_hours', all_inputs -> 'design_life_h',
        'nearest', coalesce(array_remove(terms.nearest, NULL), '{}'), 'beyond', terms.beyond,
        'factors', terms.names || 'devices'::text);

    IF l.lists_inputs THEN
        o.used := engine.input_set(VARIADIC ARRAY(SELECT jsonb_object_keys(all_inputs)))
            | engine.inputs_if(l.mil_style IS NOT NULL, 'mil_style')
            | engine.inputs_if(
                c ? 'given' AND all_inputs ?| ARRAY(SELECT jsonb_object_keys(c -> 'given')), 'mil_inputs')
            | engine.inputs_if(c ? 'quality_levels' AND (l.quality IS NULL OR c ->> 'level' <> 'custom'), 'quality')
            | engine.inputs_if(
                c ? 'appendix_a' OR NOT c ? 'ignores_environment' AND c ->> 'formula' <> 'smt-board', 'environment')
            | engine.inputs_if(
                (l.package).family IS NOT NULL AND (all_inputs ? 'package_kind' OR c ? 'has_leads'), 'package');
        IF all_inputs ? 'pins' AND l.pins IS NULL AND (l.package).pins IS NOT NULL THEN
            o.used := o.used & ~engine.input_set('pins') | engine.input_set('package_pins', 'package');
        ELSIF engine.mil_takes_package_power(l, c, all_inputs) THEN
            o.used := o.used & ~engine.input_set('rated_power_w') | engine.input_set('package_power_w', 'package');
        END IF;
    END IF;
    RETURN o;
END $$;

-- The figure of the rate x is not used: it only shows, in the catalogue, the lambda_b or C1 of the usual style.
CREATE FUNCTION engine.by_mil(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, in_detail boolean)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    fit_per_rate CONSTANT float8 := 1000;
    c jsonb := engine.mil_line_card(l, m);
    theta_c float8 := engine.mil_theta_c(l, t, x, c);
    breach text := engine.mil_rating_breach(l, t, theta_c);
    taken_c float8 := CASE WHEN theta_c < engine.mil_coldest_c() THEN engine.mil_coldest_c() ELSE theta_c END;
    terms engine.mil_terms := CASE WHEN breach IS NULL THEN engine.mil_formula(l, t, c, taken_c, in_detail) END;
    devices float8 := coalesce(engine.mil_number(c, 'devices'), 1);
    product float8 := devices;
    added_fit float8 := fit_per_rate * devices * terms.added_rate;
    factor float8;
    o engine.outcome;
BEGIN
    FOREACH factor IN ARRAY coalesce(terms.factors, '{}') LOOP
        product := product * factor;
    END LOOP;
    breach := coalesce(breach, CASE
        WHEN terms.beyond IS NOT NULL THEN 'mil-range'
        WHEN terms.base_rate * product IS NULL OR added_fit = 'NaN' THEN 'mil-no-figure' END);
    o := engine.outcome_of(
        fit_per_rate * terms.base_rate, product, breach, theta_c, l.power_ratio, NULL, NULL, NULL, NULL);

    IF in_detail THEN
        o.base_fit := fit_per_rate * terms.base_rate;
        o := engine.mil_in_detail(o, l, t, x, c, terms);
    END IF;
    IF engine.needs_adjusting(l, m) THEN
        o := engine.adjust(o, l, t, x, m);
        added_fit := added_fit * coalesce(engine.duty_factor(engine.duty(l, t, x), m.idle_share, 1), 1);
    END IF;
    IF added_fit IS NOT NULL AND breach IS NULL THEN
        o.added_fit := coalesce(o.added_fit, 0) + added_fit;
        o.fit_each := o.fit_each + added_fit;
    END IF;
    RETURN o;
END $$;
