CALL engine.declare_type('rel.rate_candidate', 'A rate that was considered for a part, and what became of it.', ARRAY[
    ['rank', 'int', 'Place in the order of preference. Rates that cannot be used come last.'],
    ['chosen', 'boolean', 'Whether this rate is used.'],
    ['reason', 'text', 'Why it wins, or why it does not.'],
    ['rate_id', 'bigint', 'The rate: see rel.failure_rate_catalog.'],
    ['source_class', 'text', 'user, manufacturer or handbook.'],
    ['source', 'text', 'Name of the source.'],
    ['basis', 'text', 'field, test, expert or handbook.'],
    ['applies_to', 'text', 'this part, or the type that the rate is for.'],
    ['failure_rate', 'float8', 'The figure as stated.'],
    ['unit', 'text', 'Its unit.'],
    ['stated_fit', 'float8', 'The figure in FIT, at its stated conditions.'],
    ['lower_limit_fit', 'float8', 'Lower confidence limit in FIT, at the stated conditions.'],
    ['upper_limit_fit', 'float8', 'Upper confidence limit in FIT, at the stated conditions.'],
    ['issued_on', 'date', 'Date of issue.'],
    ['originator', 'text', 'Who calculated or published it.'],
    ['reference', 'text', 'Where the figure or its calculation is found.'],
    ['status', 'text', 'Review status.'],
    ['fit_each', 'float8', 'What the line would get from this rate, in FIT. Null where it cannot be converted, and with a mission profile.']]);

CREATE FUNCTION engine.explain_need(r engine.request, need engine.need, fits jsonb) RETURNS SETOF rel.rate_candidate
LANGUAGE sql STABLE AS $$
    WITH c AS MATERIALIZED (SELECT c.*, x.source_class, x.source, x.basis
        FROM engine.ranked_candidates(r, ARRAY[need]) c JOIN rate x ON x.id = c.rate_id)
    SELECT c.place::int, c.place = 1 AND c.obstacle IS NULL,
        CASE WHEN c.obstacle IS NOT NULL THEN c.obstacle
            WHEN c.preference[2] = 0 THEN 'pinned'
            WHEN c.place = 1 THEN 'first in the order of preference (D.2)'
            WHEN w.preference[2] = 0 THEN format('rate %s is pinned', w.rate_id)
            WHEN c.preference[3] > w.preference[3] THEN format('%s data comes before %s data', w.source_class, c.source_class)
            WHEN c.preference[4] > w.preference[4] THEN CASE w.preference[4] WHEN 0 THEN 'a rate for the exact part comes before one for its type' ELSE 'a rate for a narrower type comes first' END
            WHEN c.preference[5] > w.preference[5] THEN format('basis %s comes before %s', w.basis, c.basis)
            WHEN c.preference[6] > w.preference[6] THEN format('the policy puts %s before %s', w.source, c.source)
            WHEN c.preference[7] > w.preference[7] THEN 'is for another size'
            WHEN c.preference[8] > w.preference[8] THEN format('rate %s was issued later', w.rate_id)
            ELSE format('rate %s was stored later', w.rate_id) END,
        x.id, x.source_class, x.source, x.basis, coalesce(x.component_type, 'this part'), x.failure_rate,
        x.unit || CASE WHEN x.per <> 'part' THEN ' per ' || x.per ELSE '' END, x.stated_fit, x.lower_limit_fit, x.upper_limit_fit,
        x.issued_on, x.originator, coalesce(x.calculation_reference, x.imported_from), x.status, (fits ->> x.id::text)::float8
    FROM c JOIN c w ON w.place = 1 JOIN rate x ON x.id = c.rate_id
    ORDER BY c.place
$$;

CREATE OR REPLACE FUNCTION rel.line_candidates(
    assembly text, path int[], ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.rate_candidate
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options);
    file_lines data.assembly_line[] := engine.given_lines(options);
    placements engine.placement[] := engine.placements(r, ARRAY[engine.root_id(assembly, file_lines)], file_lines);
    need engine.need;
BEGIN
    SELECT l.part_key, l.type_key, l.size_key, l.inputs, l.pinned_rate_id INTO need
    FROM engine.lines(r, placements, file_lines) l WHERE l.path = line_candidates.path;
    -- From here on only the line itself is needed.
    placements := ARRAY(SELECT p FROM unnest(placements) p WHERE p.route = trim_array(path, least(1, cardinality(path))));
    file_lines := ARRAY(SELECT l FROM unnest(file_lines) l WHERE l.line_number = path[1]);
    RETURN QUERY SELECT * FROM engine.explain_need(r, need, (
        SELECT jsonb_object_agg(f.rate_id, f.fit_each) FROM engine.candidate_fits(r, placements, file_lines, ARRAY[need], false) f
        WHERE f.path = line_candidates.path AND r.profile IS NULL));
END $$;

COMMENT ON FUNCTION rel.line_candidates IS 'The rates that were considered for one line of a prediction, named by its path. options as for rel.predict.';

CREATE OR REPLACE FUNCTION rel.find_part(part_number text, manufacturer text DEFAULT NULL, as_of timestamptz DEFAULT NULL) RETURNS bigint
LANGUAGE plpgsql STABLE AS $$
DECLARE
    k record;
BEGIN
    PERFORM engine.enter(as_of);
    SELECT engine.part_of(part_id, by_manufacturer, manufacturer) AS id, by_manufacturer INTO k FROM part_key WHERE number_key = engine.key_of(part_number);
    IF NOT FOUND THEN
        PERFORM engine.refuse(format('There is no part "%s". Importing a rate or a typed bill of materials stores it.', part_number), 'RL002');
    ELSIF k.id IS NULL THEN
        PERFORM engine.refuse(format('Several parts have the number "%s". Give the manufacturer: %s.', part_number,
            (SELECT string_agg(format('"%s"', m), ' or ') FROM jsonb_object_keys(k.by_manufacturer) m)));
    END IF;
    RETURN k.id;
END $$;

COMMENT ON FUNCTION rel.find_part IS 'The id of the part with this number, in any case. The manufacturer only breaks a tie. An error where there is none.';

CREATE OR REPLACE FUNCTION rel.rate_candidates(part_number text, manufacturer text DEFAULT NULL, options jsonb DEFAULT '{}')
RETURNS SETOF rel.rate_candidate
LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM rel.find_part(part_number, manufacturer, (options ->> 'as_of')::timestamptz);
    RETURN QUERY SELECT * FROM rel.line_candidates(NULL, '{1}', 40, 'E1', coalesce(options, '{}')
        || jsonb_build_object('lines', jsonb_build_array(jsonb_build_object('part_number', part_number, 'manufacturer', manufacturer))));
END $$;

COMMENT ON FUNCTION rel.rate_candidates IS 'Every rate of a part and of its type in the order of Annex D: the winner, and each loser with its reason; fit_each is at 40 °C in E1. options as for rel.predict.';
