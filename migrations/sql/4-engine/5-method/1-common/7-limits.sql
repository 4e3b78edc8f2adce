-- 5.2.1: a conversion holds only within the part's limits, whether or not its model has a factor for the stress.
-- Each function gives the code of the first limit that the line exceeds, or null.
-- The margins forgive the rounding of a quotient.

-- A resistor's power implies its voltage and its current. A power ratio does not: it may be of a derated power.
CREATE FUNCTION engine.ohmic_breach(l engine.line, t engine.type_model) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN l.resistance_ohm IS NOT NULL AND t.heats_with_power AND NOT l.states_power_ratio THEN CASE
        WHEN l.power_w * l.resistance_ohm > l.rated_voltage_v ^ 2 * (1 + 1e-9) THEN 'ohmic-voltage'
        WHEN l.power_w > l.rated_current_a ^ 2 * nullif(l.resistance_ohm, 0) * (1 + 1e-9) THEN 'ohmic-current' END END
$$;

CREATE FUNCTION engine.limit_breach(l engine.line, t engine.type_model, theta_op_c float8, power_ratio float8)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN l.max_temp_c IS NOT NULL AND theta_op_c > l.max_temp_c + 1e-9 THEN 'temperature'
        WHEN CASE WHEN t.u_form = 'table' THEN engine.tabulated_factor(t, l.voltage_ratio) IS NULL ELSE false END
            THEN 'voltage-table'
        WHEN CASE WHEN l.voltage_ratio > 1 + 1e-12 THEN t.u_form IS DISTINCT FROM 'table' END THEN 'voltage'
        WHEN l.current_ratio > 1 + 1e-12 THEN 'current'
        WHEN power_ratio > 1 + 1e-12 THEN 'power'
        WHEN t.reference_region IS NOT NULL AND engine.operating_contact_factor(l, t) IS NULL THEN 'contact-load'
        ELSE engine.ohmic_breach(l, t) END
$$;
