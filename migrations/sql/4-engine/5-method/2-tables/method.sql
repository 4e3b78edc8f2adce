-- A rate with none of the type's stress factors: lambda = lambda_stated * pi_E, and whatever the model's factor tables
-- say (../1-common/8-factor-tables.sql). It depends on temperature only where it states its own activation energy.
CREATE FUNCTION engine.by_tables(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, in_detail boolean)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    theta_ref_c float8 := engine.theta_ref_c(l, t, x);
    theta_op_c float8 := engine.theta_op_c(l, t, theta_ref_c);
    theta_taken_c float8 := engine.theta_taken_c(l, x, theta_ref_c, theta_op_c);
    pi_t float8 := engine.own_pi_t(t, x, engine.theta_stated_c(x, theta_ref_c), theta_taken_c);
    conversion float8 := coalesce(pi_t, 1) * coalesce(m.pi_e, 1);
    breach text := coalesce(engine.limit_breach(l, t, theta_op_c, l.power_ratio), engine.environment_breach(m));
    waiting_ratio float8;
    factors jsonb;
    used bigint;
    used_of_rate bigint;
BEGIN
    IF engine.theta_wait_c(l, m) IS NOT NULL THEN
        waiting_ratio := engine.own_pi_t(t, x, theta_taken_c, engine.theta_wait_c(l, m));
    END IF;
    IF in_detail THEN
        factors := jsonb_strip_nulls(engine.base_factors(l, t, x) || jsonb_build_object('pi_t', pi_t, 'pi_e', m.pi_e));
    END IF;
    IF l.lists_inputs THEN
        used := engine.base_inputs(l, x)
            | CASE WHEN pi_t IS NULL THEN 0 ELSE engine.pi_t_inputs(l, t, x, theta_op_c) END
            | engine.inputs_if(m.pi_e IS NOT NULL, 'environment')
            | engine.inputs_if(x.supply IS NOT NULL, 'supply');
        used_of_rate := CASE WHEN pi_t IS NULL THEN 0 ELSE engine.pi_t_conditions() END | engine.input_set('supply');
    END IF;
    RETURN engine.conclude(
        l, t, x, m, conversion, breach, theta_op_c, l.power_ratio, waiting_ratio, factors, used, used_of_rate);
END $$;
