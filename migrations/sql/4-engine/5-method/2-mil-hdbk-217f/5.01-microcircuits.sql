-- The size of a microcircuit in what its style counts, where the line has one that can be turned into that.
-- The line stage has made five transistors of each stated gate; 5.1 makes a gate of three or four transistors.
CREATE FUNCTION engine.mil_line_size(l engine.line, t engine.type_model, c jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN c ->> 'measure' = t.size_measure THEN l.size
        WHEN c ->> 'measure' = 'gates' AND t.size_measure = 'transistors' THEN l.size
            / CASE WHEN l.size_stated_as = 'gates' THEN 5 ELSE engine.mil_number(c, 'transistors_per_gate') END END
$$;

-- A circuit of unknown size takes the last row.
CREATE FUNCTION engine.mil_complexity(l engine.line, t engine.type_model, c jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        engine.mil_number(c, 'complexity'),
        CASE WHEN c ->> 'measure' = 'word_bits' THEN engine.mil_number(c, 'word_bits') END,
        engine.mil_line_size(l, t, c),
        engine.mil_last_band_end(c -> 'c1'))
$$;

-- The values behind that, case by case in the same order.
CREATE FUNCTION engine.mil_complexity_inputs(l engine.line, t engine.type_model, c jsonb) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN CASE
        WHEN c ? 'complexity' THEN jsonb_build_object('complexity', c -> 'complexity')
        WHEN c ->> 'measure' = 'word_bits' THEN jsonb_build_object('word_bits', c -> 'word_bits')
        WHEN engine.mil_line_size(l, t, c) IS NULL THEN jsonb_build_object('complexity', engine.mil_complexity(l, t, c))
        WHEN l.size_stated_as = 'gates' THEN jsonb_build_object('size', l.size)
        ELSE jsonb_build_object('size', l.size, 'transistors_per_gate', c -> 'transistors_per_gate') END;
END $$;

-- 5.10: pi_L = 0.01 * exp(5.35 - 0.35 * years in production). Its table starts at 0.1 years, and is 1 from two on.
CREATE FUNCTION engine.mil_pi_l(c jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.mil_number(c, 'years_in_production') >= engine.mil_number(c, 'mature_years') THEN 1
        ELSE engine.mil_number(c, 'learning_scale') * exp(
            engine.mil_number(c, 'learning_offset') - engine.mil_number(c, 'learning_slope')
                * greatest(
                    engine.mil_number(c, 'years_in_production'), engine.mil_number(c, 'learning_from_years'))) END
$$;

-- 5.8: pi_T = 0.1 * exp(-Ea / k * (1/TJ - 1/T0))
CREATE FUNCTION engine.mil_circuit_pi_t(c jsonb, theta_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.mil_number(c, 'pi_t_scale') * engine.mil_arrhenius(
        coalesce(engine.mil_number(c, 'ea_ev'), engine.mil_by_word(c, 'ea_by_family', 'logic_family')),
        theta_c,
        engine.mil_number(c, 'reference_k'))
$$;

-- 5.1, 5.2 and 5.4: lambda_p = (C1 * pi_T * pi_A + C2 * pi_E + lambda_cyc) * pi_Q * pi_L, with C2 = a * pins^b (5.9).
-- Only an MMIC has pi_A, and only an EEPROM lambda_cyc. C1 is the base rate; package and wear are the added rate.
CREATE FUNCTION engine.mil_microcircuit(l engine.line, t engine.type_model, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    complexity float8 := engine.mil_complexity(l, t, c);
    largest float8 := engine.mil_last_band_end(c -> 'c1');
    pins float8 := engine.mil_pins(l, engine.mil_band(c -> 'usual_pins', complexity));
    package_kind text := engine.mil_package_kind(l, c);
    c2 float8 := (c -> 'c2_scale' -> package_kind)::float8 * pins ^ (c -> 'c2_exponent' -> package_kind)::float8;
    pi_q float8 := engine.mil_number(c, 'pi_q');
    pi_l float8 := engine.mil_pi_l(c);
    wear float8 := CASE WHEN c ? 'a1' THEN engine.mil_write_wear(c, least(complexity, largest), theta_c) ELSE 0 END;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_band(c -> 'c1', complexity),
        CASE WHEN c ? 'pi_a' THEN '{pi_t, pi_q, pi_l, pi_a}' ELSE '{pi_t, pi_q, pi_l}'::text[] END,
        ARRAY[engine.mil_circuit_pi_t(c, theta_c), pi_q, pi_l]
            || CASE WHEN c ? 'pi_a' THEN ARRAY[engine.mil_by_word(c, 'pi_a', 'mmic_use')] END,
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', engine.mil_complexity_inputs(l, t, c),
            'pi_t', jsonb_build_object(
                'theta_c', theta_c, 'logic_family', CASE WHEN c ? 'ea_by_family' THEN c -> 'logic_family' END),
            'pi_l', jsonb_build_object('years_in_production', c -> 'years_in_production'),
            'pi_a', CASE WHEN c ? 'pi_a' THEN jsonb_build_object('mmic_use', c -> 'mmic_use') END,
            'added', jsonb_build_object('pins', pins, 'package_kind', package_kind, 'C2', c2, 'pi_E', c -> 'pi_e')
                || CASE WHEN NOT c ? 'a1' THEN '{}' ELSE jsonb_build_object(
                    'write_cycles', c -> 'write_cycles',
                    'error_correction', c -> 'error_correction',
                    'design_life_h', c -> 'design_life_h',
                    'lambda_cyc', wear) END) END,
        -- An unknown added rate would pass for none, so it is NaN.
        added_rate => coalesce((c2 * engine.mil_number(c, 'pi_e') + wear) * pi_q * pi_l, 'NaN'),
        nearest => ARRAY[
            engine.mil_above(c ->> 'measure', complexity, largest),
            CASE WHEN c ? 'a2' THEN engine.mil_above(
                'write_cycles', engine.mil_number(c, 'write_cycles'), engine.mil_last_band_end(c -> 'a1')) END]);
END $$;
