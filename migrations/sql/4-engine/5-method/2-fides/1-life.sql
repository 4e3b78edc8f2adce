-- The life that FIDES weights: the request's profile, with whatever it leaves out taken from the reference profile of
-- the environment. Without a profile it is that reference profile alone: one powered phase at the line's ambient.

-- Each phase beside its reference. `follows` is false for a line that keeps `environment` whatever the phase's.
CREATE FUNCTION engine.fides_stated_phases(r engine.request, environment text, follows boolean)
RETURNS TABLE (stated data.profile_phase, share float8, reference data.fides_reference_profile)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT p.stated, p.share, ROW(reference.*)::data.fides_reference_profile
    FROM (
        SELECT stated, share FROM engine.phases(r.profile)
        UNION ALL
        SELECT NULL, 1 WHERE r.profile IS NULL
    ) p
    LEFT JOIN environment e ON follows AND e.code = (p.stated).environment
    LEFT JOIN fides_reference_profile reference
        ON reference.environment = coalesce(e.same_as, e.code, fides_stated_phases.environment)
$$;

-- Null where a phase leaves something out, and its environment has no reference profile.
CREATE FUNCTION engine.fides_phases(r engine.request, environment text, follows boolean) RETURNS engine.fides_phase[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    p data.profile_phase;
    usual data.fides_reference_profile;
    given record;
    phase engine.fides_phase;
    phases engine.fides_phase[];
    cycles_per_hour float8;
    cycle_hours float8;
    delta_k float8;
BEGIN
    FOR given IN
        SELECT * FROM engine.fides_stated_phases(r, environment, follows) ORDER BY (stated).idle, (stated).phase
    LOOP
        p := given.stated;
        usual := given.reference;
        -- What is assumed of the cycles must fit in the phase beside what is stated of them.
        cycles_per_hour := coalesce(p.cycles / p.hours,
            CASE WHEN usual.name IS NOT NULL THEN least(usual.cycles_per_year / 8760, 1 / p.cycle_hours) END);
        cycle_hours := coalesce(p.cycle_hours,
            CASE WHEN usual.name IS NOT NULL THEN least(usual.cycle_hours, p.hours / nullif(p.cycles, 0)) END);
        delta_k := coalesce(p.cycle_delta_k, usual.cycle_delta_k);

        phase.name := p.phase;
        phase.environment := CASE WHEN follows THEN p.environment END;
        phase.share := given.share;
        phase.is_powered := p.idle IS NOT TRUE;
        phase.load := CASE WHEN p.idle THEN 0 WHEN r.profile IS NULL THEN 1 ELSE r.load * coalesce(p.load, 1) END;
        -- A powered line has cooler_k in its own rise.
        phase.ambient_c := p.ambient_c - CASE WHEN p.idle THEN r.cooler_k ELSE 0 END;
        phase.peak_k := coalesce(p.cycle_max_c - p.ambient_c, delta_k / 2);
        phase.solder_cycling := engine.fides_solder_cycling(cycles_per_hour, cycle_hours, delta_k);
        phase.case_cycling := engine.fides_case_cycling(cycles_per_hour, delta_k);
        phase.vibration := engine.fides_vibration(coalesce(p.vibration_grms, usual.vibration_grms));
        phase.moisture := engine.fides_moisture(coalesce(p.humidity, usual.humidity));
        phase.pi_chemical := coalesce(p.pi_chemical, usual.pi_chemical);
        phase.pi_application := coalesce(p.pi_application, usual.pi_application);
        IF num_nulls(cycle_hours, phase.solder_cycling, phase.vibration, phase.moisture, phase.pi_chemical,
            phase.pi_application) > 0
        THEN
            RETURN NULL;
        END IF;
        phases := phases || phase;
    END LOOP;
    RETURN phases;
END $$;

CREATE FUNCTION engine.fides_life(r engine.request, environment text) RETURNS engine.fides_life
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    life engine.fides_life;
    phase engine.fides_phase;
BEGIN
    life := jsonb_populate_record(life, (SELECT jsonb_object_agg(name, value) FROM fides_setting));
    life.ambient_c := r.ambient_c - r.cooler_k;
    life.has_profile := r.profile IS NOT NULL;
    life.phases := engine.fides_phases(r, environment, true);
    life.own_phases := CASE WHEN life.has_profile THEN engine.fides_phases(r, environment, false) ELSE life.phases END;
    FOREACH phase IN ARRAY coalesce(life.phases, life.own_phases, '{}') LOOP
        CONTINUE WHEN phase.load <= life.top_load;
        life.top_load := phase.load;
        life.top_load_phase := phase.name;
    END LOOP;
    RETURN life;
END $$;

-- The board's temperature at a line in a phase. Unpowered, nothing warms a line above its surroundings.
CREATE FUNCTION engine.fides_ambient_c(l engine.line, phase engine.fides_phase, request_ambient_c float8)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN phase.is_powered THEN engine.ambient_in_phase_c(l, phase.ambient_c)
        ELSE coalesce(phase.ambient_c, CASE WHEN l.rise_k IS NULL THEN l.ambient_c ELSE request_ambient_c END) END
$$;
