-- These files run in the order of their paths, in one transaction, whenever one of them has changed.
-- Schemas engine and past are private and are built anew each time. Schema rel is public: analysts' views
-- depend on it, so its objects are only ever replaced or extended, and its views must not mention engine.
DROP SCHEMA IF EXISTS engine, past CASCADE;
CREATE SCHEMA engine;
CREATE SCHEMA past;
CREATE SCHEMA IF NOT EXISTS rel;
COMMENT ON SCHEMA data IS 'The tables. Their form may change between versions: query schema rel.';
COMMENT ON SCHEMA history IS 'The audit trail. Only triggers write here.';
COMMENT ON SCHEMA engine IS 'Private: rules and calculations. Dropped and rebuilt by every upgrade.';
COMMENT ON SCHEMA past IS 'Private: the tables as of a past moment. Dropped and rebuilt by every upgrade.';
COMMENT ON SCHEMA rel IS 'The public views and functions.';

-- Engine functions name tables without a schema, so that one definition reads data or past: see engine.enter.
SET LOCAL search_path = data, pg_temp;
