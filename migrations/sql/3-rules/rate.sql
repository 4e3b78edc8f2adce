-- The shares in a rate's mode_shares, "open=0.7; short=0.3". What is no share gives null.
CREATE FUNCTION engine.stated_shares(mode_shares text) RETURNS TABLE (mode text, share float8)
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT lower(btrim(pair[1])), pair[2]::float8
    FROM string_to_table(mode_shares, ';') item,
    regexp_match(item, '^([^=]*[^= ]) *= *([01](?:[.][0-9]+)?|[1-9](?:[.][0-9]+)?[eE]-[0-9]{1,2}) *$') pair
$$;

-- A rate starts as a draft or as approved, and only its status moves on:
-- draft -> approved | rejected, approved -> superseded | withdrawn.
CREATE FUNCTION engine.guard_rate() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    was text := CASE TG_OP WHEN 'INSERT' THEN 'draft' ELSE OLD.status END;
    open_columns text[] := '{flag, change_id, stated_fit}';
BEGIN
    IF TG_OP = 'INSERT' THEN
        NEW.stored_at := now();
        NEW.stored_by := engine.actor();
        SELECT NULL, NULL, NULL, NULL INTO NEW.decided_at, NEW.decided_by, NEW.retired_at, NEW.retired_by;
        IF NEW.component_type = 'non-electrical' THEN
            PERFORM engine.refuse('The type non-electrical has no failure rate. Use the type other.');
        END IF;
        IF NEW.mode_shares IS NOT NULL THEN
            PERFORM engine.refuse(
                'mode_shares must name each mode once, with shares that add up to 1, such as open=0.7; short=0.3.')
            FROM engine.stated_shares(NEW.mode_shares)
            HAVING count(DISTINCT mode) < count(*) OR abs(sum(share) - 1) > 1e-6;
        END IF;
        IF NEW.supersedes_id IS NOT NULL AND NOT EXISTS (
            SELECT FROM data.rate o WHERE o.id = NEW.supersedes_id
            AND (o.part_id, o.component_type, o.part_series IS NULL)
                IS NOT DISTINCT FROM (NEW.part_id, NEW.component_type, NEW.part_series IS NULL)) THEN
            PERFORM engine.refuse(format(
                'Rate %s is not a rate of the same part or type, so this one cannot revise it. '
                'A series is revised by a series of its type.', NEW.supersedes_id));
        END IF;
    END IF;

    IF NEW.status = was THEN
        NULL;
    ELSIF was = 'draft' AND NEW.status IN ('approved', 'rejected') THEN
        NEW.decided_at := now();
        NEW.decided_by := engine.actor();
        open_columns := open_columns || '{status, decided_at, decided_by, decision_reason, overridden}';
        IF NEW.status = 'approved' THEN
            PERFORM engine.check_approval(NEW);
        ELSIF NEW.decision_reason IS NULL THEN
            PERFORM engine.refuse('Give a reason for rejecting a rate.');
        END IF;
    ELSIF was = 'approved' AND NEW.status IN ('superseded', 'withdrawn') THEN
        NEW.retired_at := now();
        NEW.retired_by := engine.actor();
        open_columns := open_columns || '{status, retired_at, retired_by, retirement_reason}';
        IF NEW.retirement_reason IS NULL THEN
            PERFORM engine.refuse('Give a reason for withdrawing a rate.');
        END IF;
    ELSE
        PERFORM engine.refuse(format(
            'Rate %s is %s and cannot become %s. '
            'A draft is approved or rejected; an approved rate is superseded or withdrawn.',
            NEW.id, was, NEW.status), 'RL003');
    END IF;

    IF engine.is_seeding() THEN
        open_columns := open_columns || '{is_nearest}';
    END IF;
    IF TG_OP = 'UPDATE' AND to_jsonb(NEW) - open_columns <> to_jsonb(OLD) - open_columns THEN
        PERFORM engine.refuse(format(
            'Rate %s cannot be overwritten. Store a new rate with supersedes_id = %1$s.', OLD.id));
    END IF;
    RETURN NEW;
END $$;

CREATE FUNCTION engine.check_approval(x data.rate) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    revised_status text;
BEGIN
    IF coalesce(x.objection, x.flag) IS NOT NULL AND NOT (x.overridden AND x.decision_reason IS NOT NULL) THEN
        PERFORM engine.refuse(format(
            'Rate %s is not approved: %s. To approve it all the same, use --override with a --reason.',
            x.id, rtrim(coalesce(x.objection, x.flag), '.')));
    END IF;
    IF x.supersedes_id IS NOT NULL THEN
        -- The lock lets only one of two rival revisions through.
        SELECT status INTO revised_status FROM data.rate WHERE id = x.supersedes_id FOR NO KEY UPDATE;
        IF revised_status = 'superseded' THEN
            PERFORM engine.refuse(format(
                'Rate %s revises rate %s, which another revision has superseded. '
                'Reject it, and revise the current rate.',
                x.id, x.supersedes_id), 'RL003');
        END IF;
    END IF;
END $$;

CREATE FUNCTION engine.supersede() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    UPDATE data.rate SET status = 'superseded', retirement_reason = format('revised by rate %s', NEW.id)
    WHERE id = NEW.supersedes_id AND status = 'approved';
    UPDATE data.rate SET status = 'rejected', decision_reason = format('revised by rate %s', NEW.id)
    WHERE id = NEW.supersedes_id AND status = 'draft';
    RETURN NULL;
END $$;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE ON data.rate FOR EACH ROW EXECUTE FUNCTION engine.guard_rate();
CREATE TRIGGER supersede AFTER INSERT OR UPDATE OF status ON data.rate FOR EACH ROW
WHEN (NEW.status = 'approved' AND NEW.supersedes_id IS NOT NULL) EXECUTE FUNCTION engine.supersede();
CREATE TRIGGER keep BEFORE DELETE ON data.rate
EXECUTE FUNCTION engine.forbid('A rate is never deleted. Reject a draft, or withdraw an approved rate.');
