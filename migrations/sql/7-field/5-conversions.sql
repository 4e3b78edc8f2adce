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

-- The lines are settled and get their rates once. Only the method and the words are repeated for each condition.
CREATE OR REPLACE FUNCTION rel.field_conversions(
    assembly text, ambients_c float8[], environments text[], options jsonb DEFAULT '{}')
RETURNS SETOF rel.field_conversion
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    rated engine.request := engine.begin_request(40, 'E1', options - 'activation_energy_ev');
    bare engine.request := engine.begin_request(
        40, 'E1', options - 'purpose' || '{"without_rates": true}', with_words => true);
    at engine.request;
    settled engine.settled[];
    with_rates engine.chosen[];
    without_rates engine.chosen[];
    moved engine.chosen[];
    types engine.type_model[];
    models engine.stress_model[];
    no_rate engine.offer := engine.no_offer(bare);
BEGIN
    IF options - '{purpose, activation_energy_ev}'::text[] IS DISTINCT FROM '{}' THEN
        PERFORM engine.refuse('rel.field_conversions takes only the options purpose and activation_energy_ev.');
    ELSIF (cardinality(ambients_c) = cardinality(environments)) IS NOT TRUE THEN
        PERFORM engine.refuse('Give one environment for each ambient temperature.');
    END IF;

    rated.without_field_rates := true;
    settled := engine.settle(rated, engine.placements(rated, ARRAY[engine.assembly_id(assembly)], NULL), NULL);
    with_rates := engine.choose(rated, settled);
    without_rates := engine.choose(bare, settled);
    types := engine.types_of(with_rates);

    FOR n IN 1 .. cardinality(ambients_c) LOOP
        at := engine.begin_request(ambients_c[n], environments[n], '{}');
        moved := ARRAY(SELECT engine.in_phase(c, at.ambient_c, at.environment, 1) FROM unnest(with_rates) c);
        models := engine.models_of(moved);
        RETURN QUERY
        SELECT n, p.assembly, p.location, p.path, p.designators, p.quantity, p.part_number, p.part_id, p.value,
            p.description, p.component_type, p.status, CASE WHEN p.theta_op_c IS NOT NULL THEN x.count_theta_c END,
            p.theta_op_c, p.conversion, p.notes, x.rate_id, x.fit_each
        FROM engine.prediction_lines(bare,
            ARRAY(SELECT engine.in_phase(c, at.ambient_c, at.environment, 1) FROM unnest(without_rates) c)) p
        JOIN (
            SELECT (listing).path,
                40 + engine.reference_heating_k(engine.theta_ref_c(line, type_model, no_rate)) AS count_theta_c,
                CASE WHEN status = 'rated' THEN (offer).id END AS rate_id,
                CASE WHEN status = 'rated' THEN fit_each END AS fit_each
            FROM engine.converted(rated, moved, types, models, false)
            OFFSET 0
        ) x USING (path)
        ORDER BY p.path;
    END LOOP;
END $$;

COMMENT ON FUNCTION rel.field_conversions IS
'What reldb field derive needs of an assembly, for several pairs of ambient temperature and environment at once: each
line''s conversion from its type''s reference conditions, and the rate that field evidence is weighed against.
options takes purpose and activation_energy_ev, as rel.predict does.';
