-- A model's factor tables, such as pi_Q of IEC 60115-1, Table R.4, or k1, k2, k3 and k_E of the textbook's
-- equation (2.9). They apply on top of any method: a table multiplies the rate, or adds to it in FIT.

-- The value that picks the row, for each input that a table can have. An unknown stress is the reference stress.
CREATE FUNCTION engine.table_inputs(l engine.line, t engine.type_model, m engine.stress_model, theta_op_c float8)
RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT jsonb_build_object(
        'environment', m.main_environment,
        'quality', l.quality,
        'application', l.application,
        'technology', l.technology,
        'resistance_ohm', l.resistance_ohm,
        'capacitance_f', l.capacitance_f,
        'pins', coalesce(l.pins, t.assumed_pins),
        'theta_op_c', theta_op_c,
        'voltage_ratio', coalesce(l.voltage_ratio, CASE WHEN t.u_form <> 'absolute' THEN t.u_reference END, 0.5),
        'current_ratio', coalesce(l.current_ratio, t.i_reference, 0.5),
        'power_ratio', coalesce(l.power_ratio, 0.5))
$$;

CREATE FUNCTION engine.with_factor_tables(
    o engine.outcome, l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_nestloop = on AS $$
DECLARE
    inputs jsonb := engine.table_inputs(l, t, m, o.theta_op_c);
    product float8;
    used text[];
BEGIN
    SELECT jsonb_object_agg(tbl.factor, hit.value) FILTER (WHERE tbl.role = 'multiply'),
        coalesce(exp(sum(ln(hit.value)) FILTER (WHERE tbl.role = 'multiply')), 1),
        sum(hit.value) FILTER (WHERE tbl.role = 'add'),
        jsonb_agg(jsonb_build_object('factor', tbl.factor, 'input', tbl.input, 'value', inputs -> tbl.input)
            ORDER BY tbl.factor) FILTER (WHERE hit.value IS NULL),
        array_agg(tbl.input)
    INTO o.table_factors, product, o.added_fit, o.missing_rows, used
    FROM (
        SELECT DISTINCT factor, role, input FROM model_factor WHERE stress_model = m.tables_of AND factor <> 'pi_e'
    ) tbl
    LEFT JOIN LATERAL (
        SELECT f.value FROM model_factor f
        WHERE f.stress_model = m.tables_of AND f.factor = tbl.factor AND CASE
            WHEN f.matches = '' THEN (inputs ->> tbl.input)::float8 <= f.up_to
            ELSE lower(f.matches) = lower(inputs ->> tbl.input) END
        ORDER BY f.up_to LIMIT 1
    ) hit ON true;

    o.conversion := o.conversion * product;
    o.breach := coalesce(o.breach, CASE WHEN o.missing_rows IS NOT NULL THEN 'factor-table' END);
    o.fit_each := CASE WHEN o.breach IS NULL THEN o.fit_each * product + coalesce(o.added_fit, 0) END;
    o.used := o.used | engine.input_set(VARIADIC array_remove(used, 'theta_op_c'))
        | CASE WHEN 'theta_op_c' = ANY (used) THEN engine.theta_inputs(l, t) ELSE 0 END;
    RETURN o;
END $$;
