-- Takes a login out of the four roles, as far as the caller can. From PostgreSQL 16 on, each grantor's grant stands
-- by itself, and only one who has the grantor's rights can revoke it.
CREATE PROCEDURE engine.revoke_roles(login name)
LANGUAGE plpgsql AS $$
DECLARE
    membership record;
BEGIN
    FOR membership IN
        SELECT r.rolname AS role, grantor.rolname AS grantor
        FROM pg_auth_members m JOIN pg_roles r ON r.oid = m.roleid LEFT JOIN pg_roles grantor ON grantor.oid = m.grantor
        WHERE m.member = (SELECT oid FROM pg_roles WHERE rolname = login)
            AND r.rolname IN (SELECT engine.role_name(unnest(trim_array(engine.roles(), 1))))
    LOOP
        BEGIN
            EXECUTE format('REVOKE %I FROM %I', membership.role, login)
                || CASE WHEN current_setting('server_version_num')::int >= 160000
                    THEN format(' GRANTED BY %I', membership.grantor) ELSE '' END;
        EXCEPTION WHEN insufficient_privilege OR dependent_objects_still_exist THEN
            -- engine.rights_beyond names what is left.
            NULL;
        END;
    END LOOP;
END $$;

-- Each way in which a login has more than this role, with the statement that ends it.
-- It goes by membership, not by inheritance: a member can SET ROLE.
CREATE FUNCTION engine.rights_beyond(login name, role text) RETURNS SETOF text
LANGUAGE sql STABLE AS $$
    WITH who AS (SELECT * FROM pg_roles WHERE rolname = login),
    ours AS (
        SELECT c.oid, c.relacl FROM pg_class c
        WHERE c.relnamespace IN ('data'::regnamespace, 'rel'::regnamespace, 'history'::regnamespace)
            AND c.relkind IN ('r', 'v')),
    higher AS (
        SELECT r.oid FROM pg_roles r
        WHERE r.rolsuper OR r.rolname = 'pg_write_all_data'
            OR engine.role_of(r.rolname) IS NOT NULL AND NOT engine.includes(role, engine.role_of(r.rolname))
            OR role = 'none' AND EXISTS (SELECT FROM ours, aclexplode(relacl) a WHERE a.grantee = r.oid))
    SELECT format('it is a superuser (ALTER ROLE %I NOSUPERUSER)', login) FROM who WHERE rolsuper
    UNION ALL
    SELECT format('it is a member of %s (REVOKE %1$s FROM %I%s)', m.roleid::regrole, login,
        CASE WHEN current_setting('server_version_num')::int >= 160000
            THEN format(' GRANTED BY %s CASCADE', m.grantor::regrole) END)
    FROM who JOIN pg_auth_members m ON m.member = who.oid
    WHERE EXISTS (SELECT FROM higher WHERE pg_has_role(m.roleid, higher.oid, 'MEMBER'))
    UNION ALL
    SELECT format('it has privileges on tables (REVOKE ALL ON %s FROM %s)',
        string_agg(DISTINCT ours.oid::regclass::text, ', '),
        CASE a.grantee WHEN 0 THEN 'PUBLIC' ELSE quote_ident(login) END)
    FROM who, ours, LATERAL (
        SELECT (aclexplode(relacl)).*
        UNION ALL
        SELECT (aclexplode(attacl)).* FROM pg_attribute WHERE attrelid = ours.oid
    ) a
    WHERE a.grantee IN (who.oid, 0)
        AND (role = 'none' OR role <> 'service' AND a.privilege_type <> 'SELECT')
    GROUP BY a.grantee
    UNION ALL
    SELECT format('it can take any role (ALTER ROLE %I NOCREATEROLE)', login) FROM who
    WHERE role = 'none' AND rolcreaterole AND current_setting('server_version_num')::int < 160000
$$;

-- Gives a login one of the roles in place of any other, or none. Returns whether the login is new.
-- A new login gets the password whose SCRAM verifier is passed, and so does an old one with replaces_password.
CREATE FUNCTION engine.grant_login(login text, role text, verifier text, replaces_password boolean) RETURNS boolean
LANGUAGE plpgsql AS $$
DECLARE
    roles CONSTANT text[] := trim_array(engine.roles(), 1);
    is_new boolean := NOT EXISTS (SELECT FROM pg_roles WHERE rolname = login);
    left_over text;
BEGIN
    IF octet_length(login) NOT BETWEEN 1 AND 63
        OR login IN (SELECT engine.role_name(r) FROM unnest(roles) r)
        OR role <> ALL (roles || '{none}') THEN
        PERFORM engine.refuse(
            'Give a login of 1 to 63 characters that is not a role''s own name, '
            'and one of reader, importer, curator, service and none.');
    ELSIF is_new AND role = 'none' THEN
        PERFORM engine.refuse(format('There is no login "%s". Check its spelling.', login), 'RL002');
    ELSIF login IN (
        SELECT pg_get_userbyid(relowner) FROM pg_class WHERE oid = 'history.change'::regclass
        UNION
        SELECT pg_get_userbyid(datdba) FROM pg_database WHERE datname = current_database())
    THEN
        PERFORM engine.refuse(format(
            '%s is the database''s owner, and keeps every right. Give the role to another login.', login));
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
    CALL engine.revoke_roles(login);
    left_over := (SELECT string_agg(way, '; ') FROM engine.rights_beyond(login, role) way);
    IF left_over IS NOT NULL THEN
        PERFORM engine.refuse(format(
            'Nothing was changed, because %s would keep %s: %s. Have a superuser end that, then repeat this.',
            login, CASE role WHEN 'none' THEN 'its access' ELSE 'more than the role ' || role END, left_over));
    END IF;
    IF role <> 'none' THEN
        EXECUTE format('GRANT %I TO %I', engine.role_name(role), login);
    END IF;
    IF replaces_password AND NOT is_new THEN
        EXECUTE format('ALTER ROLE %I PASSWORD %L', login, verifier);
    END IF;
    RETURN is_new;
END $$;
