CALL engine.declare_type('rel.assembly_total', 'The failure rate of one assembly, with all its parts in series.', ARRAY[
    ['assembly', 'text', 'Name of the assembly.'],
    ['revision', 'int', 'Its revision.'],
    ['total_fit', 'float8', 'Sum of the rated lines in FIT. A lower bound unless complete. Null where no line is rated.'],
    ['mtbf_hours', 'float8', 'Mean time between failures of any part, in hours. An upper bound unless complete.'],
    ['complete', 'boolean', 'Whether every fitted electrical part has a rate.'],
    ['rated_parts', 'bigint', 'Parts that have a rate.'],
    ['unrated_parts', 'bigint', 'Fitted electrical parts that have none.']]);

CREATE OR REPLACE FUNCTION rel.assembly_totals(
    assemblies text[] DEFAULT NULL, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.assembly_total
LANGUAGE plpgsql STABLE SET work_mem = '256MB' SET enable_sort = off SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options);
    roots bigint[] := CASE WHEN assemblies IS NULL THEN ARRAY(SELECT id FROM assembly)
        ELSE ARRAY(SELECT DISTINCT engine.assembly_id(name) FROM unnest(assemblies) name) END;
    placements engine.placement[] := engine.placements(r, roots, NULL);
    choices engine.choice[] := engine.choose(r, placements, NULL);
BEGIN
    IF r.profile IS NOT NULL OR r.solder_joints OR options ? 'lines' THEN
        PERFORM engine.refuse('rel.assembly_totals takes no profile, solder_joints or lines. Sum rel.predict for those.');
    END IF;
    RETURN QUERY
    SELECT a.name, a.revision, t.fit, 1e9 / nullif(t.fit, 0), coalesce(t.unrated = 0, false), coalesce(t.rated, 0), coalesce(t.unrated, 0)
    FROM assembly a LEFT JOIN (
        SELECT c.root_id, sum(c.fit_each * c.quantity) AS fit, sum(c.quantity) FILTER (WHERE c.status = 'rated')::bigint AS rated,
               coalesce(sum(c.quantity) FILTER (WHERE c.status IN ('no-data', 'unclassified', 'out-of-limits')), 0)::bigint AS unrated
        FROM engine.convert(r, placements, NULL, choices) c GROUP BY c.root_id
    ) t ON t.root_id = a.id
    WHERE a.id = ANY (roots);
END $$;

COMMENT ON FUNCTION rel.assembly_totals IS 'Totals of the named assemblies, or of all, in one pass. options as for rel.predict.';

CREATE OR REPLACE VIEW rel.assembly_failure_rates AS
SELECT assembly, revision, total_fit, mtbf_hours, complete, rated_parts, unrated_parts FROM rel.assembly_totals();

CALL engine.describe_view('rel.assembly_failure_rates',
    'Every assembly at 40 °C in E1, by the default policy. It always predicts all of them: for a few, rel.assembly_totals is quicker.', '{rel.assembly_total}');
