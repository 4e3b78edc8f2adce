-- Refuses a moment whose data this transaction may not see in full, because the answer would differ when repeated.
-- Changes are stamped in the order of their commits, so whoever sees one also sees all before it.
CREATE FUNCTION engine.check_moment(moment timestamptz) RETURNS void
LANGUAGE plpgsql STABLE AS $$
DECLARE
    last_change timestamptz := (SELECT max(committed_at) FROM history.change);
BEGIN
    IF moment <= last_change THEN
        RETURN;
    ELSIF moment > clock_timestamp() THEN
        PERFORM engine.refuse(format(
            'The moment %s is in the future: the server''s time is %s. Give an earlier one, or none for the present.',
            moment, date_trunc('second', clock_timestamp())));
    ELSIF pg_is_in_recovery() THEN
        PERFORM engine.refuse(format(
            'This server is a standby, and may lack changes between its last one, of %s, and %s. '
            'Ask the primary, or give a moment up to that change.', last_change, moment), 'RL004');
    ELSIF moment > now() AND current_setting('transaction_isolation') IN ('repeatable read', 'serializable') THEN
        PERFORM engine.refuse(format(
            'This transaction began at %s, and does not see the changes up to %s. Ask again in a new one.',
            now(), moment));
    END IF;
END $$;

-- The moment of a standby's data is its last change: it cannot tell a quiet primary from a lost one. That moment
-- repeats today's prediction unless a rate has expired since, or has grown too old for a policy.
CREATE FUNCTION engine.standby_moment() RETURNS timestamptz
LANGUAGE plpgsql STABLE AS $$
DECLARE
    last_change timestamptz := (SELECT max(committed_at) FROM history.change);
    last_day date := last_change AT TIME ZONE 'UTC';
    yesterday date := (now() AT TIME ZONE 'UTC')::date - 1;
BEGIN
    IF last_day > yesterday THEN
        RETURN last_change;
    END IF;
    IF EXISTS (SELECT FROM data.rate r WHERE r.status = 'approved' AND r.valid_until BETWEEN last_day AND yesterday)
        OR EXISTS (
            SELECT FROM data.policy p, data.rate r
            WHERE p.max_age_years IS NOT NULL AND r.status = 'approved'
                AND coalesce(r.data_until, r.issued_on) + round(p.max_age_years * 365.25)::int
                    BETWEEN last_day AND yesterday)
    THEN
        PERFORM engine.refuse(format(
            'This server is a standby, and a rate has run out since its last change, of %s. It can name no moment '
            'that repeats today''s numbers. Ask the primary, or ask as of that change.', last_change), 'RL004');
    END IF;
    RETURN last_change;
END $$;

-- Points the unqualified table names at the present, or at a past moment. It lasts until the calling
-- function of schema rel returns, because each of those has its own search_path.
-- To compare two predictions, the assemblies and the profiles can each be read at a moment of their own.
CREATE FUNCTION engine.enter(
    as_of timestamptz, bom_as_of timestamptz DEFAULT NULL, profile_as_of timestamptz DEFAULT NULL)
RETURNS void
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF as_of IS NULL THEN
        PERFORM set_config('search_path', 'data, pg_temp', true);
    ELSIF as_of < (SELECT min(committed_at) FROM history.change) THEN
        PERFORM engine.refuse(format('This database has no data as of %s. Its history starts at %s.',
            as_of, (SELECT min(committed_at) FROM history.change)));
    ELSE
        PERFORM engine.check_moment(greatest(as_of, bom_as_of, profile_as_of));
        PERFORM set_config('reldb.as_of', to_jsonb(as_of) #>> '{}', true),
            set_config('reldb.bom_as_of', to_jsonb(coalesce(bom_as_of, as_of)) #>> '{}', true),
            set_config('reldb.profile_as_of', to_jsonb(coalesce(profile_as_of, as_of)) #>> '{}', true),
            set_config('search_path', 'past, pg_temp', true);
    END IF;
END $$;
