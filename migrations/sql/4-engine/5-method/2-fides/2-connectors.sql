-- Connectors, p. 177: lambda_0 x mounting x sqrt(contacts) x 0.2 max(1, matings a year)^0.25.

-- The name of the mounting in data.fides_option. Through-hole unless known.
CREATE FUNCTION engine.fides_mounting(l engine.line, s engine.fides_style) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        s.mounting, CASE upper((l.package).family) WHEN 'SMD' THEN 'smd' WHEN 'PRESSFIT' THEN 'pressfit' END, 'tht')
$$;

CREATE FUNCTION engine.fides_connector(l engine.line, s engine.fides_style, contacts int, options jsonb)
RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(
        engine.fides_option(options, engine.fides_mounting(l, s)) * sqrt(contacts)
            * 0.2 * coalesce(s.matings, 1) ^ 0.25,
        1, NULL, coalesce(engine.stated_heating_k(l), 0))::engine.fides_part
$$;
