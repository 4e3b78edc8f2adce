-- Rules that span rows. They are checked at commit, so that a set of rows can change in any order.
-- It runs for each row. A generic plan would hold the checks of every table, and could be compiled anew each time.
CREATE FUNCTION engine.check_models() RETURNS trigger
LANGUAGE plpgsql SET plan_cache_mode = force_custom_plan SET jit = off AS $$
DECLARE
    problem text;
BEGIN
    -- Each check reads whole tables, so seeding runs it once, through engine.model_problems.
    IF NOT engine.is_seeding() THEN
        SELECT message INTO problem FROM engine.model_problems WHERE table_name = TG_TABLE_NAME LIMIT 1;
        IF FOUND THEN
            PERFORM engine.refuse(problem);
        END IF;
    END IF;
    RETURN NULL;
END $$;

CREATE VIEW engine.model_problems (table_name, message) AS
SELECT 'component_type', format('Type %s has no parent: add the type %s first.',
    t.code, regexp_replace(t.code, '[.][^.]*$', ''))
FROM data.component_type t
WHERE NOT EXISTS (SELECT FROM data.component_type p WHERE p.code = regexp_replace(t.code, '[.][^.]*$', ''))
UNION ALL
SELECT 'component_type', format(
    'The assumed member of %s must be a type under it that is no family; %s is not.', t.code, m.code)
FROM data.component_type t JOIN data.component_type m ON m.code = t.assumed_member
WHERE m.assumed_member IS NOT NULL OR NOT starts_with(m.code, t.code || '.')
UNION ALL
SELECT n, format('The current model of %s must have the form ratio.', t.code)
FROM data.component_type t
JOIN data.load_model m ON m.code = t.current_model,
unnest('{component_type, load_model}'::text[]) n
WHERE m.form <> 'ratio'
UNION ALL
SELECT 'environment', format(
    'Environment %s is the same as %s, which is itself only another name. '
    'Name the environment that has the values.',
    e.code, o.code)
FROM data.environment e JOIN data.environment o ON o.code = e.same_as WHERE o.same_as IS NOT NULL
UNION ALL
SELECT 'environment', format('Environments %s differ only in case. Keep one.', string_agg(code, ' and '))
FROM data.environment GROUP BY lower(code) HAVING count(*) > 1
UNION ALL
SELECT 'stress_model', format('Model %s takes its tables from %s, which has none of its own.', m.code, o.code)
FROM data.stress_model m JOIN data.stress_model o ON o.code = m.tables_from WHERE o.tables_from IS NOT NULL
UNION ALL
SELECT 'model_factor', format(
    'Factor %s of model %s must have one input and one role in all its rows.', factor, stress_model)
FROM data.model_factor GROUP BY stress_model, factor HAVING count(DISTINCT (input, role)) > 1
UNION ALL
SELECT 'model_factor', format(
    'Factor %s of model %s has two rows for "%s". Keep one.', factor, stress_model, lower(matches))
FROM data.model_factor WHERE matches <> '' GROUP BY stress_model, factor, lower(matches) HAVING count(*) > 1
UNION ALL
SELECT 'model_factor', format(
    'Factor %s of model %s names the environment "%s". Use one of %s.', f.factor, f.stress_model, f.matches,
    (SELECT string_agg(code, ', ' ORDER BY code) FROM data.environment WHERE same_as IS NULL))
FROM data.model_factor f
WHERE f.input = 'environment'
    AND NOT EXISTS (SELECT FROM data.environment e WHERE e.code = f.matches AND e.same_as IS NULL)
UNION ALL
SELECT 'profile_phase', format('The shares of profile "%s" add up to %s %%. Make them 100 %%.',
    profile, engine.shown(100 * sum(share)))
FROM data.profile_phase GROUP BY profile HAVING abs(sum(share) - 1) > 1e-6 AND count(hours) = 0
UNION ALL
SELECT 'profile_phase', format(
    'Profile "%s" mixes hours (phase %s) and shares (phase %s). Give all its phases hours, or all a share.',
    profile, min(phase) FILTER (WHERE hours IS NOT NULL), min(phase) FILTER (WHERE share IS NOT NULL))
FROM data.profile_phase GROUP BY profile HAVING count(hours) > 0 AND count(share) > 0
UNION ALL
SELECT 'fides_type', format('The usual row of %s, %s/%s, does not exist. See reldb models list fides-rows.',
    t.component_type, t.model, t.style)
FROM data.fides_type t WHERE NOT EXISTS (SELECT FROM data.fides_row f WHERE (f.model, f.name) = (t.model, t.style))
UNION ALL
SELECT 'fides_type', format(
    'The usual package of %s, %s, is none of its model. See reldb models list fides-packages and fides-ic-packages.',
    t.component_type, t.package)
FROM data.fides_type t
WHERE t.package IS NOT NULL AND t.package NOT IN (
    SELECT name FROM data.fides_package WHERE kind = replace(t.model, 'power', 'discrete')
    UNION ALL
    SELECT name FROM data.fides_ic_package WHERE t.model IN ('ic', 'opto'))
UNION ALL
SELECT 'type_mode_share', format('The failure-mode shares of %s add up to %s %%. Make them 100 %%.',
    component_type, engine.shown(100 * sum(share)))
FROM data.type_mode_share GROUP BY component_type, technology, from_rated_voltage_v HAVING abs(sum(share) - 1) > 1e-6
UNION ALL
SELECT 'part_mode_share', format('The failure-mode shares of part %s add up to %s %%. Make them 100 %%.',
    p.part_number, engine.shown(100 * sum(s.share)))
FROM data.part_mode_share s JOIN data.part p ON p.id = s.part_id GROUP BY p.id HAVING abs(sum(s.share) - 1) > 1e-6
UNION ALL
SELECT 'policy', format('Policy "%s" names the handbook "%s", which does not exist. There are: %s.',
    p.name, p.handbook, array_to_string(engine.handbook_names(), ', '))
FROM data.policy p WHERE p.handbook IS NOT NULL AND p.handbook <> ALL (engine.handbook_names())
UNION ALL
SELECT 'policy', format('Policy "%s" names the source "%s", which does not exist.', p.name, s)
FROM data.policy p, unnest(p.source_order) s WHERE NOT EXISTS (SELECT FROM data.source WHERE name = s);

DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY '{component_type, load_model, environment, stress_model, model_factor, '
        'profile_phase, type_mode_share, part_mode_share, policy, fides_type}'::text[]
    LOOP
        EXECUTE format('CREATE CONSTRAINT TRIGGER consistent AFTER INSERT OR UPDATE OR DELETE ON data.%I
            DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION engine.check_models()', name);
    END LOOP;
END $$;

CREATE TRIGGER keep_default BEFORE DELETE OR UPDATE OF name ON data.policy FOR EACH ROW WHEN (OLD.name = 'default')
EXECUTE FUNCTION engine.forbid('The default policy can be changed, but not removed or renamed.');
