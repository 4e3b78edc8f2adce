-- Resistors, p. 146. The thermal term is AF(Ea, T + A s), where A is the row's rise at the rated power and s the power
-- ratio. A network counts sqrt(n) times.

CREATE FUNCTION engine.fides_resistance_band(resistance_ohm float8) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN resistance_ohm < 1e4 THEN 'lo' WHEN resistance_ohm >= 1e5 THEN 'hi' ELSE 'mid' END
$$;

CREATE FUNCTION engine.fides_resistor_style(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN usual IN ('resistor/ww', 'resistor/ww_power') THEN CASE
            WHEN l.rated_power_w >= 1 THEN 'resistor/ww_power'
            WHEN l.rated_power_w < 1 THEN 'resistor/ww'
            ELSE usual END
        WHEN usual <> 'resistor/thick' THEN usual
        WHEN coalesce(l.rated_power_w, (l.package).power_w) >= 1 THEN 'resistor/thick_power'
        WHEN (l.package).family = 'MELF' THEN 'resistor/melf'
        WHEN engine.has_wire_leads((l.package).family)
            THEN 'resistor/thin_tht_' || engine.fides_resistance_band(l.resistance_ohm)
        WHEN l.technology ~* 'thin|foil' THEN 'resistor/thin_smd_' || engine.fides_resistance_band(l.resistance_ohm)
        ELSE usual END
$$;

CREATE FUNCTION engine.fides_power_ratio(l engine.line) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(l.power_ratio, l.power_w / (l.package).power_w, 0.5 * l.load_scale)
$$;

-- A network has one common pin.
CREATE FUNCTION engine.fides_resistor_elements(l engine.line, f engine.fides_row, usual engine.fides_usual) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(l.elements,
        CASE WHEN f.style = 'resistor/network' THEN coalesce(nullif(l.pins - 1, 0), usual.elements) END, 1)
$$;

CREATE FUNCTION engine.fides_resistor(l engine.line, f engine.fides_row, usual engine.fides_usual)
RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(sqrt(engine.fides_resistor_elements(l, f, usual)), 1, engine.fides_power_ratio(l),
        coalesce(engine.stated_heating_k(l), f.rise_k * engine.fides_power_ratio(l)))::engine.fides_part
$$;
