-- 6.1 and 6.10: pi_S is a constant up to a low voltage ratio, and a power of the ratio above it.
CREATE FUNCTION engine.mil_blocking_pi_s(c jsonb, voltage_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN voltage_ratio <= engine.mil_number(c, 'low_stress_ratio')
        THEN engine.mil_number(c, 'low_stress_pi_s')
        ELSE voltage_ratio ^ engine.mil_number(c, 'stress_exponent') END
$$;

-- 6.1: lambda_p = lambda_b * pi_T * pi_S * pi_C * pi_Q * pi_E. Suppressors and regulators have a pi_S of 1.
CREATE FUNCTION engine.mil_diode(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    voltage_ratio float8 := CASE WHEN c ? 'stress_exponent'
        THEN coalesce(l.voltage_ratio, engine.mil_number(c, 'voltage_ratio')) END;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_s, pi_c, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            CASE WHEN c ? 'stress_exponent' THEN engine.mil_blocking_pi_s(c, voltage_ratio) ELSE 1 END,
            engine.mil_by_word(c, 'pi_c', 'contact_bond'),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_s', jsonb_build_object('voltage_ratio', voltage_ratio),
            'pi_c', jsonb_build_object('contact_bond', c -> 'contact_bond')) END);
END $$;

-- 6.2: lambda_p = lambda_b * pi_T * pi_A * pi_R * pi_Q * pi_E. A PIN diode has pi_R = 0.326 * ln(rated W) - 0.25.
CREATE FUNCTION engine.mil_rf_diode(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    rated_power_w float8 := CASE WHEN c ? 'power_slope'
        THEN coalesce(l.rated_power_w, engine.mil_number(c, 'rated_power_w')) END;
    highest_power_w float8 := engine.mil_number(c, 'highest_power_w');
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_a, pi_r, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            coalesce(engine.mil_number(c, 'pi_a'), 1),
            CASE WHEN NOT c ? 'power_slope' THEN 1
                WHEN rated_power_w <= engine.mil_number(c, 'low_power_w') THEN engine.mil_number(c, 'low_power_pi_r')
                ELSE engine.mil_number(c, 'power_slope') * ln(least(rated_power_w, highest_power_w))
                    - engine.mil_number(c, 'power_offset') END,
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_r', jsonb_build_object('rated_power_w', rated_power_w)) END,
        nearest => ARRAY[engine.mil_above('rated_power_w', rated_power_w, highest_power_w)]);
END $$;
