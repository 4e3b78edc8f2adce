-- Roles belong to the whole server, so each is named after its database: reldb_reader, and so on.
CREATE FUNCTION engine.role_name(role text) RETURNS text
LANGUAGE sql STABLE AS $$ SELECT left(current_database(), 50) || '_' || role $$;

-- Gives the roles that exist what engine.rights says, and takes from them what an earlier version gave beyond it.
CREATE PROCEDURE engine.grant_rights()
LANGUAGE plpgsql AS $$
DECLARE
    readable text := (
        SELECT string_agg(format('data.%I', relname), ', ') FROM pg_class
        WHERE relnamespace = 'data'::regnamespace AND relkind = 'r' AND relname NOT IN ('api_key', 'queued_import'));
    versioned text := (
        SELECT string_agg(format('data.%I', relname), ', ') FROM pg_class WHERE relnamespace = 'past'::regnamespace);
    models text := (
        SELECT string_agg(format('data.%I', relname), ', ') FROM pg_class
        WHERE relnamespace = 'past'::regnamespace AND relname NOT IN (
            'api_key', 'field_job', 'part', 'part_key', 'rate', 'review_policy', 'saved_prediction'));
    grantee record;
    privilege text;
BEGIN
    FOR grantee IN
        SELECT role, rolname FROM unnest(trim_array(engine.roles(), 1)) role
        JOIN pg_roles ON rolname = engine.role_name(role)
    LOOP
        EXECUTE format('REVOKE ALL ON %s FROM %I', versioned, grantee.rolname);
        FOR privilege IN SELECT unnest(privileges) FROM engine.rights WHERE role = grantee.role LOOP
            EXECUTE format('GRANT %s TO %I',
                replace(replace(privilege, '{readable}', readable), '{models}', models), grantee.rolname);
        END LOOP;
    END LOOP;
END $$;
