-- What a prediction is asked, apart from its lines.
CREATE TYPE engine.request AS (
    ambient_c float8,
    environment text,
    method text,
    source text,
    policy text,
    purpose text,
    as_of timestamptz,
    bom_as_of timestamptz,
    profile_as_of timestamptz,
    profile text,
    solder_joints boolean,
    load float8,                 -- scales power, current and self-heating
    cooler_k float8,             -- lowers every temperature, stated ones too
    voltage_rating_step boolean, -- takes every part at the next voltage rating
    toggled_rate bigint,         -- counts as approved if it is a draft, and as withdrawn if it is approved
    without_rates boolean,       -- only converts from the types' reference conditions
    activation_energy_ev float8, -- with without_rates: in place of the types' constants
    steps boolean,
    today date);

-- Checks the arguments, fills in the defaults, and enters the moment that they name.
CREATE FUNCTION engine.begin_request(ambient_c float8, environment text, options jsonb) RETURNS engine.request
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := jsonb_populate_record(NULL::engine.request,
        '{"method": "stress", "policy": "default", "purpose": "design", "solder_joints": false, "load": 1, "cooler_k": 0,
          "voltage_rating_step": false, "without_rates": false, "steps": false}' || jsonb_strip_nulls(coalesce(options - 'lines', '{}')));
    unknown text := (SELECT string_agg(k, ', ') FROM jsonb_object_keys(options - 'lines') k
                     WHERE NOT to_jsonb(r) - '{ambient_c, environment, today}'::text[] ? k);
BEGIN
    PERFORM engine.enter(r.as_of, r.bom_as_of, r.profile_as_of);
    r.today := coalesce(r.as_of, now()) AT TIME ZONE 'UTC';
    r.ambient_c := ambient_c;
    r.environment := (SELECT e.code FROM environment e WHERE lower(e.code) = lower(begin_request.environment));

    PERFORM engine.refuse(message, code) FROM (VALUES
        (unknown IS NOT NULL, 'RL001', format('Unknown option: %s. See the comment on rel.predict.', unknown)),
        (NOT coalesce(ambient_c > -273 AND ambient_c <= 1000, false), 'RL001',
            format('The ambient temperature is %s. Give one in °C above absolute zero (-273) and at most 1000.', coalesce(ambient_c::text, 'null'))),
        (r.method NOT IN ('stress', 'count'), 'RL001', format('Unknown method "%s". Use stress or count.', r.method)),
        (r.purpose NOT IN ('design', 'logistics'), 'RL001', format('Unknown purpose "%s". Use design or logistics.', r.purpose)),
        (NOT r.load BETWEEN 0 AND 10, 'RL001', format('The load is %s. Give one from 0 to 10; 1 is as the bill of materials states it.', r.load)),
        (NOT r.cooler_k BETWEEN 0 AND 100, 'RL001', 'cooler_k must be from 0 to 100.'),
        (NOT (r.without_rates AND r.activation_energy_ev BETWEEN 0 AND 3) AND r.activation_energy_ev IS NOT NULL, 'RL001',
            'activation_energy_ev goes with without_rates, and must be from 0 to 3.'),
        (r.as_of IS NULL AND num_nonnulls(r.bom_as_of, r.profile_as_of) > 0, 'RL001', 'bom_as_of and profile_as_of go with as_of.'),
        (r.method = 'count' AND r.profile IS NOT NULL, 'RL001', 'A parts count is at reference conditions, so it takes no mission profile. Use the method stress.')
    ) problem (found, code, message) WHERE problem.found;

    IF r.environment IS NULL THEN
        PERFORM engine.refuse(format('Unknown environment "%s". Use one of %s.', environment,
            (SELECT string_agg(e.code, ', ' ORDER BY e.pi_e, e.code) FROM environment e)));
    ELSIF NOT EXISTS (SELECT FROM policy p WHERE p.name = r.policy) THEN
        PERFORM engine.refuse(format('There is no policy "%s". There are: %s.', r.policy, (SELECT string_agg(name, ', ' ORDER BY name) FROM policy)), 'RL002');
    ELSIF r.source IS NOT NULL AND NOT EXISTS (SELECT FROM source s WHERE s.name = r.source) THEN
        PERFORM engine.refuse(format('There is no source "%s". There are: %s.', r.source,
            (SELECT string_agg(name, ', ') FROM (SELECT name FROM source ORDER BY name LIMIT 30) s)), 'RL002');
    ELSIF r.profile IS NOT NULL AND NOT EXISTS (SELECT FROM profile_phase p WHERE p.profile = r.profile) THEN
        PERFORM engine.refuse(format('There is no mission profile "%s". Store it with: reldb profiles import FILE', r.profile), 'RL002');
    END IF;
    RETURN r;
END $$;

-- The lines of a bill of materials that is not stored, from a JSON array with the columns of data.assembly_line.
CREATE FUNCTION engine.file_lines(lines jsonb) RETURNS data.assembly_line[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    result data.assembly_line[] := ARRAY(
        SELECT jsonb_populate_record(NULL::data.assembly_line,
            '{"quantity": 1, "fitted": true, "designators": [], "notes": []}' || jsonb_strip_nulls(line) || jsonb_build_object('assembly_id', 0, 'line_number', n))
        FROM jsonb_array_elements(lines) WITH ORDINALITY l (line, n));
    problem text;
BEGIN
    SELECT format('Line %s: %s.', l.line_number, why) INTO problem
    FROM unnest(result) l, LATERAL (SELECT CASE
        WHEN coalesce(l.component_type, l.guessed_type) NOT IN (SELECT code FROM component_type) THEN format('unknown type "%s"', coalesce(l.component_type, l.guessed_type))
        WHEN l.environment NOT IN (SELECT code FROM environment) THEN format('unknown environment "%s"', l.environment)
        WHEN l.sub_assembly IS NOT NULL AND l.sub_assembly NOT IN (SELECT name FROM assembly) THEN format('there is no assembly "%s"', l.sub_assembly) END) w (why)
    WHERE why IS NOT NULL LIMIT 1;
    problem := coalesce(problem,
        (SELECT format('The lines have the unknown column %s.', k) FROM jsonb_array_elements(lines) line, jsonb_object_keys(line) k
         WHERE k NOT IN (SELECT jsonb_object_keys(to_jsonb(result[1]))) LIMIT 1),
        engine.broken_line_rule(result));
    IF problem IS NOT NULL THEN
        PERFORM engine.refuse(problem);
    END IF;
    RETURN result;
END $$;

-- Holds such lines to the check constraints of data.assembly_line, from which this function is generated.
DO $$
BEGIN
    EXECUTE format('CREATE FUNCTION engine.broken_line_rule(lines data.assembly_line[]) RETURNS text LANGUAGE sql IMMUTABLE AS %L', format(
        $sql$SELECT format('Line %%s breaks the rule %%s.', line_number, rule)
             FROM (SELECT line_number, CASE %s END AS rule FROM unnest(lines)) l WHERE rule IS NOT NULL LIMIT 1$sql$,
        (SELECT string_agg(format('WHEN NOT (%s) THEN %L', pg_get_expr(conbin, conrelid), conname || ': ' || pg_get_expr(conbin, conrelid, true)), ' ' ORDER BY conname)
         FROM pg_constraint WHERE conrelid = 'data.assembly_line'::regclass AND contype = 'c')));
END $$;
