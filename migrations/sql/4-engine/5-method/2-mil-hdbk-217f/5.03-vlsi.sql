-- 5.3: lambda_p = lambda_BD * pi_MFG * pi_T * pi_CD + lambda_BP * pi_E * pi_Q * pi_PT + lambda_EOS
CREATE FUNCTION engine.mil_vlsi(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    pins float8 := engine.mil_pins(l, engine.mil_number(c, 'pins'));
    package_kind text := engine.mil_package_kind(l, c);
    package_rate float8 := (engine.mil_number(c, 'package_offset') + engine.mil_number(c, 'package_per_pin') * pins)
        * engine.mil_number(c, 'pi_e') * engine.mil_number(c, 'pi_q') * (c -> 'pi_pt' -> package_kind)::float8;
    overstress_rate float8 := -ln(1 - engine.mil_number(c, 'eos_share')
        * exp(-engine.mil_number(c, 'eos_per_v') * engine.mil_number(c, 'esd_v')))
        / engine.mil_number(c, 'eos_divisor');
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_mfg, pi_t, pi_cd}',
        ARRAY[
            engine.mil_by_word(c, 'pi_mfg', 'qualified_process'),
            engine.mil_circuit_pi_t(c, theta_c),
            engine.mil_number(c, 'die_offset') + engine.mil_number(c, 'die_scale')
                * engine.mil_number(c, 'die_area_cm2') / engine.mil_number(c, 'die_reference_cm2')
                * (engine.mil_number(c, 'feature_reference_um') / engine.mil_number(c, 'feature_um')) ^ 2],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_mfg', jsonb_build_object('qualified_process', c -> 'qualified_process'),
            'pi_t', jsonb_build_object('theta_c', theta_c),
            'pi_cd', jsonb_build_object('die_area_cm2', c -> 'die_area_cm2', 'feature_um', c -> 'feature_um'),
            'added', jsonb_build_object(
                'pins', pins, 'package_kind', package_kind, 'esd_v', c -> 'esd_v',
                'pi_E', c -> 'pi_e', 'pi_Q', c -> 'pi_q', 'lambda_EOS', overstress_rate)) END,
        added_rate => coalesce(package_rate + overstress_rate, 'NaN'));
END $$;
