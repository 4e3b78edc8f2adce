-- The inputs from which the line stage works out one that is not given.
CREATE FUNCTION engine.sources_of_input(name text) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE name
        WHEN 'voltage_ratio' THEN '{voltage_v, rated_voltage_v}'
        WHEN 'voltage_v' THEN '{voltage_ratio, rated_voltage_v}'
        WHEN 'current_ratio' THEN '{current_a, rated_current_a}'
        WHEN 'current_a' THEN '{current_ratio, rated_current_a}'
        WHEN 'power_ratio' THEN '{power_w, rated_power_w}'::text[] END
$$;

-- Each input that the line has or that its method asked for: [{input, value, origin, used}].
CREATE FUNCTION engine.inputs(l engine.line, origins jsonb, used text[]) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_nestloop = on AS $$
DECLARE
    no_inputs CONSTANT text[] :=
        '{is_stressed, load_scale, states_power_ratio, size_stated_as, lists_inputs, rise_k, follows_environment}';
    known jsonb := jsonb_strip_nulls(to_jsonb(l) - no_inputs || jsonb_build_object(
        'package', (l.package).family, 'package_pins', (l.package).pins, 'package_power_w', (l.package).power_w));
BEGIN
    origins := origins || jsonb_strip_nulls(jsonb_build_object(
        'package', (l.package).origin, 'package_pins', (l.package).origin, 'package_power_w', 'assumed'));
    used := used || ARRAY(
        SELECT unnest(engine.sources_of_input(name)) FROM unnest(used) name WHERE known ? name AND NOT origins ? name);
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
                WHEN engine.sources_of_input(name) IS NOT NULL THEN 'derived'
                ELSE 'inherited' END,
            'used', name = ANY (used)) ORDER BY name)
        FROM (SELECT jsonb_object_keys(known) UNION SELECT unnest(used)) input (name));
END $$;
