-- The parts that a stream joins its lines with. Their rates are judged first, once for each part.

-- This view only gives the function below its columns.
CREATE VIEW engine.judged_part AS
SELECT *, NULL::engine.offer AS own_leader, NULL::engine.offer[] AS own_offers FROM engine.part_in_time;

-- %s stands for the columns of engine.part_in_time.
DO $do$ BEGIN EXECUTE format($function$
CREATE FUNCTION engine.judged_parts(r engine.request, terms engine.terms) RETURNS SETOF engine.judged_part
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT %s, own.leader, own.offers
    FROM (
        SELECT *, engine.leader_holds(terms, first, rivals) AS holds
        FROM (
            SELECT p.*, engine.unpacked(rates.leader) AS first, rates.rival_sources AS rivals, rates.others AS rest
            FROM engine.parts_in_time() p
            LEFT JOIN engine.fresh_rates(r, terms, NULL, true) fresh ON fresh.part_id = p.id
            CROSS JOIN engine.rates_of_part(r, terms, p.id,
                ROW(p.leader, p.rival_sources, p.is_outranked, p.others),
                ROW(fresh.leader, fresh.rival_sources, fresh.is_outranked, fresh.others)) rates
            WHERE p.is_past = (r.as_of IS NOT NULL)
            OFFSET '0'
        ) with_rates
        OFFSET '0'
    ) p,
        engine.shortlist_of_part(terms, first, rest, holds) own
    OFFSET '0'
$$
$function$, engine.columns_of('engine.part_in_time', 'p'));
END $do$;
