-- IEC 61709:2011, equation (2): lambda = lambda_ref * pi_U * pi_I * pi_T * pi_E * pi_S * pi_ES.
-- Each factor leads from the conditions at which the rate is stated to those in operation, which joins the two steps
-- of example F.3. A factor that the type does not have is null. SN 29500 converts its rates by this method too.
CREATE FUNCTION engine.equation_2(pi_u float8, pi_i float8, pi_t float8, pi_e float8, pi_s float8, pi_es float8)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(pi_t, 1) * coalesce(pi_u, 1) * coalesce(pi_i, 1)
        * coalesce(pi_e, 1) * coalesce(pi_s, 1) * coalesce(pi_es, 1)
$$;

-- Beyond the part's limits, and where a table has no value for the conditions at which the rate is stated.
CREATE FUNCTION engine.iec_61709_breach(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, theta_op_c float8)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        engine.limit_breach(l, t, theta_op_c, l.power_ratio),
        CASE WHEN t.reference_region IS NOT NULL AND engine.pi_es(l, t, x) IS NULL THEN 'stated-conditions' END,
        CASE WHEN t.u_form = 'table' THEN
            CASE WHEN m.uses_voltage AND engine.pi_u(l, t, x, m) IS NULL THEN 'stated-conditions' END END,
        engine.environment_breach(m))
$$;

-- The rate alone, in FIT, before any adjustment. As one expression, it costs a stream no call.
CREATE FUNCTION engine.iec_61709_plain_fit(l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.iec_61709_breach(l, t, x, m, engine.theta_op_c(l, t, engine.theta_ref_c(l, t, x))) IS NULL
        THEN engine.base_fit(l, t, x) * engine.equation_2(
            engine.pi_u(l, t, x, m),
            engine.pi_i(l, t, x),
            engine.pi_t(t, x,
                engine.theta_stated_c(x, engine.theta_ref_c(l, t, x)),
                engine.theta_taken_c(
                    l, x, engine.theta_ref_c(l, t, x), engine.theta_op_c(l, t, engine.theta_ref_c(l, t, x)))),
            m.pi_e,
            engine.pi_s(l, t, x),
            engine.pi_es(l, t, x)) END
$$;

CREATE FUNCTION engine.by_iec_61709(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, in_detail boolean)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    theta_ref_c float8 := engine.theta_ref_c(l, t, x);
    theta_op_c float8 := engine.theta_op_c(l, t, theta_ref_c);
    theta_taken_c float8 := engine.theta_taken_c(l, x, theta_ref_c, theta_op_c);
    pi_u float8 := engine.pi_u(l, t, x, m);
    pi_i float8 := engine.pi_i(l, t, x);
    pi_t float8 := engine.pi_t(t, x, engine.theta_stated_c(x, theta_ref_c), theta_taken_c);
    pi_s float8 := engine.pi_s(l, t, x);
    pi_es float8 := engine.pi_es(l, t, x);
    conversion float8 := engine.equation_2(pi_u, pi_i, pi_t, m.pi_e, pi_s, pi_es);
    breach text := engine.iec_61709_breach(l, t, x, m, theta_op_c);
    -- SN 29500-2, 4.4: lambda_0 = lambda_ref * pi_T(theta_0), without pi_U.
    waiting_ratio float8 := CASE WHEN engine.theta_wait_c(l, m) IS NOT NULL
        THEN coalesce(engine.pi_t(t, x, theta_taken_c, engine.theta_wait_c(l, m)), 1) / coalesce(pi_u, 1) END;
    factors jsonb := CASE WHEN in_detail
        THEN engine.iec_61709_factors(l, t, x, pi_u, pi_i, pi_t, m.pi_e, pi_s, pi_es) END;
    used bigint := CASE WHEN l.lists_inputs
        THEN engine.iec_61709_inputs(l, t, x, theta_op_c, pi_u, pi_i, pi_t, m.pi_e, pi_s, pi_es) END;
    used_of_rate bigint := CASE WHEN x.conditions <> 0
        THEN engine.iec_61709_conditions(pi_u, pi_i, pi_t, pi_s, pi_es) END;
BEGIN
    RETURN engine.conclude(l, t, x, m, conversion, breach, theta_op_c, l.power_ratio, waiting_ratio, factors,
        used, used_of_rate);
END $$;
