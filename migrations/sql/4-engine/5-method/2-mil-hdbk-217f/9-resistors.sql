-- 9.1: lambda_p = lambda_b * pi_T * pi_P * pi_S * pi_Q * pi_E. A style without a column for pi_T or pi_S has 1 there.
-- pi_P = (dissipated W)^0.39, which would make a resistor without load perfect, and pi_S = a * exp(b * power ratio).
-- A package's usual rating does not put a line out of limits, and a style's usual one is not set against a known power.
CREATE FUNCTION engine.mil_resistor(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    least_power_w CONSTANT float8 := 1e-6;
    rated_power_w float8 := coalesce(
        l.rated_power_w, (l.package).power_w,
        CASE WHEN l.power_w IS NULL THEN engine.mil_number(c, 'rated_power_w') END);
    usual_ratio float8 := CASE WHEN coalesce(l.power_ratio, l.power_w / rated_power_w) IS NULL
        THEN engine.mil_number(c, 'power_ratio') * l.load_scale END;
    power_ratio float8 := coalesce(l.power_ratio, l.power_w / rated_power_w, usual_ratio);
    power_w float8 := coalesce(l.power_w, power_ratio * rated_power_w);
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_p, pi_s, pi_q, pi_e}',
        ARRAY[
            CASE WHEN c ? 'ea_ev' THEN engine.mil_arrhenius(engine.mil_number(c, 'ea_ev'), theta_c) ELSE 1 END,
            CASE WHEN power_w < least_power_w THEN least_power_w ELSE power_w END
                ^ engine.mil_number(c, 'power_exponent'),
            CASE WHEN NOT c ? 'stress_scale' THEN 1 ELSE engine.mil_number(c, 'stress_scale')
                * exp(engine.mil_number(c, 'stress_slope') * least(power_ratio, 1)) END,
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', CASE WHEN c ? 'ea_ev' THEN theta_c END),
            'pi_p', CASE WHEN l.power_w IS NOT NULL THEN jsonb_build_object('power_w', power_w)
                ELSE jsonb_build_object('power_ratio', power_ratio, 'rated_power_w', rated_power_w) END,
            'pi_s', CASE WHEN NOT c ? 'stress_scale' THEN NULL
                WHEN l.power_ratio IS NULL AND usual_ratio IS NULL
                    THEN jsonb_build_object('power_w', power_w, 'rated_power_w', rated_power_w)
                ELSE jsonb_build_object('power_ratio', power_ratio) END) END,
        nearest => ARRAY[
            engine.mil_below('power_w', power_w, least_power_w),
            engine.mil_above('power_ratio', power_ratio, 1)],
        beyond => engine.mil_above('power_ratio', usual_ratio, 1));
END $$;
