-- Inductors and transformers, p. 161. The thermal term is AF(Ea, T + rise), with the row's rise unless it is known.

-- A transformer is of high power from 100 VA. That an inductor is a power one from 1 A is this project's line.
CREATE FUNCTION engine.fides_magnetic_style(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN usual = 'magnetic/trafo_low' AND l.rated_power_w >= 100 THEN 'magnetic/trafo_power'
        WHEN usual = 'magnetic/ww_low' AND l.rated_current_a >= 1 THEN 'magnetic/ww_power'
        ELSE usual END
$$;

CREATE FUNCTION engine.fides_magnetic(l engine.line, f engine.fides_row) RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(1, 1, NULL, coalesce(engine.stated_heating_k(l), f.rise_k * l.load_scale))::engine.fides_part
$$;
