-- A shortlist holds the admitted rates of one part or one type. Most lines take its leader without a look at the rest.

CREATE TYPE engine.part_shortlist AS (
    part_id bigint,
    leader_class int,          -- null without a leader
    leader engine.offer,       -- the best of the part's rates, where that is so for every line
    offers engine.offer[],     -- only without a leader
    gathered engine.offer[]);  -- all approved rates, admitted or not

CREATE TYPE engine.type_shortlist AS (
    type_code text,
    best_class int,
    gate int,                  -- the inputs that every rate before the leader needs: a line that lacks one takes it
    leader engine.offer,       -- the best rate that fits every line
    offers engine.offer[]);    -- by preference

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

-- engine.part_rates holds every approved rate of the present. Any other set of rates is gathered afresh.
CREATE FUNCTION engine.gathers_afresh(r engine.request) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT r.as_of IS NOT NULL OR r.without_field_rates $$;

-- Of some parts, or of all. `of_all` must be a literal, so that the planner drops the other case.
-- This is a join and no union, which would hide the table's statistics from the planner.
CREATE FUNCTION engine.rates_of_parts(r engine.request, toggled_part bigint, parts bigint[], of_all boolean)
RETURNS SETOF engine.part_rates
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT kept.part_id,
        engine.unpacked(CASE WHEN is_fresh THEN fresh.leader ELSE kept.leader END),
        CASE WHEN is_fresh THEN fresh.rival_sources ELSE kept.rival_sources END,
        CASE WHEN is_fresh THEN fresh.others ELSE kept.others END
    FROM engine.part_rates kept
    LEFT JOIN engine.gather_part_rates(
        CASE WHEN engine.gathers_afresh(r) THEN parts ELSE ARRAY[toggled_part] END,
        of_all AND engine.gathers_afresh(r), r.today, r.toggled_rate, r.without_field_rates
    ) fresh ON fresh.part_id = kept.part_id AND (engine.gathers_afresh(r) OR toggled_part IS NOT NULL),
    LATERAL (SELECT engine.gathers_afresh(r) OR kept.part_id = toggled_part) wanted (is_fresh)
    WHERE of_all OR kept.part_id = ANY (parts)
    OFFSET '0'
$$;

-- The gathered leader stays the leader unless the request bars it, it asks something of the line, or the policy puts
-- a rival's source first.
CREATE FUNCTION engine.leader_holds(terms engine.terms, leader engine.offer, rival_sources text[]) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.is_admitted(terms, leader) AND engine.fits_every_line(terms, leader)
        AND NOT rival_sources && engine.sources_before(terms, leader.source)
$$;

CREATE FUNCTION engine.part_shortlists(r engine.request, terms engine.terms, parts bigint[], of_all boolean)
RETURNS SETOF engine.part_shortlist
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT part_id,
        CASE WHEN holds THEN (leader).class_rank END,
        CASE WHEN holds THEN leader END,
        CASE WHEN NOT holds THEN engine.admitted(terms, leader || others) END,
        leader || others
    FROM (
        SELECT *, engine.leader_holds(terms, leader, rival_sources) AS holds
        FROM engine.rates_of_parts(r, terms.toggled_part, parts, of_all)
        WHERE rival_sources IS NOT NULL AND NOT r.without_rates
        OFFSET '0'
    ) judged
$$;

CREATE FUNCTION engine.type_shortlist(terms engine.terms, type_code text, offers engine.offer[])
RETURNS engine.type_shortlist
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer;
    gate int := ~0;
BEGIN
    FOREACH x IN ARRAY offers LOOP
        IF engine.fits_every_line(terms, x) THEN
            RETURN ROW(type_code, (offers[1]).class_rank, gate, x, offers)::engine.type_shortlist;
        END IF;
        gate := gate & engine.needed_inputs(terms, x);
    END LOOP;
    RETURN ROW(type_code, (offers[1]).class_rank, 0, NULL, offers)::engine.type_shortlist;
END $$;

-- A type is offered its own rates and those of the types above it.
CREATE FUNCTION engine.type_shortlists(r engine.request, terms engine.terms, types text[])
RETURNS engine.type_shortlist[]
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_nestloop = on AS $$
BEGIN
    RETURN ARRAY(
        SELECT engine.type_shortlist(terms, type_code,
            array_agg(offer ORDER BY engine.preference(terms.source_order, terms.nearest_last, offer, NULL)))
        FROM (
            SELECT t.type_code, o.offer
            FROM unnest(types) t (type_code)
            CROSS JOIN engine.lineage(t.type_code) a
            JOIN engine.offers(r.without_field_rates) o ON o.component_type = a.ancestor
            WHERE o.component_type IS NOT NULL AND (o.status = 'approved' OR o.id = r.toggled_rate)
                AND NOT r.without_rates
            OFFSET '0'
        ) offered
        WHERE engine.is_admitted(terms, offer)
        GROUP BY type_code);
END $$;
