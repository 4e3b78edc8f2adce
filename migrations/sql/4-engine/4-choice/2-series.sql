-- The rates of a line's series, of any status. They stand between its part's and its type's, the most specific first.
CREATE FUNCTION engine.series_offers(r engine.request, series jsonb) RETURNS engine.offer[]
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
DECLARE
    matched engine.offer[] := ARRAY(
        SELECT o.offer FROM engine.offers(r.without_field_rates, of_series => true) o
        WHERE o.id = ANY (ARRAY(SELECT jsonb_object_keys(series)::bigint)) AND NOT r.without_rates);
    x engine.offer;
    offers engine.offer[];
BEGIN
    FOREACH x IN ARRAY matched LOOP
        x.breadth := 900000 - (series -> x.id::text)::int;
        offers := offers || x;
    END LOOP;
    RETURN offers;
END $$;
