-- W + rho * idle_over_operating * (1 - W). With a last argument of 1 this is pi_op, equation (B.4) of IEC 61709;
-- with lambda_0 / lambda it is pi_W of SN 29500-2, 4.4.
CREATE FUNCTION engine.duty_factor(duty float8, idle_share float8, idle_over_operating float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT duty + idle_share * idle_over_operating * (1 - duty) $$;
