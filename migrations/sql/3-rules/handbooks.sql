-- A handbook is a source with rates of that class. The name sn-29500 stands for all the parts of that standard.
CREATE FUNCTION engine.is_of_handbook(source text, handbook text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT source = handbook OR handbook = 'sn-29500' AND starts_with(source, 'sn-29500-')
$$;

-- What the option handbook takes.
CREATE FUNCTION engine.handbook_names() RETURNS text[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(
        SELECT source FROM rate WHERE component_type IS NOT NULL AND source_class = 'handbook'
        UNION
        SELECT 'sn-29500'
        ORDER BY 1);
END $$;

CREATE FUNCTION engine.check_handbook(handbook text) RETURNS void
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF handbook <> ALL (engine.handbook_names()) THEN
        PERFORM engine.refuse(format('There is no handbook "%s". There are: %s.',
            handbook, array_to_string(engine.handbook_names(), ', ')), 'RL002');
    END IF;
END $$;

-- A file or a program that knows nothing of these two columns must not clear them.
CREATE FUNCTION engine.keep_source_terms() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    NEW.only_if_named := coalesce(NEW.only_if_named, OLD.only_if_named);
    NEW.caveat := coalesce(NEW.caveat, OLD.caveat);
    RETURN NEW;
END $$;

CREATE TRIGGER keep_terms BEFORE UPDATE ON data.source FOR EACH ROW EXECUTE FUNCTION engine.keep_source_terms();
