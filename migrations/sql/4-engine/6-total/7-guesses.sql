-- How far each guess can move a line. A probe is the line with a guess stated at one end of what is plausible
-- (data.plausible_range). Probes pass the stages like the lines of a file, so they get their rates like any other.

-- `unknown` is null for a probe that states several guesses at once, and for the line as it is.
CREATE TYPE engine.probe AS (unknown text, answer text, change jsonb);

-- {"TYPE INPUT": [low, high] or the choices}. A moment before there were any takes those of today.
CREATE FUNCTION engine.plausible_ranges() RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_object_agg(component_type || ' ' || input,
        CASE WHEN low IS NULL THEN to_jsonb(choices) ELSE jsonb_build_array(low, high) END), '{}')
    FROM (
        SELECT * FROM plausible_range
        UNION ALL
        SELECT * FROM data.plausible_range WHERE NOT EXISTS (SELECT FROM plausible_range)
    ) ranges
$$;

-- That of the narrowest type, or null.
CREATE FUNCTION engine.plausible(ranges jsonb, type_code text, input text) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    levels text[] := string_to_array(type_code, '.');
BEGIN
    WHILE levels <> '{}' AND NOT ranges ? (array_to_string(levels, '.') || ' ' || input) LOOP
        levels := trim_array(levels, 1);
    END LOOP;
    RETURN ranges -> (array_to_string(levels, '.') || ' ' || input);
END $$;

-- The types that a line can be. An assumed type can be any plausible one near it, and a family any plausible member.
CREATE FUNCTION engine.plausible_types(ranges jsonb, declared text, is_assumed boolean)
RETURNS TABLE (code text, size_measure text)
LANGUAGE plpgsql STABLE AS $$
DECLARE
    choices jsonb := engine.plausible(ranges, declared, 'component_type');
BEGIN
    RETURN QUERY
    SELECT m.code, m.size_measure
    FROM (
        SELECT t.code::text, t.size_measure::text, choices ? t.code IS TRUE AS is_listed,
            count(*) FILTER (WHERE choices ? t.code) OVER () AS listed
        FROM component_type t
        WHERE t.assumed_member IS NULL AND (starts_with(t.code, declared || '.') OR is_assumed AND choices ? t.code)
    ) m
    WHERE m.is_listed OR m.listed < 2;
END $$;

-- The guesses of a line that are numbers, if it were of this type, at one end: 0 is the low one and 1 the high one.
CREATE FUNCTION engine.probes_at_end(
    ranges jsonb, l engine.line, type_code text, size_measure text, is_resistor boolean, which int)
RETURNS engine.probe[]
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    probes engine.probe[] := '{}';
    value float8;
BEGIN
    IF size_measure <> replace(coalesce(l.size_stated_as, ''), 'gates', 'transistors') THEN
        value := round((engine.plausible(ranges, type_code, 'size') -> which)::float8);
        probes := probes
            || ROW(size_measure, value::bigint, jsonb_build_object(size_measure, value::bigint))::engine.probe;
    END IF;
    IF coalesce(l.pins, (l.package).pins) IS NULL THEN
        value := (engine.plausible(ranges, type_code, 'pins') -> which)::float8;
        probes := probes || ROW('pins', value::int, jsonb_build_object('pins', value::int))::engine.probe;
    END IF;

    IF NOT l.is_stressed OR coalesce(l.theta_op_c, engine.stated_heating_k(l)) IS NOT NULL THEN
        NULL;
    ELSIF NOT is_resistor OR l.power_ratio IS NULL THEN
        -- Beyond its maximum temperature a probe would have no number, and the range would be the narrower for it.
        value := (engine.plausible(ranges, type_code, 'self_heating_k') -> which)::float8;
        value := CASE WHEN value IS NOT NULL
            THEN least(value, abs(l.max_temp_c - l.ambient_c) / nullif(l.load_scale, 0)) END;
        probes := probes || ROW('self_heating_k', value, jsonb_build_object('self_heating_k', value))::engine.probe;
    ELSIF l.max_temp_c IS NULL THEN
        -- It is stated as the heating that it gives by equation (27), so that it is no limit.
        value := (engine.plausible(ranges, type_code, 'max_temp_c') -> which)::float8;
        probes := probes || ROW('max_temp_c', value, jsonb_build_object('self_heating_k',
            engine.resistor_heating_k(l.power_ratio / nullif(l.load_scale, 0), value, NULL)))::engine.probe;
    END IF;
    RETURN probes;
END $$;

-- The line as it is, each guess at its ends alone, and all of them together for each type and package.
CREATE FUNCTION engine.probes(
    ranges jsonb, l engine.line, t engine.type_model, declared text, is_assumed boolean, takes_package boolean)
RETURNS SETOF engine.probe
LANGUAGE plpgsql STABLE AS $$
DECLARE
    packages jsonb := CASE WHEN takes_package AND (l.package).family IS NULL
        THEN engine.plausible(ranges, t.code, 'package') END;
    member record;
    probe engine.probe;
    together jsonb;
    guesses int;
BEGIN
    RETURN NEXT ROW(NULL, NULL, '{}')::engine.probe;
    FOR i IN 0 .. coalesce(jsonb_array_length(packages), 0) - 1 LOOP
        RETURN NEXT ROW('package', packages ->> i, jsonb_build_object('package', packages -> i))::engine.probe;
    END LOOP;

    FOR which IN 0 .. 1 LOOP
        together := '{}';
        guesses := 0;
        FOREACH probe IN ARRAY engine.probes_at_end(ranges, l, t.code, t.size_measure, t.heats_with_power, which) LOOP
            CONTINUE WHEN probe.answer IS NULL;
            RETURN NEXT probe;
            together := together || probe.change;
            guesses := guesses + 1;
        END LOOP;
        IF guesses > 1 THEN
            RETURN NEXT ROW(NULL, NULL, together)::engine.probe;
        END IF;
        FOR i IN 0 .. CASE WHEN guesses > 0 THEN coalesce(jsonb_array_length(packages), 0) ELSE 0 END - 1 LOOP
            RETURN NEXT ROW(NULL, NULL, together || jsonb_build_object('package', packages -> i))::engine.probe;
        END LOOP;
    END LOOP;

    IF declared = t.code AND NOT is_assumed THEN
        RETURN;
    END IF;
    FOR member IN SELECT * FROM engine.plausible_types(ranges, declared, is_assumed) WHERE code <> t.code LOOP
        RETURN NEXT ROW('component_type', member.code, jsonb_build_object('component_type', member.code))::engine.probe;
        FOR which IN 0 .. 1 LOOP
            together := '{}';
            FOREACH probe IN ARRAY
                engine.probes_at_end(ranges, l, member.code, member.size_measure, t.heats_with_power, which)
            LOOP
                together := together || jsonb_strip_nulls(probe.change);
            END LOOP;
            CONTINUE WHEN together = '{}';
            RETURN NEXT ROW(NULL, NULL, together || jsonb_build_object('component_type', member.code))::engine.probe;
        END LOOP;
    END LOOP;
END $$;
