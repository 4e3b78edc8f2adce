-- Raises an error whose message is meant for the user. The codes are stable:
-- RL001 refused, RL002 not found, RL003 somebody else was first, RL004 only the primary can answer.
CREATE FUNCTION engine.refuse(message text, code text DEFAULT 'RL001') RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION USING MESSAGE = message, ERRCODE = code;
END $$;

-- For a trigger that forbids what it fires on. Its argument is the message.
CREATE FUNCTION engine.forbid() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION USING MESSAGE = TG_ARGV[0], ERRCODE = 'RL001';
END $$;
