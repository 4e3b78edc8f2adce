-- Quartz resonators and oscillators, p. 163.

CREATE FUNCTION engine.fides_piezo_style(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN (l.package).family IN ('THT', 'RADIAL', 'AXIAL', 'DIP')
        THEN replace(usual, '_smd', '_tht') ELSE usual END
$$;

CREATE FUNCTION engine.fides_piezo(l engine.line, f engine.fides_row) RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(1, 1, CASE WHEN starts_with(f.style, 'piezo/osc') THEN coalesce(l.current_ratio, 0.5 * l.load_scale) END,
        coalesce(engine.stated_heating_k(l), 0))::engine.fides_part
$$;

-- The thermal term: 5 from 40 K below the highest rated temperature, which is 85 °C unless known, and 5 again for an
-- oscillator from 0.8 of its rated output current.
CREATE FUNCTION engine.fides_piezo_heat(theta_c float8, max_temp_c float8, current_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN theta_c >= coalesce(max_temp_c, 85) - 40 THEN 5 ELSE 1 END::float8
        * CASE WHEN current_ratio >= 0.8::float8 - 1e-12 THEN 5 ELSE 1 END
$$;
