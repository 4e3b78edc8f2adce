CALL engine.declare_type('rel.classification_rule', 'A team''s rule for guessing component types.', ARRAY[
    ['name', 'text', 'Unique name.'], ['field', 'text', 'Where to look.'], ['pattern', 'text', 'What to look for.'],
    ['component_type', 'text', 'The type that a match speaks for.'], ['weight', 'int', 'Strength against other rules.'],
    ['sure', 'boolean', 'Whether a match settles the type.'], ['refines', 'text', 'The guesses that it narrows down.'],
    ['prefixes', 'text', 'The designator prefixes that it holds for.']]);

CREATE OR REPLACE FUNCTION rel.classification_rules(as_of timestamptz DEFAULT NULL)
RETURNS SETOF rel.classification_rule
LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM engine.enter(as_of);
    RETURN QUERY
    SELECT name, field, pattern, component_type, weight, sure, refines, prefixes
    FROM classification_rule ORDER BY name;
END $$;

COMMENT ON FUNCTION rel.classification_rules IS 'The team''s own classification rules, now or as of a past moment.';
