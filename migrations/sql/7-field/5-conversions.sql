CALL engine.declare_type('rel.field_conversion', 'One line of an assembly under one set of conditions.', ARRAY[
    ['condition_number', 'integer', 'The place of the conditions in the arguments, from 1.'],
    ['assembly', 'text', 'The assembly or sub-assembly that holds the line.'],
    ['location', 'text', 'The designators of the sub-assemblies that lead to the line, as in A1/B2. Null at the top.'],
    ['path', 'integer[]', 'The line numbers that lead to the line, and its own.'],
    ['designators', 'text[]', 'The line''s designators.'],
    ['quantity', 'bigint', 'Its parts in the whole assembly.'],
    ['part_number', 'text', 'The part number as the line gives it.'],
    ['part_id', 'bigint', 'The stored part that it names, if any.'],
    ['value', 'text', 'The value as the line gives it.'],
    ['description', 'text', 'The description as the line gives it.'],
    ['component_type', 'text', 'The type whose model converts it.'],
    ['status', 'text', 'As in rel.predict with without_rates.'],
    ['count_theta_c', 'float8', 'Its temperature in a parts count, in °C, which shows that of its size band.'],
    ['theta_op_c', 'float8', 'Its temperature in operation, in °C.'],
    ['conversion', 'float8', 'The product of the factors from the type''s reference conditions. Null out of limits.'],
    ['notes', 'text[]', 'What the conversion assumes.'],
    ['rate_id', 'bigint', 'The rate that gives fit_each.'],
    ['fit_each', 'float8', 'The FIT of one part, as rel.predict_without_field_rates gives it.']]);

CREATE OR REPLACE FUNCTION rel.field_conversions(
    assembly text, ambients_c float8[], environments text[], options jsonb DEFAULT '{}')
RETURNS SETOF rel.field_conversion
LANGUAGE plpgsql STABLE AS $$
DECLARE
    bare CONSTANT jsonb := options - 'purpose' || '{"without_rates": true}';
    count_thetas_c float8[];
BEGIN
    IF options - '{purpose, activation_energy_ev}'::text[] IS DISTINCT FROM '{}' THEN
        PERFORM engine.refuse('rel.field_conversions takes only the options purpose and activation_energy_ev.');
    ELSIF (cardinality(ambients_c) = cardinality(environments)) IS NOT TRUE THEN
        PERFORM engine.refuse('Give one environment for each ambient temperature.');
    END IF;

    count_thetas_c := ARRAY(SELECT theta_op_c FROM rel.predict(assembly, method => 'count', options => bare));
    FOR n IN 1 .. cardinality(ambients_c) LOOP
        RETURN QUERY
        SELECT n, c.assembly, c.location, c.path, c.designators, c.quantity, c.part_number, c.part_id, c.value,
            c.description, c.component_type, c.status, count_thetas_c[c.ordinality], c.theta_op_c, c.conversion,
            c.notes, CASE WHEN r.status = 'rated' THEN r.rate_id END, r.fit_each
        FROM rel.predict(field_conversions.assembly, ambients_c[n], environments[n], options => bare) WITH ORDINALITY c
        JOIN rel.predict_without_field_rates(
            field_conversions.assembly, ambients_c[n], environments[n], options - 'activation_energy_ev'
        ) WITH ORDINALITY r USING (ordinality)
        ORDER BY ordinality;
    END LOOP;
END $$;

COMMENT ON FUNCTION rel.field_conversions IS
'What reldb field derive needs of an assembly, for several pairs of ambient temperature and environment at once: each
line''s conversion from its type''s reference conditions, and the rate that field evidence is weighed against.
options takes purpose and activation_energy_ev, as rel.predict does.';
