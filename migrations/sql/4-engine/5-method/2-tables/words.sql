-- What this method says of a line, in order. A null is left out.
CREATE FUNCTION engine.tables_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    is_thermal boolean := o.factors ? 'pi_t';
BEGIN
    RETURN ARRAY[
        engine.count_note(l, t, x, m.has_tables),
        CASE WHEN is_thermal THEN engine.stated_temperature_note(l, t, x, o) END,
        CASE WHEN is_thermal THEN engine.cool_reference_note(l, t, x)
            WHEN NOT m.has_tables THEN 'this rate has no factor for temperature or electrical stress' END,
        engine.general_environment_note(m),
        CASE WHEN is_thermal AND l.is_stressed THEN engine.self_heating_note(l, t, x) END,
        engine.below_ambient_note(l),
        CASE WHEN is_thermal AND l.is_stressed THEN engine.floor_note(t, o) END,
        CASE WHEN l.is_stressed THEN engine.table_ratio_note(l, m) END];
END $$;

CREATE FUNCTION engine.tables_steps(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS jsonb[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY[
        engine.temperature_step(l, t, x, o),
        engine.environment_step(m, o, m.has_own_pi_e)];
END $$;
