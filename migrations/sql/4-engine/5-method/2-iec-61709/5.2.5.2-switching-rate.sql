-- 5.2.5.2, the switching rate. Equations (7) and (8): 1 up to S_ref, then S / S_ref, in cycles per hour.
-- Unknown cycles are the reference, and so are those of a parts count. A rate per cycle has the cycles in it already.
CREATE FUNCTION engine.switching_per_hour(l engine.line) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT CASE WHEN l.is_stressed THEN l.cycles_per_hour END $$;

CREATE FUNCTION engine.pi_s(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN t.reference_cycles_per_hour IS NOT NULL AND x.is_per_cycle IS NOT TRUE THEN
        greatest(engine.switching_per_hour(l) / t.reference_cycles_per_hour, 1)
        / greatest(x.cycles_per_hour / t.reference_cycles_per_hour, 1) END
$$;
