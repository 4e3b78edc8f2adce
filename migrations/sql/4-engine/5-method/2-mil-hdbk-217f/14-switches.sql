-- 14.1: lambda_p = lambda_b * pi_L * pi_C * pi_Q * pi_E. Toggle and pushbutton switches have pi_C = contacts^0.33.
CREATE FUNCTION engine.mil_switch(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    load text := coalesce(l.load, c ->> 'load');
    highest_ratio float8 := (c -> 'highest_load_ratio' -> load)::float8;
    current_ratio float8 := engine.mil_contact_ratio(l, c, highest_ratio);
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_l, pi_c, pi_q, pi_e}',
        ARRAY[
            engine.mil_contact_pi_l(c, load, current_ratio),
            CASE WHEN NOT c ? 'contacts' THEN 1
                ELSE engine.mil_by_word(c, 'contacts', 'contact_form') ^ engine.mil_number(c, 'contact_exponent') END,
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_l', jsonb_build_object('load', load, 'current_ratio', current_ratio),
            'pi_c', jsonb_build_object('contact_form', CASE WHEN c ? 'contacts' THEN c -> 'contact_form' END)) END,
        beyond => engine.mil_above('current_ratio', current_ratio, highest_ratio));
END $$;

-- 14.2: lambda_p = lambda_b * pi_C * pi_U * pi_Q * pi_E, where pi_C is the number of poles.
CREATE FUNCTION engine.mil_breaker(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_c, pi_u, pi_q, pi_e}',
        ARRAY[
            engine.mil_number(c, 'poles'),
            engine.mil_by_word(c, 'pi_u', 'on_off_use'),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_c', jsonb_build_object('poles', c -> 'poles'),
            'pi_u', jsonb_build_object('on_off_use', c -> 'on_off_use')) END);
END $$;
