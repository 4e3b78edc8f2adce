-- A shortlist holds the admitted rates of one part or one type. Most lines take its leader without a look at the rest.

CREATE TYPE engine.type_shortlist AS (
    type_code text,
    best_class int,
    gate int,                  -- the inputs that every rate before the leader needs: a line that lacks one takes it
    leader engine.offer,       -- the best rate that fits every line
    offers engine.offer[],     -- by preference
    of_team engine.offer[]);   -- the approved rates that are no handbook's, admitted or not

CREATE FUNCTION engine.admitted(terms engine.terms, offers engine.offer[]) RETURNS engine.offer[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer;
    result engine.offer[];
BEGIN
    FOREACH x IN ARRAY offers LOOP
        IF engine.is_admitted(terms, x) THEN
            result := result || x;
        END IF;
    END LOOP;
    RETURN result;
END $$;

-- The sources that the policy puts before this one.
CREATE FUNCTION engine.sources_before(terms engine.terms, source text) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT (terms.source_order)[:engine.source_rank(terms.source_order, source) - 1]
$$;

-- engine.numbered_part holds every approved rate of the present. Any other set of rates is gathered afresh.
CREATE FUNCTION engine.gathers_afresh(r engine.request) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT r.as_of IS NOT NULL OR r.without_field_rates $$;

-- Of some parts, or of all. `of_all` must be a literal, so that the planner drops the other case.
CREATE FUNCTION engine.fresh_rates(r engine.request, terms engine.terms, parts bigint[], of_all boolean)
RETURNS TABLE (part_id bigint, leader engine.offer, rival_sources text[], is_outranked boolean, others engine.offer[])
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT *
    FROM engine.gather_part_rates(
        CASE WHEN engine.gathers_afresh(r) THEN parts ELSE ARRAY[terms.toggled_part] END,
        of_all AND engine.gathers_afresh(r), r.today, r.toggled_rate, r.without_field_rates)
    WHERE engine.gathers_afresh(r) OR terms.toggled_part IS NOT NULL
$$;

-- The gathered leader stays the leader unless the request bars it, it asks something of the line, or the policy puts
-- a rival's source first. Null where the part has no rates.
CREATE FUNCTION engine.leader_holds(terms engine.terms, leader engine.offer, rival_sources text[]) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN rival_sources IS NOT NULL THEN
        engine.is_admitted(terms, leader) AND engine.fits_every_line(terms, leader)
        AND (cardinality(rival_sources) = 1 OR NOT rival_sources && terms.source_order
            OR NOT rival_sources && engine.sources_before(terms, leader.source)) END
$$;

-- A part's rates for a request: those that the derived table has `kept`, or those of engine.fresh_rates.
-- This and the next return a set only so that the planner always merges them into their caller.
CREATE FUNCTION engine.rates_of_part(
    r engine.request, terms engine.terms, part_id bigint, kept engine.part_rates, fresh engine.part_rates)
RETURNS SETOF engine.part_rates
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN is_fresh THEN fresh.leader ELSE kept.leader END,
        CASE WHEN r.without_rates THEN NULL WHEN is_fresh THEN fresh.rival_sources ELSE kept.rival_sources END,
        CASE WHEN is_fresh THEN fresh.is_outranked ELSE kept.is_outranked END,
        CASE WHEN is_fresh THEN fresh.others ELSE kept.others END
    FROM (SELECT engine.gathers_afresh(r) OR part_id = terms.toggled_part) wanted (is_fresh)
$$;

-- `holds` is engine.leader_holds, which its caller works out once.
CREATE FUNCTION engine.shortlist_of_part(terms engine.terms, leader engine.offer, others engine.offer[], holds boolean)
RETURNS SETOF engine.part_shortlist
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN holds THEN leader END, CASE WHEN NOT holds THEN engine.admitted(terms, leader || others) END
$$;

CREATE FUNCTION engine.type_shortlist(
    terms engine.terms, type_code text, offers engine.offer[], of_team engine.offer[])
RETURNS engine.type_shortlist
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer;
    gate int := ~0;
BEGIN
    FOREACH x IN ARRAY coalesce(offers, '{}') LOOP
        IF engine.fits_every_line(terms, x) THEN
            RETURN ROW(type_code, (offers[1]).class_rank, gate, x, offers, of_team)::engine.type_shortlist;
        END IF;
        gate := gate & engine.needed_inputs(terms, x);
    END LOOP;
    RETURN ROW(type_code, (offers[1]).class_rank, 0, NULL, offers, of_team)::engine.type_shortlist;
END $$;

-- A type is offered its own rates and those of the types above it.
CREATE FUNCTION engine.type_shortlists(r engine.request, terms engine.terms, types text[])
RETURNS engine.type_shortlist[]
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_nestloop = on AS $$
BEGIN
    RETURN ARRAY(
        SELECT engine.type_shortlist(terms, type_code,
            array_agg(offer ORDER BY engine.preference(terms.source_order, terms.nearest_last, offer, NULL))
                FILTER (WHERE engine.is_admitted(terms, offer)),
            array_agg(offer) FILTER (WHERE (offer).class_rank < 3))
        FROM (
            SELECT t.type_code, o.offer
            FROM unnest(types) t (type_code)
            CROSS JOIN engine.lineage(t.type_code) a
            JOIN engine.offers(r.without_field_rates) o ON o.component_type = a.ancestor
            WHERE o.component_type IS NOT NULL AND (o.status = 'approved' OR o.id = r.toggled_rate)
                AND NOT r.without_rates
            OFFSET '0'
        ) offered
        GROUP BY type_code);
END $$;
