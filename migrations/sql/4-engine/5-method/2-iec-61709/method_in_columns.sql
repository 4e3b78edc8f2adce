-- The steps of engine.by_iec_61709 for a query that takes them in turn, and so makes no call for a line.
-- The first two return a set only so that each of their columns is merged into the query once.

CREATE FUNCTION engine.iec_61709_temperatures(l engine.line, t engine.type_model, x engine.offer)
RETURNS TABLE (theta_op_c float8, theta_stated_c float8, theta_taken_c float8)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT theta_op_c, engine.theta_stated_c(x, theta_ref_c), engine.theta_taken_c(l, x, theta_ref_c, theta_op_c)
    FROM (SELECT engine.theta_ref_c(l, t, x)) reference (theta_ref_c),
        LATERAL (SELECT engine.theta_op_c(l, t, theta_ref_c)) operation (theta_op_c)
$$;

CREATE FUNCTION engine.iec_61709_terms(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model,
    theta_op_c float8, theta_stated_c float8, theta_taken_c float8)
RETURNS TABLE (breach text, pi_u float8, pi_i float8, pi_t float8, pi_s float8, pi_es float8)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT engine.iec_61709_breach(l, t, x, m, theta_op_c),
        engine.pi_u(l, t, x, m),
        engine.pi_i(l, t, x),
        engine.pi_t(t, x, theta_stated_c, theta_taken_c),
        engine.pi_s(l, t, x),
        engine.pi_es(l, t, x)
$$;

-- In detail, and before any adjustment.
CREATE FUNCTION engine.iec_61709_plain_outcome(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model,
    theta_op_c float8, breach text, pi_u float8, pi_i float8, pi_t float8, pi_s float8, pi_es float8)
RETURNS engine.outcome
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT engine.outcome_of(
        base_fit => engine.base_fit(l, t, x),
        conversion => engine.equation_2(pi_u, pi_i, pi_t, m.pi_e, pi_s, pi_es),
        breach => breach,
        theta_op_c => theta_op_c,
        power_ratio => l.power_ratio,
        waiting_ratio => NULL,
        factors => engine.iec_61709_factors(l, t, x, pi_u, pi_i, pi_t, m.pi_e, pi_s, pi_es),
        used => CASE WHEN l.lists_inputs
            THEN engine.iec_61709_inputs(l, t, x, theta_op_c, pi_u, pi_i, pi_t, m.pi_e, pi_s, pi_es) END,
        used_of_rate => CASE WHEN x.conditions <> 0
            THEN engine.iec_61709_conditions(pi_u, pi_i, pi_t, pi_s, pi_es) END)
$$;
