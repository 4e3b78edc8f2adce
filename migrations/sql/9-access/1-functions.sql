-- Every public function runs with its owner's rights, so that a reader needs none on the engine, and with fixed
-- settings. Compiling a prediction's plan just in time takes longer than running it. A merge join would compare lines
-- with their choices on only some of the keys, and the tables are read by key from memory.
-- The test of xmin picks the functions that this transaction has written, and leaves a team's own alone.
DO $$
DECLARE
    f regprocedure;
BEGIN
    FOR f IN SELECT oid FROM pg_proc WHERE pronamespace = 'rel'::regnamespace
        AND xmin = pg_current_xact_id()::xid
    LOOP
        EXECUTE format(
            'ALTER FUNCTION %s SECURITY DEFINER SET search_path = data, pg_temp '
            'SET jit = off SET enable_mergejoin = off SET random_page_cost = 1.1 SET extra_float_digits = 1',
            f);
    END LOOP;
    -- Triggers write the history and look across tables on behalf of roles that may not.
    FOR f IN
        SELECT oid FROM pg_proc WHERE pronamespace = 'engine'::regnamespace AND prorettype = 'trigger'::regtype
    LOOP
        EXECUTE format('ALTER FUNCTION %s SECURITY DEFINER SET search_path = data, pg_temp', f);
    END LOOP;
    -- The triggers of whole statements write old versions and derived rows. A client's settings must not round those,
    -- or give them a time zone that nobody can read back. The lowest bit of tgtype marks a trigger for each row.
    FOR f IN
        SELECT tgfoid FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
        WHERE pronamespace = 'engine'::regnamespace GROUP BY tgfoid HAVING bool_and(tgtype & 1 = 0)
    LOOP
        EXECUTE format(
            'ALTER FUNCTION %s SET extra_float_digits = 1 SET TimeZone = UTC SET DateStyle = ISO '
            'SET array_nulls = on SET standard_conforming_strings = on',
            f);
    END LOOP;
END $$;
