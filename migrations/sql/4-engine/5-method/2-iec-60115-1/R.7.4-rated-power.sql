-- IEC 60115-1, R.7.4: pi_P = P^n, with the rated power P in W, as printed.
CREATE FUNCTION engine.annex_r_pi_p(rated_power_w float8, exponent float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT rated_power_w ^ exponent $$;
