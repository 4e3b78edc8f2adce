-- The factors, the split and the phases of a line, from the terms of its phases. None of it changes the rate.
CREATE FUNCTION engine.fides_in_detail(
    o engine.outcome, f engine.fides_row, life engine.fides_life, terms jsonb[], details jsonb)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    physical_fit float8;
    induced_fit float8;
    hottest jsonb;
BEGIN
    SELECT sum(p.share * p.physical_fit), sum(p.share * p.physical_fit * p.pi_induced),
        (array_agg(term ORDER BY p.theta_c DESC))[1]
    INTO physical_fit, induced_fit, hottest
    FROM unnest(terms) term,
        jsonb_to_record(term) p (share float8, physical_fit float8, pi_induced float8, theta_c float8);

    o.base_fit := f.lambda0_fit;
    o.factors := jsonb_strip_nulls(jsonb_build_object(
        'physical', physical_fit / f.lambda0_fit,
        'pi_induced', coalesce(induced_fit / nullif(physical_fit, 0), 1),
        'pi_pm', CASE WHEN f.is_active THEN life.pi_pm_active ELSE life.pi_pm_passive END,
        'pi_process', life.pi_process,
        'pi_pw', CASE WHEN f.model = 'power' THEN life.pi_pw END,
        'pi_film', CASE WHEN f.model = 'film' THEN life.pi_film END));

    -- A phase's rate is shared among the causes as their terms are.
    SELECT jsonb_object_agg(cause, fit / induced_fit) FILTER (WHERE cause <> 'chemical' OR fit > 0) INTO o.split
    FROM (
        SELECT cause, coalesce(sum(phase_fit * part), 0) AS fit
        FROM (
            SELECT key AS cause, p.share * p.physical_fit * p.pi_induced AS phase_fit,
                value::float8 / nullif(sum(value::float8) OVER (PARTITION BY p.phase), 0) AS part
            FROM unnest(terms) term,
                jsonb_to_record(term) p (phase text, share float8, physical_fit float8, pi_induced float8),
                jsonb_each(term -> 'causes')
        ) of_phase
        GROUP BY cause
    ) of_life
    WHERE induced_fit > 0;

    o.details := details || jsonb_build_object('hottest_phase', hottest -> 'phase');
    IF life.has_profile AND o.breach <> 'fides-constants' THEN
        o.details := o.details || jsonb_build_object('limit', o.breach);
        o.breach := 'fides-phase';
    END IF;
    IF life.has_profile THEN
        o.details := o.details || jsonb_build_object(
            'phase_ambient_c', hottest -> 'ambient_c', 'phase_environment', hottest -> 'environment');
        o.details := o.details || jsonb_build_object('phases', (
            SELECT jsonb_agg(jsonb_build_object('phase', p.phase, 'share', p.share, 'idle', p.idle,
                'fit_each', coalesce(o.fit_each * p.physical_fit * p.pi_induced / nullif(induced_fit, 0), 0)))
            FROM unnest(terms) term, jsonb_to_record(term)
                p (phase text, share float8, idle boolean, physical_fit float8, pi_induced float8)));
    END IF;
    RETURN o;
END $$;

-- The factor tables that a team has given the model. The duty is in the rate already.
CREATE FUNCTION engine.fides_adjust(
    o engine.outcome, l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    plain_fit float8 := o.fit_each;
BEGIN
    l.duty := NULL;
    o := engine.adjust(o, l, t, x, m);
    IF o.details ? 'phases' THEN
        o.details := o.details || jsonb_build_object('phases', (
            SELECT jsonb_agg(phase || jsonb_build_object('fit_each',
                coalesce(o.fit_each * (phase ->> 'fit_each')::float8 / nullif(plain_fit, 0), o.fit_each)))
            FROM jsonb_array_elements(o.details -> 'phases') phase));
    END IF;
    RETURN o;
END $$;

-- The inputs that pick a line's row, where its fides_style does not.
CREATE FUNCTION engine.fides_row_inputs(l engine.line, usual text) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN usual = 'resistor/thick' THEN engine.input_set('rated_power_w', 'package', 'technology')
            | engine.inputs_if(l.rated_power_w IS NULL, 'package_power_w')
            | engine.inputs_if(engine.fides_resistor_style(l, usual) LIKE '%thin%', 'resistance_ohm')
        WHEN split_part(usual, '/', 2) IN ('ww', 'ww_power', 'zener', 'zener_power', 'tvs', 'trafo_low')
            AND usual <> 'magnetic/ww_power' THEN engine.input_set('rated_power_w')
        WHEN usual IN ('capacitor/type1_2', 'capacitor/type2_2') THEN engine.input_set('capacitance_f')
            | engine.inputs_if(l.capacitance_f IS NOT NULL, 'rated_voltage_v')
            | engine.inputs_if(usual = 'capacitor/type2_2', 'technology')
        WHEN usual = 'capacitor/ta_smd' OR usual LIKE 'piezo/%' THEN engine.input_set('package')
        WHEN usual IN ('discrete/signal', 'discrete/rectifier', 'magnetic/ww_low')
            THEN engine.input_set('rated_current_a')
        WHEN usual IN ('discrete/bjt', 'discrete/bjt_power', 'discrete/mos') THEN engine.input_set('rated_power_w')
        WHEN usual = 'power/mos'
            THEN engine.input_set('rated_power_w') | engine.inputs_if(l.technology ~* 'IGBT', 'technology')
        WHEN usual LIKE 'led/%' THEN engine.input_set('technology')
        ELSE 0 END
$$;

-- The line's ambient and environment count unless every phase has its own.
CREATE FUNCTION engine.fides_life_inputs(l engine.line, life engine.fides_life) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    phase engine.fides_phase;
    used bigint := engine.input_set('temperature_rise_k') | engine.inputs_if(l.rise_k IS NULL, 'ambient_c');
BEGIN
    FOREACH phase IN ARRAY CASE WHEN l.follows_environment THEN life.phases ELSE life.own_phases END LOOP
        used := used
            | engine.inputs_if(phase.ambient_c IS NULL, 'ambient_c')
            | engine.inputs_if(phase.environment IS NULL, 'environment');
    END LOOP;
    RETURN used;
END $$;

CREATE FUNCTION engine.fides_inputs(
    l engine.line, t engine.type_model, f engine.fides_row, s engine.fides_style, usual engine.fides_usual,
    package engine.fides_package)
RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    has_own_package boolean := package.name IS DISTINCT FROM s.package;
BEGIN
    RETURN engine.input_set('fides_style')
        | CASE WHEN s.style IS NULL THEN engine.fides_row_inputs(l, usual.style) ELSE 0 END
        | CASE
            WHEN engine.stated_theta_inputs(l) <> 0 THEN engine.stated_theta_inputs(l) & ~engine.input_set('ambient_c')
            WHEN l.power_w * package.rth_factor IS NOT NULL THEN engine.input_set('power_w', 'rth_k_per_w')
            WHEN f.model = 'resistor' THEN engine.input_set('power_ratio') | engine.inputs_if(
                l.power_ratio IS NULL AND l.power_w / (l.package).power_w IS NOT NULL,
                'power_w', 'package', 'package_power_w')
            ELSE engine.input_set('self_heating_k')
                | engine.inputs_if(f.is_active AND t.band_theta_c IS NOT NULL, 'size') END
        | engine.inputs_if(f.model NOT IN ('connector', 'pcb'), 'placement')
        | engine.inputs_if(l.duty IS NOT NULL AND f.model <> 'pcb', 'duty')
        | engine.inputs_if(f.model IN ('capacitor', 'film') OR f.style = 'discrete/signal', 'voltage_ratio')
        | engine.inputs_if(f.model = 'fuse' OR f.style LIKE 'piezo/osc%', 'current_ratio')
        | engine.inputs_if(f.model = 'piezo', 'max_temp_c')
        | engine.inputs_if(f.is_active OR f.model = 'resistor', 'elements')
        | engine.inputs_if(f.style = 'resistor/network' AND l.elements IS NULL, 'pins')
        | CASE WHEN f.model NOT IN ('ic', 'opto', 'connector', 'pcb') THEN 0
            WHEN l.pins IS NULL AND (l.package).pins IS NOT NULL THEN engine.input_set('package_pins', 'package')
            ELSE engine.input_set('pins') END
        | engine.inputs_if(f.model IN ('ic', 'opto', 'discrete', 'power') AND has_own_package, 'package')
        | engine.inputs_if(f.model = 'connector' AND s.mounting IS NULL, 'package')
        | CASE WHEN f.model <> 'led' OR NOT has_own_package THEN 0
            WHEN l.rated_current_a IS NULL AND l.current_a IS NOT NULL THEN engine.input_set('current_a')
            ELSE engine.input_set('rated_current_a') END;
END $$;
