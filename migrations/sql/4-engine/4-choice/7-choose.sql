-- A rate that would have been chosen but for its obstacle.
CREATE TYPE engine.passed_over AS (offer engine.offer, obstacle text, missing_inputs int);

-- A settled line with its rate. A line that has none carries engine.no_offer.
CREATE TYPE engine.chosen AS (
    root_id bigint,
    quantity bigint,
    verdict text,
    need engine.need,
    line engine.line,
    listing engine.listing,
    offer engine.offer,
    better engine.passed_over);

-- The best of the rates that come before the chosen one, and that the request has not ruled out itself.
-- A handbook's rates for a whole type are not among the offers: most lines pass over several of those.
CREATE FUNCTION engine.better_rate(terms engine.terms, offers engine.offer[], need engine.need, chosen engine.offer)
RETURNS engine.passed_over
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    to_beat bigint[] := engine.preference(terms.source_order, terms.nearest_last, chosen, need.size);
    x engine.offer;
    obstacle text;
    better engine.passed_over;
BEGIN
    FOREACH x IN ARRAY offers LOOP
        CONTINUE WHEN x.class_rank > chosen.class_rank OR x.id = chosen.id OR chosen.id = need.pinned_rate_id
            OR engine.preference(terms.source_order, terms.nearest_last, x, need.size) > to_beat
            OR x.source <> terms.only_source OR x.purpose <> terms.purpose;
        obstacle := engine.obstacle(terms, x, need);
        IF obstacle IN ('expired', 'input', 'source-off', 'age', 'evidence')
            OR obstacle = 'size' AND x.breadth = 0
        THEN
            to_beat := engine.preference(terms.source_order, terms.nearest_last, x, need.size);
            better := ROW(x, obstacle, engine.needed_inputs(terms, x) & ~need.inputs);
        END IF;
    END LOOP;
    RETURN CASE WHEN better.obstacle IS NOT NULL THEN better END;
END $$;

-- The rate of a line that belongs to a series. No leader can be taken without a look at the rest.
CREATE FUNCTION engine.offer_with_series(
    r engine.request, terms engine.terms, need engine.need, l engine.line,
    own engine.part_shortlist, of_type engine.offer[])
RETURNS engine.offer
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    of_part engine.offer[] := CASE WHEN (own.leader).id IS NULL THEN own.offers ELSE ARRAY[own.leader] END;
    of_series engine.offer[] := engine.admitted(terms, coalesce(engine.series_offers(r, need.series), '{}'));
BEGIN
    RETURN engine.switching_offer(r, terms, of_part || of_series || of_type, need, l);
END $$;

-- The rate of one line, from the shortlists of its part and of its type, either of which may be missing.
-- It returns a set only so that the planner always merges it into its caller.
CREATE FUNCTION engine.rate_for(
    r engine.request, terms engine.terms, need engine.need, l engine.line,
    own engine.part_shortlist, general engine.type_shortlist)
RETURNS TABLE (need engine.need, offer engine.offer)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT need, coalesce(
        CASE WHEN need.pinned_rate_id IS NOT NULL THEN engine.pinned_offer(r, terms, need) END,
        CASE
            WHEN need.series IS NOT NULL THEN engine.offer_with_series(r, terms, need, l, own, general.offers)
            WHEN (own.leader).class_rank <= coalesce(general.best_class, 3) THEN own.leader
            WHEN (own.leader).class_rank IS NOT NULL
                THEN engine.best_offer(terms, own.leader || general.offers, need)
            WHEN own.offers IS NULL AND general.gate & ~need.inputs <> 0 THEN general.leader
            WHEN need.inputs & engine.input_bit('cycles_per_hour') <> 0
                THEN engine.switching_offer(r, terms, own.offers || general.offers, need, l)
            ELSE engine.best_offer(terms, own.offers || general.offers, need) END,
        engine.no_offer(r))
$$;

-- For a request that the derived table's rates do not serve.
CREATE FUNCTION engine.with_fresh_rates(r engine.request, terms engine.terms, lines engine.settled[])
RETURNS engine.settled[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    parts bigint[] := ARRAY(SELECT DISTINCT (need).part_id FROM unnest(lines) WHERE NOT r.without_rates);
BEGIN
    RETURN ARRAY(
        SELECT ROW(l.root_id, l.quantity, l.verdict, l.need, l.line, l.listing, ROW(rates.*), NULL)::engine.settled
        FROM unnest(lines) l
        LEFT JOIN engine.fresh_rates(r, terms, parts, false) fresh ON fresh.part_id = (l.need).part_id
        CROSS JOIN engine.rates_of_part(r, terms, (l.need).part_id, l.rates,
            ROW(fresh.leader, fresh.rival_sources, fresh.is_outranked, fresh.others)) rates);
END $$;

-- The planner takes an array for ten rows, so nested loops would look cheap and be quadratic.
CREATE FUNCTION engine.choose(r engine.request, lines engine.settled[]) RETURNS engine.chosen[]
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    terms engine.terms := engine.terms(r);
    of_types engine.type_shortlist[] :=
        engine.type_shortlists(r, terms, ARRAY(SELECT DISTINCT (need).type_code FROM unnest(lines)));
BEGIN
    IF engine.gathers_afresh(r) OR terms.toggled_part IS NOT NULL OR r.without_rates THEN
        lines := engine.with_fresh_rates(r, terms, lines);
    END IF;
    RETURN ARRAY(
        SELECT ROW(root_id, quantity, verdict, need, line, listing, offer, CASE
            WHEN r.with_words AND (is_outranked OR NOT holds OR of_team IS NOT NULL OR (need).series IS NOT NULL)
            THEN engine.better_rate(terms,
                coalesce(CASE WHEN holds IS NOT NULL THEN first || others END || of_team
                    || CASE WHEN (need).series IS NOT NULL THEN engine.series_offers(r, (need).series) END, '{}'),
                need, offer) END)::engine.chosen
        FROM (
            SELECT l.*, c.offer, general.of_team
            FROM (
                SELECT *, engine.leader_holds(terms, first, rival_sources) AS holds
                FROM (
                    SELECT l.root_id, l.quantity, l.verdict, l.need, l.line, l.listing,
                        engine.unpacked((l.rates).leader) AS first,
                        (l.rates).rival_sources, (l.rates).is_outranked, (l.rates).others
                    FROM unnest(lines) l
                    OFFSET '0'
                ) with_rates
                OFFSET '0'
            ) l
            CROSS JOIN engine.shortlist_of_part(terms, first, others, holds) own
            LEFT JOIN unnest(of_types) general ON general.type_code = (l.need).type_code
            CROSS JOIN engine.rate_for(r, terms, l.need, l.line, ROW(own.*), ROW(general.*)) c
            OFFSET '0'
        ) with_offers);
END $$;
