CREATE OR REPLACE FUNCTION rel.mil_problems(styles text[], inputs text[])
RETURNS TABLE (place int, column_name text, message text)
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN QUERY
    SELECT given.place::int, found.column_name, found.message
    FROM unnest(styles, inputs) WITH ORDINALITY given (style, input, place),
    LATERAL (VALUES
        ('mil_style', engine.mil_style_problem(given.style)),
        ('mil_inputs', engine.mil_inputs_problem(given.input))) found (column_name, message)
    WHERE found.message IS NOT NULL
    ORDER BY 1, 2 DESC;
END $$;

COMMENT ON FUNCTION rel.mil_problems IS
'Why these values of mil_style and mil_inputs would be refused. `place` counts the pairs from 1.';
