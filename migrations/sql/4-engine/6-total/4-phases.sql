-- Equation (B.5), B.2.5.3: each line's rate weighted over the phases of a mission profile.

-- Lines that go into phases are settled at the load that they state. Each phase then scales that once.
CREATE FUNCTION engine.before_phases(r engine.request) RETURNS engine.request
LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    IF r.profile IS NOT NULL THEN
        r.load := 1;
    END IF;
    RETURN r;
END $$;

-- A settled line, moved into a phase. What the phase leaves open stays as the request has it.
CREATE FUNCTION engine.line_in_phase(l engine.line, ambient_c float8, environment text, load float8) RETURNS engine.line
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    l.ambient_c := engine.ambient_in_phase_c(l, ambient_c);
    IF l.follows_environment THEN
        l.environment := coalesce(environment, l.environment);
    END IF;
    IF load = 1 THEN
        RETURN l;
    END IF;
    l.self_heating_k := l.self_heating_k * load;
    l.power_w := l.power_w * load;
    l.power_ratio := l.power_ratio * load;
    l.current_a := l.current_a * load;
    l.current_ratio := l.current_ratio * load;
    l.load_scale := l.load_scale * load;
    RETURN l;
END $$;

CREATE FUNCTION engine.in_phase(c engine.chosen, ambient_c float8, environment text, load float8) RETURNS engine.chosen
LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    c.line := engine.line_in_phase(c.line, ambient_c, environment, load);
    RETURN c;
END $$;

CREATE TYPE engine.powered_phase AS (phase text, share float8, ambient_c float8, environment text, load float8);

-- The phases that are not idle, or the request's conditions where all are idle.
CREATE FUNCTION engine.powered_phases(r engine.request) RETURNS SETOF engine.powered_phase
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT (stated).phase, share, (stated).ambient_c, (stated).environment, coalesce((stated).load, 1)
    FROM engine.phases(r.profile) WHERE NOT (stated).idle
    UNION ALL
    SELECT 'full stress', 0, NULL, NULL, 1
    WHERE NOT EXISTS (SELECT FROM profile_phase WHERE profile = r.profile AND NOT idle)
$$;

-- The rate in an idle phase over that at full stress (B.2.5.3).
CREATE FUNCTION engine.idle_factor(stated float8) RETURNS float8
LANGUAGE sql IMMUTABLE AS $$ SELECT coalesce(stated, 0.1) $$;

-- What one line gets from one rate, in FIT, over the powered phases if there is a profile. It loads its own models.
CREATE FUNCTION engine.fit_alone(r engine.request, l engine.line, type_code text, x engine.offer) RETURNS float8
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    t engine.type_model := (engine.type_models(ARRAY[type_code]))[1];
    phases engine.powered_phase[] := CASE WHEN r.profile IS NULL THEN '{"(,1,,,1)"}'
        ELSE ARRAY(SELECT p FROM engine.powered_phases(r) p) END;
    phase engine.powered_phase;
    moved engine.line;
    m engine.stress_model;
    fit float8 := 0;
BEGIN
    FOREACH phase IN ARRAY phases LOOP
        moved := engine.line_in_phase(l, phase.ambient_c, phase.environment, phase.load);
        m := (engine.stress_models(r, ARRAY[x.stress_model], ARRAY[x.environment], ARRAY[moved.environment]))[1];
        fit := fit + greatest(phase.share, 1e-12) * engine.fit_each(moved, t, x, m);
    END LOOP;
    RETURN fit;
END $$;

-- Every line in every one of those phases.
CREATE FUNCTION engine.active_phases(r engine.request, lines engine.chosen[])
RETURNS TABLE (phase text, load float8, line rel.prediction_line)
LANGUAGE sql STABLE AS $$
    SELECT a.phase, a.load, e
    FROM engine.powered_phases(r) a,
    engine.prediction_lines(r,
        ARRAY(SELECT engine.in_phase(c, a.ambient_c, a.environment, r.load * a.load) FROM unnest(lines) c)) e
$$;

-- An idle phase takes its idle factor (0.1 unless stated) times the full-stress rate, which is that of the phase with
-- the highest total. A line shows the factors of that phase, and the factor `profile` for the rest.
-- A line that has no number in one phase has none at all, and shows that phase.
CREATE FUNCTION engine.phase_by_phase(r engine.request, lines engine.chosen[]) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    weighted record;
    line rel.prediction_line;
    factor float8;
    has_life_conditions boolean := engine.has_life_conditions(r.profile);
BEGIN
    FOR weighted IN
        WITH active AS MATERIALIZED (
            SELECT * FROM engine.active_phases(r, lines)
        ), full_stress AS MATERIALIZED (
            SELECT e.phase FROM active e GROUP BY e.phase, e.load
            ORDER BY sum((e.line).fit) DESC NULLS LAST, e.load DESC, e.phase LIMIT 1
        )
        SELECT (array_agg(e.line ORDER BY k.fit_each IS NOT NULL, e.phase <> f.phase, e.phase))[1] AS line,
            (array_agg(e.phase ORDER BY k.fit_each IS NOT NULL, e.phase <> f.phase, e.phase))[1] AS shown_phase,
            CASE WHEN bool_and(k.fit_each IS NOT NULL) THEN sum(p.share * k.fit_each ORDER BY p.phase) END AS fit_each,
            jsonb_agg(jsonb_build_object('phase', p.phase, 'share', p.share, 'idle', p.idle, 'fit_each', k.fit_each)
                ORDER BY p.idle, p.phase) AS phases,
            bool_or(p.idle AND p.idle_factor IS NULL) AS idle_is_assumed,
            jsonb_object_agg(e.phase, (e.line).notes) FILTER (WHERE e.phase <> f.phase) AS other_notes,
            jsonb_object_agg(e.phase, (e.line).warnings) FILTER (WHERE e.phase <> f.phase) AS other_warnings
        FROM (SELECT (stated).phase, (stated).idle, (stated).idle_factor, share FROM engine.phases(r.profile)) p
        CROSS JOIN full_stress f
        JOIN active e ON e.phase = CASE WHEN p.idle THEN f.phase ELSE p.phase END
        CROSS JOIN LATERAL (
            SELECT (e.line).fit_each * CASE WHEN p.idle THEN engine.idle_factor(p.idle_factor) ELSE 1 END) k (fit_each)
        GROUP BY (e.line).path
    LOOP
        line := weighted.line;
        factor := weighted.fit_each / nullif(line.fit_each, 0);
        IF factor IS NOT NULL THEN
            line.factors := line.factors || jsonb_build_object('profile', factor);
            line.added_fit := line.added_fit * factor;
            line.conversion := line.conversion * factor;
        END IF;
        IF line.status = 'rated' THEN
            line.fit_each := weighted.fit_each;
            line.fit := weighted.fit_each * line.quantity;
            line.phases := weighted.phases;
        END IF;
        RETURN NEXT CASE WHEN r.with_words THEN engine.with_profile_words(line, r.profile,
            weighted.shown_phase, weighted.other_notes, weighted.other_warnings, weighted.idle_is_assumed,
            has_life_conditions) ELSE line END;
    END LOOP;
END $$;

-- A line whose method weights the phases itself has no part in the choice of the full-stress phase.
CREATE FUNCTION engine.over_profile(r engine.request, lines engine.chosen[]) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    models text[] := ARRAY(SELECT code FROM stress_model WHERE engine.weights_phases(form));
    at_once engine.chosen[] := ARRAY(SELECT c FROM unnest(lines) c WHERE (c.offer).stress_model = ANY (models));
    others engine.chosen[] := ARRAY(SELECT c FROM unnest(lines) c WHERE (c.offer).stress_model <> ALL (models));
BEGIN
    IF cardinality(at_once) > 0 THEN
        RETURN QUERY SELECT * FROM engine.prediction_lines(r, at_once);
    END IF;
    IF cardinality(others) > 0 THEN
        RETURN QUERY SELECT * FROM engine.phase_by_phase(r, others);
    END IF;
END $$;
