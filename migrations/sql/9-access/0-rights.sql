-- The roles, each of which may do all that the one before may.
CREATE FUNCTION engine.roles() RETURNS text[]
LANGUAGE sql IMMUTABLE AS $$ SELECT '{reader, importer, curator, service, owner}'::text[] $$;

-- Who may do what, stated once. The grants are made from this, the triggers ask it, and DoorTests holds SQL, the
-- command line, the API, the pages and docs/access.md to it. {readable} and {models} stand for lists of tables.
-- No role but the owner can write to schema history, delete a rate, or switch a trigger off.
CREATE VIEW engine.rights (action, role, meaning, privileges) AS VALUES
('read', 'reader', 'Read, predict, and download reports', ARRAY[
    'USAGE ON SCHEMA rel, data',
    'SELECT ON ALL TABLES IN SCHEMA rel',
    'EXECUTE ON ALL FUNCTIONS IN SCHEMA rel',
    'SELECT ON {readable}']),
('add-drafts', 'importer', 'Store or derive draft rates, with the new sources that they name', ARRAY[
    'INSERT ON data.rate, data.source, data.rate_evidence']),
('add-parts', 'importer', 'Add parts', ARRAY[
    'INSERT ON data.part']),
('store-assemblies', 'importer', 'Store assemblies and their revisions', ARRAY[
    'INSERT, UPDATE (revision, imported_from) ON data.assembly',
    'INSERT, DELETE ON data.assembly_line']),
('save-predictions', 'importer', 'Save predictions', ARRAY[
    'INSERT ON data.saved_prediction']),
('import-field-data', 'importer', 'Import field data', ARRAY[
    'INSERT, UPDATE ON data.field_job',
    'INSERT, DELETE ON data.field_record, data.field_unit, data.field_return',
    'INSERT ON data.field_bad_row']),
('review-rates', 'curator', 'Approve, reject and withdraw rates', ARRAY[
    'UPDATE (status, decision_reason, retirement_reason, overridden, flag) ON data.rate']),
('change-parts', 'curator', 'Change stored parts', ARRAY[
    'UPDATE, DELETE ON data.part']),
('retract-jobs', 'curator', 'Retract imports of field data', ARRAY[]::text[]),
('change-models', 'curator', 'Change sources, models, profiles, policies and decisions', ARRAY[
    'INSERT, UPDATE, DELETE ON {models}']),
('change-review-rule', 'curator', 'Change the second-person rule, together with another curator', ARRAY[
    'INSERT, UPDATE ON data.review_policy']),
('serve', 'service', 'Check keys, and act in the name of a key or a token', ARRAY[
    'SELECT ON data.api_key',
    'SELECT, INSERT, UPDATE ON data.queued_import']),
('administer', 'owner', 'Migrate, restore, and give out keys and logins', ARRAY[]::text[]);

-- The login's role. A server that acts for a key or a token lowers it with reldb.role; nothing raises it.
CREATE FUNCTION engine.acting_role() RETURNS text
LANGUAGE plpgsql STABLE AS $$
DECLARE
    held int := coalesce(array_position(engine.roles(), engine.role_of(session_user)), 0);
    claimed text := coalesce(nullif(current_setting('reldb.role', true), ''), 'owner');
BEGIN
    RETURN (engine.roles())[least(held, coalesce(array_position(engine.roles(), claimed), 0))];
END $$;

CREATE FUNCTION engine.includes(held text, needed text) RETURNS boolean
LANGUAGE sql IMMUTABLE AS $$
    SELECT coalesce(array_position(engine.roles(), held) >= array_position(engine.roles(), needed), false)
$$;

-- For what a privilege on a table cannot say, and for a server whose login may do more than its caller.
CREATE FUNCTION engine.demand(wanted text) RETURNS void
LANGUAGE plpgsql STABLE AS $$
DECLARE
    needed engine.rights;
BEGIN
    SELECT * INTO STRICT needed FROM engine.rights WHERE action = wanted;
    IF NOT engine.includes(engine.acting_role(), needed.role) THEN
        RAISE insufficient_privilege USING MESSAGE = format('only a %s may %s.', needed.role, lower(needed.meaning));
    END IF;
END $$;

CREATE FUNCTION engine.guard_action() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM engine.demand(TG_ARGV[0]);
    RETURN NULL;
END $$;

CREATE TRIGGER guard BEFORE UPDATE OR DELETE ON data.part EXECUTE FUNCTION engine.guard_action('change-parts');

CREATE OR REPLACE FUNCTION rel.rights() RETURNS TABLE (action text, role text, meaning text, is_held boolean)
LANGUAGE plpgsql STABLE AS $$
DECLARE
    held text := engine.acting_role();
BEGIN
    RETURN QUERY SELECT r.action, r.role, r.meaning, engine.includes(held, r.role) FROM engine.rights r;
END $$;

COMMENT ON FUNCTION rel.rights IS 'Each action with the least role that may do it, and whether you may.';
