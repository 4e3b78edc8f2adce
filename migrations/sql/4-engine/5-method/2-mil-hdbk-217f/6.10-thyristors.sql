-- 6.10: lambda_p = lambda_b * pi_T * pi_R * pi_S * pi_Q * pi_E, with pi_R = (rated rms A)^0.40.
CREATE FUNCTION engine.mil_thyristor(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    rated_current_a float8 := coalesce(l.rated_current_a, engine.mil_number(c, 'rated_current_a'));
    voltage_ratio float8 := coalesce(l.voltage_ratio, engine.mil_number(c, 'voltage_ratio'));
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_r, pi_s, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            rated_current_a ^ engine.mil_number(c, 'current_exponent'),
            engine.mil_blocking_pi_s(c, voltage_ratio),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_r', jsonb_build_object('rated_current_a', rated_current_a),
            'pi_s', jsonb_build_object('voltage_ratio', voltage_ratio)) END);
END $$;
