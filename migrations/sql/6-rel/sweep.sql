CALL engine.declare_type('rel.sweep_point', 'An assembly''s failure rate at one ambient temperature and load.', ARRAY[
    ['ambient_c', 'float8', 'Ambient temperature in °C.'],
    ['load', 'float8', 'Scale of each line''s power, current and self-heating.'],
    ['total_fit', 'float8', 'Sum of the rated lines in FIT. A lower bound unless complete.'],
    ['mtbf_hours', 'float8', 'Mean time between failures of any part, in hours.'],
    ['complete', 'boolean',
        'Whether every fitted electrical part has a rate here. A part that goes out of limits has none.'],
    ['unrated_parts', 'bigint', 'Parts that have no rate here.'],
    ['unmoved_parts', 'bigint',
        'Parts whose rate is the same at every point: they state their own temperature, or have no such factor.']]);

CREATE OR REPLACE FUNCTION rel.sweep(
    assembly text, vary text, points float8[],
    ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.sweep_point
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF vary IS NULL OR vary NOT IN ('ambient', 'load')
        OR cardinality(points) > 1000 OR options ->> 'method' = 'count' THEN
        PERFORM engine.refuse('A sweep varies ambient or load, over at most 1000 points, by the method stress.');
    END IF;
    RETURN QUERY
    WITH line AS (
        SELECT at.n, at.ambient, at.load, p.quantity, p.fit, engine.is_gap(p.status) AS unrated,
               min(p.fit) OVER same = max(p.fit) OVER same AND count(p.fit) OVER same = cardinality(points) AS unmoved
        FROM (
            SELECT n, CASE vary WHEN 'ambient' THEN x ELSE ambient_c END AS ambient,
                   CASE vary WHEN 'load' THEN x ELSE coalesce((options ->> 'load')::float8, 1) END AS load
            FROM unnest(points) WITH ORDINALITY point (x, n)
        ) at,
        engine.predict(
            assembly, at.ambient, environment, coalesce(options, '{}') || jsonb_build_object('load', at.load)) p
        WINDOW same AS (PARTITION BY p.path)
    )
    SELECT ambient, load, sum(fit), 1e9 / nullif(sum(fit), 0), NOT bool_or(unrated),
           coalesce(sum(quantity) FILTER (WHERE unrated), 0)::bigint,
           coalesce(sum(quantity) FILTER (WHERE unmoved), 0)::bigint
    FROM line GROUP BY n, ambient, load ORDER BY n;
END $$;

COMMENT ON FUNCTION rel.sweep IS
'The failure rate at each of the points, which are ambient temperatures in °C (vary = ambient) or loads (vary = load).'
' options as for rel.predict.';
