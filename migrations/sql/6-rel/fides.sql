CREATE OR REPLACE VIEW rel.fides_settings AS
SELECT name, value, is_shipped, justification FROM data.fides_setting;

CALL engine.describe_view('rel.fides_settings',
    'The factors of FIDES that grade the team. To set one, update its value and justification in data.fides_setting.',
    '{data.fides_setting}');

CREATE OR REPLACE FUNCTION rel.fides_style_problem(fides_style text) RETURNS text
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN engine.fides_style_problem(fides_style);
END $$;

COMMENT ON FUNCTION rel.fides_style_problem IS
    'Why this fides_style would be refused, with the fix. Null where it is good.';
