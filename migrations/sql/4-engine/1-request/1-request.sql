-- Stage 1, the request: what a prediction is asked, apart from its lines.
CREATE TYPE engine.request AS (
    ambient_c float8,
    environment text,
    method text,
    source text,
    handbook text,               -- the only handbook that is admitted: the option's, or else the policy's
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
    -- The rest is set by the engine's callers, and is no option.
    today date,
    is_stressed boolean,         -- false in a parts count
    without_field_rates boolean, -- passes over every rate that was derived from field jobs
    adopts boolean,              -- takes the policy as adopting the shipped order would leave it
    package_names jsonb,         -- see engine.gather_package_names
    series_starts jsonb,         -- see engine.series_starts
    package_types text[],        -- the only types whose package a method can come to use; null: any
    filled_columns bigint,       -- for a stream: see engine.filled_columns
    with_words boolean);         -- false for a caller that reads no notes

-- Refuses a value that is out of range, or options that do not go together.
CREATE FUNCTION engine.check_values(r engine.request) RETURNS void
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF NOT coalesce(r.ambient_c > -273 AND r.ambient_c <= 1000, false) THEN
        PERFORM engine.refuse(format(
            'The ambient temperature is %s. Give one in °C above absolute zero (-273) and at most 1000.',
            coalesce(r.ambient_c::text, 'null')));
    ELSIF r.method NOT IN ('stress', 'count') THEN
        PERFORM engine.refuse(format('Unknown method "%s". Use stress or count.', r.method));
    ELSIF r.purpose NOT IN ('design', 'logistics') THEN
        PERFORM engine.refuse(format('Unknown purpose "%s". Use design or logistics.', r.purpose));
    ELSIF NOT r.load BETWEEN 0 AND 10 THEN
        PERFORM engine.refuse(format(
            'The load is %s. Give one from 0 to 10; 1 is as the bill of materials states it.', r.load));
    ELSIF NOT r.cooler_k BETWEEN 0 AND 100 THEN
        PERFORM engine.refuse('cooler_k must be from 0 to 100.');
    ELSIF r.activation_energy_ev IS NOT NULL AND NOT (r.without_rates AND r.activation_energy_ev BETWEEN 0 AND 3) THEN
        PERFORM engine.refuse('activation_energy_ev goes with without_rates, and must be from 0 to 3.');
    ELSIF r.as_of IS NULL AND num_nonnulls(r.bom_as_of, r.profile_as_of) > 0 THEN
        PERFORM engine.refuse('bom_as_of and profile_as_of go with as_of.');
    ELSIF r.source IS NOT NULL AND NOT engine.is_of_handbook(r.source, r.handbook) THEN
        PERFORM engine.refuse(format(
            'The source %s admits no other, so the handbook %s would not be used. Give one of the two.',
            r.source, r.handbook));
    ELSIF r.method = 'count' AND r.profile IS NOT NULL THEN
        PERFORM engine.refuse(
            'A parts count is at reference conditions, so it takes no mission profile. Use the method stress.');
    END IF;
END $$;

-- Refuses a policy, source, handbook or profile that does not exist at the request's moment.
CREATE FUNCTION engine.check_names(r engine.request) RETURNS void
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF NOT EXISTS (SELECT FROM policy p WHERE p.name = r.policy) THEN
        PERFORM engine.refuse(format('There is no policy "%s". There are: %s.', r.policy,
            (SELECT string_agg(name, ', ' ORDER BY name) FROM policy)), 'RL002');
    END IF;
    IF r.source IS NOT NULL THEN
        PERFORM engine.refuse(format('There is no source "%s". There are: %s.', r.source,
            (SELECT string_agg(name, ', ') FROM (SELECT name FROM source ORDER BY name LIMIT 30) s)), 'RL002')
        WHERE NOT EXISTS (SELECT FROM source s WHERE s.name = r.source);
    END IF;
    IF r.handbook IS NOT NULL THEN
        PERFORM engine.check_handbook(r.handbook);
        PERFORM engine.refuse(format(
            'The policy %s admits only the source %s, so the handbook %s would not be used. Name another policy.',
            p.name, p.only_source, r.handbook))
        FROM policy p
        WHERE p.name = r.policy AND r.source IS NULL AND NOT engine.is_of_handbook(p.only_source, r.handbook);
    END IF;
    IF r.profile IS NOT NULL THEN
        PERFORM engine.refuse(format(
            'There is no mission profile "%s". Store it with: reldb profiles import FILE', r.profile), 'RL002')
        WHERE NOT EXISTS (SELECT FROM profile_phase p WHERE p.profile = r.profile);
    END IF;
END $$;

-- The request at an ambient in °C and in an environment, checked.
CREATE FUNCTION engine.under_conditions(r engine.request, ambient_c float8, environment text) RETURNS engine.request
LANGUAGE plpgsql STABLE AS $$
BEGIN
    r.ambient_c := ambient_c;
    PERFORM engine.check_values(r);

    r.environment := (SELECT e.code FROM environment e WHERE lower(e.code) = lower(under_conditions.environment));
    IF r.environment IS NULL THEN
        PERFORM engine.refuse(format('Unknown environment "%s". Use one of %s.', environment,
            (SELECT string_agg(e.code, ', ' ORDER BY e.pi_e, e.code) FROM environment e)));
    END IF;
    RETURN r;
END $$;

-- Checks the arguments, fills in the defaults, and enters the moment that they name.
CREATE FUNCTION engine.begin_request(
    ambient_c float8, environment text, options jsonb, with_words boolean DEFAULT false)
RETURNS engine.request
LANGUAGE plpgsql STABLE AS $$
DECLARE
    defaults CONSTANT jsonb := '{"method": "stress", "policy": "default", "purpose": "design", "load": 1,
        "cooler_k": 0, "solder_joints": false, "voltage_rating_step": false, "without_rates": false, "steps": false,
        "without_field_rates": false}';
    no_options CONSTANT text[] := '{ambient_c, environment, today, is_stressed, without_field_rates, adopts,
        package_types, package_names, series_starts, filled_columns, with_words}';
    given jsonb := coalesce(options - 'lines', '{}');
    r engine.request := jsonb_populate_record(NULL::engine.request, defaults || jsonb_strip_nulls(given));
    known jsonb := to_jsonb(r) - no_options;
    unknown text := (SELECT string_agg(k, ', ') FROM jsonb_object_keys(given) k WHERE NOT known ? k);
BEGIN
    -- This is how the engine's callers read the present beside an earlier bill of materials.
    IF given ->> 'as_of' = 'now' AND r.bom_as_of IS NOT NULL AND pg_is_in_recovery() THEN
        r.as_of := engine.standby_moment();
    END IF;
    PERFORM engine.enter(r.as_of, r.bom_as_of, r.profile_as_of);
    IF unknown IS NOT NULL THEN
        PERFORM engine.refuse(format('Unknown option: %s. See the comment on rel.predict.', unknown));
    END IF;

    r.today := coalesce(r.as_of, now()) AT TIME ZONE 'UTC';
    r.with_words := with_words;
    r.is_stressed := r.method = 'stress';
    r := engine.under_conditions(r, ambient_c, environment);
    PERFORM engine.check_names(r);
    r.package_names := coalesce(engine.digested('package names'), engine.gather_package_names());
    r.series_starts := engine.series_starts();
    IF r.handbook IS NULL AND r.source IS NULL THEN
        r.handbook := (SELECT p.handbook FROM policy p WHERE p.name = r.policy);
    END IF;
    RETURN r;
END $$;
