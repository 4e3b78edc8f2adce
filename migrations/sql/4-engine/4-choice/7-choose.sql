-- A settled line with its rate. A line that has none carries engine.no_offer.
CREATE TYPE engine.chosen AS (
    root_id bigint,
    quantity bigint,
    verdict text,
    need engine.need,
    line engine.line,
    listing engine.listing,
    offer engine.offer);

-- One line with its rate, from the shortlists of its part and of its type, either of which may be missing.
-- It returns a set only so that the planner always merges it into its caller.
CREATE FUNCTION engine.with_rate(
    r engine.request, terms engine.terms, l engine.settled, own engine.part_shortlist, general engine.type_shortlist)
RETURNS SETOF engine.chosen
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT l.root_id, l.quantity, l.verdict, l.need, l.line, l.listing, coalesce(
        CASE WHEN (l.need).pinned_rate_id IS NOT NULL THEN engine.pinned_offer(r, terms, l.need) END,
        CASE
            WHEN own.leader_class <= coalesce(general.best_class, 3) THEN own.leader
            WHEN own.leader_class IS NOT NULL THEN engine.best_offer(terms, own.leader || general.offers, l.need)
            WHEN own.offers IS NULL AND general.gate & ~(l.need).inputs <> 0 THEN general.leader
            ELSE engine.best_offer(terms, own.offers || general.offers, l.need) END,
        engine.no_offer(r))
$$;

-- The planner takes an array for ten rows, so nested loops would look cheap and be quadratic.
CREATE FUNCTION engine.choose(r engine.request, lines engine.settled[]) RETURNS engine.chosen[]
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    terms engine.terms := engine.terms(r);
    parts bigint[];
    types text[];
    of_types engine.type_shortlist[];
BEGIN
    SELECT array_agg(DISTINCT (l.need).part_id), array_agg(DISTINCT (l.need).type_code) INTO parts, types
    FROM unnest(lines) l;
    of_types := engine.type_shortlists(r, terms, types);
    RETURN ARRAY(
        SELECT c
        FROM unnest(lines) l
        LEFT JOIN engine.part_shortlists(r, terms, parts, false) own ON own.part_id = (l.need).part_id
        LEFT JOIN unnest(of_types) general ON general.type_code = (l.need).type_code
        CROSS JOIN engine.with_rate(r, terms, l, ROW(own.*), ROW(general.*)) c);
END $$;
