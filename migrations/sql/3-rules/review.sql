-- Who may decide on rates. It looks at all the rates of a statement at once.
CREATE FUNCTION engine.guard_review() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    approver text;
    authors text[];
BEGIN
    IF TG_OP = 'INSERT' AND NOT engine.is_owner(session_user) THEN
        PERFORM engine.refuse(CASE WHEN seed_key IS NULL
            THEN 'A draft cannot be overridden: that is for its approver to say.'
            ELSE 'seed_key marks the rates that the product ships. Leave it null.' END)
        FROM changed WHERE seed_key IS NOT NULL OR overridden AND status = 'draft';
    END IF;
    IF engine.is_seeding() OR NOT EXISTS (SELECT FROM changed WHERE status <> 'draft') THEN
        RETURN NULL;
    END IF;
    PERFORM engine.demand('review-rates');

    -- With the lock, the rule cannot change before this commits, and an old snapshot cannot hide that it has.
    IF NOT (SELECT needs_second_person FROM data.review_policy FOR SHARE) THEN
        RETURN NULL;
    END IF;
    IF TG_OP = 'INSERT' THEN
        authors := ARRAY(SELECT DISTINCT stored_by FROM changed WHERE status = 'approved');
    ELSE
        authors := ARRAY(
            SELECT DISTINCT unnest(ARRAY[stored_by, originator]) FROM earlier
            WHERE status = 'draft' AND id IN (SELECT id FROM changed WHERE status = 'approved'));
    END IF;
    approver := engine.actor();
    IF EXISTS (SELECT FROM unnest(authors) author WHERE engine.is_same_person(approver, author)) THEN
        PERFORM engine.refuse(format(
            'The review policy asks for a second person: %s originated or stored this rate, '
            'so somebody else must approve it.',
            approver));
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER check_review_inserted AFTER INSERT ON data.rate REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.guard_review();
CREATE TRIGGER check_review_updated AFTER UPDATE ON data.rate REFERENCING OLD TABLE AS earlier NEW TABLE AS changed
EXECUTE FUNCTION engine.guard_review();

-- The owner changes the second-person rule alone. Of curators it takes two: one proposes, and another changes it.
CREATE FUNCTION engine.guard_review_policy() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    -- No route of the API changes the rule, so the service role is one person here, whatever key it names.
    actor text := CASE engine.role_of(session_user) WHEN 'service' THEN session_user::text ELSE engine.actor() END;
BEGIN
    PERFORM engine.demand('change-review-rule');
    IF NEW.needs_second_person <> OLD.needs_second_person THEN
        IF engine.acting_role() <> 'owner'
            AND (OLD.change_proposed_by IS NULL OR engine.is_same_person(actor, OLD.change_proposed_by))
        THEN
            PERFORM engine.refuse(format(
                'Changing the second-person rule takes the database''s owner, or a second person. '
                'One curator proposes it with: reldb policies second-person %s --propose. '
                'Another then gives that command without --propose.',
                CASE WHEN NEW.needs_second_person THEN 'on' ELSE 'off' END));
        END IF;
        NEW.change_proposed_by := NULL;
    ELSIF NEW.change_proposed_by IS NOT NULL AND NEW.change_proposed_by IS DISTINCT FROM OLD.change_proposed_by THEN
        NEW.change_proposed_by := actor;
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER guard BEFORE UPDATE ON data.review_policy FOR EACH ROW EXECUTE FUNCTION engine.guard_review_policy();
CREATE TRIGGER keep BEFORE DELETE ON data.review_policy
EXECUTE FUNCTION engine.forbid('The review policy cannot be removed. See: reldb policies second-person');
