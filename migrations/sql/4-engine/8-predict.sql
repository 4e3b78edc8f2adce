-- The row of stages, passed once: request, tree, line, choice, method, total, words.

-- The stages from the choice on. The rows come in the order of their paths.
CREATE FUNCTION engine.predict_settled(r engine.request, placements engine.placement[], settled engine.settled[])
RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    lines engine.chosen[] := engine.choose(r, settled);
BEGIN
    IF r.profile IS NULL AND NOT r.solder_joints THEN
        RETURN QUERY SELECT * FROM engine.prediction_lines(r, lines) ORDER BY path;
        RETURN;
    ELSIF r.solder_joints THEN
        lines := lines || engine.attachments(engine.before_phases(r), placements, lines);
    END IF;

    RETURN QUERY
    SELECT shown.*
    FROM (
        SELECT p FROM engine.prediction_lines(r, lines) p WHERE r.profile IS NULL
        UNION ALL
        SELECT p FROM engine.over_profile(r, lines) p WHERE r.profile IS NOT NULL
    ) result (line),
    unnest(ARRAY[CASE WHEN engine.is_attachment((line).path) THEN engine.as_attachment(line) ELSE line END]) shown
    ORDER BY shown.path;
END $$;

-- `options` gives the lines of a file in place of the assembly.
CREATE FUNCTION engine.predict(r engine.request, assembly_name text, options jsonb) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    file_lines data.assembly_line[] := engine.given_lines(options);
    placements engine.placement[] := engine.placements(r, ARRAY[engine.root_id(assembly_name, file_lines)], file_lines);
BEGIN
    RETURN QUERY
    SELECT * FROM engine.predict_settled(r, placements, engine.settle(engine.before_phases(r), placements, file_lines));
END $$;

-- For the public functions that read numbers and no notes. It leaves the caller at the request's moment.
CREATE FUNCTION engine.predict(assembly_name text, ambient_c float8, environment text, options jsonb)
RETURNS SETOF rel.prediction_line
LANGUAGE sql STABLE AS $$
    SELECT * FROM engine.predict(engine.begin_request(ambient_c, environment, options), assembly_name, options)
$$;
