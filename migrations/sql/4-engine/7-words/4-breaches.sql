-- Why a line is out of limits: a sentence for each code that a method can give.
CREATE FUNCTION engine.breach_in_words(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    CASE o.breach
    WHEN 'temperature' THEN
        RETURN format('%s °C is above the maximum of %s °C', engine.shown(o.theta_op_c), engine.shown(l.max_temp_c));
    WHEN 'voltage-table' THEN
        RETURN format('%s has no factor for the voltage ratio %s',
            coalesce(t.u_clause, t.u_model), engine.shown(coalesce(l.voltage_ratio, t.u_reference)));
    WHEN 'voltage' THEN
        RETURN format('the voltage ratio %s is above 1', engine.shown(l.voltage_ratio));
    WHEN 'current' THEN
        RETURN format('the current ratio %s is above 1', engine.shown(l.current_ratio));
    WHEN 'power' THEN
        -- Where no power is known, it is the assumed half load that has been scaled beyond the rating.
        RETURN format('the power ratio %s is above 1', engine.shown(coalesce(o.power_ratio, 0.5 * l.load_scale)));
    WHEN 'ohmic-voltage' THEN
        RETURN format('%s W in %s ohm takes more than the rated %s V',
            l.power_w::float4, l.resistance_ohm::float4, engine.shown(l.rated_voltage_v));
    WHEN 'ohmic-current' THEN
        RETURN format('%s W in %s ohm takes more than the rated %s A',
            l.power_w::float4, l.resistance_ohm::float4, engine.shown(l.rated_current_a));
    WHEN 'contact-load' THEN
        RETURN format('%s has no factor for stress region %s with this load (%s)',
            t.es_clause, engine.stress_region(l, t), coalesce(l.load, 'resistive'));
    WHEN 'stated-conditions' THEN
        RETURN 'no factor exists for the conditions at which the rate is stated';
    WHEN 'environment' THEN
        RETURN format('no factor converts this rate from %s to %s', x.environment, l.environment);
    WHEN 'factor-table' THEN
        RETURN 'the rate''s model has no ' || (
            SELECT string_agg(format('%s for %s %s', gap ->> 'factor', gap ->> 'input', gap ->> 'value'), ', ')
            FROM jsonb_array_elements(o.missing_rows) gap);
    ELSE
        RETURN engine.method_breach_words(m.form, l, t, x, m, o);
    END CASE;
END $$;
