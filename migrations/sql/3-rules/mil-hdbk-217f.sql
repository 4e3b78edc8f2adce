-- What is refused: an unknown style, and mil_inputs that no model can read. Each function gives the message, or null.
-- They read the present tables, whatever moment a prediction asks for.

CREATE FUNCTION engine.mil_style_problem(style text) RETURNS text
LANGUAGE plpgsql STABLE STRICT AS $$
DECLARE
    similar_codes text;
BEGIN
    IF EXISTS (SELECT FROM data.mil_style WHERE code = ANY (engine.mil_spellings(style))) THEN
        RETURN NULL;
    END IF;
    similar_codes := (
        SELECT string_agg(code, ', ') FROM (
            SELECT code FROM data.mil_style
            WHERE starts_with(lower(code), lower(left(btrim(style), greatest(length(btrim(style)) / 2, 2))))
                OR strpos(lower(code), lower(btrim(style))) > 0
            ORDER BY code LIMIT 12) s);
    RETURN format('Unknown mil_style "%s". %sThe command reldb models list mil-styles shows all of them.',
        style, 'Similar styles are ' || similar_codes || '. ');
END $$;

-- `of_style` is true for a style's usual values, which may name columns too.
CREATE FUNCTION engine.mil_inputs_problem(inputs text, of_style boolean DEFAULT false) RETURNS text
LANGUAGE plpgsql STABLE STRICT SET enable_nestloop = on AS $$
BEGIN
    RETURN (
        SELECT min(CASE
            WHEN p.value IS NULL THEN format('"%s" has no value. Write name=value, with ; between pairs.', p.name)
            WHEN NOT of_style AND to_jsonb(jsonb_populate_record(NULL::data.assembly_line, '{}')) ? p.name
                THEN format('%s has a column of its own. Give it there.', p.name)
            WHEN i.name IS NULL
                THEN format('Unknown input "%s". The command reldb models list mil-inputs shows all of them.', p.name)
            WHEN p.times > 1 THEN format('%s is given twice. Keep one.', p.name)
            WHEN i.lowest IS NOT NULL AND (p.number BETWEEN i.lowest AND i.highest) IS NOT TRUE
                THEN format('%s is "%s". Give a number from %s to %s.', p.name, p.value, i.lowest, i.highest)
            WHEN i.lowest IS NULL AND p.value <> ALL (w.words)
                THEN format('%s is "%s". Use one of %s.', p.name, p.value, array_to_string(w.words, ', ')) END)
        FROM (SELECT *, count(*) OVER (PARTITION BY name) AS times FROM engine.mil_pairs(inputs)) p
        LEFT JOIN data.mil_input i ON i.name = p.name
        CROSS JOIN LATERAL (
            SELECT ARRAY(SELECT DISTINCT matches FROM data.mil_constant WHERE input = p.name ORDER BY matches)
        ) w (words));
END $$;

CREATE FUNCTION engine.mil_problem(style text, inputs text) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT coalesce(engine.mil_style_problem(style), 'In mil_inputs: ' || engine.mil_inputs_problem(inputs))
$$;

CREATE FUNCTION engine.check_mil_columns() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    problem text := engine.mil_problem(NEW.mil_style, NEW.mil_inputs);
BEGIN
    IF problem IS NOT NULL THEN
        PERFORM engine.refuse(format('%s: %s',
            coalesce('Line ' || (to_jsonb(NEW) ->> 'line_number'), 'Part ' || NEW.part_number), problem));
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER mil_columns BEFORE INSERT OR UPDATE OF mil_style, mil_inputs ON data.assembly_line FOR EACH ROW
WHEN (NEW.mil_style IS NOT NULL OR NEW.mil_inputs IS NOT NULL) EXECUTE FUNCTION engine.check_mil_columns();

CREATE TRIGGER mil_columns BEFORE INSERT OR UPDATE OF mil_style, mil_inputs ON data.part FOR EACH ROW
WHEN (NEW.mil_style IS NOT NULL OR NEW.mil_inputs IS NOT NULL) EXECUTE FUNCTION engine.check_mil_columns();

-- A team's style must name tables that exist, and usual values that can be read. A test holds the shipped ones to it.
CREATE FUNCTION engine.mil_row_problem(s data.mil_style) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT coalesce(
        'In usual: ' || engine.mil_inputs_problem(s.usual, true),
        (SELECT format('mil-constants has no table "%s". Import it first.', min(name))
         FROM unnest(s.tables) name WHERE name NOT IN (SELECT table_name FROM data.mil_constant) HAVING count(*) > 0),
        CASE
            WHEN s.environment_table NOT IN (SELECT table_name FROM data.mil_environment_factor)
                THEN format('mil-environment-factors has no table "%s". Import it first.', s.environment_table)
            WHEN s.quality_family NOT IN (SELECT family FROM data.mil_quality_factor)
                THEN format('mil-quality-factors has no family "%s". Import it first.', s.quality_family)
            WHEN s.count_item NOT IN (SELECT item FROM data.mil_parts_count)
                THEN format('mil-parts-count has no item "%s". Import it first.', s.count_item) END)
$$;

CREATE FUNCTION engine.check_mil_style() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    problem text := engine.mil_row_problem(NEW);
BEGIN
    IF problem IS NOT NULL THEN
        PERFORM engine.refuse(format('Style %s: %s', NEW.code, problem));
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER consistent AFTER INSERT OR UPDATE ON data.mil_style FOR EACH ROW
WHEN (NOT NEW.is_shipped) EXECUTE FUNCTION engine.check_mil_style();

-- These models work out their own base rate, so the figure of a team's rate would go unused.
CREATE FUNCTION engine.check_mil_rates() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    IF current_setting('reldb.seeding', true) IS DISTINCT FROM 'on' AND EXISTS (
        SELECT FROM data.stress_model WHERE code = NEW.stress_model AND form = 'mil-hdbk-217f')
    THEN
        PERFORM engine.refuse(format(
            'The stress model %s takes its base rate from mil-styles, and would not use this rate''s figure. '
            'Name another model, or replace the style''s row with: reldb models import mil-styles FILE',
            NEW.stress_model));
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER mil_model BEFORE INSERT ON data.rate FOR EACH ROW
WHEN (NEW.stress_model <> 'iec-61709') EXECUTE FUNCTION engine.check_mil_rates();
