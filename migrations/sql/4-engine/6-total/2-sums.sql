-- The sums of lines that are at hand.
CREATE FUNCTION engine.sums_of(r engine.request, lines engine.chosen[]) RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    loaded engine.loaded := engine.models_for(r, lines);
BEGIN
    RETURN QUERY
    SELECT c.root_id,
        sum(c.fit_each * c.quantity),
        coalesce(sum(c.quantity) FILTER (WHERE c.status = 'rated'), 0)::bigint,
        coalesce(sum(c.quantity) FILTER (WHERE engine.is_gap(c.status)), 0)::bigint
    FROM engine.converted(r, lines, loaded.types, loaded.models) c
    GROUP BY c.root_id;
END $$;

-- A stream reads every stored part once, which pays from about this many lines on.
CREATE FUNCTION engine.is_worth_streaming(placements engine.placement[]) RETURNS boolean
LANGUAGE sql STABLE AS $$ SELECT engine.holds_lines(placements, 20000) $$;

-- Reading a package out of texts costs more than converting a rate, and only two methods use one. These are the types
-- that can come to such a method: by a rate that their leader does not beat, by a part's own rate, or by a pin.
CREATE FUNCTION engine.package_types(of_types engine.type_shortlist[]) RETURNS text[]
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    models text[] := ARRAY(SELECT code FROM stress_model WHERE engine.is_predictive(form));
BEGIN
    IF EXISTS (
        SELECT FROM rate x
        WHERE x.stress_model = ANY (models)
            AND (x.part_id IS NOT NULL OR x.part_series IS NOT NULL OR x.id IN (SELECT rate_id FROM decision))
        OFFSET '0')
    THEN
        RETURN NULL;
    END IF;
    RETURN ARRAY(
        SELECT DISTINCT s.type_code
        FROM unnest(of_types) s, unnest(s.offers[:coalesce(array_position(s.offers, s.leader), 1000000)]) x
        WHERE x.stress_model = ANY (models));
END $$;

-- The request with what a stream can leave out.
CREATE FUNCTION engine.for_stream(r engine.request, of_types engine.type_shortlist[]) RETURNS engine.request
LANGUAGE plpgsql STABLE AS $$
BEGIN
    r.package_types := engine.package_types(of_types);
    r.filled_columns := engine.filled_columns(r.as_of);
    RETURN r;
END $$;

CREATE FUNCTION engine.sums(r engine.request, placements engine.placement[]) RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE AS $$
DECLARE
    terms engine.terms;
    of_types engine.type_shortlist[];
BEGIN
    IF r.profile IS NOT NULL THEN
        RETURN QUERY SELECT * FROM engine.sums_over_profile(r, placements);
    ELSIF engine.is_worth_streaming(placements) THEN
        terms := engine.terms(r);
        of_types := engine.type_shortlists(r, terms, engine.all_types());
        r := engine.for_stream(r, of_types);
        RETURN QUERY SELECT * FROM engine.sums_of_stream(r, terms, placements, of_types,
            engine.type_models(engine.all_types()),
            engine.all_models(r));
    ELSE
        RETURN QUERY SELECT * FROM engine.sums_of(r, engine.choose(r, engine.settle(r, placements, NULL)));
    END IF;
END $$;
