-- 20.1: lambda_p = lambda_b * pi_U * pi_A * pi_E, with lambda_b = 0.074 * (rated V)^1.29.
CREATE FUNCTION engine.mil_lamp(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    supply text := coalesce(l.supply, c ->> 'supply');
    rated_voltage_v float8 := coalesce(l.rated_voltage_v, engine.mil_number(c, 'rated_voltage_v'));
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate') * rated_voltage_v ^ engine.mil_number(c, 'voltage_exponent'),
        '{pi_u, pi_a, pi_e}',
        ARRAY[
            engine.mil_band(c -> 'pi_u', engine.mil_number(c, 'lit_share')),
            (c -> 'pi_a' -> supply)::float8,
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object('rated_voltage_v', rated_voltage_v),
            'pi_u', jsonb_build_object('lit_share', c -> 'lit_share'),
            'pi_a', jsonb_build_object('supply', supply)) END);
END $$;
