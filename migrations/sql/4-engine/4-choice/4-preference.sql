-- D.2: the order among the rates that a line can use. A pinned one comes before all of them.

-- Sources that the policy does not list come last.
CREATE FUNCTION engine.source_rank(source_order text[], source text) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT coalesce(array_position(source_order, source), 1000000) $$;

-- The least preference wins. Its elements are, in turn:
-- 1 class, 2 the part, then the most specific series, then the narrowest type, 3 basis,
-- 4 a handbook's own row before a nearest equivalent,
-- 5 source, 6 the line's own variant, 7 size band, 8 the newest, 9 the last stored.
CREATE FUNCTION engine.preference(source_order text[], nearest_last boolean, x engine.offer, size bigint)
RETURNS bigint[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ARRAY[
        x.class_rank,
        x.breadth,
        x.basis_rank,
        (nearest_last AND x.is_nearest IS TRUE)::int,
        engine.source_rank(source_order, x.source),
        (NOT engine.is_unusual(x.variant))::int,
        ceil(engine.band_gap(x, size) * 1e6)::bigint,
        coalesce(date '2000-01-01' - x.issued_on, 1000000000),
        -x.id]
$$;

-- The best of the admitted rates for one line: its part's and series' in any order, then its type's by preference.
CREATE FUNCTION engine.best_offer(terms engine.terms, offers engine.offer[], need engine.need) RETURNS engine.offer
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer;
    preference bigint[];
    least_preference bigint[];
    place int := 0;
    best_place int;
BEGIN
    FOREACH x IN ARRAY coalesce(offers, '{}') LOOP
        place := place + 1;
        CONTINUE WHEN engine.misfit(terms, x, need) IS NOT NULL;
        preference := engine.preference(terms.source_order, terms.nearest_last, x, need.size);
        IF best_place IS NULL OR preference < least_preference THEN
            least_preference := preference;
            best_place := place;
        END IF;
        -- The type's later rates could only come nearer in size.
        EXIT WHEN x.breadth > 0 AND (x.series).pattern IS NULL
            AND (preference[7] = 0 OR preference[1:6] > least_preference[1:6]);
    END LOOP;
    RETURN offers[best_place];
END $$;

-- The line's pinned rate, where that is one of its part, series or type and nothing keeps it from the line.
CREATE FUNCTION engine.pinned_offer(r engine.request, terms engine.terms, need engine.need) RETURNS engine.offer
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer := (
        SELECT o.offer FROM engine.offers(r.without_field_rates) o
        WHERE o.id = need.pinned_rate_id AND NOT r.without_rates
            AND (o.part_id = need.part_id OR starts_with(need.type_code || '.', o.component_type || '.')));
BEGIN
    IF need.series ? need.pinned_rate_id::text THEN
        x := (SELECT o FROM unnest(engine.series_offers(r, need.series)) o WHERE o.id = need.pinned_rate_id);
    END IF;
    RETURN CASE WHEN x.id IS NOT NULL AND engine.obstacle(terms, x, need) IS NULL THEN x END;
END $$;
