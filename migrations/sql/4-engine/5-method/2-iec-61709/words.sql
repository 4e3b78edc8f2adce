-- What this method says of a line.

CREATE FUNCTION engine.voltage_note(l engine.line, t engine.type_model, x engine.offer) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN t.u_limit IS NOT NULL AND t.u_limit < greatest(
            engine.voltage_input(t, l.voltage_v, l.voltage_ratio),
            engine.voltage_input(t, x.voltage_v, x.voltage_ratio))
            THEN format('pi_U is extrapolated beyond the printed table, which ends at %s V', engine.shown(t.u_limit))
        WHEN engine.voltage_input(t, l.voltage_v, l.voltage_ratio) IS NOT NULL THEN NULL
        WHEN l.voltage_v IS NOT NULL THEN 'voltage_v is not used without rated_voltage_v: reference voltage assumed'
        WHEN l.voltage_ratio IS NOT NULL THEN 'this type needs voltage_v, not a ratio: reference voltage assumed'
        ELSE 'no voltage given: reference voltage assumed' END
$$;

CREATE FUNCTION engine.current_note(l engine.line) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN l.current_ratio IS NOT NULL THEN NULL
        WHEN l.current_a IS NOT NULL THEN 'current_a is not used without rated_current_a: reference current assumed'
        ELSE 'no current given: reference current assumed' END
$$;

CREATE FUNCTION engine.contact_note(l engine.line, t engine.type_model) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    region int := engine.stress_region(l, t);
    assumed text := concat_ws(', ',
        CASE WHEN l.stress_region IS NULL AND num_nulls(l.current_a, l.voltage_v) > 0
            THEN 'stress region ' || region END,
        CASE WHEN l.load IS NULL THEN 'resistive load' END,
        CASE WHEN l.supply IS NULL THEN 'AC' END,
        CASE WHEN l.contact IS NULL AND region <> t.reference_region THEN 'plain contacts' END);
BEGIN
    RETURN nullif(assumed, '') || ' assumed for the contacts';
END $$;

-- In order. A null is left out.
CREATE FUNCTION engine.iec_61709_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ARRAY[engine.count_note(l, t, x, m.has_tables)]
        || CASE WHEN t.ea1_ev IS NOT NULL OR x.activation_energy_ev IS NOT NULL THEN ARRAY[
                engine.stated_temperature_note(l, t, x, o),
                engine.cool_reference_note(l, t, x),
                CASE WHEN l.is_stressed THEN engine.self_heating_note(l, t, x) END,
                engine.below_ambient_note(l),
                engine.floor_note(t, o)]
            ELSE ARRAY[
                CASE WHEN NOT o.factors ?| '{pi_u, pi_es}'
                    THEN 'this type has no factor for temperature or electrical stress' END,
                engine.below_ambient_note(l)] END
        || CASE WHEN l.is_stressed THEN ARRAY[
            CASE WHEN t.u_form IS NOT NULL AND m.uses_voltage THEN engine.voltage_note(l, t, x) END,
            CASE WHEN t.i_reference IS NOT NULL THEN engine.current_note(l) END,
            engine.table_ratio_note(l, m),
            CASE WHEN t.reference_region IS NOT NULL THEN engine.contact_note(l, t) END,
            CASE WHEN t.reference_cycles_per_hour IS NOT NULL AND l.cycles_per_hour IS NULL
                THEN 'no cycles_per_hour given: reference switching rate assumed' END] END
$$;

CREATE FUNCTION engine.iec_61709_steps(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS jsonb[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY[
        engine.temperature_step(l, t, x, o),
        engine.step(o, 'pi_u', concat('5.2.2', ', ' || t.u_clause), format('from %s to %s %s',
            engine.shown(coalesce(engine.voltage_input(t, x.voltage_v, x.voltage_ratio), t.u_reference)),
            engine.shown(coalesce(engine.voltage_input(t, l.voltage_v, l.voltage_ratio), t.u_reference)),
            CASE t.u_form WHEN 'absolute' THEN 'V' ELSE 'of the rated voltage' END)),
        engine.step(o, 'pi_i', concat('5.2.3', ', ' || t.i_clause), format('from %s to %s of the rated current',
            engine.shown(coalesce(x.current_ratio, t.i_reference)),
            engine.shown(coalesce(l.current_ratio, t.i_reference)))),
        engine.environment_step(m, o, m.has_own_pi_e AND m.pi_e <> 1),
        engine.step(o, 'pi_s', '5.2.5.2, equations (7) and (8)',
            engine.shown(coalesce(engine.switching_per_hour(l), t.reference_cycles_per_hour)) || ' cycles per hour'),
        engine.step(o, 'pi_es', concat('5.2.5.3', ', ' || t.es_clause), format('stress region %s, %s load, %s',
            engine.stress_region(l, t), coalesce(l.load, 'resistive'), upper(coalesce(l.supply, 'ac'))))];
END $$;
