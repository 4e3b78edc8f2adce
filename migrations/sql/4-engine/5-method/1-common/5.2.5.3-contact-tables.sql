-- 5.2.5.3, the tables of contacts. Their dashes limit a part under every method.

-- Figures 1 and 2, as Table 51 and example F.4 imply them. Current in A, voltage in V.
-- Whichever of the two is not known lies on the side of the reference region.
CREATE FUNCTION engine.stress_region(l engine.line, t engine.type_model) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(l.stress_region, CASE WHEN coalesce(l.current_a <= 0.1::float8, t.reference_region <= 2)
        THEN CASE WHEN coalesce(l.voltage_v <= 0.5, t.reference_region = 1) THEN 1 ELSE 2 END
        ELSE CASE WHEN coalesce(l.voltage_v <= 13, t.reference_region < 4) THEN 3 ELSE 4 END END)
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

CREATE FUNCTION engine.operating_contact_factor(l engine.line, t engine.type_model) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.contact_factor(t.contact_factors, engine.stress_region(l, t), l.load, l.supply, l.contact)
$$;
