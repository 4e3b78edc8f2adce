-- The stresses at which a rate is stated are worked out as a line's are, from the ratings of its part, or else from
-- those of the line. Of two statements the lower counts, since that gives the higher rate in operation.
-- The stress regions are in no such order, and are settled as a line's.
-- x.unconverted gets, for each condition that has not gone in: the rating that it lacks, or `overruled`.

CREATE FUNCTION engine.disagrees(one float8, other float8) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT one > other * 1.01 + 1e-12 $$;

-- 6.1.1: the reference self-heating is P_ref * R_th. For a resistor, equation (27) stands in for the resistance.
CREATE FUNCTION engine.with_stated_heat(
    x engine.offer, stated data.rate, p data.part, l engine.line, t engine.type_model)
RETURNS engine.offer
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    power_w float8 := least(stated.power_w, stated.power_ratio * p.rated_power_w,
        CASE WHEN t.heats_with_power THEN engine.circuit_power_w(x.voltage_v, stated.current_a, p.resistance_ohm) END);
    heating_k float8 := least(stated.self_heating_k, power_w * p.rth_k_per_w);
    resistor_k float8 := CASE WHEN t.heats_with_power AND heating_k IS NULL THEN engine.resistor_heating_k(
        least(stated.power_ratio, power_w / p.rated_power_w), p.max_temp_c, engine.theta_ref_c(l, t, x)) END;
    -- A stated temperature already has the self-heating in it.
    is_overruled boolean := coalesce(x.stated_at_c, CASE WHEN resistor_k IS NULL THEN x.theta_ref_c END) IS NOT NULL;
    power_fate text := CASE
        WHEN is_overruled OR engine.disagrees(power_w * p.rth_k_per_w, heating_k) THEN 'overruled'
        WHEN resistor_k IS NOT NULL OR power_w * p.rth_k_per_w IS NOT NULL THEN NULL
        WHEN heating_k IS NOT NULL THEN 'overruled'
        WHEN t.heats_with_power OR power_w IS NULL THEN 'rated_power_w'
        ELSE 'rth_k_per_w' END;
BEGIN
    IF NOT is_overruled AND heating_k IS NOT NULL THEN
        x.theta_ref_c := 40 + heating_k;
        x.heating_is_assumed := false;
    ELSIF NOT is_overruled AND resistor_k IS NOT NULL THEN
        x.stated_at_c := coalesce(x.stated_ambient_c, 40) + resistor_k;
        x.heating_is_assumed := false;
    END IF;
    IF t.heats_with_power AND power_fate IS NULL AND p.resistance_ohm > 0 THEN
        -- Its volts and amperes have gone into the heat.
        x.conditions := x.conditions & ~engine.input_set('voltage_v', 'current_a');
    END IF;
    x.unconverted := x.unconverted || jsonb_strip_nulls(jsonb_build_object(
        'self_heating_k', CASE WHEN is_overruled OR engine.disagrees(stated.self_heating_k, heating_k)
            THEN 'overruled' END,
        'power_w', CASE WHEN engine.disagrees(stated.power_w, power_w) THEN 'overruled' ELSE power_fate END,
        'power_ratio', CASE WHEN engine.disagrees(stated.power_ratio * p.rated_power_w, power_w)
            THEN 'overruled' ELSE power_fate END));
    RETURN x;
END $$;

CREATE FUNCTION engine.with_ratings(l engine.line, t engine.type_model, x engine.offer) RETURNS engine.offer
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_nestloop = on AS $$
DECLARE
    stated data.rate;
    p data.part;
    given_region int;
BEGIN
    -- A rate's statement never changes, so the present serves every moment.
    SELECT * INTO stated FROM data.rate WHERE id = x.id;
    SELECT * INTO p FROM part WHERE id = stated.part_id;
    p.rated_voltage_v := coalesce(p.rated_voltage_v, l.rated_voltage_v);
    p.rated_current_a := coalesce(p.rated_current_a, l.rated_current_a);
    p.rated_power_w := coalesce(p.rated_power_w, l.rated_power_w);
    p.rth_k_per_w := coalesce(p.rth_k_per_w, l.rth_k_per_w);
    p.max_temp_c := coalesce(p.max_temp_c, l.max_temp_c);
    p.resistance_ohm := coalesce(p.resistance_ohm, l.resistance_ohm);

    x.needs_ratings := false;
    x.voltage_v := least(stated.voltage_v, stated.voltage_ratio * p.rated_voltage_v);
    x.voltage_ratio := least(stated.voltage_ratio, stated.voltage_v / p.rated_voltage_v);
    x.current_ratio := least(stated.current_ratio, stated.current_a / p.rated_current_a);
    IF t.reference_region IS NOT NULL THEN
        given_region := engine.region_of(x.voltage_v, least(stated.current_a, stated.current_ratio * p.rated_current_a),
            coalesce(stated.stress_region, t.reference_region));
        x.stress_region := engine.worse_region(
            t.contact_factors, coalesce(stated.stress_region, given_region), given_region, x.load, x.supply, l.contact);
    END IF;

    x.unconverted := jsonb_strip_nulls(jsonb_build_object(
        'stress_region', CASE WHEN x.stress_region <> stated.stress_region THEN 'overruled' END,
        'voltage_v', CASE
            WHEN engine.disagrees(stated.voltage_v, x.voltage_v) THEN 'overruled'
            WHEN x.stress_region <> given_region THEN 'overruled'
            WHEN t.u_form <> 'absolute' AND p.rated_voltage_v IS NULL THEN 'rated_voltage_v' END,
        'voltage_ratio', CASE
            WHEN engine.disagrees(stated.voltage_ratio, x.voltage_ratio) THEN 'overruled'
            WHEN (t.u_form = 'absolute' OR t.reference_region IS NOT NULL) AND p.rated_voltage_v IS NULL
                THEN 'rated_voltage_v' END,
        'current_a', CASE
            WHEN engine.disagrees(stated.current_a / p.rated_current_a, x.current_ratio) THEN 'overruled'
            WHEN x.stress_region <> given_region THEN 'overruled'
            WHEN t.i_reference IS NOT NULL AND p.rated_current_a IS NULL THEN 'rated_current_a' END,
        'current_ratio', CASE
            WHEN engine.disagrees(stated.current_ratio, x.current_ratio) THEN 'overruled'
            WHEN t.reference_region IS NOT NULL AND p.rated_current_a IS NULL THEN 'rated_current_a' END));
    RETURN engine.with_stated_heat(x, stated, p, l, t);
END $$;

-- The rate as a method takes it. Most rates state nothing that needs a rating, and save the call.
CREATE FUNCTION engine.as_stated(l engine.line, t engine.type_model, x engine.offer) RETURNS engine.offer
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.needs_ratings THEN engine.with_ratings(l, t, x) ELSE x END
$$;
