-- 19.1: lambda_p = lambda_b * pi_Q * pi_E, with lambda_b = 0.013 * MHz^0.23.
CREATE FUNCTION engine.mil_crystal(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    frequency_hz float8 := coalesce(l.frequency_hz, engine.mil_number(c, 'frequency_hz'));
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate') * (frequency_hz / 1e6) ^ engine.mil_number(c, 'frequency_exponent'),
        '{pi_q, pi_e}',
        ARRAY[
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object('frequency_hz', frequency_hz)) END);
END $$;
