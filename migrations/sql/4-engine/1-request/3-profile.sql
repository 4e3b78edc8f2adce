-- The phases of a mission profile, each with its share of the time, whether it states that or its hours.
CREATE FUNCTION engine.phases(profile_name text) RETURNS TABLE (stated data.profile_phase, share float8)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ROW(p.*)::data.profile_phase, coalesce(p.share, p.hours / sum(p.hours) OVER ())
    FROM profile_phase p WHERE p.profile = profile_name
$$;

-- Whether a profile states anything that only FIDES reads.
CREATE FUNCTION engine.has_life_conditions(profile_name text) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT EXISTS (
        SELECT FROM profile_phase WHERE profile = profile_name AND (
            idle AND num_nonnulls(ambient_c, environment) > 0
            OR num_nonnulls(
                humidity, cycle_delta_k, cycles, cycle_hours, cycle_max_c, vibration_grms, pi_application, pi_chemical
            ) > 0))
$$;
