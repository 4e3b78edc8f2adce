-- Who acts. Only a login that checks API keys (the owner, or the service role) may speak for somebody else.
CREATE FUNCTION engine.actor() RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT coalesce(
        CASE WHEN has_table_privilege(session_user, 'data.api_key', 'SELECT')
            THEN nullif(current_setting('reldb.actor', true), '') END,
        session_user::text)
$$;

-- The row of history.change for this transaction. No other transaction's row is visible before it is stamped.
CREATE FUNCTION engine.current_change() RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
    change_id bigint;
BEGIN
    SELECT id INTO change_id FROM history.change WHERE committed_at IS NULL;
    IF NOT FOUND THEN
        INSERT INTO history.change (actor, login, reason)
        VALUES (engine.actor(), session_user, nullif(current_setting('reldb.reason', true), ''))
        RETURNING id INTO change_id;
    END IF;
    RETURN change_id;
END $$;

-- A change counts from its commit, not from its start: a prediction made while it was open did not see it,
-- and must not see it when it is repeated "as of" that moment. The lock makes stamps follow commit order.
CREATE FUNCTION engine.stamp_change() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_advisory_xact_lock(61709, 1);
    UPDATE history.change
    SET committed_at = greatest(
        clock_timestamp(),
        (SELECT max(committed_at) + interval '1 microsecond' FROM history.change))
    WHERE id = NEW.id;
    RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER stamp AFTER INSERT ON history.change
DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION engine.stamp_change();

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON history.change FOR EACH ROW WHEN (OLD.committed_at IS NOT NULL)
EXECUTE FUNCTION engine.forbid('The audit trail cannot be changed.');
CREATE TRIGGER keep_all BEFORE TRUNCATE ON history.change
EXECUTE FUNCTION engine.forbid('The audit trail cannot be changed.');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON history.row_version
EXECUTE FUNCTION engine.forbid('The audit trail cannot be changed.');
