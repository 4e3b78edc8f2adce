-- The sums of engine.over_profile, without holding its lines.

-- A stress model from one stated environment into that of each powered phase. Null where a phase names none.
CREATE TYPE engine.phase_models AS (code text, stated_environment text, models engine.stress_model[]);

CREATE FUNCTION engine.phase_models(models engine.stress_model[], phases engine.powered_phase[])
RETURNS engine.phase_models[]
LANGUAGE sql STABLE SET enable_nestloop = off AS $$
    SELECT ARRAY(
        SELECT ROW(way.code, way.stated_environment,
            array_agg(CASE WHEN m.code IS NOT NULL THEN m END ORDER BY p.ordinality))::engine.phase_models
        FROM (SELECT DISTINCT code, stated_environment FROM unnest(models) WHERE NOT engine.weights_phases(form)) way
        JOIN unnest(phases) WITH ORDINALITY p ON true
        LEFT JOIN unnest(models) m ON (m.code, m.stated_environment, m.environment)
            = (way.code, way.stated_environment, p.environment)
        WHERE EXISTS (SELECT FROM unnest(phases) WHERE environment IS NOT NULL)
        GROUP BY way.code, way.stated_environment)
$$;

-- A line's rate in each powered phase, in FIT. At index 0 it has their weighted sum, which is null if one of them is.
CREATE FUNCTION engine.fit_in_phases(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model,
    phases engine.powered_phase[], models engine.stress_model[], load float8)
RETURNS float8[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    fits float8[] := '[0:0]={0}';
    phase engine.powered_phase;
    moved engine.line;
    model engine.stress_model;
BEGIN
    FOR i IN 1 .. cardinality(phases) LOOP
        phase := phases[i];
        moved := engine.line_in_phase(l, phase.ambient_c, phase.environment, load * phase.load);
        model := CASE WHEN moved.environment = l.environment THEN m ELSE models[i] END;
        fits[i] := engine.fit_each(moved, t, x, model);
        fits[0] := fits[0] + phase.share * fits[i];
    END LOOP;
    RETURN fits;
END $$;

-- One query for a stream and for lines that are at hand: see engine.sums_of_stream. Which phase is that of full
-- stress shows only in an assembly's total, so the sums are made for each of the first `rivals` phases.
DO $do$
DECLARE
    source record;
BEGIN
    FOR source IN VALUES
        ('stream', 'terms engine.terms, placements engine.placement[], of_types engine.type_shortlist[]',
            'engine.stream(r, terms, placements, of_types)'),
        ('lines', 'lines engine.chosen[]', 'unnest(lines)')
    LOOP
        EXECUTE format($function$
CREATE FUNCTION engine.profile_sums_of_%s(
    r engine.request, %s,
    types engine.type_model[], models engine.stress_model[], in_phases engine.phase_models[],
    phases engine.powered_phase[], rivals int, idle_weight float8, request_load float8)
RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_custom_plan SET cpu_operator_cost = 0 SET enable_nestloop = off SET enable_sort = off
SET join_collapse_limit = 12 SET from_collapse_limit = 12 SET work_mem = '256MB' AS $$
BEGIN
    RETURN QUERY
    SELECT root_id,
        (max(ARRAY[coalesce(full_stress_fit, -1), -rival, fit]))[3],
        min(rated)::bigint,
        min(unrated)::bigint
    FROM (
        SELECT root_id, rival,
            sum(fits[rival] * quantity) AS full_stress_fit,
            sum(fit_each * quantity) AS fit,
            coalesce(sum(quantity) FILTER (WHERE fit_each IS NOT NULL), 0) AS rated,
            coalesce(sum(quantity) FILTER (WHERE fit_each IS NULL AND can_fail), 0) AS unrated
        FROM (
            SELECT *, generate_series(1, rivals) AS rival
            FROM (
                SELECT c.root_id, c.quantity, engine.can_fail(c.verdict) IS NOT FALSE AS can_fail,
                    CASE WHEN c.is_due AND engine.weights_phases(m.form)
                        THEN (engine.by_method(m.form, ROW(%4$s), ROW(t.*), c.offer, ROW(m.*), false)).fit_each
                        END AS whole_fit,
                    CASE WHEN c.is_due AND NOT engine.weights_phases(m.form)
                        THEN engine.fit_in_phases(
                            ROW(%4$s), ROW(t.*), c.offer, ROW(m.*), phases, p.models, request_load)
                        END AS fits
                FROM (
                    SELECT root_id, quantity, verdict, verdict IS NULL AND (offer).id IS NOT NULL AS is_due,
                        (need).type_code, engine.unpacked(offer) AS offer, (line).*
                    FROM %3$s
                    OFFSET '0'
                ) c
                LEFT JOIN unnest(types) t ON t.code = c.type_code
                LEFT JOIN unnest(models) m ON m.code = (c.offer).stress_model
                    AND m.stated_environment = (c.offer).environment AND m.environment = c.environment
                LEFT JOIN unnest(in_phases) p ON p.code = m.code AND p.stated_environment = m.stated_environment
                OFFSET '0'
            ) worked_out
        ) for_each_rival,
        LATERAL (SELECT coalesce(whole_fit, fits[0] + idle_weight * fits[rival])) weighted (fit_each)
        GROUP BY root_id, rival
    ) by_rival
    GROUP BY root_id;
END $$
            $function$, source.column1, source.column2, source.column3, engine.columns_of('engine.line', 'c'));
    END LOOP;
END $do$;

CREATE FUNCTION engine.sums_over_profile(r engine.request, placements engine.placement[]) RETURNS SETOF engine.sum
LANGUAGE plpgsql STABLE AS $$
DECLARE
    unscaled engine.request := engine.before_phases(r);
    phases engine.powered_phase[] := ARRAY(SELECT p FROM engine.powered_phases(r) p ORDER BY p.load DESC, p.phase);
    idle_weight float8 := (
        SELECT coalesce(sum(share * engine.idle_factor((stated).idle_factor)), 0)
        FROM engine.phases(r.profile) WHERE (stated).idle);
    -- Without idle time, it does not matter which phase is that of full stress.
    rivals int := (SELECT count(*) FROM unnest(phases) p WHERE idle_weight > 0);
    terms engine.terms;
    of_types engine.type_shortlist[];
    lines engine.chosen[];
    models engine.stress_model[];
BEGIN
    IF engine.is_worth_streaming(placements) THEN
        terms := engine.terms(r);
        of_types := engine.type_shortlists(r, terms, engine.all_types());
        unscaled := engine.for_stream(unscaled, of_types);
        models := engine.all_models(r);
        RETURN QUERY SELECT * FROM engine.profile_sums_of_stream(
            unscaled, terms, placements, of_types,
            engine.type_models(engine.all_types()), models, engine.phase_models(models, phases),
            phases, greatest(rivals, 1), idle_weight, r.load);
    ELSE
        lines := engine.choose(r, engine.settle(unscaled, placements, NULL));
        SELECT engine.stress_models(r, array_agg(code), array_agg(stated),
            array_agg(operating) || ARRAY(SELECT environment FROM unnest(phases)))
        INTO models
        FROM (
            SELECT DISTINCT (offer).stress_model, (offer).environment, (line).environment FROM unnest(lines)
        ) way (code, stated, operating);
        RETURN QUERY SELECT * FROM engine.profile_sums_of_lines(
            unscaled, lines, engine.types_of(lines), models, engine.phase_models(models, phases),
            phases, greatest(rivals, 1), idle_weight, r.load);
    END IF;
END $$;
