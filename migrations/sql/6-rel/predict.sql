CREATE OR REPLACE FUNCTION rel.predict(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', method text DEFAULT NULL,
    source text DEFAULT NULL, as_of timestamptz DEFAULT NULL, policy text DEFAULT NULL, purpose text DEFAULT NULL,
    profile text DEFAULT NULL, solder_joints boolean DEFAULT NULL, options jsonb DEFAULT '{}')
RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE SET work_mem = '256MB' AS $$
DECLARE
    -- Without the lines, which merging would copy value by value.
    settings jsonb := coalesce(options - 'lines', '{}') || jsonb_strip_nulls(jsonb_build_object(
        'method', method, 'source', source, 'as_of', as_of, 'policy', policy, 'purpose', purpose,
        'profile', profile, 'solder_joints', solder_joints));
BEGIN
    RETURN QUERY SELECT * FROM engine.predict(
        engine.begin_request(ambient_c, environment, settings, with_words => true), assembly, options);
END $$;

COMMENT ON FUNCTION rel.predict IS
'A row per line of an assembly, with its rate at the given conditions. The total is sum(fit); it is a lower bound
where a line is no-data, unclassified or out-of-limits. method is stress (default) or count; purpose is design (default)
or logistics. options is a JSON object. It takes each argument from method on, and also: lines (an array of BOM lines to
predict in place of a stored assembly), load (scales power, current and self-heating), cooler_k, voltage_rating_step,
toggled_rate (a draft taken as approved, or an approved rate taken as withdrawn), without_rates and activation_energy_ev
(only convert from reference conditions), bom_as_of and profile_as_of (read those at another moment than as_of),
handbook (admits no other handbook; the team''s and manufacturers'' rates still win), and steps
(fills the columns steps and inputs).';

CREATE OR REPLACE FUNCTION rel.handbook_names() RETURNS SETOF text
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN QUERY SELECT unnest(engine.handbook_names());
END $$;

COMMENT ON FUNCTION rel.handbook_names IS 'The names that the option handbook takes.';

CREATE OR REPLACE FUNCTION rel.policy_handbook(policy text, as_of timestamptz DEFAULT NULL) RETURNS text
LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM engine.enter(as_of);
    RETURN (SELECT p.handbook FROM policy p WHERE p.name = policy_handbook.policy);
END $$;

COMMENT ON FUNCTION rel.policy_handbook IS 'The only handbook that a policy admits, now or at a past moment.';

CREATE OR REPLACE FUNCTION rel.data_as_of() RETURNS timestamptz
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF pg_is_in_recovery() THEN
        RETURN engine.standby_moment();
    END IF;
    RETURN (SELECT greatest(max(committed_at), date_trunc('day', now(), 'UTC')) FROM history.change);
END $$;

COMMENT ON FUNCTION rel.data_as_of IS
'The as_of that repeats what this transaction sees now: the last change, or the start of today (UTC) if that is later.
On a standby it is always the last change.';

CREATE OR REPLACE FUNCTION rel.prediction_context(
    sources text[], policy text, INOUT as_of timestamptz, OUT provenance jsonb, OUT policy_justification text)
LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM engine.enter(as_of);
    as_of := coalesce(as_of, rel.data_as_of());
    provenance := (
        SELECT jsonb_object_agg(s.name, nullif(concat_ws('. ', s.title, engine.sentence(s.caveat), s.provenance), ''))
        FROM source s WHERE s.name = ANY (sources));
    policy_justification := (SELECT p.justification FROM policy p WHERE p.name = prediction_context.policy);
END $$;

COMMENT ON FUNCTION rel.prediction_context IS
'What a report cites beside a prediction: its moment, the provenance of its sources, and its policy''s justification.';
