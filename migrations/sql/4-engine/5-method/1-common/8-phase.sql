-- A line's ambient in a powered phase, in °C. The phase's is null where it leaves the request's.
CREATE FUNCTION engine.ambient_in_phase_c(l engine.line, phase_ambient_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT coalesce(phase_ambient_c + l.rise_k, l.ambient_c) $$;

-- Whether a method weights the phases of a profile itself. The others are called for one phase at a time.
CREATE FUNCTION engine.weights_phases(form text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT form = 'fides' $$;
