CREATE OR REPLACE FUNCTION rel.predict_without_field_rates(assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options);
    file_lines data.assembly_line[] := engine.given_lines(options);
    placements engine.placement[] := engine.placements(r, ARRAY[engine.root_id(assembly, file_lines)], file_lines);
    needs engine.need[] := engine.needs(r, placements, file_lines);
    choices engine.choice[] := ARRAY(
        SELECT DISTINCT ON (n.ordinality) ROW(n.part_key, n.type_key, n.size_key, n.inputs, n.pinned_rate_id, c.rate_id, NULL)::engine.choice
        FROM unnest(needs) WITH ORDINALITY n LEFT JOIN (
            SELECT * FROM engine.candidates(r, needs, only_approved => true) c
            WHERE c.obstacle IS NULL AND NOT EXISTS (SELECT FROM data.rate_evidence e WHERE e.rate_id = c.rate_id)
        ) c ON n.ordinality = c.need_number
        ORDER BY n.ordinality, c.preference);
BEGIN
    IF r.profile IS NOT NULL OR r.solder_joints OR r.without_rates THEN
        PERFORM engine.refuse('rel.predict_without_field_rates takes no profile, solder_joints or without_rates.');
    END IF;
    RETURN QUERY SELECT (c.line).* FROM engine.convert(r, placements, file_lines, choices) c ORDER BY c.path;
END $$;

COMMENT ON FUNCTION rel.predict_without_field_rates IS 'As rel.predict, but passing over every rate that was derived from field jobs.
Field evidence is weighed against this, so that it is never its own prior.';
