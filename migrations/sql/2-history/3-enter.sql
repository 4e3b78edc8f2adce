-- Points the unqualified table names at the present, or at a past moment. It lasts until the calling
-- function of schema rel returns, because each of those has its own search_path.
-- To compare two predictions, the assemblies and the profiles can each be read at a moment of their own.
CREATE FUNCTION engine.enter(
    as_of timestamptz, bom_as_of timestamptz DEFAULT NULL, profile_as_of timestamptz DEFAULT NULL)
RETURNS void
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF as_of IS NULL THEN
        PERFORM set_config('search_path', 'data, pg_temp', true);
    ELSIF NOT isfinite(as_of) OR as_of < (SELECT min(committed_at) FROM history.change) THEN
        PERFORM engine.refuse(format('This database has no data as of %s. Its history starts at %s.',
            as_of, (SELECT min(committed_at) FROM history.change)));
    ELSE
        PERFORM set_config('reldb.as_of', to_jsonb(as_of) #>> '{}', true),
            set_config('reldb.bom_as_of', to_jsonb(coalesce(bom_as_of, as_of)) #>> '{}', true),
            set_config('reldb.profile_as_of', to_jsonb(coalesce(profile_as_of, as_of)) #>> '{}', true),
            set_config('search_path', 'past, pg_temp', true);
    END IF;
END $$;
