-- The time without stress. W is the line's duty, and rho the share of the rate that remains in a pause.

-- Contacts wear by their cycles, however short the time under stress. So a line that states cycles takes no duty.
CREATE FUNCTION engine.cycles_overrule_duty(l engine.line, t engine.type_model, x engine.offer) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT l.duty IS NOT NULL AND l.cycles_per_hour > 0 AND (t.has_contacts OR x.is_per_cycle)
$$;

CREATE FUNCTION engine.duty(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.cycles_overrule_duty(l, t, x) THEN NULL ELSE l.duty END
$$;

-- pi_op = W + rho (1 - W), equation (B.4), where `waiting_ratio` is 1.
-- pi_W = W + rho (lambda_0 / lambda) (1 - W), SN 29500-2, 4.4, where it is lambda_0 / lambda.
CREATE FUNCTION engine.duty_factor(duty float8, idle_share float8, waiting_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT duty + idle_share * waiting_ratio * (1 - duty) $$;

-- The component temperature in the pauses, in °C, for a model that asks for it. Otherwise null.
CREATE FUNCTION engine.theta_wait_c(l engine.line, m engine.stress_model) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN l.duty IS NOT NULL AND m.uses_wait_state THEN coalesce(l.wait_temp_c, l.ambient_c) END
$$;
