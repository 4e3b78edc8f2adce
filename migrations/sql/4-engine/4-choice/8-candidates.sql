-- Every rate of each need's part, series, type and the types above it, whatever its status, in the order of Annex D.
-- This is the choice in full, for explaining it: the first place is the winner unless it has an obstacle.
CREATE FUNCTION engine.candidates(r engine.request, terms engine.terms, needs engine.need[])
RETURNS TABLE (need engine.need, place bigint, offer engine.offer, obstacle text, preference bigint[])
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT need,
        row_number() OVER (
            PARTITION BY need
            ORDER BY obstacle IS NOT NULL, obstacle IN ('other-handbook', 'unlisted'),
                (offer).id IS DISTINCT FROM (need).pinned_rate_id, preference),
        offer, obstacle, preference
    FROM (
        SELECT need, offer, engine.obstacle(terms, offer, need) AS obstacle,
            engine.preference(terms.source_order, terms.nearest_last, offer, (need).size) AS preference
        FROM (
            SELECT n AS need, o.offer
            FROM unnest(needs) n JOIN engine.offers(r.without_field_rates) o ON o.part_id = n.part_id
            UNION ALL
            SELECT n, o
            FROM unnest(needs) n, unnest(engine.series_offers(r, n.series)) o WHERE n.series IS NOT NULL
            UNION ALL
            SELECT n, o.offer
            FROM unnest(needs) n CROSS JOIN engine.lineage(n.type_code) a
            JOIN engine.offers(r.without_field_rates) o ON o.component_type = a.ancestor
            WHERE o.component_type IS NOT NULL
            OFFSET '0'
        ) offered
    ) judged
$$;
