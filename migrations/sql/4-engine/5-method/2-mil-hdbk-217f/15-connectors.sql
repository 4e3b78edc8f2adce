-- 15.1: lambda_p = lambda_b * pi_T * pi_K * pi_Q * pi_E for a mated pair, and half of that for one connector.
CREATE FUNCTION engine.mil_connector(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_k, pi_q, pi_e, pair_share}',
        ARRAY[
            engine.mil_arrhenius(engine.mil_number(c, 'ea_ev'), theta_c),
            engine.mil_band(c -> 'pi_k', engine.mil_number(c, 'matings_per_1000h')),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e'),
            engine.mil_by_word(c, 'pair_share', 'mated_pair')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_k', jsonb_build_object('matings_per_1000h', c -> 'matings_per_1000h'),
            'pair_share', jsonb_build_object('mated_pair', c -> 'mated_pair')) END);
END $$;

-- 15.2: lambda_p = lambda_b * pi_P * pi_Q * pi_E, with pi_P = exp(((active pins - 1) / 10)^0.39).
CREATE FUNCTION engine.mil_socket(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    pins float8 := engine.mil_pins(l, engine.mil_number(c, 'pins'));
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_p, pi_q, pi_e}',
        ARRAY[
            exp(((pins - 1) / engine.mil_number(c, 'pins_divisor')) ^ engine.mil_number(c, 'pins_exponent')),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_p', jsonb_build_object('pins', pins)) END);
END $$;
