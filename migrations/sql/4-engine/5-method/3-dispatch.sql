-- Sends a line to the method of its rate's stress model. A method is one row of this list: the form that names it in
-- data.stress_model, and the stem of its three functions, engine.by_STEM, engine.STEM_notes and engine.STEM_steps.
DO $$
DECLARE
    methods CONSTANT text[] := ARRAY[
        ['iec-61709', 'iec_61709'],
        ['annex-r', 'iec_60115_1'],
        ['tables', 'tables']];
    dispatcher record;
BEGIN
    FOR dispatcher IN
        SELECT d.name, d.last_argument, d.result,
            string_agg(format('WHEN %L THEN engine.%I(l, t, x, m, $6)', methods[i][1], format(d.callee, methods[i][2])),
                ' ' ORDER BY i) AS cases
        FROM generate_subscripts(methods, 1) i, (VALUES
            ('by_method', 'in_detail boolean', 'engine.outcome', 'by_%s'),
            ('method_notes', 'o engine.outcome', 'text[]', '%s_notes'),
            ('method_steps', 'o engine.outcome', 'jsonb[]', '%s_steps')) d (name, last_argument, result, callee)
        GROUP BY 1, 2, 3
    LOOP
        EXECUTE format($sql$
            CREATE FUNCTION engine.%I(
                form text, l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, %s)
            RETURNS %s
            LANGUAGE sql STABLE PARALLEL SAFE AS 'SELECT CASE form %s END'
        $sql$, dispatcher.name, dispatcher.last_argument, dispatcher.result, replace(dispatcher.cases, '''', ''''''));
    END LOOP;
END $$;

-- The rate of a line in FIT, and nothing else, for a stream. Nearly all lines of a large database take the first case.
CREATE FUNCTION engine.fit_each(l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN m.form = 'iec-61709' AND engine.needs_pi_op_at_most(l, m)
        THEN engine.iec_61709_plain_fit(l, t, x, m) * coalesce(engine.duty_factor(l.duty, m.idle_share, 1), 1)
        ELSE (engine.by_method(m.form, l, t, x, m, false)).fit_each END
$$;
