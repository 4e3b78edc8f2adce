-- A job starts as running and ends once. After that, a job that is done can be retracted, and nothing else changes.
CREATE FUNCTION engine.guard_field_job() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    open_columns text[] := '{status, change_id}';
BEGIN
    IF TG_OP = 'INSERT' THEN
        SELECT 'running', clock_timestamp(), engine.actor(), NULL, NULL, NULL, NULL
        INTO NEW.status, NEW.started_at, NEW.started_by, NEW.finished_at,
             NEW.retracted_at, NEW.retracted_by, NEW.retraction_reason;
        RETURN NEW;
    ELSIF OLD.status = 'running' AND NEW.status IN ('done', 'duplicate', 'failed', 'cancelled') THEN
        IF OLD.started_by <> engine.actor() THEN
            PERFORM engine.refuse(format('Job %s was started by %s, who alone can end it.', OLD.id, OLD.started_by));
        END IF;
        NEW.finished_at := clock_timestamp();
        open_columns := open_columns || '{finished_at, kind, rows_read, rows_rejected, message, warnings}'
            || '{records_new, records_revised, records_unchanged}';
    ELSIF OLD.status = 'done' AND NEW.status = 'retracted' THEN
        PERFORM engine.demand('retract-jobs');
        IF NEW.retraction_reason IS NULL THEN
            PERFORM engine.refuse('Give a reason for retracting a job.');
        END IF;
        -- The lock of imports and derivations: no rate is drafted from this job while its rates are being flagged.
        PERFORM pg_advisory_xact_lock(61709, 41);
        NEW.retracted_at := now();
        NEW.retracted_by := engine.actor();
        open_columns := open_columns || '{retracted_at, retracted_by, retraction_reason}';
        UPDATE data.rate
        SET flag = left(concat_ws('; ', flag,
            format('its evidence of field job %s was retracted (%s)', OLD.id, NEW.retraction_reason)), 4000)
        WHERE id IN (SELECT rate_id FROM data.rate_evidence WHERE job_id = OLD.id);
    ELSE
        PERFORM engine.refuse(
            format('Job %s is %s and cannot be changed. Only a job that is done can be retracted.', OLD.id, OLD.status),
            'RL003');
    END IF;

    IF to_jsonb(NEW) - open_columns <> to_jsonb(OLD) - open_columns THEN
        PERFORM engine.refuse(format('The record of job %s cannot be overwritten.', OLD.id));
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE ON data.field_job FOR EACH ROW
EXECUTE FUNCTION engine.guard_field_job();
CREATE TRIGGER keep BEFORE DELETE ON data.field_job
EXECUTE FUNCTION engine.forbid('A job is never deleted. Retract it.');

-- Only a running job adds rows, and takes its bad ones out again. The lock keeps it from ending before they commit.
CREATE FUNCTION engine.guard_evidence() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    actor text := engine.actor();
BEGIN
    IF EXISTS (
        SELECT FROM changed
        WHERE job_id <> ALL (
            ARRAY(SELECT id FROM data.field_job WHERE status = 'running' AND started_by = actor FOR SHARE))
    ) THEN
        PERFORM engine.refuse('Stored evidence cannot be changed. Import a correction, or retract its job.');
    END IF;
    RETURN NULL;
END $$;

DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY '{field_record, field_unit, field_return, field_bad_row}'::text[] LOOP
        EXECUTE format($sql$
            CREATE TRIGGER guard_inserted AFTER INSERT ON data.%1$I REFERENCING NEW TABLE AS changed
            EXECUTE FUNCTION engine.guard_evidence();
            CREATE TRIGGER guard_deleted AFTER DELETE ON data.%1$I REFERENCING OLD TABLE AS changed
            EXECUTE FUNCTION engine.guard_evidence();
            CREATE TRIGGER keep BEFORE UPDATE OR TRUNCATE ON data.%1$I
            EXECUTE FUNCTION engine.forbid(
                'Stored evidence cannot be changed. Import a correction, or retract its job.')
            $sql$, name);
    END LOOP;
END $$;

-- The link is what makes a rate a derived one, so it cannot be added to a rate later.
CREATE FUNCTION engine.guard_rate_evidence() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (
        SELECT FROM changed e JOIN data.rate x ON x.id = e.rate_id JOIN data.field_job j ON j.id = e.job_id
        WHERE x.stored_at <> now() OR j.status <> 'done'
    ) THEN
        PERFORM engine.refuse('A rate is linked to jobs that are done, in the transaction that stores it.');
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER guard AFTER INSERT ON data.rate_evidence REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.guard_rate_evidence();
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON data.rate_evidence
EXECUTE FUNCTION engine.forbid('The link from a rate to its evidence cannot be changed.');

-- One derived rate is in use for each subject, purpose and basis, however many drafts lie between two approvals.
CREATE FUNCTION engine.retire_derived_rates() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    rivals bigint[];
BEGIN
    IF EXISTS (SELECT FROM data.rate_evidence WHERE rate_id = NEW.id) THEN
        PERFORM pg_advisory_xact_lock(61709, 42);
        rivals := ARRAY(
            SELECT x.id FROM data.rate x
            WHERE (x.part_id = NEW.part_id OR x.component_type = NEW.component_type)
                AND x.purpose = NEW.purpose AND x.basis = NEW.basis AND x.id <> NEW.id
                AND EXISTS (SELECT FROM data.rate_evidence e WHERE e.rate_id = x.id));
        UPDATE data.rate SET status = 'superseded', retirement_reason = format('revised by rate %s', NEW.id)
        WHERE id = ANY (rivals) AND status = 'approved';
        UPDATE data.rate SET status = 'rejected', decision_reason = format('revised by rate %s', NEW.id)
        WHERE id = ANY (rivals) AND status = 'draft' AND id < NEW.id;
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER supersede_derived AFTER UPDATE OF status ON data.rate FOR EACH ROW
WHEN (NEW.status = 'approved' AND OLD.status = 'draft' AND NEW.purpose IS NOT NULL)
EXECUTE FUNCTION engine.retire_derived_rates();
