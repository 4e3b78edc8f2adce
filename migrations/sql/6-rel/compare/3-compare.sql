CALL engine.declare_type('rel.handbook_total', 'An assembly under one of the handbooks that are compared.', ARRAY[
    ['handbook', 'text', 'The handbook.'],
    ['total_fit', 'float8',
        'Sum of the lines that it rates, in FIT. A lower bound unless complete, and then not to be compared. '
        'Null where it rates none.'],
    ['complete', 'boolean', 'Whether every fitted electrical part has a rate.'],
    ['rated_parts', 'bigint', 'Parts that have a rate.'],
    ['unrated_parts', 'bigint', 'Parts that have none.'],
    ['open_gaps', 'bigint', 'Lines without a rate whose risk is not accepted.'],
    ['common_parts', 'bigint', 'Parts that have a rate under every one of the handbooks.'],
    ['common_fit', 'float8', 'Their sum in FIT: the figure to compare. Null where there are none.'],
    ['common_ratio', 'float8', 'common_fit over that of the first handbook.'],
    ['shared_parts', 'bigint', 'Common parts whose rate is the team''s or a manufacturer''s under every handbook.'],
    ['shared_fit', 'float8', 'Their part of common_fit.'],
    ['parts_with_joints', 'bigint', 'Common parts whose rate includes their solder joints.'],
    ['time_basis', 'text', 'operating hours, or calendar hours where a phase is idle. The same in every row.'],
    ['ambient_c', 'float8', 'Ambient temperature in °C, where no line or phase states its own.'],
    ['environment', 'text', 'Environment, likewise.'],
    ['as_of', 'timestamptz', 'The as_of that repeats the comparison.'],
    ['caveats', 'text[]', 'What must be said of the handbook''s sources, such as that they are second-hand.'],
    ['families', 'jsonb',
        'The common parts by family, widest spread between the handbooks first: [{family, parts, fit, spread_fit}].'],
    ['unrated', 'jsonb', 'The lines without a rate: [{designators, quantity, component_type, status, why, ...}].'],
    ['sources', 'jsonb', 'What total_fit rests on: [{source, source_class, parts, fit, share, provenance}].'],
    ['notes', 'jsonb', 'The defaults and guesses of the rated lines: [{note, parts, fit}].']]);

CREATE OR REPLACE FUNCTION rel.compare(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}',
    handbooks text[] DEFAULT NULL)
RETURNS SETOF rel.handbook_total
LANGUAGE plpgsql STABLE AS $$
DECLARE
    now_as_of timestamptz := CASE WHEN options ->> 'as_of' IS NULL THEN rel.data_as_of() END;
    r engine.request := engine.begin_request(ambient_c, environment, options, with_words => true);
    is_ever_idle boolean := EXISTS (SELECT FROM profile_phase p WHERE p.profile = r.profile AND p.idle);
    lines engine.compared_line[];
BEGIN
    handbooks := ARRAY(SELECT unnest(coalesce(handbooks, '{sn-29500, mil-hdbk-217f-n2, fides-2022}')));
    PERFORM engine.check_comparison(r, handbooks, options);
    lines := engine.compared_lines(r, assembly, handbooks, coalesce(options, '{}'));

    RETURN QUERY
    SELECT h.name,
        sum(fit),
        count(fit) > 0 AND count(fit) = count(status),
        coalesce(sum(quantity) FILTER (WHERE fit IS NOT NULL), 0)::bigint,
        coalesce(sum(quantity) FILTER (WHERE engine.is_gap(status)), 0)::bigint,
        count(*) FILTER (WHERE engine.is_gap(status) AND risk_accepted_because IS NULL),
        coalesce(sum(quantity) FILTER (WHERE is_common), 0)::bigint,
        sum(fit) FILTER (WHERE is_common),
        sum(fit) FILTER (WHERE is_common)
            / nullif(first_value(sum(fit) FILTER (WHERE is_common)) OVER (ORDER BY h.place), 0),
        coalesce(sum(quantity) FILTER (WHERE is_shared), 0)::bigint,
        coalesce(sum(fit) FILTER (WHERE is_shared), 0),
        coalesce(sum(quantity) FILTER (WHERE is_common AND includes_attachment), 0)::bigint,
        CASE WHEN is_ever_idle THEN 'calendar' ELSE 'operating' END,
        r.ambient_c,
        r.environment,
        coalesce(r.as_of, now_as_of),
        ARRAY(
            SELECT s.name || ': ' || s.caveat FROM source s
            WHERE s.caveat IS NOT NULL AND engine.is_of_handbook(s.name, h.name) ORDER BY s.name),
        engine.compared_families(lines, h.place::int),
        engine.compared_gaps(lines, h.place::int),
        engine.compared_sources(lines, h.place::int),
        engine.compared_notes(lines, h.place::int)
    FROM unnest(handbooks) WITH ORDINALITY h (name, place)
    LEFT JOIN (SELECT place, is_common, is_shared, (line).* FROM unnest(lines)) l USING (place)
    GROUP BY h.place, h.name
    ORDER BY h.place;
END $$;

COMMENT ON FUNCTION rel.compare IS
'A row per handbook, by default sn-29500, mil-hdbk-217f-n2 and fides-2022, whose shipped figures are second-hand. '
'Compare common_fit: the totals may cover different parts. '
'options as for rel.predict, but for handbook, source and the method count.';
