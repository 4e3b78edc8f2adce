-- 18.1: lambda_p = lambda_b * pi_A * pi_F * pi_Q * pi_E
CREATE FUNCTION engine.mil_meter(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    supply text := coalesce(l.supply, c ->> 'supply');
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_a, pi_f, pi_q, pi_e}',
        ARRAY[
            (c -> 'pi_a' -> supply)::float8,
            engine.mil_by_word(c, 'pi_f', 'meter_function'),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_a', jsonb_build_object('supply', supply),
            'pi_f', jsonb_build_object('meter_function', c -> 'meter_function')) END);
END $$;
