CREATE FUNCTION engine.in_phase(r engine.request, ambient_c float8, environment text, load float8) RETURNS engine.request
LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    r.ambient_c := coalesce(ambient_c, r.ambient_c);
    r.environment := coalesce(environment, r.environment);
    r.load := r.load * coalesce(load, 1);
    RETURN r;
END $$;

-- Equation (B.5), B.2.5.3: each line's rate weighted over the phases of a mission profile.
-- An idle phase takes its idle factor (0.1 unless stated) times the full-stress rate, which is that of the
-- phase with the highest load, and among those the highest total. A line shows the factors of that phase, and the factor
-- `profile` for the rest. A line that has no number in one phase has none at all.
CREATE FUNCTION engine.over_profile(r engine.request, root bigint, file_lines data.assembly_line[]) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    weighted record;
    line rel.prediction_line;
BEGIN
    FOR weighted IN
        WITH phase AS MATERIALIZED (
            SELECT * FROM profile_phase WHERE profile = r.profile
        ), active AS (
            SELECT phase, ambient_c, environment, load FROM phase WHERE NOT idle
            UNION ALL
            SELECT 'full stress', NULL, NULL, NULL WHERE NOT EXISTS (SELECT FROM phase WHERE NOT idle)
        ), evaluated AS MATERIALIZED (
            SELECT a.phase, coalesce(a.load, 1) AS load, e AS line
            FROM active a, engine.evaluate(engine.in_phase(r, a.ambient_c, a.environment, a.load), root, file_lines) e
        ), full_stress AS MATERIALIZED (
            SELECT e.phase FROM evaluated e GROUP BY e.phase, e.load ORDER BY e.load DESC, sum((e.line).fit) DESC NULLS LAST, e.phase LIMIT 1
        )
        SELECT (array_agg(e.line ORDER BY (e.line).fit_each IS NOT NULL, e.phase <> f.phase, e.phase))[1] AS line,
               (array_agg(e.phase ORDER BY (e.line).fit_each IS NOT NULL, e.phase <> f.phase, e.phase))[1] AS shown_phase,
               CASE WHEN bool_and((e.line).fit_each IS NOT NULL) THEN sum(p.share * k.fit_each ORDER BY p.phase) END AS fit_each,
               jsonb_agg(jsonb_build_object('phase', p.phase, 'share', p.share, 'idle', p.idle, 'fit_each', k.fit_each) ORDER BY p.idle, p.phase) AS phases,
               bool_or(p.idle AND p.idle_factor IS NULL) AS idle_is_assumed,
               jsonb_agg(jsonb_build_object('phase', e.phase, 'notes', (e.line).notes)) FILTER (WHERE e.phase <> f.phase) AS other_notes
        FROM phase p CROSS JOIN full_stress f
        JOIN evaluated e ON e.phase = CASE WHEN p.idle THEN f.phase ELSE p.phase END
        CROSS JOIN LATERAL (SELECT (e.line).fit_each * CASE WHEN p.idle THEN coalesce(p.idle_factor, 0.1) ELSE 1 END) k (fit_each)
        GROUP BY (e.line).path
    LOOP
        line := weighted.line;
        IF line.fit_each > 0 THEN
            line.factors := line.factors || jsonb_build_object('profile', weighted.fit_each / line.fit_each);
            line.steps := line.steps || jsonb_build_object('factor', 'profile', 'value', weighted.fit_each / line.fit_each,
                'clause', 'B.2.5.3, equation (B.5)', 'conditions', format('from phase %s to the mean of %s', weighted.shown_phase, r.profile));
            line.added_fit := line.added_fit * weighted.fit_each / line.fit_each;
            line.conversion := line.conversion * weighted.fit_each / line.fit_each;
        END IF;
        IF line.status = 'rated' THEN
            line.fit_each := weighted.fit_each;
            line.fit := weighted.fit_each * line.quantity;
            line.phases := weighted.phases;
            line.notes := line.notes || ARRAY(
                SELECT format('in phase %s: %s', o ->> 'phase', note)
                FROM jsonb_array_elements(weighted.other_notes) o, jsonb_array_elements_text(o -> 'notes') note WHERE note <> ALL (line.notes) ORDER BY 1)
                || CASE WHEN weighted.idle_is_assumed THEN ARRAY['idle time counts at 0.1 of the full-stress rate (B.2.5.3)'] END;
        ELSIF line.status = 'out-of-limits' THEN
            line.notes[1] := format('%s, in phase %s', line.notes[1], weighted.shown_phase);
        END IF;
        RETURN NEXT line;
    END LOOP;
END $$;
