CREATE FUNCTION engine.begin_change() RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
    reason text := nullif(current_setting('reldb.reason', true), '');
    taken_role text := nullif(current_setting('role'), 'none');
    change_id bigint;
BEGIN
    -- PostgreSQL lets a session keep the role of a SET ROLE after its login has lost it.
    IF NOT pg_has_role(session_user, taken_role, 'MEMBER') THEN
        RAISE insufficient_privilege USING MESSAGE = format('%s no longer has the role %s.', session_user, taken_role);
    END IF;
    -- By this reason, a restore tells a database that holds nothing of a team's.
    IF reason = 'shipped data' AND NOT engine.is_owner(session_user) THEN
        PERFORM engine.refuse('The reason "shipped data" marks what the product installs. Give another.');
    END IF;
    INSERT INTO history.change (actor, login, reason) VALUES (engine.claimed_actor(), session_user, reason)
    RETURNING id INTO change_id;
    RETURN change_id;
END $$;

-- The row of history.change for this transaction. No other transaction's row is visible before it is stamped.
CREATE FUNCTION engine.current_change() RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
    change_id bigint;
BEGIN
    SELECT id INTO change_id FROM history.change WHERE committed_at IS NULL;
    IF NOT FOUND THEN
        change_id := engine.begin_change();
    END IF;
    RETURN change_id;
END $$;

-- Who acts. The first write of a transaction settles that, so one transaction is never two persons.
CREATE FUNCTION engine.actor() RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    name text;
BEGIN
    SELECT actor INTO name FROM history.change WHERE committed_at IS NULL;
    IF NOT FOUND THEN
        PERFORM engine.begin_change();
        name := engine.claimed_actor();
    END IF;
    RETURN name;
END $$;

-- A held cursor and a deferred constraint can run a client's own code between the stamp and the commit, for as long
-- as it likes.
CREATE FUNCTION engine.refuse_late_work() RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM pg_cursors WHERE is_holdable AND creation_time >= now()) THEN
        PERFORM engine.refuse('A transaction that changes data cannot leave a cursor WITH HOLD open. Close it first.');
    END IF;
    PERFORM engine.refuse(format(
        'A transaction that changes data cannot also write to %s, which has a deferrable constraint. '
        'Use two transactions.',
        t.tgrelid::regclass))
    FROM pg_trigger t JOIN pg_class c ON c.oid = t.tgrelid
    WHERE t.tgdeferrable
        AND CASE WHEN c.relnamespace <> ALL ('{data, history, engine}'::regnamespace[]) THEN EXISTS (
            SELECT FROM pg_locks l WHERE l.pid = pg_backend_pid() AND l.relation = c.oid
                AND l.mode NOT IN ('AccessShareLock', 'RowShareLock')) END;
END $$;

-- A change counts from its commit, not from its start: a prediction made while it was open did not see it,
-- and must not see it when it is repeated "as of" that moment. The lock makes stamps follow commit order.
--
-- SET CONSTRAINTS can fire a deferred trigger early, and nothing tells a trigger that the commit has come. So this one
-- asks: it touches its row, which fires it again. While it is immediate, that happens at once, one level deeper, and
-- there it defers itself and touches the row once more. If nothing happens it is deferred, so the commit has fired it.
CREATE FUNCTION engine.stamp_change() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    touched tid;
BEGIN
    -- The first firing only goes to the back of the queue, behind the checks that wait for the commit too.
    IF TG_OP = 'INSERT' OR pg_trigger_depth() > 1 THEN
        SET CONSTRAINTS history.stamp DEFERRED;
        UPDATE history.change SET committed_at = NULL WHERE id = NEW.id AND committed_at IS NULL;
        RETURN NULL;
    END IF;

    UPDATE history.change SET committed_at = NULL WHERE id = NEW.id AND committed_at IS NULL
    RETURNING ctid INTO touched;
    IF touched = (SELECT ctid FROM history.change WHERE id = NEW.id) THEN
        IF NOT engine.is_owner(session_user) THEN
            PERFORM engine.refuse_late_work();
        END IF;
        PERFORM pg_advisory_xact_lock(61709, 1);
        UPDATE history.change
        SET committed_at = greatest(
            clock_timestamp(),
            (SELECT max(committed_at) + interval '1 microsecond' FROM history.change))
        WHERE id = NEW.id;
    END IF;
    RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER stamp AFTER INSERT OR UPDATE ON history.change DEFERRABLE INITIALLY DEFERRED
FOR EACH ROW WHEN (NEW.committed_at IS NULL) EXECUTE FUNCTION engine.stamp_change();
-- Also for a bulk load that switches the other triggers off with session_replication_role.
ALTER TABLE history.change ENABLE ALWAYS TRIGGER stamp;

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON history.change FOR EACH ROW WHEN (OLD.committed_at IS NOT NULL)
EXECUTE FUNCTION engine.forbid('The audit trail cannot be changed.');
CREATE TRIGGER keep_all BEFORE TRUNCATE ON history.change
EXECUTE FUNCTION engine.forbid('The audit trail cannot be changed.');
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON history.row_version
EXECUTE FUNCTION engine.forbid('The audit trail cannot be changed.');
