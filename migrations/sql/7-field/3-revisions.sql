CREATE OR REPLACE VIEW rel.assembly_revisions AS
SELECT DISTINCT ON (a.id, v.revision) a.name AS assembly, v.revision, c.committed_at AS stored_at,
       a.id AS assembly_id, v.change_id
FROM (
    SELECT id, revision, change_id FROM data.assembly
    UNION ALL
    SELECT (old_row ->> 'id')::bigint, (old_row ->> 'revision')::int, created_in
    FROM history.row_version WHERE table_name = 'assembly' AND created_in <> replaced_in
) v
JOIN data.assembly a USING (id) JOIN history.change c ON c.id = v.change_id
ORDER BY a.id, v.revision, c.committed_at;

CALL engine.describe_view('rel.assembly_revisions',
    'Every revision of the stored assemblies that the history holds.',
    '{data.assembly}', ARRAY[
    ['assembly', 'Name.'],
    ['stored_at', 'When this revision was stored.'],
    ['assembly_id', 'Number of the assembly.'],
    ['change_id', 'The change that stored it: see history.change.']]);

-- An assembly and all that are inside it, at the moment that the caller has entered.
CREATE FUNCTION engine.assemblies_within(root_id bigint) RETURNS bigint[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(
        WITH RECURSIVE inside (id) AS (
            SELECT root_id
            UNION
            SELECT a.id
            FROM inside JOIN assembly_line l ON l.assembly_id = inside.id JOIN assembly a ON a.name = l.sub_assembly
            WHERE l.sub_assembly IS NOT NULL)
        SELECT id FROM inside);
END $$;

CREATE OR REPLACE FUNCTION rel.latest_bom_change(assembly_id bigint) RETURNS bigint
LANGUAGE plpgsql STABLE SET enable_nestloop = on SET enable_sort = on SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    ids bigint[] := engine.assemblies_within(assembly_id);
BEGIN
    RETURN (
        SELECT id FROM history.change
        WHERE id = ANY (ARRAY(
            SELECT a.change_id FROM assembly a WHERE a.id = ANY (ids)
            UNION
            SELECT l.change_id FROM assembly_line l WHERE l.assembly_id = ANY (ids)))
        ORDER BY committed_at DESC NULLS FIRST LIMIT 1);
END $$;

COMMENT ON FUNCTION rel.latest_bom_change IS
'The last change that wrote the assembly or one inside it. Units that are imported now are built to what it left.';

CREATE OR REPLACE FUNCTION rel.bom_moment(assembly_id bigint, change_id bigint) RETURNS timestamptz
LANGUAGE plpgsql STABLE AS $$
DECLARE
    latest bigint := rel.latest_bom_change(assembly_id);
BEGIN
    RETURN (
        SELECT c.committed_at FROM history.change c, history.change l
        WHERE c.id = change_id AND l.id = latest AND l.committed_at > c.committed_at);
END $$;

COMMENT ON FUNCTION rel.bom_moment IS
'For bom_assembly_id and bom_change_id of rel.field_units: the bom_as_of at which rel.predict gives the bill of
materials that the units were built to. Null where that is still the current one.';

CREATE OR REPLACE FUNCTION rel.bom_as_of(assembly text, moment timestamptz) RETURNS TABLE (name text, lines json)
LANGUAGE plpgsql STABLE AS $$
DECLARE
    ids bigint[];
BEGIN
    PERFORM engine.enter(moment);
    ids := engine.assemblies_within(engine.assembly_id(assembly));
    RETURN QUERY
    SELECT a.name::text, coalesce(json_agg(l ORDER BY l.line_number) FILTER (WHERE l.line_number IS NOT NULL), '[]')
    FROM assembly a LEFT JOIN assembly_line l ON l.assembly_id = a.id AND l.assembly_id = ANY (ids)
    WHERE a.id = ANY (ids) GROUP BY a.name;
END $$;

COMMENT ON FUNCTION rel.bom_as_of IS
'An assembly and all that were inside it at a moment, each with its lines as they were stored then.';
