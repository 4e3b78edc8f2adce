-- 6.3 and 6.6: lambda_p = lambda_b * pi_T * pi_A * pi_R * pi_S * pi_Q * pi_E, where 6.6 has no pi_A.
-- pi_R = (rated W)^0.37, and pi_S = 0.045 * exp(3.1 * VCE / VCEO).
CREATE FUNCTION engine.mil_bipolar(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    rated_power_w float8 := coalesce(l.rated_power_w, engine.mil_number(c, 'rated_power_w'));
    voltage_ratio float8 := coalesce(l.voltage_ratio, engine.mil_number(c, 'voltage_ratio'));
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_a, pi_r, pi_s, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            CASE WHEN c ? 'pi_a' THEN engine.mil_by_word(c, 'pi_a', 'circuit') ELSE 1 END,
            CASE WHEN rated_power_w <= engine.mil_number(c, 'low_power_w') THEN engine.mil_number(c, 'low_power_pi_r')
                ELSE rated_power_w ^ engine.mil_number(c, 'power_exponent') END,
            engine.mil_number(c, 'stress_scale') * exp(engine.mil_number(c, 'stress_slope') * voltage_ratio),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_a', jsonb_build_object('circuit', CASE WHEN c ? 'pi_a' THEN c -> 'circuit' END),
            'pi_r', jsonb_build_object('rated_power_w', rated_power_w),
            'pi_s', jsonb_build_object('voltage_ratio', voltage_ratio)) END);
END $$;

-- 6.4: lambda_p = lambda_b * pi_T * pi_A * pi_Q * pi_E. From 2 W on, pi_A goes by the rated power.
CREATE FUNCTION engine.mil_fet(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    rated_power_w float8 := coalesce(l.rated_power_w, engine.mil_number(c, 'rated_power_w'));
    is_power_fet boolean := rated_power_w >= engine.mil_number(c, 'power_fet_w');
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_a, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            CASE WHEN is_power_fet THEN engine.mil_band(c -> 'power_pi_a', rated_power_w)
                WHEN NOT is_power_fet THEN engine.mil_by_word(c, 'pi_a', 'circuit') END,
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_a', jsonb_build_object(
                'rated_power_w', rated_power_w, 'circuit', CASE WHEN NOT is_power_fet THEN c -> 'circuit' END)) END);
END $$;
