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
END $$;
