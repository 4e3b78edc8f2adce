-- Creates a public row type, or appends the columns that it lacks. Each of `columns` is {name, type, comment}.
CREATE PROCEDURE engine.declare_type(type_name text, description text, columns text[])
LANGUAGE plpgsql AS $$
DECLARE
    c text[];
BEGIN
    IF to_regtype(type_name) IS NULL THEN
        EXECUTE format('CREATE TYPE %s AS ()', type_name);
    END IF;
    EXECUTE format('COMMENT ON TYPE %s IS %L', type_name, description);
    FOREACH c SLICE 1 IN ARRAY columns LOOP
        IF NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = type_name::regclass AND attname = c[1]) THEN
            EXECUTE format('ALTER TYPE %s ADD ATTRIBUTE %I %s', type_name, c[1], c[2]);
        END IF;
        EXECUTE format('COMMENT ON COLUMN %s.%I IS %L', type_name, c[1], c[3]);
    END LOOP;
END $$;
