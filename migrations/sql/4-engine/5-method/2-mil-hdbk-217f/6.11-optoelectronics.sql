-- lambda_p = lambda_b * pi_T * pi_Q * pi_E. It serves detectors, isolators and emitters (6.11), and also unijunction
-- transistors (6.5), RF FETs (6.9), and transformers and coils (11.1 and 11.2), whose pi_T has an activation energy.
CREATE FUNCTION engine.mil_thermal_part(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_q, pi_e}',
        ARRAY[
            CASE WHEN c ? 'ea_ev' THEN engine.mil_arrhenius(engine.mil_number(c, 'ea_ev'), theta_c)
                ELSE engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c) END,
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c)) END);
END $$;

-- 6.12: as 6.11, with a lambda_b that grows with the characters, and with a logic chip.
CREATE FUNCTION engine.mil_display(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate') * engine.mil_number(c, 'characters')
            + coalesce(engine.mil_number(c, 'array_rate'), 0)
            + engine.mil_by_word(c, 'logic_rate', 'logic_chip'),
        '{pi_t, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object('characters', c -> 'characters', 'logic_chip', c -> 'logic_chip'),
            'pi_t', jsonb_build_object('theta_c', theta_c)) END);
END $$;

-- 6.13: lambda_p = lambda_b * pi_T * pi_I * pi_A * pi_P * pi_Q * pi_E.
-- pi_I = (peak A)^0.68, pi_A = duty^0.5 for pulses, and pi_P = 1 / (2 * (1 - required / rated optical power)).
CREATE FUNCTION engine.mil_laser(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    current_a float8 := coalesce(l.current_a, engine.mil_number(c, 'current_a') * l.load_scale);
    least_current_a CONSTANT float8 := 1e-6;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_i, pi_a, pi_p, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(
                engine.mil_number(c, 'activation_k'), greatest(theta_c, engine.mil_number(c, 'lowest_c'))),
            greatest(current_a, least_current_a) ^ engine.mil_number(c, 'current_exponent'),
            CASE WHEN engine.mil_number(c, 'pulse_duty') = 1 THEN engine.mil_number(c, 'continuous_pi_a')
                ELSE engine.mil_number(c, 'pulse_duty') ^ engine.mil_number(c, 'duty_exponent') END,
            1 / (2 * (1 - engine.mil_number(c, 'optical_ratio'))),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_i', jsonb_build_object('current_a', current_a),
            'pi_a', jsonb_build_object('pulse_duty', c -> 'pulse_duty'),
            'pi_p', jsonb_build_object('optical_ratio', c -> 'optical_ratio')) END,
        nearest => ARRAY[
            engine.mil_below('theta_op_c', theta_c, engine.mil_number(c, 'lowest_c')),
            engine.mil_below('current_a', current_a, least_current_a)],
        beyond => coalesce(
            engine.mil_above('theta_op_c', theta_c, engine.mil_number(c, 'highest_c')),
            engine.mil_above('current_a', current_a, engine.mil_number(c, 'highest_current_a'))));
END $$;
