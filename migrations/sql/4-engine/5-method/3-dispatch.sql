-- Sends a line to the method of its rate's stress model. A method is one row of the list below: the form that names it
-- in data.stress_model, and the stem of its functions. It has engine.by_STEM, engine.STEM_notes and engine.STEM_steps.
-- It may have engine.STEM_constants, which fills m.constants once for a model and an environment, and
-- engine.STEM_breach_words, for breaches of its own.
DO $$
DECLARE
    methods CONSTANT text[] := ARRAY[
        ['iec-61709', 'iec_61709'],
        ['annex-r', 'iec_60115_1'],
        ['mil-hdbk-217f', 'mil'],
        ['fides', 'fides'],
        ['tables', 'tables']];
    records CONSTANT text := 'l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, ';
    dispatcher record;
BEGIN
    FOR dispatcher IN
        SELECT d.name, d.parameters, d.result,
            string_agg(format('WHEN %L THEN %s(%s)', methods[i][1], callee, d.arguments), ' ' ORDER BY i)
                FILTER (WHERE to_regproc(callee) IS NOT NULL) AS cases
        FROM generate_subscripts(methods, 1) i, (VALUES
            ('by_method', 'by_%s', records || 'in_detail boolean', 'l, t, x, m, in_detail', 'engine.outcome'),
            ('method_notes', '%s_notes', records || 'o engine.outcome', 'l, t, x, m, o', 'text[]'),
            ('method_steps', '%s_steps', records || 'o engine.outcome', 'l, t, x, m, o', 'jsonb[]'),
            ('method_breach_words', '%s_breach_words', records || 'o engine.outcome', 'l, t, x, m, o', 'text'),
            ('method_constants', '%s_constants', 'r engine.request, code text, environment text',
                'r, code, environment', 'jsonb')
        ) d (name, pattern, parameters, arguments, result),
            format('engine.' || d.pattern, methods[i][2]) callee
        GROUP BY d.name, d.parameters, d.result
    LOOP
        EXECUTE format('CREATE FUNCTION engine.%I(form text, %s) RETURNS %s LANGUAGE sql STABLE PARALLEL SAFE AS %L',
            dispatcher.name, dispatcher.parameters, dispatcher.result,
            format('SELECT CASE form %s END::%s', dispatcher.cases, dispatcher.result));
    END LOOP;
END $$;

CREATE FUNCTION engine.fit_with_ratings(l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS float8
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    x := engine.with_ratings(l, t, x);
    RETURN (engine.by_method(m.form, l, t, x, m, false)).fit_each;
END $$;

CREATE FUNCTION engine.fit_by_method(l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.needs_ratings THEN engine.fit_with_ratings(l, t, x, m)
        ELSE (engine.by_method(m.form, l, t, x, m, false)).fit_each END
$$;

-- The rate of a line in FIT, and nothing else, for a stream. Nearly all lines of a large database take the first case.
CREATE FUNCTION engine.fit_each(l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN m.form = 'iec-61709' AND NOT x.needs_ratings AND engine.needs_pi_op_at_most(l, m)
        THEN engine.iec_61709_plain_fit(l, t, x, m)
            * CASE WHEN l.duty IS NULL THEN 1
                ELSE coalesce(engine.duty_factor(engine.duty(l, t, x), m.idle_share, 1), 1) END
        ELSE engine.fit_by_method(l, t, x, m) END
$$;

-- The outcome in detail, for a query that has the line's engine.iec_61709_terms at hand. The same as engine.by_method.
CREATE FUNCTION engine.outcome_in_detail(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model,
    theta_op_c float8, breach text, pi_u float8, pi_i float8, pi_t float8, pi_s float8, pi_es float8)
RETURNS engine.outcome
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN m.form IS DISTINCT FROM 'iec-61709' OR engine.theta_wait_c(l, m) IS NOT NULL
            THEN engine.by_method(m.form, l, t, x, m, true)
        WHEN engine.needs_adjusting(l, m) THEN engine.adjust(
            engine.iec_61709_plain_outcome(l, t, x, m, theta_op_c, breach, pi_u, pi_i, pi_t, pi_s, pi_es), l, t, x, m)
        ELSE engine.iec_61709_plain_outcome(l, t, x, m, theta_op_c, breach, pi_u, pi_i, pi_t, pi_s, pi_es) END
$$;
