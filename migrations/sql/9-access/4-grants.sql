-- This comes last, so that it covers every routine.
REVOKE ALL ON ALL ROUTINES IN SCHEMA engine, rel FROM PUBLIC;
CALL engine.grant_rights();
