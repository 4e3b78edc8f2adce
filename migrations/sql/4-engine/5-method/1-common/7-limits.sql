-- 5.2.1: a conversion holds only within the part's limits. Gives the code of the first that the line exceeds, or null.
-- The margins forgive the rounding of a quotient.
CREATE FUNCTION engine.limit_breach(l engine.line, t engine.type_model, theta_op_c float8, power_ratio float8)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN theta_op_c > l.max_temp_c + 1e-9 THEN 'temperature'
        WHEN CASE WHEN t.u_form = 'table' THEN engine.tabulated_factor(t, l.voltage_ratio) IS NULL END
            THEN 'voltage-table'
        WHEN l.voltage_ratio > 1 + 1e-12 AND t.u_form IS DISTINCT FROM 'table' THEN 'voltage'
        WHEN l.current_ratio > 1 + 1e-12 THEN 'current'
        WHEN power_ratio > 1 + 1e-12 THEN 'power'
        WHEN t.reference_region IS NOT NULL AND engine.operating_contact_factor(l, t) IS NULL THEN 'contact-load' END
$$;
