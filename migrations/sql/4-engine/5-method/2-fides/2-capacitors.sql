-- Ceramic (p. 151), aluminium (p. 154), tantalum (p. 156) and film capacitors (p. 158).
-- The thermal term is (s / s_ref)^p AF(Ea, T), where s is the voltage ratio.

CREATE FUNCTION engine.fides_is_class_1(technology text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT technology ~* '[CN][0OP][G0O]|U2J|N750|class ?(1|I)\M' $$;

-- The category by capacitance times rated voltage: 1 up to `low_cv`, 3 above `high_cv`, and otherwise 2.
-- A part whose rated voltage is not known is taken at 50 V, and never as high. The margins forgive rounding.
CREATE FUNCTION engine.fides_cv_category(l engine.line, low_cv float8, high_cv float8) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN l.capacitance_f * coalesce(l.rated_voltage_v, 50) <= low_cv * (1 + 1e-9) THEN '1'
        WHEN l.capacitance_f * l.rated_voltage_v > high_cv * (1 + 1e-9) THEN '3'
        ELSE '2' END
$$;

CREATE FUNCTION engine.fides_capacitor_style(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN usual = 'capacitor/type1_2' OR usual = 'capacitor/type2_2' AND engine.fides_is_class_1(l.technology)
            THEN 'capacitor/type1_' || engine.fides_cv_category(l, 5e-8, 1e-6)
        WHEN usual = 'capacitor/type2_2' THEN 'capacitor/type2_' || engine.fides_cv_category(l, 5e-6, 1e-4)
        WHEN usual <> 'capacitor/ta_smd' THEN usual
        WHEN (l.package).family = 'AXIAL' THEN 'capacitor/ta_axial'
        WHEN (l.package).family IN ('RADIAL', 'THT') THEN 'capacitor/ta_bead'
        ELSE usual END
$$;

CREATE FUNCTION engine.fides_capacitor(l engine.line, f engine.fides_row) RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(1, (coalesce(l.voltage_ratio, 0.5) / f.stress_ref) ^ f.stress_exponent, coalesce(l.voltage_ratio, 0.5),
        coalesce(engine.stated_heating_k(l), 0))::engine.fides_part
$$;
