-- Fuses, p. 149. The thermal term is (s / 0.8)^1.5 AF(Ea, T + rise), where s is the current ratio.
-- `rating_share` is the part of the rated current that counts: 0.75 for a rating after UL 248-14.
CREATE FUNCTION engine.fides_fuse(l engine.line, f engine.fides_row, rating_share float8) RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(1,
        (coalesce(l.current_ratio, 0.5 * l.load_scale) / coalesce(rating_share, 1) / f.stress_ref) ^ f.stress_exponent,
        coalesce(l.current_ratio, 0.5 * l.load_scale),
        coalesce(engine.stated_heating_k(l), 0))::engine.fides_part
$$;
