-- 5.2.5.3, the tables of contacts. Their dashes limit a part under every method.

-- Figures 1 and 2, as Table 51 and example F.4 imply them. Current in A, voltage in V.
-- Whichever of the two is not known lies on the side of the region `near`.
CREATE FUNCTION engine.region_of(voltage_v float8, current_a float8, near int) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN coalesce(current_a <= 0.1::float8, near <= 2)
        THEN CASE WHEN coalesce(voltage_v <= 0.5, near = 1) THEN 1 ELSE 2 END
        ELSE CASE WHEN coalesce(voltage_v <= 13, near < 4) THEN 3 ELSE 4 END END
$$;

-- A cell of Tables 52 to 54, 58 and 59. Null where the table has a dash.
-- The reference is a resistive load on AC, and a lamp counts as a capacitive load.
CREATE FUNCTION engine.contact_factor(factors jsonb, region int, load text, supply text, contact text) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    row_key text := region::text || ' ' || replace(coalesce(load, 'resistive'), 'lamp', 'capacitive') || ' ';
    current_kind text := coalesce(supply, 'ac');
BEGIN
    RETURN coalesce(
        factors -> (row_key || current_kind || ' ' || contact),
        factors -> (row_key || 'any ' || contact),
        factors -> (row_key || current_kind || ' any'),
        factors -> (row_key || 'any any'))::float8;
END $$;

-- Of a stated region and another that the voltage and current give, that with the higher factor, or with a dash.
CREATE FUNCTION engine.worse_region(factors jsonb, stated int, given int, load text, supply text, contact text)
RETURNS int
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN CASE WHEN coalesce(engine.contact_factor(factors, given, load, supply, contact), 'infinity')
        > engine.contact_factor(factors, stated, load, supply, contact) THEN given ELSE stated END;
END $$;

CREATE FUNCTION engine.stress_region(l engine.line, t engine.type_model) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN l.stress_region IS NULL THEN engine.region_of(l.voltage_v, l.current_a, t.reference_region)
        ELSE engine.worse_region(t.contact_factors, l.stress_region,
            engine.region_of(l.voltage_v, l.current_a, l.stress_region), l.load, l.supply, l.contact) END
$$;

CREATE FUNCTION engine.operating_contact_factor(l engine.line, t engine.type_model) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.contact_factor(t.contact_factors, engine.stress_region(l, t), l.load, l.supply, l.contact)
$$;
