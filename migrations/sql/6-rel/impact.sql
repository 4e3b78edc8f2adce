CALL engine.declare_type('rel.assembly_impact', 'How one assembly would move.', ARRAY[
    ['assembly', 'text', 'Name of the assembly.'],
    ['fit_before', 'float8', 'Its failure rate now, in FIT.'],
    ['fit_after', 'float8', 'Its failure rate after the change, in FIT.'],
    ['change_fit', 'float8', 'The difference, in FIT.'],
    ['change_share', 'float8', 'The difference over the rate now.'],
    ['unrated_before', 'bigint', 'Parts without a rate now.'],
    ['unrated_after', 'bigint',
        'Parts without a rate after the change. If there are more, a fall in FIT is no improvement.'],
    ['problem', 'text', 'Why the assembly is too large to predict. Whether it would move is then unknown.']]);

-- The lines that a rate could be chosen for: those of its part, or of its type and the types under it.
-- Null where they are too many to hold.
CREATE FUNCTION engine.lines_touched_by(x data.rate, r engine.request, placements engine.placement[])
RETURNS engine.settled[]
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    most CONSTANT int := 50000;
    -- Looking for the part's numbers first spares settling all the other lines.
    numbers text[] := ARRAY(SELECT number_key FROM part_key WHERE coalesce(part_id, x.part_id) = x.part_id);
    lines engine.settled[] := ARRAY(
        SELECT l FROM engine.lines(r, r.as_of, placements, NULL) l
        WHERE x.part_id IS NOT NULL
                AND engine.key_of((l.listing).part_number) = ANY (numbers) AND (l.need).part_id = x.part_id
            OR x.part_id IS NULL AND starts_with((l.need).type_code || '.', x.component_type || '.')
        LIMIT most + 1);
BEGIN
    RETURN CASE WHEN cardinality(lines) <= most THEN lines END;
END $$;

-- The sums of each assembly that the rate touches, as they are and with the rate toggled.
CREATE FUNCTION engine.sums_around(x data.rate, r engine.request, placements engine.placement[])
RETURNS TABLE (before engine.sum, after engine.sum)
LANGUAGE plpgsql STABLE SET enable_nestloop = off AS $$
DECLARE
    toggled engine.request := r;
    -- A series also gives lines their type, so they are settled anew.
    touched engine.settled[] := CASE WHEN x.part_series IS NULL THEN engine.lines_touched_by(x, r, placements) END;
BEGIN
    toggled.toggled_rate := x.id;
    IF touched IS NULL OR r.toggled_rate IS NOT NULL THEN
        RETURN QUERY
        SELECT b, a FROM engine.sums(r, placements) b JOIN engine.sums(toggled, placements) a USING (root_id);
        RETURN;
    END IF;

    -- One pass over the assemblies, and two over the touched lines alone.
    placements := ARRAY(SELECT p FROM unnest(placements) p WHERE p.root_id IN (SELECT root_id FROM unnest(touched)));
    RETURN QUERY
    SELECT whole, ROW(
        root_id,
        CASE WHEN whole.rated_parts - was.rated_parts + becomes.rated_parts > 0
            THEN coalesce(whole.fit, 0) - coalesce(was.fit, 0) + coalesce(becomes.fit, 0) END,
        whole.rated_parts - was.rated_parts + becomes.rated_parts,
        whole.unrated_parts - was.unrated_parts + becomes.unrated_parts)::engine.sum
    FROM engine.sums(r, placements) whole
    JOIN engine.sums_of(r, engine.choose(r, touched)) was USING (root_id)
    JOIN engine.sums_of(toggled, engine.choose(toggled, touched)) becomes USING (root_id);
END $$;

CREATE OR REPLACE FUNCTION rel.rate_impact(
    rate_id bigint, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.assembly_impact
LANGUAGE plpgsql STABLE AS $$
DECLARE
    x data.rate;
    r engine.request;
    roots bigint[];
BEGIN
    SELECT * INTO x FROM data.rate WHERE id = rate_id;
    IF NOT FOUND THEN
        PERFORM engine.refuse(format('There is no rate %s. See reldb rates list.', rate_id), 'RL002');
    ELSIF x.status NOT IN ('draft', 'approved') THEN
        PERFORM engine.refuse(format('Rate %s is %s, and moves nothing any more.', rate_id, x.status));
    END IF;
    r := engine.begin_totals(ambient_c, environment,
        jsonb_build_object('purpose', x.purpose) || jsonb_strip_nulls(coalesce(options, '{}')));
    IF r.profile IS NOT NULL THEN
        PERFORM engine.refuse('The impact of a rate takes no profile. Use rel.assembly_totals with toggled_rate.');
    END IF;

    roots := ARRAY(SELECT id FROM assembly);
    RETURN QUERY
    SELECT a.name::text, (before).fit, (after).fit, change.fit, change.fit / nullif((before).fit, 0),
        (before).unrated_parts, (after).unrated_parts, NULL::text
    FROM engine.batches(r, roots) batch
    CROSS JOIN engine.sums_around(x, r, batch) JOIN assembly a ON a.id = (before).root_id
    CROSS JOIN LATERAL (SELECT coalesce((after).fit, 0) - coalesce((before).fit, 0)) change (fit)
    WHERE abs(change.fit) > 1e-11 * coalesce((before).fit, 0) OR (after).unrated_parts <> (before).unrated_parts
    ORDER BY abs(change.fit) DESC, a.name;
    RETURN QUERY
    SELECT a.name::text, NULL::float8, NULL::float8, NULL::float8, NULL::float8, o.unrated_parts, o.unrated_parts,
        o.problem
    FROM engine.oversized(roots, NULL) o JOIN assembly a ON a.id = o.root_id ORDER BY a.name;
END $$;

COMMENT ON FUNCTION rel.rate_impact IS
    'The assemblies that would move if this draft were approved, or this approved rate withdrawn. '
    'Changes nothing. options as for rel.predict.';
