-- IEC 60115-1, Annex R, for fixed resistors: lambda = lambda_b * pi_T * pi_P * pi_S * pi_E * pi_Q (R.7).
-- pi_Q (Table R.4) is one of the model's factor tables. A rate's own activation energy takes the place of R.7.3.
CREATE FUNCTION engine.by_iec_60115_1(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, in_detail boolean)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    theta_ref_c float8 := engine.theta_ref_c(l, t, x);
    theta_op_c float8 := engine.theta_op_c(l, t, theta_ref_c);
    theta_taken_c float8 := engine.theta_taken_c(l, x, theta_ref_c, theta_op_c);
    load_ratio float8 := engine.annex_r_load(l);
    pi_t float8 := coalesce(
        engine.own_pi_t(t, x, engine.theta_stated_c(x, theta_ref_c), theta_taken_c),
        engine.annex_r_pi_t(m.ea_ev, l.ambient_c));
    pi_p float8 := engine.annex_r_pi_p(l.rated_power_w, m.power_exponent);
    pi_s float8 := engine.annex_r_pi_s(m.load_scale, m.load_exponent, load_ratio);
    conversion float8 := pi_t * coalesce(m.pi_e, 1) * pi_s * pi_p;
    breach text := coalesce(
        engine.limit_breach(l, t, theta_op_c, greatest(l.power_ratio, load_ratio)),
        engine.environment_breach(m));
    power_ratio float8 := greatest(l.power_ratio, CASE WHEN l.power_w IS NOT NULL THEN load_ratio END);
    waiting_ratio float8;
    factors jsonb;
    used bigint;
    used_of_rate bigint;
BEGIN
    IF engine.theta_wait_c(l, m) IS NOT NULL THEN
        waiting_ratio := engine.own_pi_t(t, x, theta_taken_c, engine.theta_wait_c(l, m));
    END IF;
    IF in_detail THEN
        factors := jsonb_strip_nulls(engine.base_factors(l, t, x) || jsonb_build_object(
            'pi_t', pi_t, 'pi_p', pi_p, 'pi_s', pi_s, 'pi_e', m.pi_e));
    END IF;
    IF l.lists_inputs THEN
        used := engine.base_inputs(l, x)
            | CASE WHEN x.activation_energy_ev IS NULL
                THEN engine.inputs_if(m.ea_ev <> 0, 'ambient_c') ELSE engine.pi_t_inputs(l, t, x, theta_op_c) END
            | engine.input_set('rated_power_w')
            | engine.inputs_if(m.load_exponent <> 0, 'power_ratio')
            | engine.inputs_if(m.load_exponent <> 0 AND NOT l.states_power_ratio
                AND l.power_w + l.rated_voltage_v + l.resistance_ohm IS NOT NULL, 'rated_voltage_v', 'resistance_ohm')
            | engine.inputs_if(m.pi_e IS NOT NULL, 'environment');
        used_of_rate := CASE WHEN x.activation_energy_ev IS NULL THEN 0 ELSE engine.pi_t_conditions() END;
    END IF;
    RETURN engine.conclude(
        l, t, x, m, conversion, breach, theta_op_c, power_ratio, waiting_ratio, factors, used, used_of_rate);
END $$;
