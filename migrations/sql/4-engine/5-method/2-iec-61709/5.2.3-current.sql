-- 5.2.3, the current dependence: pi_I = exp(C4 (operating^C5 - stated^C5)), equation (4).
-- The inputs are ratios to the rated current. Whichever is not known is the reference.
CREATE FUNCTION engine.pi_i(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN t.i_reference IS NOT NULL THEN engine.load_factor(t.i_coefficient, t.i_exponent, t.i_floor,
        coalesce(l.current_ratio, t.i_reference), coalesce(x.current_ratio, t.i_reference)) END
$$;
