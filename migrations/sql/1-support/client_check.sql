-- Lets the server notice that a client has died in the middle of a query. This is for psql and other clients: the
-- library asks for the same in each of its transactions. A value that an administrator has set stays.
DO $$
BEGIN
    IF (SELECT reset_val FROM pg_settings WHERE name = 'client_connection_check_interval') = '0'
        AND NOT EXISTS (
            SELECT FROM pg_db_role_setting s JOIN pg_database d ON d.oid = s.setdatabase, unnest(s.setconfig) setting
            WHERE d.datname = current_database() AND starts_with(setting, 'client_connection_check_interval='))
    THEN
        EXECUTE format('ALTER DATABASE %I SET client_connection_check_interval = ''1s''', current_database());
    END IF;
EXCEPTION WHEN invalid_parameter_value OR insufficient_privilege THEN
    -- The server's platform has no such check, or this login does not own the database.
    NULL;
END $$;
