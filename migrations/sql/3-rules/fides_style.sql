-- A line's or part's fides_style must be one that engine.read_fides_style can read. Gives the refusal, or null.
CREATE FUNCTION engine.fides_style_problem(written text) RETURNS text
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN (engine.read_fides_style(written, NULL)).problem || '.';
END $$;

CREATE FUNCTION engine.check_fides_style() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    problem text := engine.fides_style_problem(NEW.fides_style);
BEGIN
    IF problem IS NOT NULL AND TG_TABLE_NAME = 'part' THEN
        PERFORM engine.refuse(format('Part %s: %s', NEW.part_number, problem));
    ELSIF problem IS NOT NULL THEN
        PERFORM engine.refuse(format('Line %s of %s: %s',
            NEW.line_number, (SELECT name FROM assembly WHERE id = NEW.assembly_id), problem));
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER known_fides_style BEFORE INSERT OR UPDATE OF fides_style ON data.part
FOR EACH ROW WHEN (NEW.fides_style IS NOT NULL) EXECUTE FUNCTION engine.check_fides_style();

CREATE TRIGGER known_fides_style BEFORE INSERT OR UPDATE OF fides_style ON data.assembly_line
FOR EACH ROW WHEN (NEW.fides_style IS NOT NULL) EXECUTE FUNCTION engine.check_fides_style();
