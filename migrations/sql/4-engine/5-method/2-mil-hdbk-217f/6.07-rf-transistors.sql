-- 6.7: lambda_p = lambda_b * pi_T * pi_A * pi_M * pi_Q * pi_E, with lambda_b = 0.032 * exp(0.354 * GHz + 0.00558 * W).
-- pi_T goes by the metal and by VCE / BVCES, and pi_A by the duty of the pulses.
CREATE FUNCTION engine.mil_rf_power(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    frequency_hz float8 := coalesce(l.frequency_hz, engine.mil_number(c, 'frequency_hz'));
    voltage_ratio float8 := coalesce(l.voltage_ratio, engine.mil_number(c, 'voltage_ratio'));
    highest_hz float8 := engine.mil_last_band_end(c -> 'highest_output_w');
    highest_w float8 := engine.mil_band(c -> 'highest_output_w', frequency_hz);
    output_w float8 := engine.mil_number(c, 'output_w');
    duty_percent float8 := least(
        greatest(100 * engine.mil_number(c, 'pulse_duty'), engine.mil_number(c, 'lowest_duty_percent')),
        engine.mil_number(c, 'highest_duty_percent'));
    stress_term float8 := CASE WHEN voltage_ratio <= engine.mil_number(c, 'low_stress_ratio')
        THEN engine.mil_by_word(c, 'low_stress_scale', 'metal')
        ELSE engine.mil_by_word(c, 'stress_slope', 'metal')
            * (voltage_ratio - engine.mil_number(c, 'stress_offset')) END;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate') * exp(
            engine.mil_number(c, 'per_ghz') * least(frequency_hz, highest_hz) / 1e9
            + engine.mil_number(c, 'per_w') * least(output_w, highest_w)),
        '{pi_t, pi_a, pi_m, pi_q, pi_e}',
        ARRAY[
            stress_term * engine.mil_thermal(
                engine.mil_by_word(c, 'activation_by_metal', 'metal'),
                greatest(theta_c, engine.mil_number(c, 'lowest_c')),
                engine.mil_number(c, 'reference_k')),
            CASE WHEN engine.mil_number(c, 'pulse_duty') = 1 THEN engine.mil_number(c, 'continuous_pi_a')
                ELSE engine.mil_number(c, 'duty_slope') * duty_percent + engine.mil_number(c, 'duty_offset') END,
            engine.mil_by_word(c, 'pi_m', 'matching'),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object('frequency_hz', frequency_hz, 'output_w', output_w),
            'pi_t', jsonb_build_object('theta_c', theta_c, 'voltage_ratio', voltage_ratio, 'metal', c -> 'metal'),
            'pi_a', jsonb_build_object('pulse_duty', c -> 'pulse_duty'),
            'pi_m', jsonb_build_object('matching', c -> 'matching')) END,
        nearest => ARRAY[
            engine.mil_above('frequency_hz', frequency_hz, highest_hz),
            engine.mil_above('output_w', output_w, highest_w),
            engine.mil_below('theta_op_c', theta_c, engine.mil_number(c, 'lowest_c'))],
        beyond => coalesce(
            engine.mil_above('theta_op_c', theta_c, engine.mil_number(c, 'highest_c')),
            engine.mil_above('voltage_ratio', voltage_ratio, engine.mil_number(c, 'highest_stress_ratio'))));
END $$;

-- 6.8: lambda_p = lambda_b * pi_T * pi_A * pi_M * pi_Q * pi_E.
-- Below 0.1 W, lambda_b is a constant. From there on it is 0.0093 * exp(0.429 * GHz + 0.486 * W).
CREATE FUNCTION engine.mil_gaas_fet(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    frequency_hz float8 := coalesce(l.frequency_hz, engine.mil_number(c, 'frequency_hz'));
    output_w float8 := engine.mil_number(c, 'output_w');
    is_low_power boolean := output_w < engine.mil_number(c, 'low_power_w');
    lowest_hz float8 := CASE WHEN NOT is_low_power THEN 1e9 * engine.mil_number(c, 'lowest_ghz') END;
    highest_hz float8 := 1e9 * engine.mil_number(c, 'highest_ghz');
    highest_w float8 := engine.mil_number(c, 'highest_output_w');
BEGIN
    RETURN engine.mil_terms_of(
        CASE WHEN is_low_power THEN engine.mil_number(c, 'low_power_rate') ELSE engine.mil_number(c, 'base_rate') * exp(
            engine.mil_number(c, 'per_ghz') * least(greatest(frequency_hz, lowest_hz), highest_hz) / 1e9
            + engine.mil_number(c, 'per_w') * least(output_w, highest_w)) END,
        '{pi_t, pi_a, pi_m, pi_q, pi_e}',
        ARRAY[
            engine.mil_thermal(engine.mil_number(c, 'activation_k'), theta_c),
            CASE WHEN is_low_power OR engine.mil_number(c, 'pulse_duty') < 1 THEN 1
                ELSE engine.mil_number(c, 'continuous_pi_a') END,
            engine.mil_by_word(c, 'pi_m', 'matching'),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object(
                'frequency_hz', CASE WHEN NOT is_low_power THEN frequency_hz END, 'output_w', output_w),
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_a', jsonb_build_object('pulse_duty', CASE WHEN NOT is_low_power THEN c -> 'pulse_duty' END),
            'pi_m', jsonb_build_object('matching', c -> 'matching')) END,
        nearest => ARRAY[
            engine.mil_below('frequency_hz', frequency_hz, lowest_hz),
            engine.mil_above('frequency_hz', frequency_hz, highest_hz),
            engine.mil_above('output_w', output_w, highest_w)]);
END $$;
