-- What all FIDES lines of a request say of its life and its settings. It is gathered once, into m.constants.

CREATE FUNCTION engine.fides_reference_in_words(usual data.fides_reference_profile) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT format('%s reference profile "%s" for %s (%s %% humidity, %s cycles of %s K a year, %s g rms, '
            || 'pi_application %s, pi_chemical %s)',
        CASE WHEN usual.is_shipped THEN 'this project''s own' ELSE 'the team''s' END, usual.name, usual.environment,
        engine.shown(100 * usual.humidity), engine.shown(usual.cycles_per_year), engine.shown(usual.cycle_delta_k),
        engine.shown(usual.vibration_grms), engine.shown(usual.pi_application), engine.shown(usual.pi_chemical))
$$;

CREATE FUNCTION engine.fides_life_notes(r engine.request, environment text, follows boolean) RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    columns CONSTANT text[] :=
        '{humidity, cycle_delta_k, cycles, cycle_hours, vibration_grms, pi_application, pi_chemical}';
BEGIN
    IF r.profile IS NULL THEN
        RETURN ARRAY(
            SELECT format('%s: always powered at %s, in %s',
                CASE r.method WHEN 'count' THEN 'a parts count takes no life profile' ELSE 'no life profile given' END,
                CASE r.method WHEN 'count' THEN '40 °C' ELSE 'the ambient' END,
                engine.fides_reference_in_words(reference))
            FROM engine.fides_stated_phases(r, environment, follows));
    END IF;

    RETURN ARRAY(
        SELECT format('phase %s gives no %s: taken from %s',
            string_agg((stated).phase, ', ' ORDER BY (stated).phase), left_out, reference_words)
        FROM engine.fides_stated_phases(r, environment, follows),
            engine.fides_reference_in_words(reference) reference_words,
            LATERAL (
                SELECT string_agg(c, ', ') FROM unnest(columns) c WHERE to_jsonb(stated) ->> c IS NULL
            ) blank (left_out)
        WHERE left_out IS NOT NULL GROUP BY left_out, reference_words ORDER BY 1
    ) || (
        SELECT ARRAY[
            CASE WHEN bool_or((stated).cycle_max_c IS NULL)
                THEN 'a phase without cycle_max_c peaks half its swing above its ambient' END,
            CASE WHEN bool_or((stated).idle) THEN 'an idle phase is computed as unpowered, without any self-heating'
                || CASE WHEN bool_or((stated).idle_factor IS NOT NULL) THEN ': idle_factor is not used' ELSE '' END END,
            CASE WHEN bool_or((stated).idle AND (stated).ambient_c IS NULL)
                THEN 'an idle phase without ambient_c is taken at the prediction''s ambient' END,
            CASE WHEN bool_or((stated).is_shipped)
                THEN format('the shipped profile "%s" is second-hand, from one transcription', r.profile) END]
        FROM engine.phases(r.profile));
END $$;

CREATE FUNCTION engine.fides_constants(r engine.request, code text, environment text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    life_notes text[];
BEGIN
    IF NOT r.with_words AND NOT r.steps THEN
        RETURN NULL;
    END IF;
    life_notes := engine.fides_life_notes(r, environment, true);
    RETURN jsonb_build_object(
        'profile', r.profile,
        'life_notes', life_notes,
        'own_life_notes',
            CASE WHEN r.profile IS NULL THEN life_notes ELSE engine.fides_life_notes(r, environment, false) END,
        'settings', (
            SELECT jsonb_object_agg(name, jsonb_build_object(
                'is_shipped', is_shipped,
                'words', format('%s %s (%s)', name, engine.shown(value),
                    CASE WHEN NOT is_shipped THEN 'the team''s: ' || justification
                        WHEN checked = 1 THEN 'provisional default'
                        ELSE 'default' END)))
            FROM fides_setting));
END $$;
