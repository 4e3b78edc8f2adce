-- The phrases that the words of several methods use. No number depends on them.

CREATE FUNCTION engine.count_note(l engine.line, t engine.type_model, x engine.offer, tables_may_ask boolean)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN x.per = 'element' AND l.elements IS NULL
            THEN format('no number of elements given: %s assumed', engine.count_of(l, t, x))
        WHEN l.pins IS NULL AND (x.per = 'pin' OR tables_may_ask)
            THEN 'no pins given: ' || t.assumed_pins || ' assumed'
        WHEN l.pins IS NULL AND t.is_connector AND x.class_rank = 3
            THEN 'no pins given: a rate for the whole connector is used, and one for each pin may give far more' END
$$;

CREATE FUNCTION engine.assumed_heating_note(l engine.line, t engine.type_model, x engine.offer, o engine.outcome)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN format('the rate states only an ambient: taken to hold with %s K of self-heating, at %s °C',
            engine.reference_heating_k(engine.theta_ref_c(l, t, x)),
            engine.theta_stated_c(x, engine.theta_ref_c(l, t, x)))
        || CASE WHEN engine.is_held_at_reference(l, t, x, o.theta_op_c)
            THEN '; that assumption gives a cooler line no discount' ELSE '' END;
END $$;

CREATE FUNCTION engine.stated_temperature_note(l engine.line, t engine.type_model, x engine.offer, o engine.outcome)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN x.stated_at_c IS NOT NULL THEN CASE WHEN x.stated_at_c > t.table_limit_c
            THEN 'the rate is stated beyond the printed table of pi_T, and is extrapolated from there' END
        WHEN x.heating_is_assumed
            THEN CASE WHEN engine.theta_ref_c(l, t, x) > 40 THEN engine.assumed_heating_note(l, t, x, o) END
        WHEN x.id IS NOT NULL AND x.theta_ref_c IS NULL
            THEN 'the rate states no temperature: taken to hold at the type''s '
                || engine.theta_ref_c(l, t, x)::text || ' °C' END
$$;

CREATE FUNCTION engine.cool_reference_note(l engine.line, t engine.type_model, x engine.offer) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.theta_ref_c(l, t, x) < 40
        THEN 'the reference temperature is below 40 °C: no self-heating assumed' END
$$;

CREATE FUNCTION engine.self_heating_note(l engine.line, t engine.type_model, x engine.offer) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN num_nonnulls(l.theta_op_c, l.self_heating_k, l.power_w * l.rth_k_per_w) > 0 THEN NULL
        WHEN t.heats_with_power AND l.power_ratio IS NOT NULL THEN CASE WHEN l.max_temp_c IS NULL
            THEN 'no max_temp_c given: the reference self-heating is scaled by the power ratio' END
        WHEN l.power_w IS NOT NULL THEN format(
            'power_w is not used without rth_k_per_w%s: reference self-heating assumed',
            CASE WHEN t.heats_with_power THEN ' or rated_power_w' END)
        WHEN engine.theta_ref_c(l, t, x) > 40 THEN 'no temperature given: reference self-heating assumed'
        ELSE 'no temperature given: taken at ambient' END
$$;

CREATE FUNCTION engine.below_ambient_note(l engine.line) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN l.theta_op_c < l.ambient_c
        THEN 'theta_op_c is used as stated, although it is below the ambient' END
$$;

-- For a temperature beyond those for which IEC 61709 prints the type's factor.
CREATE FUNCTION engine.beyond_table_note(t engine.type_model, m engine.stress_model, o engine.outcome) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN m.form = 'iec-61709'
        THEN format('pi_T is extrapolated beyond the printed table, which ends at %s °C', t.table_limit_c)
        ELSE format('the rate is extrapolated beyond %s °C, where the tables of IEC 61709 end for this type',
            t.table_limit_c) END
$$;

CREATE FUNCTION engine.floor_note(t engine.type_model, o engine.outcome) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN o.theta_op_c < t.floor_c
        THEN format('temperatures below %s °C count as %1$s °C', engine.shown(t.floor_c)) END
$$;

CREATE FUNCTION engine.table_ratio_note(l engine.line, m engine.stress_model) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN m.has_tables AND num_nulls(l.voltage_ratio, l.current_ratio, l.power_ratio) > 0
        THEN 'where the model''s tables ask for a stress ratio that is not given, the reference is assumed' END
$$;

CREATE FUNCTION engine.general_environment_note(m engine.stress_model) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN m.pi_e IS NOT NULL AND NOT m.has_own_pi_e
        THEN 'the source has no value for this environment: its general pi_E is used' END
$$;
