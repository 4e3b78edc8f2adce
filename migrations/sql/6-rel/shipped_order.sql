-- An upgrade changes no policy. These functions show what the shipped order of handbooks is and what it would do.

CALL engine.declare_type('rel.adoption_change', 'What adopting the shipped order would do to one assembly.', ARRAY[
    ['assembly', 'text', 'Name of the assembly.'],
    ['fit_before', 'float8', 'Its total in FIT by the policy as it is. Null where no line is rated.'],
    ['fit_after', 'float8', 'Its total in FIT with the shipped order.'],
    ['change_share', 'float8', 'The change over fit_before. Null unless both totals lack as many parts.'],
    ['unrated_before', 'bigint', 'Fitted electrical parts without a rate. With any, fit_before is a lower bound.'],
    ['unrated_after', 'bigint', 'The same with the shipped order.'],
    ['problem', 'text', 'Why the assembly is too large to predict. All its parts then count as unrated.']]);

CREATE OR REPLACE FUNCTION rel.adoption_impact(
    ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.adoption_change
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_totals(ambient_c, environment, options);
    adopting engine.request := r;
    roots bigint[] := ARRAY(SELECT id FROM assembly);
BEGIN
    adopting.adopts := true;
    RETURN QUERY
    SELECT a.name::text, before.fit, after.fit,
        CASE WHEN before.unrated_parts = after.unrated_parts THEN after.fit / nullif(before.fit, 0) - 1 END,
        coalesce(before.unrated_parts, o.unrated_parts, 0), coalesce(after.unrated_parts, o.unrated_parts, 0),
        o.problem
    FROM assembly a
    LEFT JOIN (SELECT s.* FROM engine.batches(r, roots) b, engine.sums(r, b) s) before ON before.root_id = a.id
    LEFT JOIN (SELECT s.* FROM engine.batches(r, roots) b, engine.sums(adopting, b) s) after ON after.root_id = a.id
    LEFT JOIN engine.oversized(roots, NULL) o ON o.root_id = a.id
    ORDER BY a.name;
END $$;

COMMENT ON FUNCTION rel.adoption_impact IS
    'Each assembly now, and with rel.adopted_order. options, such as policy, as for rel.assembly_totals.';

CREATE OR REPLACE FUNCTION rel.adopted_order(source_order text[]) RETURNS text[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN engine.adopted_order(source_order);
END $$;

COMMENT ON FUNCTION rel.adopted_order IS
'An order of sources with the shipped handbooks as a new database has them. A curator adopts it with:
UPDATE data.policy SET source_order = rel.adopted_order(source_order), nearest_last = true WHERE name = ''default''';
