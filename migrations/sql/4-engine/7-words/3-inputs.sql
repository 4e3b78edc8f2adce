-- Each input that the line has or that its method asked for: [{input, value, origin, used}].
CREATE FUNCTION engine.inputs(l engine.line, t engine.type_model, listing engine.listing, of_method bigint)
RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_nestloop = on AS $$
DECLARE
    no_inputs CONSTANT text[] := '{is_stressed, load_scale, states_power_ratio, size_stated_as, lists_inputs,
        shows_steps, rise_k, follows_environment}';
    derivable CONSTANT text[] := '{voltage_v, voltage_ratio, current_a, current_ratio, power_w, power_ratio}';
    known jsonb := jsonb_strip_nulls(to_jsonb(l) - no_inputs || jsonb_build_object(
        'package', (l.package).family, 'package_pins', (l.package).pins, 'package_power_w', (l.package).power_w));
    origins jsonb := listing.origins || jsonb_strip_nulls(jsonb_build_object(
        'package', (l.package).origin, 'package_pins', (l.package).origin, 'package_power_w', 'assumed'));
    -- The ambient already holds its rise, and the size stands for its three measures.
    used text[] := engine.names_in(engine.with_sources(of_method, listing.stated_inputs,
            l.rated_voltage_v, l.rated_current_a, l.rated_power_w, t.heats_with_power, l.resistance_ohm, NULL)
        & ~engine.input_set('temperature_rise_k'));
BEGIN
    RETURN (
        SELECT jsonb_agg(jsonb_build_object(
            'input', name,
            'value', known -> name,
            'origin', CASE
                WHEN NOT known ? name THEN 'assumed'
                WHEN NOT l.is_stressed AND (name = 'ambient_c' OR name = 'environment' AND l.environment = 'E1')
                    THEN 'assumed'
                WHEN origins ? name THEN origins ->> name
                WHEN name = 'size' THEN 'assumed'
                WHEN name = ANY (derivable) THEN 'derived'
                ELSE 'inherited' END,
            'used', name = ANY (used)) ORDER BY name)
        FROM (SELECT jsonb_object_keys(known) UNION SELECT unnest(used)) input (name));
END $$;
