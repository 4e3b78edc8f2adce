-- What this method says of a line, in order. A null is left out.
CREATE FUNCTION engine.iec_60115_1_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY[
        engine.count_note(l, t, x, false),
        engine.cool_reference_note(l, t, x),
        engine.general_environment_note(m),
        engine.below_ambient_note(l),
        CASE WHEN l.states_power_ratio OR NOT l.is_stressed THEN NULL
            WHEN l.power_w IS NULL THEN 'no power given: half the rated power assumed'
            WHEN l.rated_voltage_v IS NULL OR l.resistance_ohm IS NULL
                THEN 'no rated_voltage_v or resistance_ohm given: taken to be below the critical resistance'
            WHEN l.rated_voltage_v ^ 2 < l.rated_power_w * l.resistance_ohm
                THEN 'above the critical resistance: the limiting voltage caps the rated power' END];
END $$;

CREATE FUNCTION engine.iec_60115_1_steps(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS jsonb[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY[
        CASE WHEN x.activation_energy_ev IS NOT NULL THEN engine.temperature_step(l, t, x, o)
            ELSE engine.step(o, 'pi_t', 'IEC 60115-1, R.7.3', format('ambient %s °C', engine.shown(l.ambient_c))) END,
        engine.environment_step(m, o, m.has_own_pi_e),
        engine.step(o, 'pi_s', 'IEC 60115-1, R.7.5', engine.shown(engine.annex_r_load(l)) || ' of the rated power'),
        engine.step(o, 'pi_p', 'IEC 60115-1, R.7.4', format('rated %s W', engine.shown(l.rated_power_w)))];
END $$;
