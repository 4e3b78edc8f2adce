-- A guess as a question, such as "ceramic or aluminium non-solid?".

-- A type without the levels that it shares with another.
CREATE FUNCTION engine.type_beside(code text, other text) RETURNS text
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    levels text[] := string_to_array(code, '.');
    others text[] := string_to_array(other, '.');
    place int := 1;
BEGIN
    WHILE levels[place] = others[place] AND place < least(cardinality(levels), cardinality(others)) LOOP
        place := place + 1;
    END LOOP;
    RETURN array_to_string(levels[place:], ' ');
END $$;

CREATE FUNCTION engine.question(unknown text, low text, high text) RETURNS text
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN CASE unknown
        WHEN 'component_type' THEN format('%s or %s?', engine.type_beside(low, high), engine.type_beside(high, low))
        WHEN 'package' THEN format('package %s or %s?', low, high)
        WHEN 'pins' THEN format('%s or %s pins?', low, high)
        WHEN 'self_heating_k' THEN format('%s or %s K of self-heating?', low::float4, high::float4)
        WHEN 'max_temp_c' THEN format('a maximum temperature of %s or %s °C?', low, high)
        ELSE format('%s or %s %s?', to_char(low::numeric, 'FM999,999,999,999,999,999'),
            to_char(high::numeric, 'FM999,999,999,999,999,999'), replace(unknown, 'memory_', '')) END;
END $$;
