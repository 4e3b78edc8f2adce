-- The sums of lines that are at hand.
CREATE FUNCTION engine.sums_of(r engine.request, lines engine.chosen[]) RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    types engine.type_model[] := engine.types_of(lines);
    models engine.stress_model[] := engine.models_of(r, lines);
BEGIN
    RETURN QUERY
    SELECT c.root_id,
        sum(c.fit_each * c.quantity),
        coalesce(sum(c.quantity) FILTER (WHERE c.status = 'rated'), 0)::bigint,
        coalesce(sum(c.quantity) FILTER (WHERE engine.is_gap(c.status)), 0)::bigint
    FROM engine.converted(r, lines, types, models, false) c
    GROUP BY c.root_id;
END $$;

-- A stream reads every stored part once, which pays from about this many lines on.
CREATE FUNCTION engine.is_worth_streaming(placements engine.placement[]) RETURNS boolean
LANGUAGE sql STABLE AS $$ SELECT engine.holds_lines(placements, 20000) $$;

CREATE FUNCTION engine.sums(r engine.request, placements engine.placement[]) RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE AS $$
DECLARE
    terms engine.terms;
BEGIN
    IF r.profile IS NOT NULL THEN
        RETURN QUERY SELECT * FROM engine.sums_over_profile(r, placements);
    ELSIF engine.is_worth_streaming(placements) THEN
        terms := engine.terms(r);
        RETURN QUERY SELECT * FROM engine.sums_of_stream(r, terms, placements,
            engine.type_shortlists(r, terms, engine.all_types()),
            engine.type_models(engine.all_types()),
            engine.all_models(r));
    ELSE
        RETURN QUERY SELECT * FROM engine.sums_of(r, engine.choose(r, engine.settle(r, placements, NULL)));
    END IF;
END $$;
