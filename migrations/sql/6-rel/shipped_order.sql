-- An upgrade changes no policy. These functions show what the shipped order of handbooks would do, and adopt it.

CALL engine.declare_type('rel.adoption_change', 'What adopting the shipped order would do to one assembly.', ARRAY[
    ['assembly', 'text', 'Name of the assembly.'],
    ['fit_before', 'float8', 'Its total in FIT by the policy as it is. Null where no line is rated.'],
    ['fit_after', 'float8', 'Its total in FIT with the shipped order.'],
    ['change_share', 'float8', 'The change over fit_before. Null unless both totals lack as many parts.'],
    ['unrated_before', 'bigint', 'Fitted electrical parts without a rate. With any, fit_before is a lower bound.'],
    ['unrated_after', 'bigint', 'The same with the shipped order.']]);

CREATE OR REPLACE FUNCTION rel.adoption_impact(
    ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.adoption_change
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_totals(ambient_c, environment, options);
    adopting engine.request := r;
    placements engine.placement[] := engine.placements(r, ARRAY(SELECT id FROM assembly), NULL);
BEGIN
    adopting.adopts := true;
    RETURN QUERY
    SELECT a.name::text, before.fit, after.fit,
        CASE WHEN before.unrated_parts = after.unrated_parts THEN after.fit / nullif(before.fit, 0) - 1 END,
        coalesce(before.unrated_parts, 0), coalesce(after.unrated_parts, 0)
    FROM assembly a
    LEFT JOIN engine.sums(r, placements) before ON before.root_id = a.id
    LEFT JOIN engine.sums(adopting, placements) after ON after.root_id = a.id
    ORDER BY a.name;
END $$;

COMMENT ON FUNCTION rel.adoption_impact IS
    'Each assembly now, and after rel.adopt_shipped_order. options, such as policy, as for rel.assembly_totals.';

CREATE OR REPLACE FUNCTION rel.adopt_shipped_order(reason text, policy text DEFAULT 'default') RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE
    earlier_reason text := current_setting('reldb.reason', true);
    is_changed boolean;
BEGIN
    IF NOT has_table_privilege(session_user, 'data.policy', 'UPDATE') THEN
        RAISE insufficient_privilege USING MESSAGE = 'Only a curator may change a policy.';
    ELSIF coalesce(btrim(reason), '') = '' THEN
        PERFORM engine.refuse('Give a reason for adopting the shipped order. It goes into the audit trail.');
    END IF;
    PERFORM engine.begin_request(40, 'E1', jsonb_build_object('policy', policy));

    PERFORM set_config('reldb.reason', reason, true);
    UPDATE data.policy p SET source_order = engine.adopted_order(p.source_order), nearest_last = true
    WHERE p.name = coalesce(adopt_shipped_order.policy, 'default')
        AND (p.source_order <> engine.adopted_order(p.source_order) OR p.nearest_last IS NOT TRUE);
    is_changed := FOUND;
    PERFORM set_config('reldb.reason', coalesce(earlier_reason, ''), true);
    RETURN is_changed;
END $$;

COMMENT ON FUNCTION rel.adopt_shipped_order IS
    'Gives a policy the order of handbooks that a new database has. For curators. False where it has that already.';
