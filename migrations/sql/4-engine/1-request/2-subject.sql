-- What is predicted: a stored assembly, or the lines of a file, which count as the assembly with id 0.

CREATE FUNCTION engine.assembly_id(assembly_name text) RETURNS bigint
LANGUAGE plpgsql STABLE AS $$
DECLARE
    found_id bigint := (SELECT id FROM assembly WHERE name = assembly_name);
BEGIN
    IF found_id IS NULL THEN
        PERFORM engine.refuse(format(
            'There %s no assembly "%s". Store one with: reldb bom import FILE --assembly NAME',
            CASE current_schema WHEN 'past' THEN 'was at that moment' ELSE 'is' END, assembly_name), 'RL002');
    END IF;
    RETURN found_id;
END $$;

CREATE FUNCTION engine.root_id(assembly_name text, file_lines data.assembly_line[]) RETURNS bigint
LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN file_lines IS NULL THEN engine.assembly_id(assembly_name) ELSE 0 END
$$;

-- A line that is not stored, from a JSON object with columns of data.assembly_line.
CREATE FUNCTION engine.made_line(assembly_id bigint, line_number bigint, columns jsonb) RETURNS data.assembly_line
LANGUAGE sql STABLE AS $$
    SELECT jsonb_populate_record(NULL::data.assembly_line,
        '{"quantity": 1, "fitted": true, "designators": [], "notes": [], "read_from_text": []}'
        || jsonb_strip_nulls(columns)
        || jsonb_build_object('assembly_id', assembly_id, 'line_number', line_number))
$$;

-- Holds such lines to the check constraints of data.assembly_line, from which this function is generated.
DO $$
DECLARE
    cases text := (
        SELECT string_agg(format('WHEN NOT (%s) THEN %L',
            pg_get_expr(conbin, conrelid), conname || ': ' || pg_get_expr(conbin, conrelid, true)),
            ' ' ORDER BY conname)
        FROM pg_constraint WHERE conrelid = 'data.assembly_line'::regclass AND contype = 'c');
BEGIN
    EXECUTE format(
        'CREATE FUNCTION engine.broken_line_rule(lines data.assembly_line[]) RETURNS text
         LANGUAGE sql IMMUTABLE AS %L',
        format($sql$
            SELECT format('Line %%s breaks the rule %%s.', line_number, rule)
            FROM (SELECT line_number, CASE %s END AS rule FROM unnest(lines) OFFSET '0') l
            WHERE rule IS NOT NULL LIMIT 1
        $sql$, cases));
END $$;

-- The first line that names a type, environment, assembly, style or input that does not exist.
CREATE FUNCTION engine.unknown_name(lines data.assembly_line[]) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT format('Line %s: %s.', line_number, why)
    FROM (
        SELECT l.line_number, CASE
            WHEN coalesce(l.component_type, l.guessed_type) NOT IN (SELECT code FROM component_type)
                THEN format('unknown type "%s"', coalesce(l.component_type, l.guessed_type))
            WHEN l.environment NOT IN (SELECT code FROM environment)
                THEN format('unknown environment "%s"', l.environment)
            WHEN l.sub_assembly IS NOT NULL AND l.sub_assembly NOT IN (SELECT name FROM assembly)
                THEN format('there is no assembly "%s"', l.sub_assembly)
            WHEN coalesce(l.mil_style, l.mil_inputs, l.fides_style) IS NOT NULL THEN rtrim(coalesce(
                engine.fides_style_problem(l.fides_style), engine.mil_problem(l.mil_style, l.mil_inputs)), '.')
            END AS why
        FROM unnest(lines) l OFFSET '0'
    ) checked
    WHERE why IS NOT NULL LIMIT 1
$$;

-- The lines that the options give in place of a stored assembly, or null.
CREATE FUNCTION engine.given_lines(options jsonb) RETURNS data.assembly_line[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    given jsonb := options -> 'lines';
    lines data.assembly_line[];
    known jsonb;
    problem text;
BEGIN
    IF jsonb_typeof(given) IS DISTINCT FROM 'array' THEN
        RETURN NULL;
    END IF;

    lines := ARRAY(SELECT engine.made_line(0, n, line) FROM jsonb_array_elements(given) WITH ORDINALITY l (line, n));
    known := to_jsonb(lines[1]);
    problem := coalesce(
        engine.unknown_name(lines),
        (SELECT format('The lines have the unknown column %s.', k)
         FROM jsonb_array_elements(given) line, jsonb_object_keys(line) k WHERE NOT known ? k LIMIT 1),
        engine.broken_line_rule(lines));
    IF problem IS NOT NULL THEN
        PERFORM engine.refuse(problem);
    END IF;
    RETURN lines;
END $$;
