-- Predicts one assembly under one set of conditions.
CREATE FUNCTION engine.evaluate(r engine.request, root bigint, file_lines data.assembly_line[]) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE SET plan_cache_mode = auto AS $$
DECLARE
    placements engine.placement[] := engine.placements(r, ARRAY[root], file_lines);
    size bigint := coalesce(cardinality(file_lines), 0)
        + (SELECT count(*) FROM (SELECT FROM unnest(placements) p JOIN assembly_line l ON l.assembly_id = p.holder_id LIMIT 5000) l);
    choices engine.choice[];
    parts rel.prediction_line[];
BEGIN
    -- Planning takes longer than predicting a board, so boards share one plan in each session. Larger work gets a plan of its own.
    PERFORM set_config('plan_cache_mode', CASE WHEN size < 5000 AND r.as_of IS NULL THEN 'force_generic_plan' ELSE 'force_custom_plan' END, true);
    choices := engine.choose(r, placements, file_lines);
    parts := ARRAY(SELECT c.line FROM engine.convert(r, placements, file_lines, choices) c);
    RETURN QUERY SELECT * FROM unnest(parts);
    IF r.solder_joints THEN
        RETURN QUERY SELECT * FROM engine.attachments(r, placements, parts);
    END IF;
END $$;

CREATE FUNCTION engine.assembly_id(assembly_name text) RETURNS bigint
LANGUAGE plpgsql STABLE AS $$
DECLARE
    found_id bigint := (SELECT id FROM assembly WHERE name = assembly_name);
BEGIN
    IF found_id IS NULL THEN
        PERFORM engine.refuse(format('There %s no assembly "%s". Store one with: reldb bom import FILE --assembly NAME',
            CASE current_schema WHEN 'past' THEN 'was at that moment' ELSE 'is' END, assembly_name), 'RL002');
    END IF;
    RETURN found_id;
END $$;

-- The lines that the options give in place of a stored assembly, or null.
CREATE FUNCTION engine.given_lines(options jsonb) RETURNS data.assembly_line[]
LANGUAGE sql STABLE AS $$ SELECT CASE WHEN jsonb_typeof(options -> 'lines') = 'array' THEN engine.file_lines(options -> 'lines') END $$;

-- The id of what is predicted: 0 for given lines.
CREATE FUNCTION engine.root_id(assembly_name text, file_lines data.assembly_line[]) RETURNS bigint
LANGUAGE sql STABLE AS $$ SELECT CASE WHEN file_lines IS NULL THEN engine.assembly_id(assembly_name) ELSE 0 END $$;

-- The way in for every public function that predicts. It leaves the caller at the request's moment (see engine.enter).
CREATE FUNCTION engine.predict(assembly_name text, ambient_c float8, environment text, options jsonb) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options);
    file_lines data.assembly_line[] := engine.given_lines(options);
    root bigint := engine.root_id(assembly_name, file_lines);
BEGIN
    IF r.profile IS NULL THEN
        RETURN QUERY SELECT * FROM engine.evaluate(r, root, file_lines) ORDER BY path;
    ELSE
        RETURN QUERY SELECT * FROM engine.over_profile(r, root, file_lines) ORDER BY path;
    END IF;
END $$;
