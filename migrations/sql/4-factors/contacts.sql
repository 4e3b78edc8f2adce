-- Figures 1 and 2, as Table 51 and example F.4 imply them. Current in A, voltage in V.
-- Whichever of the two is not known lies on the side of the reference region.
CREATE FUNCTION engine.stress_region(current_a float8, voltage_v float8, reference_region int) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN coalesce(current_a <= 0.1::float8, reference_region <= 2)
        THEN CASE WHEN coalesce(voltage_v <= 0.5, reference_region = 1) THEN 1 ELSE 2 END
        ELSE CASE WHEN coalesce(voltage_v <= 13, reference_region < 4) THEN 3 ELSE 4 END END
$$;

-- pi_ES of Tables 52 to 54, 58 and 59. Null where the table has a dash.
CREATE FUNCTION engine.pi_es(model text, region int, load_kind text, supply_kind text, contact_kind text) RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT factor FROM contact_factor
    WHERE contact_model = model AND stress_region = region
        AND load = replace(coalesce(load_kind, 'resistive'), 'lamp', 'capacitive')
        AND supply IN ('any', coalesce(supply_kind, 'ac')) AND contact IN ('any', contact_kind)
    ORDER BY contact = 'any', supply = 'any' LIMIT 1
$$;

-- Equations (7) and (8), 5.2.5.2: 1 up to S_ref, then S / S_ref. Cycles per hour; unknown cycles are the reference.
CREATE FUNCTION engine.pi_s(cycles_per_hour float8, reference_per_hour float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT greatest(cycles_per_hour / reference_per_hour, 1) $$;
