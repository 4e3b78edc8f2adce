-- 13.1 and 14.1: the load over the rated resistive current. The usual one is held within what the kind of load allows.
CREATE FUNCTION engine.mil_contact_ratio(l engine.line, c jsonb, highest_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(l.current_ratio, least(engine.mil_number(c, 'current_ratio'), highest_ratio) * l.load_scale)
$$;

-- pi_L = exp((S / d)^2), with d by the kind of load.
CREATE FUNCTION engine.mil_contact_pi_l(c jsonb, load text, current_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp((least(current_ratio, 1) / (c -> 'load_knee' -> load)::float8) ^ 2)
$$;

-- 13.1: lambda_p = lambda_b * pi_L * pi_C * pi_CYC * pi_F * pi_Q * pi_E. The temperature term of lambda_b shows as
-- pi_T, and goes by the relay's temperature rating. Section 13.2, the solid-state relay, has the plain formula.
CREATE FUNCTION engine.mil_relay(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    load text := coalesce(l.load, c ->> 'load');
    highest_ratio float8 := (c -> 'highest_load_ratio' -> load)::float8;
    current_ratio float8 := engine.mil_contact_ratio(l, c, highest_ratio);
    max_temp_c float8 := coalesce(l.max_temp_c, engine.mil_number(c, 'max_temp_c'));
    cycles_per_hour float8 := coalesce(l.cycles_per_hour, engine.mil_number(c, 'cycles_per_hour'));
    is_commercial boolean := coalesce(c ->> 'level' IN ('commercial', 'non-mil'), true);
    least_cycles float8 := engine.mil_number(
        c, CASE WHEN is_commercial THEN 'least_cycles_commercial' ELSE 'least_cycles_mil' END);
    ambient_c float8 := greatest(l.ambient_c, engine.mil_coldest_c());
    ea_ev float8 := engine.mil_band(c -> 'ea_by_rating', max_temp_c);
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_l, pi_c, pi_cyc, pi_f, pi_q, pi_e}',
        ARRAY[
            engine.mil_arrhenius(ea_ev, ambient_c),
            engine.mil_contact_pi_l(c, load, current_ratio),
            engine.mil_by_word(c, 'pi_c', 'contact_form'),
            CASE WHEN is_commercial AND cycles_per_hour > engine.mil_number(c, 'fast_cycles')
                    THEN (cycles_per_hour / engine.mil_number(c, 'fast_divisor')) ^ 2
                ELSE greatest(cycles_per_hour, least_cycles) / engine.mil_number(c, 'cycles_divisor') END,
            engine.mil_number(c, 'pi_f'),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('ambient_c', l.ambient_c, 'max_temp_c', max_temp_c),
            'pi_l', jsonb_build_object('load', load, 'current_ratio', current_ratio),
            'pi_c', jsonb_build_object('contact_form', c -> 'contact_form'),
            'pi_cyc', jsonb_build_object('cycles_per_hour', cycles_per_hour)) END,
        beyond => engine.mil_above('current_ratio', current_ratio, highest_ratio));
END $$;
