-- What one line gets from each source: the fit of that source's best rate. The arrays have one order.
CREATE TYPE engine.source_fits AS (
    sources text[],
    standings int[],           -- by class, then a part's rate before a type's
    ids bigint[],
    fits float8[],
    first_id bigint);          -- the first rate that gave a fit

-- The stress models on their ways to E1. `ways` names each by its code and stated environment.
-- A predictive model states no rate at reference conditions, so it is left out.
CREATE TYPE engine.reference_models AS (ways text[], models engine.stress_model[]);

CREATE FUNCTION engine.reference_models(r engine.request) RETURNS engine.reference_models
LANGUAGE sql STABLE AS $$
    SELECT array_agg(m.code || ' ' || m.stated_environment), array_agg(m)
    FROM unnest(engine.all_models(r)) m WHERE m.environment = 'E1' AND NOT engine.is_predictive(m.form)
$$;

-- Adds `offers` to what is `known`. Each source's offers come best first, and `winner_id` before all of them.
-- Only the winner may be the nearest band of another size.
CREATE FUNCTION engine.source_fits(
    terms engine.terms, need engine.need, l engine.line, t engine.type_model, offers engine.offer[], winner_id bigint,
    known engine.source_fits, ways text[], models engine.stress_model[])
RETURNS engine.source_fits
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    sources text[] := coalesce(known.sources, '{}');
    standings int[] := known.standings;
    ids bigint[] := known.ids;
    fits float8[] := known.fits;
    first_id bigint;
    x engine.offer;
    m engine.stress_model;
    way int;
    slot int;
    standing int;
    fit float8;
BEGIN
    FOREACH x IN ARRAY coalesce(offers, '{}') LOOP
        slot := coalesce(array_position(sources, x.source), cardinality(sources) + 1);
        standing := CASE WHEN x.id = winner_id THEN 0 ELSE 2 * x.class_rank + (x.breadth > 0)::int END;
        CONTINUE WHEN standing >= standings[slot]
            OR standing > 0 AND (engine.band_gap(x, need.size) > 0 OR engine.obstacle(terms, x, need) IS NOT NULL);

        IF way IS DISTINCT FROM array_position(ways, x.stress_model || ' ' || x.environment) THEN
            way := array_position(ways, x.stress_model || ' ' || x.environment);
            m := models[way];
        END IF;
        fit := engine.fit_each(l, t, x, m);
        CONTINUE WHEN fit IS NULL;

        sources[slot] := x.source;
        standings[slot] := standing;
        ids[slot] := x.id;
        fits[slot] := fit;
        first_id := coalesce(first_id, x.id);
    END LOOP;
    RETURN ROW(sources, standings, ids, fits, coalesce(first_id, known.first_id))::engine.source_fits;
END $$;
