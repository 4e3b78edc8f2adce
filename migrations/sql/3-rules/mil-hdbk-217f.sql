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

-- A style must name tables that exist and do not overlap, and usual values that can be read.
CREATE FUNCTION engine.mil_row_problem(s data.mil_style) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT coalesce(
        'In usual: ' || engine.mil_inputs_problem(s.usual, true),
        (SELECT format('mil-constants has no table "%s".', name)
         FROM unnest(s.tables) name WHERE name NOT IN (SELECT table_name FROM data.mil_constant) LIMIT 1),
        (SELECT format('Two of its tables have the constant %s. Keep one.', name)
         FROM data.mil_constant WHERE table_name = ANY (s.tables)
         GROUP BY name HAVING count(DISTINCT table_name) > 1 LIMIT 1),
        CASE
            WHEN s.environment_table NOT IN (SELECT table_name FROM data.mil_environment_factor)
                THEN format('mil-environment-factors has no table "%s".', s.environment_table)
            WHEN s.quality_family NOT IN (SELECT family FROM data.mil_quality_factor)
                THEN format('mil-quality-factors has no family "%s".', s.quality_family)
            WHEN s.count_item NOT IN (SELECT item FROM data.mil_parts_count)
                THEN format('mil-parts-count has no item "%s".', s.count_item) END)
$$;

-- A team's rows that nothing would read, or that a formula could not. A test holds the shipped rows to the same.
CREATE VIEW engine.mil_table_problems (is_shipped, message) AS
SELECT s.is_shipped AND NOT EXISTS (
        SELECT FROM data.mil_constant k WHERE k.table_name = ANY (s.tables) AND NOT k.is_shipped),
    format('Style %s: ', s.code) || engine.mil_row_problem(s)
FROM data.mil_style s
UNION ALL
SELECT is_shipped, format('No style has the quality family "%s". Use one of %s.', family,
    (SELECT string_agg(DISTINCT quality_family, ', ') FROM data.mil_style))
FROM data.mil_quality_factor q WHERE NOT EXISTS (SELECT FROM data.mil_style WHERE quality_family = q.family)
UNION ALL
SELECT is_shipped, format('No style has the environment table "%s". Use one of %s.', table_name,
    (SELECT string_agg(DISTINCT environment_table, ', ') FROM data.mil_style))
FROM data.mil_environment_factor f WHERE NOT EXISTS (SELECT FROM data.mil_style WHERE environment_table = f.table_name)
UNION ALL
SELECT is_shipped, format('No style has the count item "%s". Correct it, or import such a style with it.', item)
FROM data.mil_parts_count a WHERE NOT EXISTS (SELECT FROM data.mil_style WHERE count_item = a.item)
UNION ALL
SELECT is_shipped, format('No style has the table "%s". Correct it, or import such a style with it.', table_name)
FROM data.mil_constant k WHERE NOT EXISTS (SELECT FROM data.mil_style WHERE k.table_name = ANY (tables))
UNION ALL
SELECT bool_and(is_shipped),
    format('The rows of the constant %s in the table "%s" must have one input, and all be words or all numbers.',
        name, table_name)
FROM data.mil_constant GROUP BY table_name, name HAVING count(DISTINCT (input, matches = '')) > 1;

CREATE FUNCTION engine.check_mil_tables() RETURNS trigger
LANGUAGE plpgsql SET jit = off AS $$
DECLARE
    problem text := (SELECT min(message) FROM engine.mil_table_problems WHERE NOT is_shipped);
BEGIN
    IF TG_TABLE_NAME = 'mil_constant' AND TG_OP = 'INSERT' THEN
        problem := coalesce(problem, CASE
            WHEN (SELECT count(*) FROM data.mil_constant WHERE name = NEW.name) = 1
            THEN format('No formula reads a constant "%s". See reldb models list mil-constants.', NEW.name) END);
    END IF;
    IF problem IS NOT NULL THEN
        PERFORM engine.refuse(problem);
    END IF;
    RETURN NULL;
END $$;

DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY
        '{mil_style, mil_constant, mil_environment_factor, mil_quality_factor, mil_parts_count}'::text[]
    LOOP
        EXECUTE format('CREATE CONSTRAINT TRIGGER consistent AFTER INSERT OR UPDATE ON data.%I
            DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (NOT NEW.is_shipped)
            EXECUTE FUNCTION engine.check_mil_tables()', name);
    END LOOP;
END $$;

-- These models work out their own base rate, so the figure of a team's rate would go unused.
CREATE FUNCTION engine.check_mil_rates() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    IF NOT engine.is_seeding() AND EXISTS (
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
