-- Any client can make any setting. So a setting counts only for a login that could do the same without it.

-- Whether a login is the database's owner, a member of the owner, or a superuser.
CREATE FUNCTION engine.is_owner(login name) RETURNS boolean
LANGUAGE sql STABLE AS $$
    SELECT pg_has_role(login, relowner, 'MEMBER') FROM pg_class WHERE oid = 'history.change'::regclass
$$;

-- Whether the owner is loading what the product ships.
CREATE FUNCTION engine.is_seeding() RETURNS boolean
LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN current_setting('reldb.seeding', true) = 'on' THEN engine.is_owner(session_user) ELSE false END
$$;

-- The highest role that a login holds, or null. It goes by a privilege that each role adds to the one before, so it
-- also knows the roles of a database that has been renamed.
CREATE FUNCTION engine.role_of(login name) RETURNS text
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN CASE
        WHEN engine.is_owner(login) THEN 'owner'
        WHEN has_table_privilege(login, 'data.queued_import', 'INSERT') THEN 'service'
        WHEN has_column_privilege(login, 'data.rate', 'status', 'UPDATE') THEN 'curator'
        WHEN has_table_privilege(login, 'data.rate', 'INSERT') THEN 'importer'
        WHEN has_table_privilege(login, 'data.rate', 'SELECT') THEN 'reader'
    END;
END $$;

-- The name for the trail. The owner may give any in reldb.actor, and the service role that of a key or a token.
-- Only a token's name begins with "token:". A key or login of such a name gets its own kind in front.
CREATE FUNCTION engine.claimed_actor() RETURNS text
LANGUAGE plpgsql STABLE AS $$
DECLARE
    claimed text := nullif(current_setting('reldb.actor', true), '');
    role text := engine.role_of(session_user);
BEGIN
    IF claimed IS NOT NULL AND role = 'owner' THEN
        RETURN claimed;
    ELSIF role = 'service' THEN
        IF starts_with(claimed, 'token:') OR EXISTS (
            SELECT FROM data.api_key WHERE claimed = CASE WHEN name ILIKE 'token:%' THEN 'key:' || name ELSE name END)
        THEN
            RETURN claimed;
        END IF;
    END IF;
    RETURN CASE WHEN session_user ILIKE 'token:%' THEN 'login:' ELSE '' END || session_user;
END $$;

-- The names by which the second-person rule knows somebody, whether they come with a login, a key or a token.
-- "token:alice (7f3)" is alice, and also the subject 7f3, who stays the same when the user name changes.
CREATE FUNCTION engine.names_of(actor text) RETURNS text[]
LANGUAGE sql IMMUTABLE AS $$
    SELECT ARRAY(
        SELECT engine.key_of(regexp_replace(name, '^((key|login|token):)+', '', 'i'))
        FROM unnest(coalesce(regexp_match(actor, '^token:(.*) [(]([^()]*)[)]$'), ARRAY[actor])) name)
$$;

CREATE FUNCTION engine.is_same_person(actor text, other text) RETURNS boolean
LANGUAGE sql IMMUTABLE AS $$ SELECT engine.names_of(actor) && engine.names_of(other) $$;
