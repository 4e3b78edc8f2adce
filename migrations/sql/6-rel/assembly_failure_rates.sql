CALL engine.declare_type('rel.assembly_total', 'The failure rate of one assembly, with all its parts in series.', ARRAY[
    ['assembly', 'text', 'Name of the assembly.'],
    ['revision', 'int', 'Its revision.'],
    ['total_fit', 'float8',
        'Sum of the rated lines in FIT. A lower bound unless complete. Null where no line is rated.'],
    ['mtbf_hours', 'float8', 'Mean time between failures of any part, in hours. An upper bound unless complete.'],
    ['complete', 'boolean', 'Whether every fitted electrical part has a rate.'],
    ['rated_parts', 'bigint', 'Parts that have a rate.'],
    ['unrated_parts', 'bigint', 'Fitted electrical parts that have none.'],
    ['problem', 'text', 'Why the assembly is too large to predict. All its parts then count as unrated.']]);

-- The request of a function that only adds up.
CREATE FUNCTION engine.begin_totals(ambient_c float8, environment text, options jsonb) RETURNS engine.request
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options);
BEGIN
    IF r.solder_joints OR options ? 'lines' THEN
        PERFORM engine.refuse('rel.assembly_totals takes no solder_joints or lines. Sum rel.predict for those.');
    END IF;
    RETURN r;
END $$;

CREATE OR REPLACE FUNCTION rel.assembly_totals(
    assemblies text[] DEFAULT NULL, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1',
    options jsonb DEFAULT '{}')
RETURNS SETOF rel.assembly_total
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_totals(ambient_c, environment, options);
    roots bigint[] := CASE WHEN assemblies IS NULL THEN ARRAY(SELECT id FROM assembly)
        ELSE ARRAY(SELECT DISTINCT engine.assembly_id(name) FROM unnest(assemblies) name) END;
BEGIN
    RETURN QUERY
    SELECT a.name, a.revision, t.fit, 1e9 / nullif(t.fit, 0), coalesce(t.unrated_parts = 0, false),
        coalesce(t.rated_parts, 0), coalesce(t.unrated_parts, o.unrated_parts, 0), o.problem
    FROM assembly a
    LEFT JOIN (SELECT s.* FROM engine.batches(r, roots) batch, engine.sums(r, batch) s) t ON t.root_id = a.id
    LEFT JOIN engine.oversized(roots, NULL) o ON o.root_id = a.id
    WHERE a.id = ANY (roots);
END $$;

COMMENT ON FUNCTION rel.assembly_totals IS
    'Totals of the named assemblies, or of all, in one pass. options as for rel.predict.';

-- A view cannot know how many of its rows will be asked for. So it predicts one assembly after the other, and only
-- when that has gone on for a second does it predict all of them in one pass, and answer the rest from there.
CREATE OR REPLACE VIEW rel.assembly_failure_rates AS
SELECT a.name::text AS assembly, a.revision, t.total_fit, t.mtbf_hours, t.complete, t.rated_parts, t.unrated_parts,
    t.problem
FROM data.assembly a,
    jsonb_populate_record(NULL::rel.assembly_total, CASE
        WHEN clock_timestamp() < (SELECT clock_timestamp() + interval '1 second')
            THEN (SELECT to_jsonb(one) FROM rel.assembly_totals(ARRAY[a.name]) one)
        ELSE (SELECT jsonb_object_agg(every.assembly, every) FROM rel.assembly_totals() every) -> a.name END) t;

CALL engine.describe_view('rel.assembly_failure_rates',
    'Every assembly at 40 °C in E1, by the default policy.', '{rel.assembly_total}');
