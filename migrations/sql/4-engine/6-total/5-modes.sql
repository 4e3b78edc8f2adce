-- The failure-mode shares of a part (Annex A): its own, or else one set of its type or a type above.
-- A set for the part's technology comes first, then the narrowest type, then the highest voltage class that the part
-- reaches.
CREATE FUNCTION engine.part_mode_shares(part bigint, type_code text, part_technology text, rated_v float8)
RETURNS TABLE (mode text, share float8, basis text)
LANGUAGE sql STABLE AS $$
    SELECT mode, share, 'the part''s own shares: ' || justification FROM part_mode_share WHERE part_id = part
    UNION ALL
    SELECT mode, share, concat_ws('; ', CASE WHEN is_shipped THEN clause ELSE justification END,
        CASE WHEN part_technology IS NULL AND depends_on_technology
            THEN 'no technology given: the general shares are assumed' END,
        CASE WHEN rated_v IS NULL AND depends_on_voltage THEN 'no rated voltage given: the lowest class is assumed' END)
    FROM (
        SELECT *, rank() OVER (ORDER BY technology = '', distance, from_rated_voltage_v DESC) AS place
        FROM (
            SELECT s.*, a.distance,
                   bool_or(s.technology <> '') OVER (PARTITION BY s.component_type) AS depends_on_technology,
                   bool_or(s.from_rated_voltage_v > 0) OVER (PARTITION BY s.component_type) AS depends_on_voltage
            FROM engine.lineage(type_code) a JOIN type_mode_share s ON s.component_type = a.ancestor
        ) offered
        WHERE lower(technology) IN ('', lower(part_technology)) AND from_rated_voltage_v <= coalesce(rated_v, 0)
    ) ranked
    WHERE place = 1 AND NOT EXISTS (SELECT FROM part_mode_share WHERE part_id = part)
$$;

-- The shares of a line. Those that were stated with a rate go with it, so they hold exactly where it is chosen.
CREATE FUNCTION engine.mode_shares(l rel.prediction_line) RETURNS TABLE (mode text, share float8, basis text)
LANGUAGE sql STABLE AS $$
    SELECT s.*
    FROM (SELECT (SELECT x.mode_shares FROM rate x WHERE x.id = l.rate_id) OFFSET '0') chosen (stated),
    LATERAL (
        SELECT mode, share, format('stated with rate %s of %s', l.rate_id, l.source) FROM engine.stated_shares(stated)
        UNION ALL
        SELECT * FROM engine.part_mode_shares(l.part_id, l.component_type, l.technology, l.rated_voltage_v)
        WHERE stated IS NULL
    ) s
$$;
