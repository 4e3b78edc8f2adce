-- 5.2, the wear of an EEPROM: lambda_cyc = (A1 * B1 + A2 * B2 / pi_Q) * pi_ECC. Flotox has no A2.
-- B = (bits / reference)^n * exp(-E / k * (1/T - 1/T0)). Beyond its table, the A1 of Flotox follows its formula.
CREATE FUNCTION engine.mil_write_wear(c jsonb, bits float8, theta_c float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    cycles float8 := engine.mil_number(c, 'write_cycles');
    boltzmann_ev_per_k float8 := engine.mil_number(c, 'boltzmann_ev_per_k');
    reference_k float8 := engine.mil_number(c, 'b_reference_k');
    size_term float8 := (bits / engine.mil_number(c, 'b_bits')) ^ engine.mil_number(c, 'b_exponent');
    life_term float8 := coalesce(engine.mil_number(c, 'reference_life_h') / engine.mil_number(c, 'design_life_h'), 1);
    a1 float8 := CASE WHEN c ? 'a1_per_cycle' AND cycles > engine.mil_last_band_end(c -> 'a1')
        THEN engine.mil_number(c, 'a1_per_cycle') * cycles
        ELSE engine.mil_band(c -> 'a1', cycles) END;
    b1 float8 := size_term
        * engine.mil_thermal(engine.mil_number(c, 'b1_ev') / boltzmann_ev_per_k, theta_c, reference_k);
    b2 float8 := size_term
        * engine.mil_thermal(engine.mil_number(c, 'b2_ev') / boltzmann_ev_per_k, theta_c, reference_k);
    second_term float8 := CASE WHEN c ? 'a2'
        THEN engine.mil_band(c -> 'a2', cycles) * b2 / engine.mil_number(c, 'pi_q') ELSE 0 END;
BEGIN
    RETURN (a1 * b1 + second_term) * life_term * engine.mil_by_word(c, 'pi_ecc', 'error_correction');
END $$;
