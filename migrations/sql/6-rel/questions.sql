CALL engine.declare_type('rel.question', 'One guess of one line, and how far it can move the line''s rate.', ARRAY[
    ['location', 'text', 'Where the line''s assembly sits in the predicted one. Null at the top.'],
    ['path', 'int[]', 'The line, as in rel.predict.'],
    ['designators', 'text[]', 'Reference designators.'],
    ['unknown', 'text', 'The column that would settle the guess, such as component_type or pins.'],
    ['question', 'text', 'The guess as a question, with the answers that give the two ends.'],
    ['fit', 'float8', 'The line''s rate as predicted, in FIT.'],
    ['low_fit', 'float8', 'The line''s rate with this guess at the low end of what is plausible, in FIT.'],
    ['high_fit', 'float8', 'The same at the high end.'],
    ['line_low_fit', 'float8', 'The line''s rate with all its guesses at the low end, in FIT.'],
    ['line_high_fit', 'float8', 'The same at the high end.']]);

CREATE OR REPLACE FUNCTION rel.questions(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.question
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options - '{steps, lines}'::text[]);
    file_lines data.assembly_line[] := engine.given_lines(options);
    placements engine.placement[] := engine.placements(r, ARRAY[engine.root_id(assembly, file_lines)], file_lines);
BEGIN
    RETURN QUERY
    SELECT (listing).location, (listing).path, (listing).designators, (guess).unknown,
        engine.question((guess).unknown, (guess).low_answer, (guess).high_answer),
        fit_each * quantity, (guess).low_fit * quantity, (guess).high_fit * quantity,
        (guess).line_low_fit * quantity, (guess).line_high_fit * quantity
    FROM engine.guesses(r, placements, file_lines)
    ORDER BY ((guess).high_fit - (guess).low_fit) * quantity DESC, (listing).path, (guess).unknown;
END $$;

COMMENT ON FUNCTION rel.questions IS
'Each guess of each rated line (a family''s member, a size, pins, a package or a self-heating), ranked by the FIT that
it can move. options as for rel.predict.';

CALL engine.declare_type('rel.total_range', 'A range of assumptions. It is no confidence interval.', ARRAY[
    ['total_fit', 'float8', 'Sum of the rated lines in FIT.'],
    ['low_fit', 'float8', 'The same with every guess at the low end of what is plausible.'],
    ['high_fit', 'float8', 'The same at the high end.']]);

CREATE OR REPLACE FUNCTION rel.prediction_range(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.total_range
LANGUAGE sql STABLE AS $$
    SELECT sum(p.fit), sum(coalesce(q.line_low_fit, p.fit)), sum(coalesce(q.line_high_fit, p.fit))
    FROM engine.predict(assembly, ambient_c, environment, options) p
    LEFT JOIN (
        SELECT DISTINCT path, line_low_fit, line_high_fit FROM rel.questions(assembly, ambient_c, environment, options)
    ) q USING (path)
$$;

COMMENT ON FUNCTION rel.prediction_range IS
'The total, and how far its guesses can move it: see rel.questions. options as for rel.predict.';
