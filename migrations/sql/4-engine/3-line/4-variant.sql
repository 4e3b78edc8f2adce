-- Some sources split a type, as SN 29500-4 does ceramics by their dielectric. Each side of a split is a variant.

CREATE FUNCTION engine.variant_in_words(type_code text, words text) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN CASE type_code
        WHEN 'passive.thermistor' THEN CASE WHEN words ~* 'PTC' THEN 'PTC' WHEN words ~* 'NTC' THEN 'NTC' END
        WHEN 'passive.saw' THEN CASE
            WHEN words ~* '\mVCO\M' THEN 'VCO'
            WHEN words ~* '\mOSC' THEN 'SAW oscillator'
            WHEN words ~* 'FILTER' THEN 'SAW filter' END
        WHEN 'passive.oscillator'
            THEN CASE WHEN words ~* '(TC|OC|VC)XO' THEN 'compensated' WHEN words ~* '\mXO\M' THEN 'uncompensated' END
        END;
END $$;

-- The variant that a line is known to be, or null. `words` are its technology, value, number and description.
CREATE FUNCTION engine.variant(
    type_code text, technology text, quality text, resistance_ohm float8, current_a float8, frequency_hz float8,
    words text)
RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN type_code = 'capacitor.ceramic' THEN CASE
            WHEN technology IS NULL THEN NULL
            WHEN technology ~* '^(C[0O]G|NP[0O]|U2J)' THEN 'C0G'
            WHEN technology ~* '^X[5-8][RSTL]' THEN 'X7R'
            WHEN technology ~* '^[YZ]5[UV]' THEN 'Y5V' END
        WHEN type_code = 'resistor.carbon-film'
            THEN CASE WHEN resistance_ohm > 1e5 THEN 'above 100 kohm' WHEN resistance_ohm >= 0 THEN 'up to 100 kohm' END
        WHEN type_code = 'inductor.emc'
            THEN CASE WHEN current_a > 3 THEN 'above 3 A' WHEN current_a >= 0 THEN 'up to 3 A' END
        WHEN type_code = 'inductor.high-frequency'
            THEN CASE WHEN frequency_hz > 25e3 THEN 'above 25 kHz' WHEN frequency_hz > 0 THEN 'up to 25 kHz' END
        WHEN type_code IN ('passive.thermistor', 'passive.saw', 'passive.oscillator')
            THEN engine.variant_in_words(type_code, words)
        WHEN quality IS NOT NULL AND starts_with(type_code, 'capacitor.')
            THEN CASE upper(quality) WHEN 'GP' THEN 'general purpose' WHEN 'LL' THEN 'long life' END END
$$;

-- A rate for such a variant is for no other line. One for the usual side of a split serves every line.
CREATE FUNCTION engine.is_unusual(variant text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(variant NOT IN (
        'X7R', 'long life', 'up to 100 kohm', 'up to 3 A', 'above 25 kHz', 'PTC', 'SAW filter', 'uncompensated'), false)
$$;

-- The input that tells a variant from the others.
CREATE FUNCTION engine.variant_input(variant text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN variant IN ('long life', 'general purpose') THEN 'quality'
        WHEN variant LIKE '% kohm' THEN 'resistance_ohm'
        WHEN variant LIKE '% A' THEN 'rated_current_a'
        WHEN variant LIKE '% kHz' THEN 'frequency_hz'
        WHEN variant IS NOT NULL THEN 'technology' END
$$;

-- The same as a set. A choke that states no rated current goes by the current that it carries.
CREATE FUNCTION engine.variant_inputs(variant text, rated_current_a float8) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.input_set(engine.variant_input(variant))
        | engine.inputs_if(variant LIKE '% A' AND rated_current_a IS NULL, 'current_a');
END $$;
