-- For lines that are too many to hold, the stages run as one stream, in a parallel plan. They are the same functions.

-- The stages line and choice. It is not known which parts and types will come by, so all have their shortlists.
CREATE FUNCTION engine.stream(
    r engine.request, terms engine.terms, placements engine.placement[], of_types engine.type_shortlist[])
RETURNS SETOF engine.chosen
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT l.root_id, l.quantity, l.verdict, l.need, l.line, l.listing, c.offer, NULL::engine.passed_over
    FROM engine.streamed_lines(r, terms, placements) l
    LEFT JOIN unnest(of_types) general ON general.type_code = (l.need).type_code
    CROSS JOIN engine.rate_for(r, terms, l.need, l.line, l.own, ROW(general.*)) c
$$;

CREATE FUNCTION engine.all_types() RETURNS text[]
LANGUAGE sql STABLE AS $$ SELECT ARRAY(SELECT code FROM component_type) $$;

-- Every stress model, on every way that a stream can come to need.
CREATE FUNCTION engine.all_models(r engine.request) RETURNS engine.stress_model[]
LANGUAGE sql STABLE AS $$
    SELECT engine.stress_models(
        r,
        ARRAY(SELECT code FROM stress_model),
        -- The environments in which some rate is stated, by one step into the index for each.
        'E1'::text || ARRAY(SELECT (SELECT min(environment) FROM data.rate WHERE environment >= code) FROM environment),
        -- Likewise those in which some line or phase can operate. The past has no such index.
        ARRAY(
            SELECT code FROM environment e
            WHERE r.as_of IS NOT NULL OR code IN ('E1', r.environment)
                OR code = (SELECT min(environment) FROM data.assembly_line WHERE environment >= e.code)
                OR code IN (SELECT environment FROM profile_phase WHERE profile = r.profile)))
$$;

CREATE TYPE engine.sum AS (root_id bigint, fit float8, rated_parts bigint, unrated_parts bigint);

-- The line passes the first OFFSET as columns, so that engine.fit_each reads them without unpacking a record, and %s
-- stands for those columns.
-- The planner merges a function into its caller only where that repeats no costly argument, hence the cost of 0.
DO $do$ BEGIN EXECUTE format($function$
CREATE FUNCTION engine.sums_of_stream(
    r engine.request, terms engine.terms, placements engine.placement[], of_types engine.type_shortlist[],
    types engine.type_model[], models engine.stress_model[])
RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_custom_plan SET cpu_operator_cost = 0 SET enable_nestloop = off SET enable_sort = off
SET join_collapse_limit = 12 SET from_collapse_limit = 12 SET work_mem = '256MB' AS $$
BEGIN
    RETURN QUERY
    SELECT root_id,
        sum(fit_each * quantity),
        coalesce(sum(quantity) FILTER (WHERE fit_each IS NOT NULL), 0)::bigint,
        coalesce(sum(quantity) FILTER (WHERE fit_each IS NULL AND engine.can_fail(verdict) IS NOT FALSE), 0)::bigint
    FROM (
        SELECT c.root_id, c.quantity, c.verdict,
            CASE WHEN c.verdict IS NULL THEN engine.fit_each(ROW(%s), ROW(t.*), c.offer, ROW(m.*)) END AS fit_each
        FROM (
            SELECT root_id, quantity, verdict, (need).type_code, engine.unpacked(offer) AS offer, (line).*
            FROM engine.stream(r, terms, placements, of_types)
            OFFSET '0'
        ) c
        LEFT JOIN unnest(types) t ON t.code = c.type_code
        LEFT JOIN unnest(models) m ON m.code = (c.offer).stress_model
            AND m.stated_environment = (c.offer).environment AND m.environment = c.environment
        OFFSET '0'
    ) worked_out
    GROUP BY root_id;
END $$
$function$, engine.columns_of('engine.line', 'c'));
END $do$;
