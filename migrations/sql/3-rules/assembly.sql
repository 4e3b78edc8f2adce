CREATE FUNCTION engine.refuse_cycle() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    parent text := (SELECT name FROM data.assembly WHERE id = NEW.assembly_id);
BEGIN
    -- Two transactions that each add half of a cycle must see each other.
    PERFORM pg_advisory_xact_lock(61709, 3);
    IF EXISTS (
        WITH RECURSIVE inside (name) AS (
            SELECT NEW.sub_assembly
            UNION
            SELECT l.sub_assembly
            FROM inside JOIN data.assembly a USING (name) JOIN data.assembly_line l ON l.assembly_id = a.id
            WHERE l.sub_assembly IS NOT NULL)
        SELECT FROM inside WHERE name = parent) THEN
        PERFORM engine.refuse(format(
            'Assembly "%s" cannot include "%s": that makes a cycle, in which "%1$s" contains itself. Remove line %s.',
            parent, NEW.sub_assembly, NEW.line_number));
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER no_cycle AFTER INSERT OR UPDATE ON data.assembly_line FOR EACH ROW
WHEN (NEW.sub_assembly IS NOT NULL) EXECUTE FUNCTION engine.refuse_cycle();

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON data.saved_prediction
EXECUTE FUNCTION engine.forbid('A saved prediction never changes. Save a new one under another name.');
