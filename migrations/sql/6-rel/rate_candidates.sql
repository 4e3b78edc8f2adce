CALL engine.declare_type('rel.rate_candidate', 'A rate that was considered for a part, and what became of it.', ARRAY[
    ['rank', 'int', 'Place in the order of preference. Rates that cannot be used come last.'],
    ['chosen', 'boolean', 'Whether this rate is used.'],
    ['reason', 'text', 'Why it wins, or why it does not.'],
    ['rate_id', 'bigint', 'The rate: see rel.failure_rate_catalog.'],
    ['source_class', 'text', 'user, manufacturer or handbook.'],
    ['source', 'text', 'Name of the source.'],
    ['basis', 'text', 'field, test, expert or handbook.'],
    ['applies_to', 'text', 'this part, the series that matches its number, or the type that the rate is for.'],
    ['failure_rate', 'float8', 'The figure as stated.'],
    ['unit', 'text', 'Its unit.'],
    ['stated_fit', 'float8', 'The figure in FIT, at its stated conditions.'],
    ['lower_limit_fit', 'float8', 'Lower confidence limit in FIT, at the stated conditions.'],
    ['upper_limit_fit', 'float8', 'Upper confidence limit in FIT, at the stated conditions.'],
    ['issued_on', 'date', 'Date of issue.'],
    ['originator', 'text', 'Who calculated or published it.'],
    ['reference', 'text', 'Where the figure or its calculation is found.'],
    ['status', 'text', 'Review status.'],
    ['fit_each', 'float8',
        'What the line would get from this rate, in FIT. '
        'Null where it cannot be converted, and with a mission profile.'],
    ['source_caveat', 'text', 'What there is to say wherever the source is named, such as that it is second-hand.']]);

-- What a line would get from each of these rates, in FIT by the rate's id.
CREATE FUNCTION engine.fits_by_rate(r engine.request, l engine.settled, offers engine.offer[]) RETURNS jsonb
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    lines engine.chosen[] := ARRAY(
        SELECT ROW(l.root_id, l.quantity, l.verdict, l.need, l.line, l.listing, x, NULL)::engine.chosen
        FROM unnest(offers) x);
    loaded engine.loaded := engine.models_for(r, lines);
BEGIN
    RETURN (
        SELECT jsonb_object_agg((c.offer).id, c.fit_each)
        FROM engine.converted(r, lines, loaded.types, loaded.models) c);
END $$;

CREATE FUNCTION engine.explain_choice(r engine.request, l engine.settled) RETURNS SETOF rel.rate_candidate
LANGUAGE plpgsql STABLE AS $$
DECLARE
    most_converted CONSTANT int := 40;
    terms engine.terms := engine.terms(r);
    need engine.need := l.need;
    wear jsonb := (((engine.choose(r, ARRAY[l]))[1]).offer).wear;
BEGIN
    IF wear IS NOT NULL THEN
        need := engine.without_cycles(need);
    END IF;
    RETURN QUERY
    WITH c AS MATERIALIZED (
        SELECT * FROM engine.candidates(r, terms, ARRAY[need])
    ), converted AS MATERIALIZED (
        SELECT engine.fits_by_rate(r, l, array_agg(offer)) AS fits
        FROM c
        WHERE place <= most_converted AND r.profile IS NULL
            AND engine.needed_inputs(terms, offer) & ~(l.need).inputs = 0
    )
    SELECT c.place::int,
        c.place = 1 AND c.obstacle IS NULL,
        coalesce(
            CASE WHEN x.id = (wear -> 'rate_id')::bigint
                THEN 'covers wear only, and gives less than the rate in time' END,
            engine.obstacle_in_words(c.obstacle, terms, c.offer, c.need),
            engine.preference_in_words(c.need, c.offer, c.preference, winner.offer, winner.preference)),
        x.id, x.source_class, x.source, x.basis,
        coalesce('series ' || x.part_series, x.component_type, 'this part'), x.failure_rate,
        x.unit || CASE WHEN x.per <> 'part' THEN ' per ' || x.per ELSE '' END,
        x.stated_fit, x.lower_limit_fit, x.upper_limit_fit, x.issued_on, x.originator,
        coalesce(x.calculation_reference, x.imported_from), x.status, (converted.fits ->> x.id::text)::float8, s.caveat
    FROM c CROSS JOIN converted JOIN c winner ON winner.place = 1 JOIN rate x ON x.id = (c.offer).id
    JOIN source s ON s.name = x.source
    ORDER BY c.place;
END $$;

CREATE OR REPLACE FUNCTION rel.line_candidates(
    assembly text, path int[], ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.rate_candidate
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options);
    file_lines data.assembly_line[] := engine.given_lines(options);
    placements engine.placement[] := engine.placements(r, ARRAY[engine.root_id(assembly, file_lines)], file_lines);
BEGIN
    -- Only the line's own placement is needed.
    placements := ARRAY(
        SELECT p FROM unnest(placements) p WHERE p.route = trim_array(path, least(1, cardinality(path))));
    file_lines := ARRAY(SELECT l FROM unnest(file_lines) l WHERE l.line_number = path[1]);
    RETURN QUERY
    SELECT c.* FROM unnest(engine.settle(r, placements, file_lines)) l, engine.explain_choice(r, l) c
    WHERE (l.listing).path = line_candidates.path;
END $$;

COMMENT ON FUNCTION rel.line_candidates IS
'The rates that were considered for one line of a prediction, named by its path. options as for rel.predict.';

CREATE OR REPLACE FUNCTION rel.find_part(
    part_number text, manufacturer text DEFAULT NULL, as_of timestamptz DEFAULT NULL)
RETURNS bigint
LANGUAGE plpgsql STABLE AS $$
DECLARE
    k record;
BEGIN
    PERFORM engine.enter(as_of);
    SELECT engine.part_of(part_id, by_manufacturer, manufacturer) AS id, by_manufacturer INTO k
    FROM part_key WHERE number_key = engine.key_of(part_number);
    IF NOT FOUND THEN
        PERFORM engine.refuse(format(
            'There is no part "%s". Importing a rate or a typed bill of materials stores it.',
            part_number), 'RL002');
    ELSIF k.id IS NULL THEN
        PERFORM engine.refuse(format('Several parts have the number "%s". Give the manufacturer: %s.', part_number,
            (SELECT string_agg(format('"%s"', m), ' or ') FROM jsonb_object_keys(k.by_manufacturer) m)));
    END IF;
    RETURN k.id;
END $$;

COMMENT ON FUNCTION rel.find_part IS
'The id of the part with this number, in any case. The manufacturer only breaks a tie. An error where there is none.';

CREATE OR REPLACE FUNCTION rel.rate_candidates(
    part_number text, manufacturer text DEFAULT NULL, options jsonb DEFAULT '{}')
RETURNS SETOF rel.rate_candidate
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(40, 'E1', options);
BEGIN
    IF engine.series_of(r, part_number, NULL, manufacturer) IS NULL OR engine.is_ambiguous(part_number) THEN
        PERFORM rel.find_part(part_number, manufacturer, r.as_of);
    END IF;
    RETURN QUERY SELECT * FROM rel.line_candidates(NULL, '{1}', 40, 'E1', coalesce(options, '{}')
        || jsonb_build_object('lines', jsonb_build_array(
            jsonb_build_object('part_number', part_number, 'manufacturer', manufacturer))));
END $$;

COMMENT ON FUNCTION rel.rate_candidates IS
'Every rate of a part, its series and its type in the order of Annex D: the winner, and each loser with its reason;'
' fit_each is at 40 °C in E1. options as for rel.predict.';
