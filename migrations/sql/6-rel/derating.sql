CALL engine.declare_type('rel.derating_check', 'One stress of one line against its derating limit.', ARRAY[
    ['location', 'text', 'Where the line''s assembly sits in the predicted one. Null at the top.'],
    ['designators', 'text[]', 'Reference designators.'],
    ['part_number', 'text', 'Part number as the line states it.'],
    ['component_type', 'text', 'Component type.'],
    ['stress', 'text', 
        'voltage_ratio, current_ratio, power_ratio or theta_op_c; or limits, for a line that is out of its limits.'],
    ['actual', 'float8', 'The line''s stress. Null where it is not known.'],
    ['highest', 'float8', 'The limit. For the stress limits it is 1: all of what the part is rated for.'],
    ['verdict', 'text', 'exceeded; ok; assumed-ok, where the self-heating is assumed; or unknown.'],
    ['limit_of', 'text', 'The type whose limit applies.'],
    ['detail', 'text', 'For a line that is out of its limits: why.']]);

CREATE OR REPLACE FUNCTION rel.derating(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.derating_check
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options, with_words => true);
    lines rel.prediction_line[] := ARRAY(SELECT p FROM engine.predict(r, assembly, options) p);
BEGIN
    IF options ->> 'profile' IS NOT NULL OR options ->> 'method' = 'count' THEN
        PERFORM engine.refuse(
            'Derating is checked at the worst conditions. '
            'Give them as ambient and load, without a profile, by the method stress.');
    END IF;
    RETURN QUERY
    SELECT l.location, l.designators, l.part_number, l.component_type, c.*
    FROM unnest(lines) l
    CROSS JOIN LATERAL (
        SELECT d.stress::text, v.actual, d.highest,
            CASE WHEN v.actual IS NULL THEN 'unknown'
                WHEN v.actual > d.highest + 1e-9 THEN 'exceeded'
                WHEN d.stress = 'theta_op_c' AND NOT l.theta_is_known THEN 'assumed-ok'
                ELSE 'ok' END,
            d.component_type::text, NULL
        FROM (
            SELECT DISTINCT ON (d.stress) d.*
            FROM engine.lineage(l.component_type) a JOIN derating_limit d ON d.component_type = a.ancestor
            ORDER BY d.stress, a.distance) d
        CROSS JOIN LATERAL (SELECT CASE d.stress
            WHEN 'voltage_ratio' THEN l.voltage_ratio
            WHEN 'current_ratio' THEN l.current_ratio
            WHEN 'power_ratio' THEN l.power_ratio
            ELSE l.theta_op_c END) v (actual)
        UNION ALL
        -- A part's own limits hold whether or not its type has a derating limit.
        SELECT 'limits', NULL, 1, 'exceeded', l.component_type, l.notes[1] WHERE l.status = 'out-of-limits'
    ) c
    WHERE engine.can_fail(l.status)
    ORDER BY l.path, c.stress;
END $$;

COMMENT ON FUNCTION rel.derating IS
'Each line''s stresses against the stored derating limits. options as for rel.predict.';

CALL engine.declare_type('rel.improvement', 'A change to one line, and the failure rate that it saves.', ARRAY[
    ['location', 'text', 'Where the line''s assembly sits in the predicted one. Null at the top.'],
    ['designators', 'text[]', 'Reference designators.'],
    ['part_number', 'text', 'Part number as the line states it.'],
    ['component_type', 'text', 'Component type.'],
    ['change', 'text', 'The change.'],
    ['fit_now', 'float8', 'The line''s rate now, in FIT. Null where it is out of limits.'],
    ['fit_after', 'float8', 'Its rate after the change, in FIT.'],
    ['fit_saved', 'float8', 'The difference. Null where the change brings the line within its limits.']]);

CREATE OR REPLACE FUNCTION rel.improvements(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.improvement
LANGUAGE sql STABLE AS $$
    SELECT now.location, now.designators, now.part_number, now.component_type,
           coalesce(c.name, format('rated %s V in place of %s V',
               engine.next_voltage_rating(now.rated_voltage_v), now.rated_voltage_v)),
           now.fit, c.fit, now.fit - c.fit
    FROM engine.predict(assembly, ambient_c, environment, options) now
    JOIN (
        SELECT change.name, p.path, p.fit
        FROM (VALUES
            ('10 K cooler', '{"cooler_k": 10}'::jsonb),
            (NULL, '{"voltage_rating_step": true}')
        ) change (name, option),
             engine.predict(assembly, ambient_c, environment, coalesce(options, '{}') || change.option) p
    ) c USING (path)
    WHERE c.fit < now.fit * (1 - 1e-9) OR now.status = 'out-of-limits' AND c.fit IS NOT NULL
    ORDER BY now.fit - c.fit DESC NULLS FIRST, path, 5
$$;

COMMENT ON FUNCTION rel.improvements IS
'Running a line 10 K cooler, or taking its next voltage rating, ranked by the FIT saved. options as for rel.predict.';
