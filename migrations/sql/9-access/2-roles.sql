-- Roles belong to the whole server, so each is named after its database: reldb_reader, and so on.
-- Each includes the one before.
--   reader    reads, and calls all of rel
--   importer  stores drafts, parts, assemblies, field data and saved predictions
--   curator   reviews rates, and changes models, policies and decisions
--   service   is what reldb serve needs: it checks API keys, and names them in the audit trail
-- None can write to schema history, delete a rate, or switch a trigger off.
CREATE FUNCTION engine.role_name(role text) RETURNS text
LANGUAGE sql STABLE AS $$ SELECT left(current_database(), 50) || '_' || role $$;

CREATE PROCEDURE engine.grant_rights()
LANGUAGE plpgsql AS $$
DECLARE
    readable text := (
        SELECT string_agg(oid::regclass::text, ', ') FROM pg_class
        WHERE relnamespace = 'data'::regnamespace AND relkind = 'r' AND relname NOT IN ('api_key', 'queued_import'));
    curated text := (
        SELECT string_agg(format('data.%I', relname), ', ') FROM pg_class
        WHERE relnamespace = 'past'::regnamespace
            AND relname NOT IN ('api_key', 'part_key', 'rate', 'saved_prediction'));
BEGIN
    EXECUTE format($sql$
        GRANT USAGE ON SCHEMA rel, data TO %1$I;
        GRANT SELECT ON ALL TABLES IN SCHEMA rel TO %1$I;
        GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA rel TO %1$I;
        GRANT SELECT ON %5$s TO %1$I;
        GRANT INSERT ON data.rate, data.source, data.saved_prediction TO %2$I;
        GRANT INSERT, UPDATE ON data.part, data.assembly TO %2$I;
        GRANT INSERT, DELETE ON data.assembly_line, data.field_record, data.field_unit, data.field_return TO %2$I;
        GRANT INSERT ON data.field_bad_row, data.rate_evidence TO %2$I;
        GRANT INSERT, UPDATE ON data.field_job TO %2$I;
        GRANT INSERT, UPDATE, DELETE ON %6$s TO %3$I;
        GRANT UPDATE (status, decision_reason, retirement_reason, overridden, flag) ON data.rate TO %3$I;
        GRANT SELECT ON data.api_key TO %4$I;
        GRANT SELECT, INSERT, UPDATE ON data.queued_import TO %4$I
        $sql$,
        engine.role_name('reader'), engine.role_name('importer'),
        engine.role_name('curator'), engine.role_name('service'),
        readable, curated);
END $$;

-- Gives a login one of the roles in place of any other, or none. A new login gets the password whose SCRAM verifier is
-- passed. Returns whether the login is new.
CREATE FUNCTION engine.grant_login(login text, role text, verifier text) RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE
    roles CONSTANT text[] := '{reader, importer, curator, service}';
    is_new boolean := NOT EXISTS (SELECT FROM pg_roles WHERE rolname = login) AND role <> 'none';
BEGIN
    IF octet_length(login) NOT BETWEEN 1 AND 63
        OR login IN (SELECT engine.role_name(r) FROM unnest(roles) r)
        OR role <> ALL (roles || '{none}') THEN
        PERFORM engine.refuse(
            'Give a login of 1 to 63 characters that is not a role''s own name, '
            'and one of reader, importer, curator, service and none.');
    END IF;
    FOR i IN 1 .. cardinality(roles) LOOP
        IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = engine.role_name(roles[i])) THEN
            EXECUTE format('CREATE ROLE %I', engine.role_name(roles[i]))
                || CASE WHEN i > 1 THEN format(' IN ROLE %I', engine.role_name(roles[i - 1])) ELSE '' END;
        END IF;
    END LOOP;
    CALL engine.grant_rights();

    IF is_new THEN
        EXECUTE format('CREATE ROLE %I LOGIN PASSWORD %L', login, verifier);
    END IF;
    EXECUTE format('REVOKE %s FROM %I',
        (SELECT string_agg(quote_ident(engine.role_name(r)), ', ') FROM unnest(roles) r), login);
    IF role <> 'none' THEN
        EXECUTE format('GRANT %I TO %I', engine.role_name(role), login);
    END IF;
    RETURN is_new;
END $$;

REVOKE ALL ON ALL ROUTINES IN SCHEMA engine, rel FROM PUBLIC;

DO $$
BEGIN
    IF (
        SELECT count(*) FROM pg_roles
        WHERE rolname IN (SELECT engine.role_name(r) FROM unnest('{reader, importer, curator, service}'::text[]) r)
    ) = 4 THEN
        CALL engine.grant_rights();
    END IF;
END $$;
