CALL engine.declare_type('rel.finding', 'Something in the data that needs a curator.', ARRAY[
    ['finding', 'text', 'expired, expiring, ageing, in-doubt, no-data or disagreement.'],
    ['subject', 'text', 'The part, type or source.'],
    ['rate_id', 'bigint', 'The rate, where the finding is about one.'],
    ['detail', 'text', 'What was found.']]);

CREATE FUNCTION engine.unrated_in_use(r engine.request) RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE AS $$
DECLARE
    placements engine.placement[] := ARRAY(SELECT p FROM unnest(engine.placements(r, ARRAY(SELECT id FROM assembly), NULL)) p WHERE p.route = '{}');
    choices engine.choice[] := engine.choose(r, placements, NULL);
    with_gaps bigint[];
BEGIN
    with_gaps := ARRAY(SELECT DISTINCT root_id FROM engine.convert(r, placements, NULL, choices) WHERE status IN ('no-data', 'unclassified'));
    placements := ARRAY(SELECT p FROM unnest(placements) p WHERE p.root_id = ANY (with_gaps));
    RETURN QUERY
    SELECT 'no-data', coalesce(l.part_number, l.value, l.description, l.component_type, 'no name'), NULL::bigint,
           format('%s: %s part(s) in %s%s', coalesce(l.component_type, 'unclassified'), sum(l.quantity),
               array_to_string((array_agg(DISTINCT l.assembly))[:5], ', ') || CASE WHEN count(DISTINCT l.assembly) > 5 THEN ' and others' ELSE '' END,
               '; risk accepted: ' || l.risk_accepted_because)
    FROM engine.convert(r, placements, NULL, choices) c, LATERAL (SELECT (c.line).*) l
    WHERE c.status IN ('no-data', 'unclassified')
    GROUP BY 2, l.component_type, l.risk_accepted_because ORDER BY 2;
END $$;

-- Compares, at reference conditions, the best rate of each source for every part and type that the team has a rate for.
CREATE FUNCTION engine.disagreements(r engine.request, factor float8) RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE AS $$
DECLARE
    subjects data.assembly_line[] := ARRAY(
        SELECT jsonb_populate_record(NULL::data.assembly_line, to_jsonb(s) || jsonb_build_object('assembly_id', 0, 'line_number', row_number() OVER (), 'quantity', 1, 'fitted', true))
        FROM (SELECT DISTINCT p.part_number, p.manufacturer, x.component_type FROM rate x LEFT JOIN part p ON p.id = x.part_id
              WHERE x.status = 'approved' AND x.seed_key IS NULL) s);
    placements engine.placement[] := engine.placements(r, '{0}', NULL);
    needs engine.need[] := engine.needs(r, placements, subjects);
BEGIN
    RETURN QUERY
    SELECT 'disagreement', coalesce(s.part_number, s.component_type), (array_agg(b.rate_id ORDER BY b.n))[1],
           format('a factor of %s at reference conditions: %s', round((max(b.fit_each) / min(b.fit_each))::numeric, 1),
               string_agg(format('%s FIT from %s (rate %s)', engine.shown(b.fit_each), b.source, b.rate_id), ', ' ORDER BY b.fit_each))
    FROM (
        SELECT DISTINCT ON (f.path, f.source) * FROM engine.candidate_fits(r, placements, subjects, needs, true) WITH ORDINALITY f (path, rate_id, source, fit_each, n)
        ORDER BY f.path, f.source, f.n
    ) b JOIN unnest(subjects) s ON s.line_number = b.path[1]
    GROUP BY s.line_number, 2 HAVING max(b.fit_each) > factor * min(b.fit_each) * (1 + 1e-9) ORDER BY 2;
END $$;

CREATE OR REPLACE FUNCTION rel.audit(ageing_years float8 DEFAULT 5, expiring_days int DEFAULT 90, disagreement_factor float8 DEFAULT 10)
RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE SET work_mem = '256MB' SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    r engine.request := engine.begin_request(40, 'E1', '{"method": "count"}');
BEGIN
    IF NOT coalesce(ageing_years BETWEEN 0 AND 1000 AND expiring_days BETWEEN 0 AND 36500 AND disagreement_factor BETWEEN 1 AND 1e12, false) THEN
        PERFORM engine.refuse('Give an age from 0 to 1000 years, from 0 to 36500 days to expiry, and a factor of at least 1.');
    END IF;
    RETURN QUERY
    SELECT f.finding, coalesce(c.part_number, c.component_type), c.rate_id, f.detail
    FROM rel.failure_rate_catalog c, LATERAL (VALUES
        ('expired', c.valid_until < r.today, format('valid until %s, and no longer used', c.valid_until)),
        ('expiring', c.valid_until BETWEEN r.today AND r.today + expiring_days, format('valid until %s', c.valid_until)),
        ('ageing', coalesce(c.age_years > ageing_years, true) AND coalesce(c.valid_until >= r.today, true),
            format('from %s, %s', c.source, coalesce(round(c.age_years::numeric, 1) || ' years old', 'undated'))),
        ('in-doubt', c.flag IS NOT NULL, c.flag)) f (finding, holds, detail)
    WHERE c.status = 'approved' AND NOT c.is_shipped AND f.holds
    UNION ALL
    SELECT 'ageing', c.source, NULL, format('%s shipped rates, %s', count(*), coalesce(round(max(c.age_years)::numeric, 1) || ' years old', 'undated'))
    FROM rel.failure_rate_catalog c JOIN source s ON s.name = c.source
    WHERE c.status = 'approved' AND c.is_shipped AND s.enabled AND coalesce(c.age_years > ageing_years, true) GROUP BY c.source
    ORDER BY 1, 2, 3;
    RETURN QUERY SELECT * FROM engine.unrated_in_use(r);
    RETURN QUERY SELECT * FROM engine.disagreements(r, disagreement_factor);
END $$;

COMMENT ON FUNCTION rel.audit IS 'Expired and ageing rates, rates in doubt, parts in use without data, and sources that disagree by more than a factor (C.1).';
