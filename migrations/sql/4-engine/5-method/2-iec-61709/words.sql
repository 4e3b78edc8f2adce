-- What this method says of a line, in order. A null is left out.
CREATE FUNCTION engine.iec_61709_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    notes text[] := ARRAY[engine.count_note(l, t, x, m.has_tables)];
BEGIN
    IF o.factors ? 'pi_t' THEN
        notes := notes || ARRAY[engine.stated_temperature_note(l, t, x), engine.cool_reference_note(l, t, x)];
    ELSIF NOT o.factors ?| '{pi_u, pi_es}' THEN
        notes := notes || 'this type has no factor for temperature or electrical stress'::text;
    END IF;
    IF NOT l.is_stressed THEN
        RETURN notes;
    END IF;

    IF o.factors ? 'pi_t' THEN
        notes := notes || ARRAY[
            engine.self_heating_note(l, t, x),
            engine.below_ambient_note(l),
            CASE WHEN x.activation_energy_ev IS NULL AND l.max_temp_c IS NULL AND o.theta_op_c > t.table_limit_c THEN
                format('pi_T is extrapolated beyond the printed table, which ends at %s °C',
                    engine.shown(t.table_limit_c)) END,
            engine.floor_note(t, o)];
    ELSE
        notes := notes || engine.below_ambient_note(l);
    END IF;
    RETURN notes || ARRAY[
        CASE WHEN o.factors ? 'pi_u' THEN engine.voltage_note(l, t) END,
        CASE WHEN o.factors ? 'pi_i' THEN engine.current_note(l) END,
        engine.table_ratio_note(l, m),
        CASE WHEN o.factors ? 'pi_es' THEN engine.contact_note(l, t) END,
        CASE WHEN o.factors ? 'pi_s' THEN engine.switching_note(l) END];
END $$;

CREATE FUNCTION engine.voltage_note(l engine.line, t engine.type_model) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN engine.voltage_input(t, l.voltage_v, l.voltage_ratio) > t.u_limit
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

CREATE FUNCTION engine.switching_note(l engine.line) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN l.cycles_per_hour IS NULL THEN 'no cycles_per_hour given: reference switching rate assumed'
        WHEN l.cycles_per_hour < 0.01 THEN 'under 0.01 cycles per hour pi_S can reach 100 (5.2.5.2); 1 is used' END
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
