-- 10.1: lambda_p = lambda_b * pi_T * pi_C * pi_V * pi_SR * pi_Q * pi_E. Only solid tantalum has a pi_SR other than 1.
-- pi_C = (C in µF)^n, and pi_V = 1 + (S / knee)^n, with S = (DC V + sqrt(2) * AC V rms) / rated V.
CREATE FUNCTION engine.mil_capacitor(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    capacitance_f float8 := coalesce(l.capacitance_f, engine.mil_number(c, 'capacitance_f'));
    voltage_ratio float8 := coalesce(l.voltage_ratio, engine.mil_number(c, 'voltage_ratio'));
    ac_ratio float8 := sqrt(2) * engine.mil_number(c, 'ac_voltage_v') / l.rated_voltage_v;
    stress float8 := voltage_ratio + coalesce(ac_ratio, 0);
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_c, pi_v, pi_sr, pi_q, pi_e}',
        ARRAY[
            engine.mil_arrhenius(engine.mil_number(c, 'ea_ev'), theta_c),
            (1e6 * capacitance_f) ^ engine.mil_number(c, 'capacitance_exponent'),
            CASE WHEN stress < 1e-9 THEN 1
                ELSE 1 + (least(stress, 1) / engine.mil_number(c, 'stress_knee'))
                    ^ engine.mil_number(c, 'stress_exponent') END,
            CASE WHEN NOT c ? 'pi_sr' THEN 1
                ELSE engine.mil_band(c -> 'pi_sr', engine.mil_number(c, 'series_ohm_per_v')) END,
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_c', jsonb_build_object('capacitance_f', capacitance_f),
            'pi_v', jsonb_build_object(
                'voltage_ratio', voltage_ratio,
                'ac_voltage_v', CASE WHEN ac_ratio IS NOT NULL THEN c -> 'ac_voltage_v' END,
                'rated_voltage_v', CASE WHEN ac_ratio IS NOT NULL THEN l.rated_voltage_v END),
            'pi_sr', jsonb_build_object(
                'series_ohm_per_v', CASE WHEN c ? 'pi_sr' THEN c -> 'series_ohm_per_v' END)) END,
        beyond => engine.mil_above('the peak voltage ratio', stress, 1));
END $$;
