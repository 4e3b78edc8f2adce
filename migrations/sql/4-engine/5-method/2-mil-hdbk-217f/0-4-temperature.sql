-- The temperature that a formula takes, in °C: junction, case, hot spot or insert.

-- 5.9: the kind of a microcircuit's package. Whatever a BOM names is taken to be plastic, but for a metal can.
CREATE FUNCTION engine.mil_package_kind(l engine.line, c jsonb) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        c -> 'given' ->> 'package_kind',
        CASE WHEN (l.package).family IN ('DIP', 'THT') THEN 'plastic-dip'
            WHEN (l.package).family = 'PGA' THEN 'plastic-pga'
            WHEN (l.package).family = 'TO-3' THEN 'can' END,
        c ->> 'package_kind')
$$;

-- 5.11 and 6.14: theta_JC in K/W from the table of packages, unless the line gives it. 1 cm² is 155,000 mil².
CREATE FUNCTION engine.mil_package_theta_jc(l engine.line, c jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN c -> 'given' ? 'theta_jc_k_per_w' THEN NULL ELSE coalesce(
        CASE WHEN engine.mil_number(c, 'die_area_cm2') * 155000 > engine.mil_number(c, 'large_die_mil2')
            THEN c -> 'theta_jc_large_die' -> engine.mil_package_kind(l, c) END,
        c -> 'theta_jc' -> engine.mil_package_kind(l, c),
        c -> 'theta_jc' -> lower((l.package).family))::float8 END
$$;

-- The line's own heat, or a way to it that one of the sections gives: the temperature, and the values behind it.
CREATE FUNCTION engine.mil_heat(l engine.line, t engine.type_model, x engine.offer, c jsonb,
    OUT theta_c float8, OUT inputs jsonb)
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    usual_rise_k float8 := coalesce(engine.mil_number(c, 'self_heating_k'), 0) * l.load_scale;
    power_w float8 := coalesce(l.power_w, l.power_ratio * l.rated_power_w);
    of_power jsonb := CASE WHEN l.power_w IS NOT NULL THEN jsonb_build_object('power_w', l.power_w)
        ELSE jsonb_build_object('power_ratio', l.power_ratio, 'rated_power_w', l.rated_power_w) END;
    case_c float8 := coalesce(engine.mil_number(c, 'case_c'), l.ambient_c + engine.mil_number(c, 'case_rise_k'));
    area_in2 float8 := coalesce(
        engine.mil_number(c, 'case_area_in2'), engine.mil_by_word(c, 'case_in2', 'transformer_case'));
    weight_term float8 := engine.mil_number(c, 'weight_lb') ^ engine.mil_number(c, 'weight_exponent');
    rise_k float8;
BEGIN
    IF engine.theta_is_known(l, t) THEN
        theta_c := engine.theta_op_c(l, t, t.theta_ref_c);
        inputs := (
            SELECT jsonb_object_agg(name, to_jsonb(l) -> name)
            FROM unnest(engine.names_in(engine.theta_inputs(l, t))) name);
        rise_k := CASE WHEN c ? 'hot_spot_scale' AND l.theta_op_c IS NULL THEN theta_c - l.ambient_c END;
    ELSIF c ? 'case_rise_k' AND (power_w IS NOT NULL OR c ? 'case_c') THEN
        -- 5.11 and 6.14: TJ = TC + theta_JC * P
        inputs := CASE WHEN c ? 'case_c' THEN jsonb_build_object('case_c', case_c)
            ELSE jsonb_build_object('ambient_c', l.ambient_c, 'case_rise_k', c -> 'case_rise_k') END;
        IF power_w IS NULL THEN
            theta_c := case_c + greatest(usual_rise_k - engine.mil_number(c, 'case_rise_k'), 0);
            inputs := inputs || jsonb_build_object('junction_rise_k', theta_c - case_c);
        ELSIF engine.mil_package_theta_jc(l, c) IS NOT NULL THEN
            theta_c := case_c + engine.mil_package_theta_jc(l, c) * power_w;
            inputs := inputs || of_power || jsonb_build_object(
                'package', (l.package).family, 'package_theta_jc', engine.mil_package_theta_jc(l, c),
                'die_area_cm2', CASE WHEN c ? 'large_die_mil2' THEN c -> 'die_area_cm2' END);
        ELSE
            theta_c := case_c + engine.mil_number(c, 'theta_jc_k_per_w') * power_w;
            inputs := inputs || of_power || jsonb_build_object('theta_jc_k_per_w', c -> 'theta_jc_k_per_w');
        END IF;
    ELSIF c ? 'hot_spot_scale' AND power_w / area_in2 IS NOT NULL THEN
        -- 11.3: the rise of the winding, by the first of four ways that the line allows
        rise_k := engine.mil_number(c, 'rise_per_w_in2') * power_w / area_in2;
        inputs := of_power || CASE WHEN c ? 'case_area_in2' THEN jsonb_build_object('case_area_in2', area_in2)
            ELSE jsonb_build_object('transformer_case', c -> 'transformer_case') END;
    ELSIF power_w / weight_term IS NOT NULL THEN
        rise_k := engine.mil_number(c, 'rise_per_loss_w') * power_w / weight_term;
        inputs := of_power || jsonb_build_object('weight_lb', c -> 'weight_lb');
    ELSIF c ? 'input_w' AND weight_term IS NOT NULL THEN
        rise_k := engine.mil_number(c, 'rise_per_input_w') * engine.mil_number(c, 'input_w') / weight_term;
        inputs := jsonb_build_object('input_w', c -> 'input_w', 'weight_lb', c -> 'weight_lb');
    ELSIF c ?& '{slash_sheet, sheet_rise_k}' THEN
        rise_k := engine.mil_by_word(c, 'sheet_rise_k', 'slash_sheet');
        inputs := jsonb_build_object('slash_sheet', c -> 'slash_sheet');
    ELSIF c ? 'rise_by_gauge' AND l.current_a IS NOT NULL THEN
        -- 15.1: the insert rises by a * (amperes per contact)^1.85
        theta_c := l.ambient_c + engine.mil_by_word(c, 'rise_by_gauge', 'wire_gauge')
            * l.current_a ^ engine.mil_number(c, 'current_exponent');
        inputs := jsonb_build_object(
            'ambient_c', l.ambient_c, 'current_a', l.current_a, 'wire_gauge', c -> 'wire_gauge');
    ELSIF c ? 'rise_by_power' THEN
        theta_c := l.ambient_c + engine.mil_by_word(c, 'rise_by_power', 'rf_power');
        inputs := jsonb_build_object('ambient_c', l.ambient_c, 'rf_power', c -> 'rf_power');
    ELSE
        theta_c := engine.mil_plain_theta_c(l, c);
        inputs := jsonb_build_object('ambient_c', l.ambient_c, 'self_heating_k', usual_rise_k);
    END IF;

    IF rise_k IS NOT NULL THEN
        -- 11.3: THS = TA + 1.1 * rise
        theta_c := l.ambient_c + engine.mil_number(c, 'hot_spot_scale') * rise_k;
        inputs := inputs || jsonb_build_object('ambient_c', l.ambient_c);
    END IF;
END $$;

-- The temperature where the line tells of no heat but its own rise: that, or the style's usual one.
CREATE FUNCTION engine.mil_plain_theta_c(l engine.line, c jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT l.ambient_c + coalesce(l.self_heating_k, engine.mil_number(c, 'self_heating_k') * l.load_scale, 0)
$$;

-- That of engine.mil_heat. Most lines save the call.
CREATE FUNCTION engine.mil_theta_c(l engine.line, t engine.type_model, x engine.offer, c jsonb) RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN l.theta_op_c IS NULL AND NOT c ?| '{given, rise_by_power}' AND (l.current_a IS NULL OR NOT c ? 'pi_k')
            AND (l.self_heating_k IS NULL OR NOT c ? 'hot_spot_scale')
            AND (coalesce(l.power_w, l.power_ratio) IS NULL
                OR coalesce(l.rth_k_per_w, l.max_temp_c) IS NULL AND NOT c ? 'case_rise_k')
        THEN engine.mil_plain_theta_c(l, c)
        ELSE (engine.mil_heat(l, t, x, c)).theta_c END
$$;
