-- Stage 7, the words: sentences from what the other stages have found. It runs last, and only for a caller that reads
-- them. Nothing reads a sentence back.

-- The conversion of a line, step by step: [{factor, value, clause, conditions}].

-- Null where the factor does not apply.
CREATE FUNCTION engine.step(o engine.outcome, factor text, clause text, conditions text) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN o.factors ? factor THEN
        jsonb_build_object('factor', factor, 'value', o.factors -> factor, 'clause', clause, 'conditions', conditions)
    END
$$;

CREATE FUNCTION engine.temperature_step(l engine.line, t engine.type_model, x engine.offer, o engine.outcome)
RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT engine.step(o, 'pi_t',
        CASE WHEN x.activation_energy_ev IS NOT NULL
            THEN format('5.2.4, equation (5), %s eV', engine.shown(x.activation_energy_ev))
            ELSE concat('5.2.4, equation ', CASE t.weight_a WHEN 1 THEN '(5)' ELSE '(6)' END, ', ' || t.t_clause) END,
        format('from %s °C to %s °C',
            engine.shown(engine.theta_stated_c(x, engine.theta_ref_c(l, t, x))),
            engine.shown(engine.theta_taken_c(l, x, engine.theta_ref_c(l, t, x), o.theta_op_c))))
$$;

CREATE FUNCTION engine.environment_step(m engine.stress_model, o engine.outcome, cites_model boolean) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT engine.step(o, 'pi_e', CASE WHEN cites_model THEN m.clause ELSE '5.2.5.1, Table 4' END,
        format('from %s to %s', m.stated_environment, m.environment))
$$;

CREATE FUNCTION engine.steps(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    under_stress text := format('under stress %s %% of the time', engine.shown(100 * l.duty));
    steps jsonb[] := ARRAY[
        engine.step(o, 'confidence', 'B.2.6.3',
            format('from %s %% to 50 %% confidence', engine.shown(100 * x.confidence_level))),
        engine.step(o, 'count', 'the source', 'the rate is per ' || x.per),
        engine.step(o, 'cycles_per_hour', 'the source', 'the rate is per cycle')];
BEGIN
    steps := steps || engine.method_steps(m.form, l, t, x, m, o) || ARRAY[
        engine.step(o, 'pi_d', 'SN 29500-2, 4.3', 'drift-sensitive circuit'),
        engine.step(o, 'bare_chip', 'SN 29500-2, notes to Tables 1 to 5', 'unpackaged chip'),
        CASE WHEN m.quality_factor IS NOT NULL THEN engine.step(o, 'pi_q', m.clause, 'commercial quality') END,
        engine.step(o, 'pi_w', 'SN 29500-2, 4.4', under_stress),
        engine.step(o, 'pi_op', 'B.2.5.2, equation (B.4)', under_stress)];
    IF o.table_factors IS NOT NULL THEN
        steps := steps || ARRAY(
            SELECT jsonb_build_object(
                'factor', key, 'value', value, 'clause', m.clause, 'conditions', 'from the model''s table')
            FROM jsonb_each(o.table_factors));
    END IF;
    RETURN to_jsonb(nullif(array_remove(steps, NULL), '{}'));
END $$;
