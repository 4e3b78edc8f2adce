-- The factors that a stress model can have under any method. They are applied to what the method has worked out.
CREATE FUNCTION engine.adjust(
    o engine.outcome, l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    pi_d float8 := CASE WHEN l.drift_sensitive THEN m.drift_factor END;  -- SN 29500-2, 4.3
    pi_chip float8 := CASE WHEN l.bare_chip THEN m.bare_chip_factor END; -- SN 29500-2, notes to Tables 1 to 5
    product float8 := coalesce(pi_d, 1) * coalesce(pi_chip, 1) * coalesce(m.quality_factor, 1);
    pi_duty float8 := engine.duty_factor(engine.duty(l, t, x), m.idle_share,
        CASE WHEN m.uses_wait_state THEN coalesce(o.waiting_ratio, 1) / coalesce(pi_d, 1) ELSE 1 END);
BEGIN
    o.conversion := o.conversion * product;
    o.fit_each := o.fit_each * product;
    IF m.has_tables THEN
        o := engine.with_factor_tables(o, l, t, x, m);
    END IF;
    IF pi_duty IS NOT NULL THEN
        o.conversion := o.conversion * pi_duty;
        o.fit_each := o.fit_each * pi_duty;
        o.added_fit := o.added_fit * pi_duty;
    END IF;

    IF o.factors IS NOT NULL THEN
        o.factors := o.factors || jsonb_strip_nulls(jsonb_build_object(
            'pi_d', pi_d,
            'bare_chip', pi_chip,
            'pi_q', m.quality_factor,
            CASE WHEN m.uses_wait_state THEN 'pi_w' ELSE 'pi_op' END, pi_duty));
    END IF;
    IF l.lists_inputs THEN
        o.used := o.used
            | engine.inputs_if(m.drift_factor IS NOT NULL AND l.drift_sensitive IS NOT NULL, 'drift_sensitive')
            | engine.inputs_if(m.bare_chip_factor IS NOT NULL AND l.bare_chip IS NOT NULL, 'bare_chip')
            | engine.inputs_if(pi_duty IS NOT NULL, 'duty')
            | engine.inputs_if(engine.cycles_overrule_duty(l, t, x), 'cycles_per_hour')
            | engine.inputs_if(o.waiting_ratio IS NOT NULL, 'wait_temp_c');
    END IF;
    RETURN o;
END $$;

CREATE FUNCTION engine.needs_adjusting(l engine.line, m engine.stress_model) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT NOT m.is_plain OR num_nonnulls(l.duty, l.drift_sensitive, l.bare_chip) > 0
$$;

CREATE FUNCTION engine.needs_pi_op_at_most(l engine.line, m engine.stress_model) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT m.is_plain AND l.drift_sensitive IS NULL AND l.bare_chip IS NULL AND engine.theta_wait_c(l, m) IS NULL
$$;

-- A method's last step: the rate times its conversion, adjusted. Most lines have nothing to adjust, and save the call.
CREATE FUNCTION engine.conclude(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model,
    conversion float8, breach text, theta_op_c float8, power_ratio float8, waiting_ratio float8,
    factors jsonb, used bigint, used_of_rate bigint)
RETURNS engine.outcome
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.needs_adjusting(l, m)
        THEN engine.adjust(
            engine.outcome_of(engine.base_fit(l, t, x),
                conversion, breach, theta_op_c, power_ratio, waiting_ratio, factors, used, used_of_rate),
            l, t, x, m)
        ELSE engine.outcome_of(engine.base_fit(l, t, x),
            conversion, breach, theta_op_c, power_ratio, waiting_ratio, factors, used, used_of_rate) END
$$;
